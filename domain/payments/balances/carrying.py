"""Carrying a payment over to the balance whose debt it really paid: `release --already-paid`.

Money only moves: what one balance gains, the other loses.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentCarried
from domain.payments.balances.balance import IN_THE_END, Balance, Key
from domain.payments.balances.credits import Credits, TracedCredit
from domain.payments.balances.debt import Days, Debt
from domain.payments.balances.interest import Rates


class Source(NamedTuple):
    """A balance from which money may be carried."""

    key: Key
    is_same_person: bool
    # What other held balances wait for here.
    reserved: Collection[DebtRef] = ()
    # It has carried to our balance before.
    has_carried: bool = False


class Carrier:
    """It changes `credits` as it goes, so that what is carried to one balance is no longer there for the next."""

    def __init__(self, credits: Credits, debts: Mapping[Key, Sequence[Debt]], days: Days, rates: Rates) -> None:
        self._credits, self._debts, self._days, self._rates = credits, debts, days, rates

    def has_paid_for(self, source: Key, balance: Balance) -> bool:
        paid = self._credits.on[source].credits
        return any(debt.is_for(each.credit.about, self._days) for each in paid for debt in balance.debts)

    def carry_to(self, key: Key, balance: Balance, sources: Sequence[Source]) -> list[PaymentCarried]:
        """First what was paid for each unpaid debt, then what was set off against it, and then the interest."""
        wanted = Counter({portion.debt: portion.cents for portion in balance.unpaid})
        carries = [carry for source in sources for carry in self._paid_for(key, wanted, source.key)]
        for source in sources:
            theirs = [carry for carry in carries if carry.source_key == source.key]
            if theirs or source.has_carried:
                # Someone else's surplus is not ours, unless it had met the rest of a debt that came over.
                came_over = {carry.about for carry in theirs}
                debts = [debt for debt in +wanted if source.is_same_person or debt.about in came_over]
                theirs += (set_off := list(self._set_off(key, balance, debts, wanted, source)))
                carries += [*set_off, *(self._interest(theirs[0], balance) if theirs else ())]
        return carries

    def _paid_for(self, key: Key, wanted: Counter[Debt], source: Key) -> Iterator[PaymentCarried]:
        paid, debts = self._credits.on[source], self._debts.get(source, ())
        for debt in wanted:
            for each in [each for each in paid.credits if debt.is_for(each.credit.about, self._days)]:
                if (cents := min(wanted[debt], each.credit.cents)) > 0:
                    leaves_open = paid.beyond(debts, each.credit.about, debt.period) < cents
                    wanted[debt] -= cents
                    yield self._move(each, cents, source, key, debt, leaves_open=leaves_open)

    def _set_off(
        self, key: Key, balance: Balance, debts: Sequence[Debt], wanted: Counter[Debt], source: Source
    ) -> Iterator[PaymentCarried]:
        paid, own_debts = self._credits.on[source.key], self._own_debts(source.key, balance)
        leaves_open = len(own_debts) < len(self._debts.get(source.key, ()))
        surplus: Counter[DebtRef] = Counter()
        for about, cents in paid.with_debts(own_debts).at(IN_THE_END).surplus:
            surplus[about] += 0 if about in source.reserved else cents
        for debt in debts:
            for each in paid.credits.copy():
                about = each.credit.about
                if (cents := min(wanted[debt], surplus[about], each.credit.cents)) > 0:
                    wanted[debt] -= cents
                    surplus[about] -= cents
                    yield self._move(each, cents, source.key, key, debt, leaves_open=leaves_open)

    def _interest(self, first: PaymentCarried, balance: Balance) -> Iterator[PaymentCarried]:
        """All that was paid there and that its own late payments do not account for, or it would be paid again."""
        paid = self._credits.on[first.source_key]
        staying = replace(paid.with_debts(self._own_debts(first.source_key, balance)), interest_paid_cents=0)
        # On the first day of all, no unpaid debt is late.
        left = sum(paid.interest.values()) - staying.at(IN_THE_END).interest_cents(date.min, self._rates)
        for origin, had in list(paid.interest.items()):
            if (cents := min(left, had)) > 0:
                left -= cents
                carry = replace(
                    first, amount_cents=0, interest_cents=cents, source=origin, origin=origin, leaves_open=False
                )
                paid.give_up(carry, 0)
                yield carry

    def _own_debts(self, source: Key, balance: Balance) -> list[Debt]:
        """Those that our balance is not owed too."""
        debts = self._debts.get(source, ())
        return [debt for debt in debts if not any(debt.is_during(ours.about, ours.period) for ours in balance.debts)]

    def _move(
        self, each: TracedCredit, cents: int, source: Key, key: Key, debt: Debt, *, leaves_open: bool
    ) -> PaymentCarried:
        (connection, customer), (source_connection, source_customer) = key, source
        carry = PaymentCarried(
            connection=connection,
            customer=customer,
            about=debt.about,
            days=debt.period,
            amount_cents=cents,
            source=each.source,
            source_connection=source_connection,
            source_customer=source_customer,
            source_about=each.credit.about,
            origin=each.origin,
            paid_on=each.credit.day,
            leaves_open=leaves_open,
        )
        self._credits.on[source].give_up(carry, cents)
        return carry
