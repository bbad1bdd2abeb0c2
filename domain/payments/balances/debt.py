"""One debt, and one credit: the items of a balance."""

from collections.abc import Collection, Mapping
from datetime import date

from msgspec import Struct

from domain.events.debt_ref import DebtRef

# For an outage, each day on which it was ever reported.
Days = Mapping[DebtRef, Collection[date]]


class Debt(Struct, frozen=True, kw_only=True, array_like=True, cache_hash=True, gc=False):
    """What is owed for one row, or for one claim. The connections of a group share one."""

    # The id of the row's group, or the reference of the claim.
    source: str
    about: DebtRef
    day: date
    cents: int
    due: date | None
    # The last day of the spell.
    ended_on: date | None = None
    bears_interest: bool = True
    # Only for an amount that a handler has decided, and not an entitlement as computed.
    decided_on: date | None = None
    # It is not owed yet through this day: a shared cap is still open.
    waits_through: date | None = None
    # Only for an award: the outages of the rows that it replaces, and their first day. `ended_on` is their last.
    replaces: tuple[DebtRef, ...] = ()
    began_on: date | None = None

    @property
    def refs(self) -> set[DebtRef]:
        return {self.about, *self.replaces}

    @property
    def period(self) -> tuple[date, date]:
        return self.began_on or self.day, self.ended_on or self.day

    @property
    def is_row(self) -> bool:
        return self.decided_on is None

    def is_for(self, about: DebtRef, days: Days) -> bool:
        """An outage that has since been merged into another, or entered under a new id, is known by its days."""
        return about in self.refs or any(map(self.is_on, days.get(about, ())))

    def is_during(self, about: DebtRef, period: tuple[date, date]) -> bool:
        """The same, for an outage of which just the first and the last day are known."""
        return about in self.refs or self.touches(*period)

    def is_on(self, day: date) -> bool:
        return self.touches(day, day)

    def touches(self, first: date, last: date) -> bool:
        """A claim for damage has no days to be known by."""
        began_on, ended_on = self.period
        return self.ended_on is not None and began_on <= last and first <= ended_on


class Credit(Struct, frozen=True, array_like=True, gc=False):
    """What one payment paid for one outage or claim. What another system paid has no day."""

    about: DebtRef
    cents: int
    day: date | None
