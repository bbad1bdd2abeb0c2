"""What one customer is owed on one connection, and what was paid for it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from msgspec import Struct

from domain.events.debt_ref import DebtRef
from domain.events.decisions import Covers
from domain.money import round_cents
from domain.payments.balances.debt import Credit, Days, Debt
from domain.payments.balances.interest import Rates

# A balance's connection and customer.
Key = tuple[str, str]
# Later than any day on which a shared cap is known to close.
IN_THE_END = date(9000, 1, 1)


class Portion(Struct, frozen=True, gc=False):
    """A part of a debt, and the payment that met it if one did."""

    debt: Debt
    cents: int
    credit: Credit | None

    @property
    def paid_late(self) -> bool:
        return bool(self.credit and self.credit.day and self.debt.due and self.credit.day > self.debt.due)


class Items(Struct, frozen=True, array_like=True, gc=False):
    """All that a balance is made of, whatever the day. The credits are in the order in which they were given."""

    debts: tuple[Debt, ...] = ()
    credits: tuple[Credit, ...] = ()
    interest_paid_cents: int = 0

    def at(self, today: date) -> "Balance":
        debts = [debt for debt in self.debts if not (debt.waits_through and today <= debt.waits_through)]
        return Balance(sorted(debts, key=_due_first), self.credits, self.interest_paid_cents)


def _due_first(debt: Debt) -> tuple[object, ...]:
    return debt.due or date.max, debt.day, debt.about, not debt.is_row, debt.period, debt.source


class Balance:
    """A payment meets what it was made for. If that is no longer owed, it meets whatever is due first."""

    def __init__(self, debts: Sequence[Debt], credits: Sequence[Credit], interest_paid_cents: int = 0) -> None:
        self.debts, self.credits, self.interest_paid_cents = debts, credits, interest_paid_cents
        self.owed_cents = sum(debt.cents for debt in debts)
        self.paid_cents = sum(credit.cents for credit in credits)
        self.balance_cents = self.owed_cents - self.paid_cents
        self.paid_for = {credit.about for credit in credits}
        self.portions: list[Portion] = []
        left = [debt.cents for debt in debts]

        def meet(credit: Credit, cents: int, about: DebtRef | None) -> int:
            for index, debt in enumerate(debts):
                if cents and left[index] and about in (None, debt.about):
                    met = min(cents, left[index])
                    self.portions.append(Portion(debt, met, credit))
                    left[index] -= met
                    cents -= met
            return cents

        spare = [(credit, meet(credit, credit.cents, credit.about)) for credit in credits]
        # What met no debt at all, with what it was paid for.
        self.surplus = [(credit.about, rest) for credit, cents in spare if (rest := meet(credit, cents, None))]
        self.unpaid = [Portion(debt, cents, None) for debt, cents in zip(debts, left, strict=True) if cents]
        self.portions += self.unpaid

    @property
    def due(self) -> date | None:
        return self.unpaid[0].debt.due if self.unpaid else None

    @property
    def unpaid_debts(self) -> list[Debt]:
        return [portion.debt for portion in self.unpaid]

    def has_paid(self, debt: Debt, days: Days) -> bool:
        """Whether any payment here was made for that debt, which may be on another balance."""
        return any(debt.is_for(about, days) for about in self.paid_for)

    def no_longer_owed(self, days: Days) -> list[DebtRef]:
        """What it was paid for, and is now owed nothing for."""
        return [about for about in sorted(self.paid_for) if not any(debt.is_for(about, days) for debt in self.debts)]

    def covers(self, before: date = date.max) -> Covers:
        """What a payment now would be for. With `before`, only what had happened and been decided by then."""
        sums: defaultdict[DebtRef, int] = defaultdict(int)
        for portion in self.unpaid:
            if max(portion.debt.day, portion.debt.decided_on or date.min) < before:
                sums[portion.debt.about] += portion.cents
        return tuple(sums.items())

    def interest_cents(self, today: date, rates: Rates) -> int:
        """What has accrued and has not been paid. It stops on the day on which the principal is paid."""
        accrued = Decimal(0)
        for cents, due, through in self._late(today):
            accrued += cents * rates.growth(due, through)
        return max(0, round_cents(accrued) - self.interest_paid_cents) if accrued else 0

    def unknown_rates(self, today: date, rates: Rates) -> set[date]:
        """The half-years of its interest whose rate is not known."""
        return {start for _, due, through in self._late(today) for start in rates.unknown(due, through)}

    def _late(self, today: date) -> Iterator[tuple[int, date, date]]:
        """The cents that bear interest, with their due date and their last day of interest."""
        for portion in self.portions:
            through = portion.credit.day if portion.credit else today
            if portion.debt.bears_interest and portion.debt.due and through and through > portion.debt.due:
                yield portion.cents, portion.debt.due, through
