"""One summary for each outage, and the scopes that lead from a connection to its outages."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

import msgspec
from sqlalchemy import BigInteger, Boolean, Column, ColumnElement, Index, Integer, Text, delete, exists, select

from domain.calendars import start_of
from domain.compensation.outage_summary import OutageStatus, Summary
from domain.outages.outage import Outage
from domain.outages.spells import Course
from infra.database.sql import Code, Sql, from_micros, to_json, to_micros
from projections.engine.schema import index_where, read_model
from projections.outages.facts import connections

table = read_model(
    "outages",
    Column("outage", Code, primary_key=True),
    Column("start", BigInteger, nullable=False),
    Column("status", Code, nullable=False),
    # Not restored yet, or flagged.
    Column("attention", Boolean, nullable=False),
    Column("unclassified", Boolean, nullable=False),
    # Any other flag, or no report yet.
    Column("flagged", Boolean, nullable=False),
    # The day and the ignored calls. While these stay the same, a connection without a spell stays without.
    Column("basis", Text, nullable=False),
    Column("summary", Text, nullable=False),
    Index("outages_by_start", "start", "outage"),
)
index_where("outages_for_attention", table.c.attention.is_(True), table.c.start)

scopes = read_model(
    "scopes",
    Column("entry", Code, primary_key=True),
    Column("day", Integer, primary_key=True),
    Column("outage", Code, primary_key=True),
    Index("scopes_by_outage", "outage"),
    clustered=True,
)

# The connections that an outage's events name one by one, to tell which of them are still unknown.
named_connections = read_model(
    "named_connections",
    Column("outage", Code, primary_key=True),
    Column("connection", Code, primary_key=True),
    clustered=True,
)

_decode = msgspec.json.Decoder(Summary).decode


class StoredOutage(NamedTuple):
    summary: Summary
    basis: str


def basis_of(outage: Outage, course: Course) -> str:
    return to_json([outage.fault and outage.fault.day, course.ignored_calls])


def stored(sql: Sql, names: Collection[str]) -> dict[str, StoredOutage]:
    """Those of these outages that have a summary."""
    query = select(table.c.outage, table.c.summary, table.c.basis).where(sql.among(table.c.outage, names))
    return {name: StoredOutage(_decode(summary), basis) for name, summary, basis in sql.rows(query)}


def replace(sql: Sql, old: Collection[str], new: Sequence[tuple[Outage, Course, Summary]]) -> None:
    if old:
        for each in (table, scopes, named_connections):
            sql.run(delete(each).where(sql.among(each.c.outage, old)))
    rows, entries, named = [], [], []
    for outage, course, summary in new:
        attention = summary.status != "restored" or bool(summary.flags)
        start, day = to_micros(summary.start), summary.day.toordinal()
        unclassified = "unclassified" in summary.flags
        marks = attention, unclassified, summary.status == "waiting" or len(summary.flags) > unclassified
        rows.append((outage.id, start, summary.status, *marks, basis_of(outage, course), to_json(summary)))
        entries += [(f"{kind}:{value}", day, outage.id) for kind, value in outage.reported_keys]
        singled_out = {value for kind, value in outage.named_by if kind == "connection"}.union(outage.access_delays)
        named += [(outage.id, connection) for connection in singled_out]
    sql.insert(named_connections, named)
    sql.insert(table, rows)
    sql.insert(scopes, entries)


def in_year(year: int) -> ColumnElement[bool]:
    first, following = (to_micros(start_of(date(number, 1, 1))) for number in (year, year + 1))
    return table.c.start.between(first, following - 1)


def key_in_time(key: tuple[int, str] | None) -> tuple[datetime, str] | None:
    """A page's key, which holds the start in microseconds, as `in_order` takes it."""
    if key is None:
        return None
    start, outage = key
    return from_micros(start), outage


def in_order(
    sql: Sql,
    *,
    year: int | None = None,
    status: OutageStatus | None = None,
    outage: str | None = None,
    after: tuple[datetime, str] | None = None,
    newest_first: bool = False,
    limit: int | None = None,
) -> Iterator[Summary]:
    """In order of start and id. `after` is that pair for the last one of the page before."""
    query = select(table.c.summary).where(table.c.status == status if status else table.c.status != "waiting")
    if status not in (None, "restored"):
        query = query.where(table.c.attention.is_(True))
    if year is not None:
        query = query.where(in_year(year))
    if outage is not None:
        query = query.where(table.c.outage == outage)
    if after:
        moment, name = after
        start = to_micros(moment)
        if newest_first:
            query = query.where(table.c.start <= start, (table.c.start < start) | (table.c.outage < name))
        else:
            query = query.where(table.c.start >= start, (table.c.start > start) | (table.c.outage > name))
    order = [column.desc() if newest_first else column for column in (table.c.start, table.c.outage)]
    return (_decode(summary) for (summary,) in sql.stream(query.order_by(*order).limit(limit)))


def for_attention(sql: Sql) -> list[Summary]:
    """Those that are not restored or are flagged, oldest first."""
    query = select(table.c.summary).where(table.c.attention.is_(True)).order_by(table.c.start, table.c.outage)
    return [_decode(summary) for summary in sql.values(query)]


def unknown_connections(sql: Sql) -> Sequence[tuple[str, str]]:
    """Each outage and connection where an event names a connection that is not registered."""
    known = exists().where(connections.table.c.connection == named_connections.c.connection)
    return sql.rows(select(named_connections).where(~known).order_by(*named_connections.primary_key))


def first_report(sql: Sql) -> datetime | None:
    """Where the log's history begins."""
    query = select(table.c.start).where(table.c.status.in_(("running", "restored"))).order_by(table.c.start)
    start = sql.value(query.limit(1))
    return None if start is None else from_micros(start)
