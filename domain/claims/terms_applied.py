"""One claim held against the terms on its own. What it shares with other claims is left to `shared_caps.py`."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from domain.calendars import local_date
from domain.claims.claim import HEADS, Claim
from domain.compensation.outage_summary import Summary
from domain.compensation.tariff import hours
from domain.events.debt_ref import DebtRef
from domain.events.facts import ClaimDecided, ClaimKind, ClaimSubmitted, ConnectionRegistered
from domain.outages.connection import Connection
from domain.outages.spells import Period
from domain.rules.claim_terms import ComplaintTerms, DamageTerms
from domain.rules.compensation_terms import Rules
from domain.rules.rulebook import Rulebooks

ClaimStatus = Literal["pending", "owed", "not-owed", "closed"]
# The reason of a claim for compensation that no award overrules: its outage's rows give the answer.
AS_THE_ROWS = "as-the-rows"


class ByHead(NamedTuple):
    """Cents for each head of damage."""

    injury: int
    property: int
    prevention: int
    business: int

    def without_injury(self) -> int:
        """Thresholds and most caps leave injury alone."""
        return sum(self) - self.injury


_NOTHING = ByHead(0, 0, 0, 0)


class Decided(NamedTuple):
    """The event that decided a claim. The latest sorts last."""

    time: datetime
    source: str
    id: str


class Case(Struct, omit_defaults=True, gc=False):
    claim: str
    kind: ClaimKind
    connection: str
    outage: str | None
    submitted_on: date
    # The day for which the connection and its rulebook are taken.
    day: date
    status: ClaimStatus = "pending"
    reason: str = "undecided"
    customer: str | None = None
    rulebook: str | None = None
    claimed: ByHead = _NOTHING
    # For each head, what the handler granted and the terms cover.
    covered: ByHead = _NOTHING
    award_cents: int | None = None
    claimant_cap: int | None = None
    file_by: date | None = None
    # The last day on which others can still claim under the same shared cap; `date.max` while that is not known.
    pool_open_through: date | None = None
    answer_due: date | None = None
    answered_on: date | None = None
    decided: Decided | None = None
    # When the decision was recorded, and the claim's version if it was changed after that and the decision stands.
    decided_step: datetime | None = None
    changed_at: int | None = None
    # The decision does not say which of several contents it is about.
    is_unclear: bool = False
    # Its payee is stated, so that no move can change who that is.
    names_payee: bool = False
    flags: tuple[str, ...] = ()
    # Claims that must be worked out together have the same pool.
    pool: str = ""
    # Its cap is for all claims under its contract, so its pool is wider than this one, of its shared cap.
    shared_cap_pool: str | None = None
    # Where the time for filing runs from it.
    discovered_on: date | None = None

    @property
    def cap_is_total(self) -> bool:
        return self.shared_cap_pool is not None

    @property
    def about(self) -> DebtRef:
        """What a payment for it is recorded as being for."""
        return DebtRef.of_outage(self.outage or "") if self.kind == "compensation" else DebtRef.of_claim(self.claim)

    def looks_like(self, other: "Case") -> bool:
        """Another of its kind, for the same outage or day or for the same amounts. It may have been entered twice."""
        same_amounts = (self.claimed, self.award_cents) == (other.claimed, other.award_cents)
        is_alike = self.day == other.day or same_amounts
        return self.claim != other.claim and self.kind == other.kind != "compensation" and is_alike

    def end(self, status: ClaimStatus, reason: str) -> "Case":
        self.status, self.reason = status, reason
        return self


def filing_terms(rules: Rules | None, kind: ClaimKind) -> ComplaintTerms | None:
    if rules is None or kind not in ("quality", "complaint"):
        return None
    return (rules.quality if kind == "quality" else None) or rules.complaint


def open_case(
    claim: Claim, connection: Connection | None, outage: Summary | None, spells: Sequence[Period], books: Rulebooks
) -> Case:
    """`spells` are those of this connection in the outage that the claim names."""
    assert claim.submission and claim.submitted_on
    stated, decision = claim.submission.data, claim.decision
    if outage and outage.status not in ("running", "restored"):
        outage = None
    # A date after the claim itself is a slip, and must not lift a deadline.
    slipped = stated.arose_on is not None and stated.arose_on > local_date(claim.submission.time)
    if slipped:
        stated = replace(stated, arose_on=None)
    day = outage.day if outage else stated.arose_on or claim.submitted_on
    case = Case(claim.id, stated.kind, stated.connection, stated.outage, claim.submitted_on, day)
    case.flags = ("arose-after-claim",) * slipped
    if stated.discovered_on and stated.discovered_on > local_date(claim.submission.time):
        stated = replace(stated, discovered_on=None)
        case.flags += ("discovered-after-claim",)
    case.claimed = ByHead._make(getattr(stated, f"{head}_cents") or 0 for head in HEADS)
    case.answered_on, case.pool = claim.answered_on, f"claim\t{claim.id}"
    if claim.withdrawal:
        case.answered_on = case.answered_on or local_date(claim.withdrawal.time)

    registered = connection and connection.on(day)
    if not (connection and registered):
        return case.end("closed", "withdrawn") if claim.withdrawal else case.end("pending", "connection-unknown")
    facts = registered.data
    case.customer, case.rulebook = stated.customer or facts.customer, facts.rulebook
    if stated.customer and all(event.data.customer != stated.customer for *_, event in connection.timeline()):
        case.flags += ("not-the-customer",)
    # A decision is about one person's claim, and does not pass to whoever turns out to have lived there.
    if decision and decision.data.customer not in (None, case.customer):
        decision = None
    if decision:
        case.decided = Decided(decision.time, decision.source, decision.id)
        case.decided_step, case.changed_at = decision.recorded_at, claim.changed_unseen()
        case.is_unclear = claim.is_unclear_what_was_decided()
        case.names_payee = bool(stated.customer or decision.data.customer)
    elif claim.last_decision and not claim.withdrawal:
        case.flags += ("changed-since-decision",)
    rules = books.rules(facts.rulebook, day)
    if rules and (terms := filing_terms(rules, stated.kind)):
        _apply_filing_terms(case, stated, terms, rules.country)
    if claim.withdrawal:
        return case.end("closed", "withdrawn")
    if stated.outage and not outage:
        return case.end("pending", "outage-unknown")
    if stated.kind == "compensation":
        case.pool = f"award\t{stated.outage}\t{stated.connection}"
    if rules and rules.damage and stated.kind == "damage":
        _apply_notice(case, stated, outage, rules.damage, rules.country)

    if decision and decision.data.amount_cents is not None:
        case.award_cents = decision.data.amount_cents
        return case.end("owed" if case.award_cents else "not-owed", "awarded")
    if stated.kind == "compensation":
        case.flags += ("rejected-without-amount",) if decision and decision.data.outcome == "rejected" else ()
        return case.end("pending", AS_THE_ROWS)
    if decision is None:
        return case
    if stated.kind == "complaint":
        return case.end("closed", decision.data.outcome)
    if decision.data.outcome == "rejected":
        return case.end("not-owed", "rejected")
    if stated.kind == "quality":
        return case.end("pending", "amount-needed")
    if rules is None:
        return case.end("pending", "no-rule")
    return _granted_damage(case, decision.data, facts, outage, spells, rules.damage)


def _apply_filing_terms(case: Case, stated: ClaimSubmitted, terms: ComplaintTerms, country: str) -> None:
    if terms.answer_within:
        case.answer_due = terms.answer_within.last_day(case.submitted_on, country)
    if terms.from_discovery and stated.discovered_on:
        case.discovered_on = max(stated.discovered_on, stated.arose_on or date.min)
    if terms.file_within and (start := case.discovered_on or stated.arose_on):
        case.file_by = terms.file_within.last_day(start, country)
        if case.submitted_on > case.file_by:
            case.flags += ("filed-late",) if terms.if_late == "unstated" else ("filed-late", terms.if_late)


def _apply_notice(case: Case, stated: ClaimSubmitted, outage: Summary | None, terms: DamageTerms, country: str) -> None:
    notice, yearly = terms.notice, terms.shared_cap is not None and terms.shared_cap.per == "year"
    if yearly:
        case.pool = f"year\t{case.rulebook}\t{case.day.year}"
    elif outage:
        case.pool = f"outage\t{case.rulebook}\t{outage.outage}"
    if terms.claimant_cap and terms.claimant_cap.in_total:
        # A shared cap ties one customer's claims to those of all others.
        whose = "" if terms.shared_cap else case.customer or ""
        case.shared_cap_pool, case.pool = case.pool, f"total\t{case.rulebook}\t{whose}"
    if notice is None:
        return
    ended_on = (outage.end and local_date(outage.end)) if outage else case.day
    if start := stated.arose_on or ended_on:
        case.file_by = notice.last_day(start, country)
        case.flags += ("notice-late",) if case.submitted_on > case.file_by else ()
    last_harm = date(case.day.year, 12, 31) if yearly else ended_on
    case.pool_open_through = (
        max(notice.last_day(last_harm, country), case.file_by or date.min) if last_harm else date.max
    )


def _granted_damage(
    case: Case,
    decision: ClaimDecided,
    facts: ConnectionRegistered,
    outage: Summary | None,
    spells: Sequence[Period],
    terms: DamageTerms | None,
) -> Case:
    lowered = (getattr(decision, f"{head}_cents") for head in HEADS)
    granted = [
        cents if limit is None else min(cents, limit) for cents, limit in zip(case.claimed, lowered, strict=True)
    ]
    if terms is None:
        case.covered = ByHead._make(granted)
        return case.end("owed", "damage")
    if outage and outage.cause == "agreed":
        return case.end("not-owed", "cause-agreed")
    if terms.notice and terms.notice.forfeits and "notice-late" in case.flags and not decision.late_excused:
        return case.end("not-owed", "notice-late")
    if terms.grid_operator and outage and outage.location != "indoor":
        return case.end("not-owed", "grid-operator")

    allowed = ("always", "with-gross-fault") if decision.gross_fault else ("always",)
    covered = {
        head: cents if getattr(terms.heads, head) in allowed else 0 for head, cents in zip(HEADS, granted, strict=True)
    }
    limit = terms.prevention_limit
    if limit and not any(end and end - start > hours(limit.spell_over_hours) for start, end in spells):
        if covered["prevention"] and any(end is None for _, end in spells):
            return case.end("pending", "ongoing")
        covered["prevention"] = 0
    case.covered = ByHead._make(covered.values())
    if any(granted) and not any(case.covered):
        return case.end("not-owed", "not-covered")

    cap = terms.claimant_cap
    if cap and (facts.use == "business" or not cap.business_only):
        if cap.times_contract_value is None:
            case.claimant_cap = cap.cents
        elif facts.contract_value_cents is not None:
            case.claimant_cap = cap.times_contract_value * facts.contract_value_cents
        elif case.covered.without_injury():
            return case.end("pending", "contract-value-unknown")
    return case.end("owed", "damage")
