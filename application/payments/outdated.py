"""What has changed since a run was made. Whoever is about to send its file should know."""

from collections.abc import Iterator
from typing import NamedTuple

from domain.payments.balances.balance import Balance
from domain.payments.balances.debt import Days
from domain.payments.bank.payment import Payment
from domain.payments.runs.run import Run
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.money.balances import balances, since_paid
from projections.money.payments import milestones, payments

_AT_ONCE = 500


class Outdated(NamedTuple):
    payment: Payment
    # The customer has another IBAN now.
    iban_replaced: bool
    # How much of the payment is no longer owed.
    fallen_cents: int


def outdated_payments(uow: UnitOfWork, run: Run) -> Iterator[Outdated]:
    """Needs the stage MONEY. Nothing, once the file has been to the bank."""
    if run.recorded is None or run.has_reached_the_bank or run.cancellations:
        return
    for names in batches(since_paid.may_be_outdated(uow.sql, run.id, run.recorded.position), _AT_ONCE):
        made = list(payments.named(uow.sql, names).values())
        customers = load_customers(uow, {each.customer for each in made})
        paid_to = payments.ibans(uow, {each.payee_event for each in made})
        now = {each.key: each.balance for each in balances.of_connections(uow, {each.connection for each in made})}
        days = milestones.days_of(uow.sql, {about for each in made for about, _ in each.covers})
        for payment in made:
            customer, balance = customers.get(payment.customer), now.get((payment.connection, payment.customer))
            iban = None if payment.by_billing else paid_to.get(payment.payee_event)
            is_replaced = iban is not None and (customer is None or customer.iban != iban)
            fallen = _fallen(payment, balance, days) if balance else 0
            if is_replaced or fallen:
                yield Outdated(payment, is_replaced, fallen)


def _fallen(payment: Payment, balance: Balance, days: Days) -> int:
    """The run left the balance at zero. A newer debt may since have taken up what fell."""
    fallen = 0
    for about, cents in payment.covers:
        paid = sum(credit.cents for credit in balance.credits if credit.about == about)
        fallen += max(0, min(cents, paid - sum(debt.cents for debt in balance.debts if debt.is_for(about, days))))
    return min(payment.amount_cents, max(fallen, -balance.balance_cents))
