"""What each balance is owed: its rows, less those that an award replaces, and its claims."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace
from sqlalchemy import select

from domain.calendars import local_date
from domain.claims.shared_caps import ClaimResult
from domain.claims.terms_applied import Case
from domain.payments.balances.balance import Debt, Key
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.money.claims import awards, claims
from projections.money.claims.awards import Award
from projections.outages.results import groups
from projections.outages.results.groups import Group, members

# Later than any day on which a shared cap is known to close.
IN_THE_END = date(9000, 1, 1)


class ClaimDebt(NamedTuple):
    case: Case
    debt: Debt
    # What was claimed, or what the rules or their floor give, whichever is most.
    expected_cents: int
    # What this same customer was owed for the rows that it replaces.
    in_place_of: list[Debt]


class Owed(NamedTuple):
    debts: dict[Key, list[Debt]]
    claims: dict[Key, list[ClaimDebt]]
    # Those in force, by claim.
    awards: dict[str, Award]


def owed_on(uow: UnitOfWork, connections: Collection[str]) -> Owed:
    sql = uow.sql
    columns = members.c.connection, members.c.ended, members.c.group_id, members.c.customer
    found = sorted(sql.tuples(select(*columns).where(sql.among(members.c.connection, connections))))
    theirs = sql.among(groups.table.c.id, {group_id for _, _, group_id, _ in found})
    owed = {g.id: _row_debt(uow, g) for g in groups.select_groups(sql, theirs, groups.table.c.status == "owed")}
    their_claims = sorted(claims.of_connections(sql, connections), key=lambda each: each.case.claim)
    awarded = {award.case.claim: award for award in awards.in_force(sql, their_claims)}
    replaced = {(award.case.connection, row) for award in awarded.values() for row in award.rows}
    debts, from_claims = defaultdict(list), defaultdict(list)
    owed_to: dict[tuple[str, str], str] = {}
    for connection, _, group_id, customer in found:
        if group_id not in owed:
            continue
        if replaced and (connection, group_id) in replaced:
            owed_to[connection, group_id] = customer
        else:
            debts[connection, customer].append(owed[group_id])
    for case, result in their_claims:
        award = awarded.get(case.claim)
        counts = award is not None if case.kind == "compensation" else result.counts_in_balance
        if award and (rest := award.rest):
            debts[case.connection, rest.customer].append(replace(owed[rest.row], cents=rest.cents))
        cents = award.cents if award else result.amount_cents
        if counts and case.customer and cents:
            dues = (owed[row].due for row in award.rows if row in owed) if award else ()
            debt = _claim_debt(uow, case, result, cents, min(filter(None, dues), default=None))
            debt = _in_place_of(debt, award.joined) if award else debt
            debts[case.connection, case.customer].append(debt)
            expected = award.computed_cents if award else sum(case.claimed)
            rows = sorted(award.rows) if award else []
            own = [owed[row] for row in rows if owed_to.get((case.connection, row)) == case.customer]
            from_claims[case.connection, case.customer].append(ClaimDebt(case, debt, expected, own))
    return Owed(dict(debts), dict(from_claims), awarded)


def _in_place_of(debt: Debt, replaced: list[Group]) -> Debt:
    """An award names one outage, but an earlier payment may be for any of those whose rows it replaces."""
    faults = [group.spell.fault for group in replaced]
    ends = (local_date(end) for group in replaced if (end := group.assessment.end))
    days = [debt.day, *(fault.day for fault in faults), *ends]
    abouts = tuple(sorted({f"outage:{fault.outage}" for fault in faults}))
    return replace(debt, replaces=abouts, began_on=min(days), ended_on=max(days))


def _row_debt(uow: UnitOfWork, group: Group) -> Debt:
    fault, assessment = group.spell.fault, group.assessment
    rules = uow.rulebooks.rules(group.spell.contract.rulebook, fault.day)
    ended_on, dutch = assessment.end and local_date(assessment.end), rules is not None and rules.country == "NL"
    return Debt(
        about=f"outage:{fault.outage}",
        day=fault.day,
        cents=assessment.amount_cents,
        due=assessment.due,
        ended_on=ended_on,
        bears_interest=dutch,
    )


def _claim_debt(uow: UnitOfWork, case: Case, result: ClaimResult, cents: int, due: date | None) -> Debt:
    """`due` is that of the rows that it replaces."""
    assert case.customer and case.rulebook and case.decided
    rules, decided_on = uow.rulebooks.rules(case.rulebook, case.day), local_date(case.decided.time)
    if rules and rules.claim_payment and not due:
        customer = load_customers(uow, [case.customer]).get(case.customer)
        if known_on := customer and customer.iban_known_on:
            closed = result.waits_through if (result.waits_through or date.max) < IN_THE_END else None
            due = max(decided_on, known_on, closed or date.min) + timedelta(days=rules.claim_payment.days)
    return Debt(
        about=case.about,
        day=case.day,
        cents=cents,
        due=due,
        ended_on=case.day if case.kind == "compensation" else None,
        decided_on=decided_on,
        bears_interest=rules is None or rules.country == "NL",
        waits_through=result.waits_through,
    )
