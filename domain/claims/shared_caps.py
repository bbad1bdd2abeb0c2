"""Claims that share a threshold or a cap, worked out together."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from datetime import date
from typing import NamedTuple

from msgspec import Struct

from domain.claims.terms_applied import Case, ClaimStatus
from domain.money import divide
from domain.rules.claim_terms import DamageTerms, SharedCap
from domain.rules.rulebook import Rulebooks


class Cut(NamedTuple):
    """A limit that lowered a claim, and what was left after it."""

    limit: str
    left_cents: int


class ClaimResult(Struct, omit_defaults=True, gc=False):
    status: ClaimStatus
    reason: str
    amount_cents: int = 0
    # It is pending through this day, for others may still claim under the same cap.
    waits_through: date | None = None
    cuts: tuple[Cut, ...] = ()

    @property
    def counts_in_balance(self) -> bool:
        return self.reason in ("awarded", "damage")

    def on(self, today: date) -> tuple[ClaimStatus, str]:
        if self.waits_through and today <= self.waits_through:
            return "pending", "shared-cap-open"
        return self.status, self.reason


class AssessedClaim(NamedTuple):
    case: Case
    result: ClaimResult

    @property
    def is_award(self) -> bool:
        """It takes the place of its outage's rows."""
        return self.case.kind == "compensation" and self.result.reason == "awarded"


class _Share:
    """What is left of a granted damage claim."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.injury, self.prevention, self.rest = (
            case.covered.injury,
            case.covered.prevention,
            case.covered.without_injury(),
        )
        self.cuts: list[Cut] = []
        self.waits_through: date | None = None

    def lower(self, limit: str, *, rest: int, injury: int | None = None) -> None:
        left = self.injury if injury is None else injury, rest
        if left != (self.injury, self.rest):
            self.injury, self.rest = left
            self.cuts.append(Cut(limit, sum(left)))


def results_of_pool(cases: Sequence[Case], books: Rulebooks) -> dict[str, ClaimResult]:
    results = {case.claim: ClaimResult(case.status, case.reason, case.award_cents or 0) for case in cases}
    awards = [case for case in cases if case.kind == "compensation" and case.award_cents is not None]
    for overruled in sorted(awards, key=lambda case: case.decided or ())[:-1]:
        results[overruled.claim] = ClaimResult("closed", "superseded")

    granted = [case for case in cases if case.reason == "damage"]
    shares = [_Share(case) for case in sorted(granted, key=lambda case: (case.submitted_on, case.claim))]
    for own in _grouped(shares, _claimant_and_outage).values():
        if terms := _terms(own[0].case, books):
            _limit_claimant(own, terms)
    for own in _grouped(shares, _under_one_cap).values():
        _cap_claimant(own)
    for pool, theirs in _grouped(shares, lambda case: case.shared_cap_pool).items():
        if (terms := _terms(theirs[0].case, books)) and terms.shared_cap:
            _share_cap(theirs, [case for case in cases if case.shared_cap_pool == pool], terms.shared_cap)
    for share in shares:
        cents, cuts = share.injury + share.rest, tuple(share.cuts)
        reason = "damage" if cents else cuts[-1].limit if cuts else "no-amount"
        results[share.case.claim] = ClaimResult(
            "owed" if cents else "not-owed", reason, cents, share.waits_through, cuts
        )

    for case in cases:
        if results[case.claim].status == "owed" and case.customer is None:
            results[case.claim] = ClaimResult("pending", "customer-unknown", results[case.claim].amount_cents)
    return results


def _grouped(shares: list[_Share], key: Callable[[Case], Hashable]) -> dict[Hashable, list[_Share]]:
    groups = defaultdict(list)
    for share in shares:
        groups[key(share.case)].append(share)
    return groups


def _claimant_and_outage(case: Case) -> Hashable:
    return case.customer or (case.connection,), case.outage or (case.claim,)


def _under_one_cap(case: Case) -> Hashable:
    """A contract is one customer's, for one connection."""
    return ("contract", case.customer, case.connection) if case.cap_is_total else _claimant_and_outage(case)


def _terms(case: Case, books: Rulebooks) -> DamageTerms | None:
    rules = books.rules(case.rulebook, case.day) if case.rulebook else None
    return rules.damage if rules else None


def _limit_claimant(shares: list[_Share], terms: DamageTerms) -> None:
    """A customer's caps go to the earliest claims first, so that a later claim never lowers one that was paid."""
    if terms.prevention_limit:
        room = terms.prevention_limit.cents
        for share in shares:
            kept = min(share.prevention, room)
            share.lower("prevention-cap", rest=share.rest - share.prevention + kept)
            room -= kept
    if terms.threshold and sum(share.rest for share in shares) <= terms.threshold.cents:
        for share in shares:
            share.lower("below-threshold", rest=0)


def _cap_claimant(shares: list[_Share]) -> None:
    used = 0
    for share in shares:
        if share.case.claimant_cap is not None:
            share.lower("claimant-cap", rest=min(share.rest, max(0, share.case.claimant_cap - used)))
            used += share.rest


def _share_cap(shares: list[_Share], cases: Sequence[Case], cap: SharedCap) -> None:
    undecided = [case for case in cases if case.status == "pending"]
    open_through = date.max if undecided else max(case.pool_open_through or date.min for case in cases)
    injury_asked, rest_asked = (
        sum(c.claimed.injury for c in undecided),
        sum(c.claimed.without_injury() for c in undecided),
    )

    def within(total: int, asked: int, amounts: dict[str, int]) -> dict[str, int]:
        if sum(amounts.values()) + asked > total:
            for share in shares:
                if amounts[share.case.claim]:
                    share.waits_through = open_through
        return divide(total, amounts)

    if cap.injury_cents is None:
        both = within(cap.cents, injury_asked + rest_asked, {s.case.claim: s.injury + s.rest for s in shares})
        injuries = {s.case.claim: min(s.injury, both[s.case.claim]) for s in shares}
        rests = {claim: both[claim] - injury for claim, injury in injuries.items()}
    else:
        injuries = within(cap.injury_cents, injury_asked, {s.case.claim: s.injury for s in shares})
        rests = within(cap.cents, rest_asked, {s.case.claim: s.rest for s in shares})
    for share in shares:
        share.lower("shared-cap", injury=injuries[share.case.claim], rest=rests[share.case.claim])
