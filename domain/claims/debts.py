"""What each balance is owed, and when: its rows, less those that an award replaces, and its claims."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta

from msgspec.structs import replace

from domain.calendars import local_date
from domain.claims.awards import Award
from domain.claims.shared_caps import AssessedClaim
from domain.compensation.group import Group
from domain.events.debt_ref import DebtRef
from domain.payments.balances.balance import IN_THE_END, Key
from domain.payments.balances.debt import Debt
from domain.payments.holds.evidence import GrantedClaim
from domain.rules.rulebook import Rulebooks

# A row that is owed: its connection, its customer, and the debt of its group.
Row = tuple[str, str, Debt]


@dataclass
class Owed:
    debts: dict[Key, list[Debt]] = field(default_factory=dict)
    grants: dict[Key, list[GrantedClaim]] = field(default_factory=dict)
    # Those in force, by claim.
    awards: dict[str, Award] = field(default_factory=dict)


def debt_of(group: Group, rulebooks: Rulebooks) -> Debt:
    """Of each connection in a group that is owed."""
    fault, assessment = group.spell.fault, group.assessment
    rules = rulebooks.rules(group.spell.contract.rulebook, fault.day)
    return Debt(
        source=group.id,
        about=DebtRef.of_outage(fault.outage),
        day=fault.day,
        cents=assessment.amount_cents,
        due=assessment.due,
        ended_on=assessment.end and local_date(assessment.end),
        bears_interest=rules is not None and rules.country == "NL",
    )


def owed_for(
    rows: Iterable[Row],
    claims: Iterable[AssessedClaim],
    awards: Iterable[Award],
    rulebooks: Rulebooks,
    iban_known_on: Mapping[str, date | None],
) -> Owed:
    """`iban_known_on` has the customers of the claims."""
    owed = Owed(awards={award.case.claim: award for award in awards})
    replacing = {(award.case.connection, row): award.case.claim for award in owed.awards.values() for row in award.rows}
    replaced: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
        connection, customer, debt = row
        if replacing and (claim_id := replacing.get((connection, debt.source))):
            replaced[claim_id].append(row)
        else:
            owed.debts.setdefault((connection, customer), []).append(debt)
    for claim in sorted(claims, key=lambda each: each.case.claim):
        case, award = claim.case, owed.awards.get(claim.case.claim)
        for connection, customer, debt in replaced[case.claim]:
            if award and award.rest and award.rest.row == debt.source:
                owed.debts.setdefault((connection, customer), []).append(replace(debt, cents=award.rest.cents))
        counts = award is not None if case.kind == "compensation" else claim.result.counts_in_balance
        if counts and case.customer and (award.cents if award else claim.result.amount_cents):
            grant = _grant(claim, award, replaced[case.claim], rulebooks, iban_known_on.get(case.customer))
            owed.debts.setdefault((case.connection, case.customer), []).append(grant.debt)
            owed.grants.setdefault((case.connection, case.customer), []).append(grant)
    return owed


def _grant(
    claim: AssessedClaim, award: Award | None, replaced: list[Row], rulebooks: Rulebooks, iban_known_on: date | None
) -> GrantedClaim:
    case, result = claim
    assert case.rulebook and case.decided
    rules, decided_on = rulebooks.rules(case.rulebook, case.day), local_date(case.decided.time)
    # An award is due when the rows that it replaces were.
    due = min((debt.due for _, _, debt in replaced if debt.due), default=None)
    if not due and rules and rules.claim_payment and iban_known_on:
        cap_closed_on = result.waits_through if (result.waits_through or date.max) < IN_THE_END else None
        due = max(decided_on, iban_known_on, cap_closed_on or date.min) + timedelta(days=rules.claim_payment.days)
    debt = Debt(
        source=DebtRef.of_claim(case.claim),
        about=case.about,
        day=case.day,
        cents=award.cents if award else result.amount_cents,
        due=due,
        ended_on=case.day if case.kind == "compensation" else None,
        decided_on=decided_on,
        bears_interest=rules is None or rules.country == "NL",
        waits_through=result.waits_through,
    )
    return GrantedClaim(
        claim=case.claim,
        debt=_in_place_of(debt, award.joined) if award else debt,
        decided_step=case.decided_step,
        names_payee=case.names_payee,
        changed_at=case.changed_at,
        is_unclear=case.is_unclear,
        award_cents=case.award_cents,
        expected_cents=award.computed_cents if award else sum(case.claimed),
        rulebook=case.rulebook,
        in_place_of=[row for _, customer, row in replaced if customer == case.customer],
    )


def _in_place_of(debt: Debt, replaced: list[Group]) -> Debt:
    """An award names one outage, but an earlier payment may be for any of those whose rows it replaces."""
    faults = [group.spell.fault for group in replaced]
    ends = (local_date(end) for group in replaced if (end := group.assessment.end))
    days = [debt.day, *(fault.day for fault in faults), *ends]
    refs = tuple(sorted({DebtRef.of_outage(fault.outage) for fault in faults}))
    return replace(debt, replaces=refs, began_on=min(days), ended_on=max(days))
