"""How well a year's money was paid and its claims were answered. None of it is personal."""

from collections import Counter, defaultdict
from datetime import date

from msgspec import Struct

from domain.events.facts import ClaimKind
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.claims import claims


class CompensationPaid(Struct, frozen=True):
    """For the outages of one year, awards included. The four parts add up to `owed_cents`."""

    owed_cents: int
    paid_on_time_cents: int
    paid_late_cents: int
    paid_elsewhere_cents: int
    open_cents: int
    # The part of what is open whose due date has passed.
    overdue_cents: int
    # No part of what is owed: paid for these outages, no longer owed, and not set off against another debt.
    overpaid_cents: int


class ClaimsAnswered(Struct, frozen=True):
    """For the claims of one kind submitted in a year. The five parts add up to `submitted`."""

    kind: ClaimKind
    submitted: int
    answered_in_time: int
    answered_late: int
    open_in_time: int
    open_overdue: int
    without_term: int


def compensation_paid(uow: UnitOfWork, year: int, *, overpaid_cents: int) -> CompensationPaid:
    sums: Counter[str] = Counter(overpaid=overpaid_cents)
    for balance, _, count in balances.alike(uow, balances.owed_for_days(date(year, 1, 1), date(year, 12, 31))):
        for portion in balance.portions:
            debt, cents = portion.debt, portion.cents * count
            if debt.day.year != year or not debt.about.outage:
                continue
            sums["owed"] += cents
            if portion.credit is None:
                sums["open"] += cents
                sums["overdue"] += cents if debt.due and debt.due < uow.today else 0
            elif portion.credit.day is None:
                sums["paid_elsewhere"] += cents
            else:
                sums["paid_late" if portion.paid_late else "paid_on_time"] += cents
    return CompensationPaid(*(sums[name.removesuffix("_cents")] for name in CompensationPaid.__struct_fields__))


def claims_answered(uow: UnitOfWork, year: int) -> list[ClaimsAnswered]:
    in_year = claims.table.c.submitted_on.between(date(year, 1, 1).toordinal(), date(year, 12, 31).toordinal())
    counts: defaultdict[ClaimKind, Counter[str]] = defaultdict(Counter)
    for case, _ in claims.select_claims(uow.sql, in_year):
        if case.answer_due is None:
            part = "without_term"
        elif case.answered_on:
            part = "answered_in_time" if case.answered_on <= case.answer_due else "answered_late"
        else:
            part = "open_in_time" if uow.today <= case.answer_due else "open_overdue"
        counts[case.kind].update([part, "submitted"])
    fields = ClaimsAnswered.__struct_fields__[1:]
    return [ClaimsAnswered(kind, *(counts[kind][name] for name in fields)) for kind in sorted(counts)]
