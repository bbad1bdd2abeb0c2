"""What counts as paid on each balance: its own payments, and what a handler has carried to it or from it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentCarried
from domain.events.envelope import Event
from domain.payments.balances.balance import Items, Key
from domain.payments.balances.debt import Credit, Debt
from domain.payments.bank.payment import Payment


class TracedCredit(NamedTuple):
    # The payment, settlement or carry that gave it, and the payment or settlement behind that.
    source: str
    origin: str
    credit: Credit

    def is_source_of(self, carry: PaymentCarried) -> bool:
        return (self.source, self.credit.about) == (carry.source, carry.source_about)


@dataclass(slots=True)
class Paid:
    """On one balance."""

    credits: list[TracedCredit] = field(default_factory=list)
    # By the payment that it came with.
    interest: dict[str, int] = field(default_factory=dict)

    def with_debts(self, debts: Iterable[Debt]) -> Items:
        return Items(tuple(debts), tuple(each.credit for each in self.credits), sum(self.interest.values()))

    def beyond(self, debts: Iterable[Debt], about: DebtRef, period: tuple[date, date]) -> int:
        """What was paid for this, beyond what is owed for it under any id."""
        paid = sum(each.credit.cents for each in self.credits if each.credit.about == about)
        return max(0, paid - _owed_for(debts, about, period))

    def left_for(self, carry: PaymentCarried) -> int:
        """What is still here of the credit that it takes from."""
        return sum(each.credit.cents for each in self.credits if each.is_source_of(carry))

    def give_up(self, carry: PaymentCarried, cents: int) -> None:
        def less(each: TracedCredit) -> TracedCredit:
            is_it = each.is_source_of(carry)
            return each._replace(credit=replace(each.credit, cents=each.credit.cents - cents)) if is_it else each

        self.credits = [each for each in map(less, self.credits) if each.credit.cents > 0]
        if carry.interest_cents:
            self.interest[carry.origin] = self.interest.get(carry.origin, 0) - carry.interest_cents

    def receive(self, event: Event[PaymentCarried], cents: int) -> None:
        carry = event.data
        if cents:
            self.credits.append(TracedCredit(event.subject, carry.origin, Credit(carry.about, cents, carry.paid_on)))
        if carry.interest_cents:
            self.interest[carry.origin] = self.interest.get(carry.origin, 0) + carry.interest_cents


class Credits:
    """A carry takes from one balance what it gives to another. It lapses while its payment is open again.

    Releases up to 1.1.1 counted a `shared` carry on both balances. `as_recorded` does so too, for checking their runs.
    """

    def __init__(
        self,
        payments: Sequence[Payment],
        carries: Sequence[Event[PaymentCarried]],
        debts: Mapping[Key, Sequence[Debt]],
        *,
        as_recorded: bool = False,
    ) -> None:
        """With each carry come the payments and debts of both its balances."""
        self.on: defaultdict[Key, Paid] = defaultdict(Paid)
        # The carries of those releases for which the money is not all there, for it had been carried before.
        self.cut_short: list[Event[PaymentCarried]] = []
        for payment in payments:
            if not payment.undone:
                self._pay(payment)
        undone = {payment.payment for payment in payments if payment.undone}
        for event in (event for event in carries if event.data.origin not in undone):
            carry = event.data
            source = self.on[carry.source_key]
            taken = given = carry.amount_cents if as_recorded else min(carry.amount_cents, source.left_for(carry))
            if as_recorded and carry.shared:
                taken = min(given, source.beyond(debts.get(carry.source_key, ()), carry.source_about, carry.days))
            if given < carry.amount_cents:
                self.cut_short.append(event)
            source.give_up(carry, taken)
            self.on[carry.key].receive(event, given)

    def items(self, debts: Mapping[Key, Sequence[Debt]]) -> dict[Key, Items]:
        """Of each balance that is owed or has had anything."""
        found = {key: Items(tuple(theirs)) for key, theirs in debts.items()}
        return found | {key: paid.with_debts(debts.get(key, ())) for key, paid in self.on.items()}

    def _pay(self, payment: Payment) -> None:
        paid, name, day = self.on[payment.connection, payment.customer], payment.payment, payment.day
        for about, cents in payment.covers:
            paid.credits.append(TracedCredit(name, name, Credit(about, cents, day if payment.run else None)))
        if payment.interest_cents:
            paid.interest[name] = payment.interest_cents


def _owed_for(debts: Iterable[Debt], about: DebtRef, period: tuple[date, date]) -> int:
    return sum(debt.cents for debt in debts if debt.is_during(about, period))
