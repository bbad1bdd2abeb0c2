"""Where the money for one outage on one connection is now: what a caller asks first."""

from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple

from domain.events.debt_ref import DebtRef
from domain.payments.holds.kinds import HoldKind
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.balances import BalanceDetail
from projections.money.payments import payments, runs
from projections.money.payments.runs import PaymentProgress


class Part(NamedTuple):
    customer: str
    cents: int
    # "set-off" was met by what had been paid for something else.
    state: PaymentProgress | Literal["set-off", "held", "open"]
    # Of the payment, or on which it is due.
    day: date | None = None
    iban: str | None = None
    kinds: tuple[HoldKind, ...] = ()


def whereabouts(uow: UnitOfWork, connection: str, about: DebtRef) -> list[Part]:
    """Needs the stage MONEY."""
    made = [each for each in payments.of_connections(uow.sql, [connection]) if about in dict(each.covers)]
    ibans, state_of = (
        payments.ibans(uow, {each.payee_event for each in made}),
        runs.payment_progress(uow.sql, uow.today),
    )
    parts = [
        Part(each.customer, dict(each.covers)[about], state_of(each), each.day, ibans.get(each.payee_event))
        for each in made
    ]
    for found in balances.of_connections(uow, [connection]):
        paid = sum(
            dict(each.covers)[about] for each in made if each.customer == found.line.customer and not each.undone
        )
        parts += _rest(found, about, paid)
    return parts


def _rest(found: BalanceDetail, about: DebtRef, paid_cents: int) -> Iterator[Part]:
    customer, unpaid = found.line.customer, [each for each in found.balance.unpaid if each.debt.about == about]
    owed, left = sum(debt.cents for debt in found.balance.debts if debt.about == about), sum(p.cents for p in unpaid)
    if owed - left > paid_cents:
        yield Part(customer, owed - left - paid_cents, "set-off")
    if unpaid:
        yield Part(customer, left, "held" if found.holds else "open", unpaid[0].debt.due, kinds=tuple(found.kinds))
