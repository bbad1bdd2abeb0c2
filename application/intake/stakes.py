"""What a change puts at stake: money that is owed, and years that are published."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from domain.compensation.outage_summary import Summary
from domain.events.editions import RegisterPublished
from domain.events.facts import YEARS
from domain.payments.balances.balance import Key
from infra.database.sql import batches
from infra.eventlog.event_log import EventLog
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import debts
from projections.outages.facts import connections
from projections.outages.results import summaries


@dataclass(frozen=True)
class Stakes:
    # By balance, how much less would be owed. What others would get more does not make up for it.
    lowered: dict[Key, int] = field(default_factory=dict)
    published_years: list[int] = field(default_factory=list)
    # It is too large to try, in a ledger where it may do either.
    unknown: bool = False

    @property
    def lowered_cents(self) -> int:
        return sum(self.lowered.values())

    @property
    def need_reason(self) -> bool:
        return bool(self.lowered or self.published_years or self.unknown)


class Snapshot(NamedTuple):
    """As much of the ledger as a change can reach."""

    owed: Counter[Key]
    outages: dict[str, Summary]
    # By published year, the connections that its indicators divide by.
    active: dict[int, dict[str, int]]


def years_published(log: EventLog) -> list[int]:
    return sorted({int(year) for year, _ in log.positions(RegisterPublished.STREAM, map(str, YEARS))})


def snapshot(uow: UnitOfWork, outages: Collection[str], homes: Collection[str]) -> Snapshot:
    """Needs the claims of the stage MONEY, but not its balances."""
    owed: Counter[Key] = Counter()
    for batch in batches(sorted(homes), 10_000):
        owed.update({key: sum(debt.cents for debt in its) for key, its in debts.owed_on(uow, batch).debts.items()})
    return Snapshot(
        owed,
        {name: stored.summary for name, stored in summaries.stored(uow.sql, outages).items()},
        {year: dict(connections.active_by_network(uow.sql, date(year, 1, 1))) for year in years_published(uow.log)},
    )


def stakes_between(before: Snapshot, after: Snapshot, touched: Collection[str]) -> Stakes:
    """`touched` are the outages that the change is about, or whose amounts or connections it changes."""
    years = {year for year, active in before.active.items() if active != after.active[year]}
    for name in before.outages.keys() | after.outages.keys():
        sides = before.outages.get(name), after.outages.get(name)
        if name in touched or sides[0] != sides[1]:
            years.update(side.day.year for side in sides if side)
    return Stakes(dict(before.owed - after.owed), sorted(years & before.active.keys()))


def untried_stakes(uow: UnitOfWork) -> Stakes:
    return Stakes(unknown=bool(summaries.first_report(uow.sql) or years_published(uow.log)))
