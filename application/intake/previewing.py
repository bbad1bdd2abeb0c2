"""Tries something without recording it, and gives the difference that it would make."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from datetime import date
from typing import NamedTuple, TypeVar

from application.intake.difference import ChangedRows, Difference, Shift, changed_items
from application.intake.recording import record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.compensation.outage_summary import Summary
from domain.events.editions import RegisterPublished
from domain.events.envelope import RETRACTIONS
from domain.events.facts import YEARS
from domain.events.rights import Sender
from domain.events.topics import TOPICS
from domain.outages.outage import Outage
from domain.payments.balances.balance import Key
from domain.payments.balances.debt import Debt
from infra.database.sql import batches
from infra.eventlog.event_log import EventLog
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances, sources
from projections.money.balances.balances import BalanceDetail
from projections.money.claims import claims
from projections.outages import entitlements
from projections.outages.entitlements import Total
from projections.outages.facts import connections
from projections.outages.results import groups, journal, summaries
from projections.stages import MONEY

# A trial keeps other writers waiting.
MOST_EVENTS_TRIED = 50_000

T = TypeVar("T")


class _Reach(NamedTuple):
    """What the tried events have touched."""

    subjects: set[str]
    # Those of the subjects that are outages.
    outages: set[str]
    # By outage, the connections whose rows changed.
    rows: dict[str, set[str]]
    # The connections whose debts may have changed.
    connections: set[str]


class _Snapshot(NamedTuple):
    """As much of the ledger as they have reached."""

    debts: dict[Key, list[Debt]]
    totals: dict[str, list[Total]]
    summaries: dict[str, Summary]
    balances: dict[Key, BalanceDetail]
    # By published year, the connections that its indicators divide by.
    active: dict[int, dict[str, int]]


def try_out(
    ledger: Ledger, uow: UnitOfWork, act: Callable[[], T], *, balances_on: Collection[str] = ()
) -> tuple[Difference, T]:
    """Inside `Ledger.writing(MONEY)`. `act` records something and may look at the outcome; then all of it is undone."""
    journalled = journal.last_number(uow.sql)
    with uow.sql.trying():
        result = act()
        tried = ledger.refreshed(uow.sql)
        MONEY.catch_up(tried, most_parts=None if balances_on else 0)
        reach = _reach(tried, uow.position, journalled, balances_on)
        after = _snapshot(tried, reach, balances_on)
    return _between(_snapshot(uow, reach, balances_on), after, reach), result


def preview(ledger: Ledger, items: Sequence[Incoming], sender: Sender) -> Difference:
    """Raises Refused as recording would."""
    with ledger.writing(MONEY) as uow:
        return try_out(ledger, uow, lambda: record_in(ledger, uow.sql, items, sender))[0]


def untried(uow: UnitOfWork) -> Difference:
    return Difference(is_untried=True, is_unknown=bool(summaries.first_report(uow.sql) or years_published(uow.log)))


def years_published(log: EventLog) -> list[int]:
    return sorted({int(year) for year, _ in log.positions(RegisterPublished.STREAM, map(str, YEARS))})


def _reach(tried: UnitOfWork, position: int, journalled: int, also: Collection[str]) -> _Reach:
    sql, reach = tried.sql, _Reach(set(), set(), defaultdict(set), set(also))
    for events in tried.log.read(position, tried.position, TOPICS.values()):
        reach.subjects.update(event.subject for event in events)
        reach.outages.update(event.subject for event in events if event.data.STREAM in (Outage.STREAM, RETRACTIONS))
    for entry in journal.entries(sql, journalled):
        reach.connections.update(entry.lost, *entry.gained.values())
        for outage, names in entry.outages.items():
            reach.rows[outage].update(names)
    # The amount of a claim may depend on its outage and on its connection.
    named = sql.among(claims.table.c.outage, reach.rows) | sql.among(claims.table.c.connection, reach.subjects)
    reach.connections.update(case.connection for case, _ in claims.select_claims(sql, named))
    return reach


def _snapshot(uow: UnitOfWork, reach: _Reach, balances_on: Collection[str]) -> _Snapshot:
    debts, by_outage = dict[Key, list[Debt]](), defaultdict(list)
    for batch in batches(sorted(reach.connections), 10_000):
        debts |= sources.owed_on(uow, batch).debts
    for group in groups.of_outages(uow.sql, reach.rows):
        by_outage[group.spell.fault.outage].append(group)
    return _Snapshot(
        debts,
        {outage: entitlements.totals(uow, by_outage[outage]) for outage in reach.rows},
        {name: stored.summary for name, stored in summaries.stored(uow.sql, reach.rows).items()},
        {each.key: each for each in balances.of_connections(uow, balances_on)},
        {year: dict(connections.active_by_network(uow.sql, date(year, 1, 1))) for year in years_published(uow.log)},
    )


def _between(before: _Snapshot, after: _Snapshot, reach: _Reach) -> Difference:
    keys = sorted(before.balances.keys() | after.balances.keys())
    return Difference(
        items=list(changed_items(before.debts, after.debts)),
        outages=[
            ChangedRows(name, len(theirs), Shift(before.totals[name], after.totals[name]))
            for name, theirs in sorted(reach.rows.items())
            if theirs
        ],
        balances={key: Shift(before.balances.get(key), after.balances.get(key)) for key in keys},
        published_years=sorted(_years_touched(before, after, reach) & before.active.keys()),
    )


def _years_touched(before: _Snapshot, after: _Snapshot, reach: _Reach) -> set[int]:
    years = {year for year, active in before.active.items() if active != after.active[year]}
    for name, theirs in reach.rows.items():
        sides = before.summaries.get(name), after.summaries.get(name)
        # A row also counts as changed if only its reasoning is, which no register shows.
        has_changed = sides[0] != sides[1] or (bool(theirs) and before.totals[name] != after.totals[name])
        if has_changed or name in reach.outages or theirs & reach.subjects:
            years.update(side.day.year for side in sides if side)
    return years
