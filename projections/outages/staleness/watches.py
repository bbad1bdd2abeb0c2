"""What each outage's assessments looked up, so that a late fact redoes just those that could change.

These are hints, and may say too much but never too little. So they differ with the order of arrival.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from operator import attrgetter
from typing import NamedTuple

from sqlalchemy import BigInteger, Column, Index, delete, select

from domain.calendars import start_of
from domain.events.scope import ScopeKey
from infra.database.sql import Code, Sql
from projections.engine.schema import read_model
from projections.outages.facts import connections
from projections.outages.results.groups import members
from projections.outages.results.history import PrecedentRow
from projections.outages.results.summaries import scopes
from projections.outages.staleness.stale import Stale


class Watch(NamedTuple):
    outage: str
    # What it looked at: "network:N1" or "station:260".
    subject: str
    # The earlier outage that it found in that network, or NONE_FOUND.
    witness: str
    since: int
    until: int


NONE_FOUND = ""

table = read_model(
    "watches",
    Column("outage", Code, primary_key=True),
    Column("subject", Code, primary_key=True),
    Column("witness", Code, primary_key=True),
    Column("since", BigInteger, primary_key=True),
    Column("until", BigInteger, primary_key=True),
    Index("watches_by_subject", "witness", "subject", "until"),
    clustered=True,
    compared=False,
)


def clear(sql: Sql, outages: Collection[str]) -> None:
    if outages:
        sql.run(delete(table).where(sql.among(table.c.outage, outages)))


def add(sql: Sql, watches: set[Watch]) -> None:
    if watches:
        held = sql.rows(select(table).where(sql.among(table.c.outage, {watch.outage for watch in watches})))
        sql.insert(table, sorted(watches - set(map(Watch._make, held))))


def of_outages(sql: Sql, outages: Collection[str]) -> list[Watch]:
    return list(map(Watch._make, sql.rows(select(table).where(sql.among(table.c.outage, outages)))))


def mark_reaching(sql: Sql, registrations: Sequence[connections.Registration], stale: Stale) -> None:
    """Marks the outages whose scope holds one of these registrations on a day when it is in force."""
    if not registrations or sql.value(select(scopes.c.day).limit(1)) is None:
        return
    for kind in connections.KINDS:
        entries = {f"{kind}:{value}" for value in map(attrgetter(kind), registrations) if value}
        found = defaultdict(list)
        for entry, day, outage in sql.rows(select(scopes).where(sql.among(scopes.c.entry, entries))):
            found[entry.partition(":")[2]].append((day, outage))
        alike: defaultdict[tuple[str, int, int], list[ScopeKey]] = defaultdict(list)
        for row in registrations:
            if (value := getattr(row, kind)) in found:
                alike[value, row.since, row.until].append(("connection", row.connection))
        for (value, since, until), keys in alike.items():
            for day, outage in found[value]:
                if since <= day < until:
                    stale.part(outage, keys, start_of(date.fromordinal(day)))


def mark_weather(sql: Sql, readings: Iterable[tuple[str, int]], stale: Stale) -> None:
    if sql.value(select(table.c.outage).limit(1)) is not None:
        _mark_watching(sql, ((f"station:{station}", at) for station, at in readings), stale)


def mark_history(sql: Sql, came: set[PrecedentRow], went: set[PrecedentRow], stale: Stale) -> None:
    """An outage that found an earlier one in its network does not care about any other."""
    if went:
        for outage in sql.values(select(table.c.outage).where(sql.among(table.c.witness, {e.outage for e in went}))):
            stale.whole(outage)
    in_networks, ends = [], defaultdict(list)
    for _, place, ended, _ in came | went:
        kind, _, name = place.partition(":")
        if kind in ("network", "unclassified"):
            in_networks.append((f"network:{name}", ended))
        else:
            ends[place].append(ended)
    _mark_watching(sql, in_networks, stale)
    if ends:
        _mark_local(sql, ends, stale)


def _mark_watching(sql: Sql, moments: Iterable[tuple[str, int]], stale: Stale) -> None:
    by_subject = defaultdict(list)
    for subject, at in sorted(moments):
        by_subject[subject].append(at)
    if not by_subject:
        return
    query = select(table.c.outage, table.c.subject, table.c.since, table.c.until).where(
        table.c.witness == NONE_FOUND,
        sql.among(table.c.subject, by_subject),
        table.c.until >= min(times[0] for times in by_subject.values()),
        table.c.since <= max(times[-1] for times in by_subject.values()),
    )
    for outage, subject, since, until in sql.rows(query):
        times = by_subject[subject]
        index = bisect_left(times, since)
        if index < len(times) and times[index] <= until:
            stale.whole(outage)


def _mark_local(sql: Sql, ends: dict[str, list[int]], stale: Stale) -> None:
    by_connection: defaultdict[str, list[int]] = defaultdict(list)
    buildings: list[ScopeKey] = []
    for place, times in ends.items():
        kind, _, name = place.partition(":")
        if kind == "connection":
            by_connection[name] += times
        else:
            buildings.append(("building", name))
    for (_, building), rows in connections.matching(sql, buildings):
        for connection, *_ in rows:
            by_connection[connection] += ends[f"building:{building}"]
    earliest = min(map(min, ends.values()))
    later = select(members.c.outage, members.c.connection)
    spells = sql.rows(later.where(sql.among(members.c.connection, by_connection), members.c.ended > earliest))
    if not spells:
        return
    periods = defaultdict(list)
    for outage, subject, witness, since, until in sql.rows(
        select(table).where(sql.among(table.c.outage, {outage for outage, _ in spells}))
    ):
        if witness == NONE_FOUND and subject.startswith("network:"):
            periods[outage].append((since, until))
    for outage, connection in spells:
        if any(since <= at <= until for since, until in periods.get(outage, ()) for at in by_connection[connection]):
            stale.part(outage, [("connection", connection)])
