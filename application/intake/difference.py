"""What differs between the ledger at one position and at another."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from domain.compensation.assessment import Status
from domain.events.debt_ref import DebtRef
from domain.payments.balances.balance import Key
from domain.payments.balances.debt import Debt
from projections.money.balances.balances import BalanceDetail
from projections.outages.entitlements import Total

T = TypeVar("T")


class Shift(NamedTuple, Generic[T]):
    before: T
    after: T


class ChangedItem(NamedTuple):
    key: Key
    about: DebtRef
    cents: Shift[int]


class ChangedRows(NamedTuple):
    """Of one outage."""

    outage: str
    # The number of connections with a row that came, changed or went.
    connections: int
    totals: Shift[list[Total]]

    def cents(self, status: Status) -> Shift[int]:
        """The sum of the rows with this status."""
        return Shift(*(sum(each.cents for each in side if each.status == status) for side in self.totals))


@dataclass(frozen=True)
class Difference:
    items: list[ChangedItem] = field(default_factory=list)
    # Whether or not an award replaces those rows.
    outages: list[ChangedRows] = field(default_factory=list)
    # Holds take long to work out in a storm, so only the balances on connections that were asked for.
    balances: dict[Key, Shift[BalanceDetail | None]] = field(default_factory=dict)
    published_years: list[int] = field(default_factory=list)
    # It was too large to try. All else is then empty.
    is_untried: bool = False
    # Untried, in a ledger where it may lower what is owed or touch a published year.
    is_unknown: bool = False

    @property
    def owed_cents(self) -> int:
        """How much more is owed in all."""
        return sum(item.cents.after - item.cents.before for item in self.items)

    @property
    def lowered(self) -> dict[Key, int]:
        """By balance, how much less is owed. What others get more does not make up for it."""
        less: Counter[Key] = Counter()
        for key, _, (before, after) in self.items:
            less[key] += before - after
        return dict(+less)

    @property
    def lowered_cents(self) -> int:
        return sum(self.lowered.values())

    @property
    def needs_reason(self) -> bool:
        return bool(self.lowered or self.published_years or self.is_unknown)

    def rows_cents(self, status: Status) -> Shift[int]:
        shifts = [each.cents(status) for each in self.outages]
        return Shift(sum(shift.before for shift in shifts), sum(shift.after for shift in shifts))


def changed_items(before: Mapping[Key, Sequence[Debt]], after: Mapping[Key, Sequence[Debt]]) -> Iterator[ChangedItem]:
    for key in sorted(before.keys() | after.keys()):
        was, now = _by_ref(before.get(key, ())), _by_ref(after.get(key, ()))
        for about in sorted(was.keys() | now.keys()):
            if was.get(about, 0) != now.get(about, 0):
                yield ChangedItem(key, about, Shift(was.get(about, 0), now.get(about, 0)))


def _by_ref(debts: Sequence[Debt]) -> dict[DebtRef, int]:
    sums: dict[DebtRef, int] = {}
    for debt in debts:
        sums[debt.about] = sums.get(debt.about, 0) + debt.cents
    return sums
