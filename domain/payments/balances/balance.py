"""What one customer is owed on one connection, and what was paid for it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal

from msgspec import Struct

from domain.events.decisions import Covers
from domain.money import round_cents
from domain.payments.balances.interest import Rates

# A balance's connection and customer.
Key = tuple[str, str]
# For an outage, each day on which it was ever reported.
Days = Mapping[str, Collection[date]]


class Debt(Struct, frozen=True, kw_only=True, array_like=True, cache_hash=True, gc=False):
    # "outage:S-14" or "claim:77".
    about: str
    day: date
    cents: int
    due: date | None
    # The last day of the spell.
    ended_on: date | None = None
    # Only for an amount that a handler has decided, and not an entitlement as computed.
    decided_on: date | None = None
    bears_interest: bool = True
    # It is not owed yet through this day: a shared cap is still open.
    waits_through: date | None = None
    # Only for an award: what the rows that it replaces are about, and their first day. `ended_on` is their last.
    replaces: tuple[str, ...] = ()
    began_on: date | None = None

    @property
    def abouts(self) -> set[str]:
        return {self.about, *self.replaces}

    @property
    def period(self) -> tuple[date, date]:
        return self.began_on or self.day, self.ended_on or self.day

    @property
    def is_row(self) -> bool:
        return self.decided_on is None

    def is_for(self, about: str, days: Iterable[date]) -> bool:
        """An outage that has since been merged into another, or entered under a new id, is known by its days."""
        return about in self.abouts or any(self.touches(day, day) for day in days)

    def touches(self, first: date, last: date) -> bool:
        """A claim for damage has no days to be known by."""
        began_on, ended_on = self.period
        return self.ended_on is not None and began_on <= last and first <= ended_on


class Credit(Struct, frozen=True, array_like=True, gc=False):
    """A payment that has not come back. What another system paid has no day."""

    day: date | None
    covers: Covers
    interest_cents: int = 0


class Portion(Struct, frozen=True, gc=False):
    """A part of a debt, and the payment that met it if one did."""

    debt: Debt
    cents: int
    credit: Credit | None

    @property
    def paid_late(self) -> bool:
        return bool(self.credit and self.credit.day and self.debt.due and self.credit.day > self.debt.due)


class BalanceHistory(Struct, frozen=True, array_like=True, gc=False):
    debts: tuple[Debt, ...]
    credits: tuple[Credit, ...]

    def at(self, today: date) -> "Balance":
        debts = [debt for debt in self.debts if not (debt.waits_through and today <= debt.waits_through)]
        return Balance(sorted(debts, key=lambda debt: (debt.due or date.max, debt.day, debt.about)), self.credits)


class Balance:
    """A payment meets what it was made for. If that is no longer owed, it meets whatever is due first."""

    def __init__(self, debts: list[Debt], credits: tuple[Credit, ...]) -> None:
        self.debts, self.credits = debts, credits
        self.owed_cents = sum(debt.cents for debt in debts)
        self.paid_cents = sum(cents for credit in credits for _, cents in credit.covers)
        self.balance_cents = self.owed_cents - self.paid_cents
        self.portions: list[Portion] = []
        left = [debt.cents for debt in debts]

        def meet(credit: Credit, cents: int, about: str | None) -> int:
            for index, debt in enumerate(debts):
                if cents and left[index] and about in (None, debt.about):
                    met = min(cents, left[index])
                    self.portions.append(Portion(debt, met, credit))
                    left[index] -= met
                    cents -= met
            return cents

        spare = [(credit, about, meet(credit, cents, about)) for credit in credits for about, cents in credit.covers]
        # What met no debt at all, with what it was paid for.
        self.surplus = [(about, rest) for credit, about, cents in spare if (rest := meet(credit, cents, None))]
        self.unpaid = [Portion(debt, cents, None) for debt, cents in zip(debts, left, strict=True) if cents]
        self.portions += self.unpaid

    @property
    def due(self) -> date | None:
        return self.unpaid[0].debt.due if self.unpaid else None

    @property
    def unpaid_debts(self) -> list[Debt]:
        return [portion.debt for portion in self.unpaid]

    def covers(self, before: date = date.max) -> Covers:
        """What a payment now would be for. With `before`, only what had happened and been decided by then."""
        sums: defaultdict[str, int] = defaultdict(int)
        for portion in self.unpaid:
            if max(portion.debt.day, portion.debt.decided_on or date.min) < before:
                sums[portion.debt.about] += portion.cents
        return tuple(sums.items())

    def interest_cents(self, today: date, rates: Rates) -> int:
        """What has accrued and has not been paid. It stops on the day on which the principal is paid."""
        accrued = Decimal(0)
        for cents, due, through in self._late(today):
            accrued += cents * rates.growth(due, through)
        return max(0, round_cents(accrued) - sum(credit.interest_cents for credit in self.credits)) if accrued else 0

    def unknown_rates(self, today: date, rates: Rates) -> set[date]:
        """The half-years of its interest whose rate is not known."""
        return {start for _, due, through in self._late(today) for start in rates.unknown(due, through)}

    def _late(self, today: date) -> Iterator[tuple[int, date, date]]:
        """The cents that bear interest, with their due date and their last day of interest."""
        for portion in self.portions:
            through = portion.credit.day if portion.credit else today
            if portion.debt.bears_interest and portion.debt.due and through and through > portion.debt.due:
                yield portion.cents, portion.debt.due, through
