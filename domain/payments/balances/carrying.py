"""Carrying a payment over to the balance whose debt it really paid: `release --already-paid`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from domain.events.decisions import PaymentCarried
from domain.events.envelope import Event
from domain.payments.balances.balance import Balance, Credit, Days, Debt, Key
from domain.payments.bank.payment import Payment


class Paid(NamedTuple):
    """A credit, with the payment, settlement or carry that gave it, and the payment or settlement behind that."""

    name: str
    origin: str
    credit: Credit


class Source(NamedTuple):
    """A balance from which money may be carried."""

    key: Key
    paid: Sequence[Paid]
    debts: Sequence[Debt]
    # What it has shared with our balance before.
    shared: Sequence[PaymentCarried]


def paid_by(payment: Payment) -> Paid:
    credit = Credit(payment.day if payment.run else None, payment.covers, payment.interest_cents)
    return Paid(payment.payment, payment.payment, credit)


def carried_in(event: Event[PaymentCarried]) -> Paid:
    carry = event.data
    return Paid(event.subject, carry.origin, Credit(carry.paid_on, ((carry.about, carry.amount_cents),)))


def less_carried_out(paid: Sequence[Paid], carries: Iterable[PaymentCarried], debts: Sequence[Debt]) -> list[Paid]:
    left = list(paid)
    for carry in carries:
        cents = carry.amount_cents
        if carry.shared:
            cents = min(cents, _surplus(left, debts, carry.source_about, carry.days))
        left = [_less(each, carry.source_about, cents) if each.name == carry.source else each for each in left]
    return left


def _less(paid: Paid, about: str, cents: int) -> Paid:
    covers = ((name, had - cents if name == about else had) for name, had in paid.credit.covers)
    credit = Credit(paid.credit.day, tuple((name, had) for name, had in covers if had > 0), paid.credit.interest_cents)
    return paid._replace(credit=credit)


def _surplus(paid: Iterable[Paid], debts: Iterable[Debt], about: str, days: tuple[date, date]) -> int:
    """What was paid for this, beyond what is owed for it under any id."""
    owed = (d.cents for d in debts if about in d.abouts or d.touches(*days))
    return max(0, sum(dict(each.credit.covers).get(about, 0) for each in paid) - sum(owed))


def carry_over(key: Key, balance: Balance, sources: Sequence[Source], days: Days) -> list[PaymentCarried]:
    """For each unpaid debt, as much as these balances were paid for it."""
    carries: list[PaymentCarried] = []
    for portion in balance.unpaid:
        wanted = portion.cents
        for source in sources:
            earlier = [each for each in carries if each.source_key == source.key]
            for carry in _from(source, earlier, key, portion.debt, wanted, days):
                carries.append(carry)
                wanted -= carry.amount_cents
    return carries


def _from(
    source: Source, earlier: Sequence[PaymentCarried], key: Key, debt: Debt, wanted: int, days: Days
) -> Iterator[PaymentCarried]:
    used: Counter[tuple[str, str]] = Counter()
    for carry in (*source.shared, *earlier):
        used[carry.source, carry.source_about] += carry.amount_cents
    period, left = debt.period, less_carried_out(source.paid, earlier, source.debts)
    has_had_interest = any(each.credit.interest_cents for each in source.paid)
    (connection, customer), (source_connection, source_customer) = key, source.key
    for paid in source.paid:
        for about, had in paid.credit.covers:
            cents = min(wanted, had - used[paid.name, about]) if debt.is_for(about, days.get(about, ())) else 0
            if cents <= 0:
                continue
            shared = _surplus(left, source.debts, about, period) < cents
            carry = PaymentCarried(
                connection=connection,
                customer=customer,
                about=debt.about,
                days=period,
                amount_cents=cents,
                source=paid.name,
                source_connection=source_connection,
                source_customer=source_customer,
                source_about=about,
                origin=paid.origin,
                shared=shared,
                paid_on=None if shared or has_had_interest else paid.credit.day,
            )
            wanted, left = wanted - cents, less_carried_out(left, [carry], source.debts)
            yield carry
