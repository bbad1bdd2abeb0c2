"""Each connection as registered through time, so that a scope can be turned into connections."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Column, ColumnElement, Index, Integer, Text, func, null, select

from domain.events.envelope import Event
from domain.events.facts import ConnectionRegistered
from domain.events.scope import KeyKind, ScopeKey, normal_postcode
from domain.outages.connection import Connection, Contract, contract_of
from infra.database.sql import Code, Sql, to_json
from projections.engine.schema import index_where, read_model
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.outages.facts import former_places

_ALWAYS, _NO_END = date.min.toordinal(), date.max.toordinal()

table = read_model(
    "connections",
    Column("connection", Code, primary_key=True),
    # Day numbers; `until` is the first day on which this no longer holds.
    Column("since", Integer, primary_key=True),
    Column("until", Integer, nullable=False),
    Column("network", Code, nullable=False),
    Column("segment", Code),
    Column("building", Code),
    Column("area", Code),
    Column("postcode", Code),
    Column("customer", Code),
    # Null while the connection is not active.
    Column("contract", Text),
    Index("connections_by_network", "network"),
    clustered=True,
)
index_where("connections_by_segment", table.c.segment.is_not(None), table.c.segment)
index_where("connections_by_building", table.c.building.is_not(None), table.c.building)
index_where("connections_by_customer", table.c.customer.is_not(None), table.c.customer)
index_where("connections_by_postcode", table.c.area.is_not(None), table.c.area, table.c.postcode)


class Registration(NamedTuple):
    connection: str
    since: int
    until: int
    network: str
    segment: str | None
    building: str | None
    area: str | None
    postcode: str | None
    customer: str | None
    contract: str | None


KINDS: tuple[KeyKind, ...] = ("connection", "network", "segment", "building", "area", "postcode")
# Where each kind stands in a row. A storm reads it for every connection, and a database row is slow to read by name.
COLUMN = {kind: Registration._fields.index(kind) for kind in KINDS}

_contract_text = lru_cache(maxsize=4096)(to_json)
_normal_postcode = lru_cache(maxsize=4096)(normal_postcode)


@lru_cache(maxsize=4096)
def read_contract(text: str) -> Contract:
    return msgspec.json.decode(text, type=Contract)


def project(uow: UnitOfWork, changes: Changes) -> list[Registration]:
    """Returns the registrations that came or went, each for just the days on which it did."""
    events = changes.of(ConnectionRegistered)
    if not events:
        return []
    sql, mentions = uow.sql, Counter(event.subject for event in events)
    before = {
        Registration._make(row)
        for row in sql.tuples(select(table).where(sql.among_sparse(table.c.connection, mentions)))
    }
    # Most connections are registered once. Only the others need their whole stream.
    involved = {row.connection for row in before} | {name for name, count in mentions.items() if count > 1}
    involved.update(event.subject for event in changes.removed.get(ConnectionRegistered, ()))
    new = [
        _row(event, since.toordinal() if (since := event.data.since) else _ALWAYS, _NO_END)
        for event in events
        if event.subject not in involved
    ]
    restated = uow.load_many(Connection, involved).values()
    former_places.note_replaced(sql, restated)
    after = {
        _row(event, since.toordinal(), until.toordinal())
        for connection in restated
        for since, until, event in connection.timeline()
    }
    gone = list(before - after)
    new += after - before
    sql.delete(table, [(row.connection, row.since) for row in gone])
    sql.insert(table, new)
    return _differences(gone + new) if gone else new


def _differences(rows: list[Registration]) -> list[Registration]:
    """A move cuts the old registration short, and leaves its earlier days as they were."""
    edges: defaultdict[tuple[str, tuple[Any, ...]], list[int]] = defaultdict(list)
    for connection, since, until, *facts in rows:
        edges[connection, tuple(facts)] += since, until
    differences = []
    for (connection, same), days in edges.items():
        days.sort()
        differences += [
            Registration(connection, a, b, *same) for a, b in zip(days[::2], days[1::2], strict=True) if a < b
        ]
    return differences


def _row(event: Event[ConnectionRegistered], since: int, until: int) -> Registration:
    facts = event.data
    postcode = _normal_postcode(facts.postcode) if facts.postcode else None
    contract = _contract_text(contract_of(facts)) if facts.active else None
    area = postcode and postcode[:4]
    return Registration(
        event.subject,
        since,
        until,
        facts.network,
        facts.segment,
        facts.building,
        area,
        postcode,
        facts.customer,
        contract,
    )


def named(sql: Sql, kind: KeyKind, values: Collection[str]) -> list[ColumnElement[bool]]:
    if kind == "postcode":
        # The index leads with the area. `+ ''` keeps the planner from trying every area with every postcode.
        return [sql.among(table.c.area, {value[:4] for value in values}), sql.among(table.c.postcode + "", values)]
    return [sql.among(table.c[kind], values)]


def by_kind(keys: Collection[ScopeKey]) -> dict[KeyKind, list[str]]:
    values = defaultdict(list)
    for kind, value in keys:
        values[kind].append(value)
    return values


def matching(sql: Sql, keys: Collection[ScopeKey]) -> Iterator[tuple[ScopeKey, list[Any]]]:
    """The active registrations, of any date, that each entry holds. Each is a plain tuple, laid out as Registration."""
    for kind, values in by_kind(keys).items():
        column, by_value = COLUMN[kind], defaultdict(list)
        for row in sql.tuples(select(table).where(*named(sql, kind, values), table.c.contract.is_not(None))):
            by_value[row[column]].append(row)
        yield from (((kind, value), found) for value, found in by_value.items())


def active_among(sql: Sql, names: Collection[str], kinds: Collection[KeyKind], day: date) -> Sequence[Any]:
    """The same for these connections on one day. A segment, area or postcode is read only if it is in `kinds`."""
    unread = {"segment", "area", "postcode"}.difference(kinds)
    columns = (null().label(column.name) if column.name in unread else column for column in table.columns)
    return sql.tuples(select(*columns).where(sql.among(table.c.connection, names), *in_force(day)))


def ids_in(sql: Sql, keys: Collection[ScopeKey]) -> Iterator[str]:
    """The connections that these entries ever held. One may come several times."""
    for kind, values in by_kind(keys).items():
        yield from sql.gathered(table.c.connection, *named(sql, kind, values))


def sizes(sql: Sql, keys: Collection[ScopeKey]) -> dict[ScopeKey, int]:
    """The number of registrations, of any date, that each entry holds. Entries without any are left out."""
    counts: dict[ScopeKey, int] = {}
    for kind, values in by_kind(keys).items():
        query = select(table.c[kind], func.count()).where(*named(sql, kind, values)).group_by(table.c[kind])
        counts.update(((kind, value), count) for value, count in sql.rows(query))
    return counts


def of_customer(sql: Sql, customer: str) -> list[Registration]:
    return [Registration(*row) for row in sql.rows(select(table).where(table.c.customer == customer))]


def in_force(day: date) -> list[ColumnElement[bool]]:
    """The registrations that are active on that day."""
    return [table.c.since <= day.toordinal(), table.c.until > day.toordinal(), table.c.contract.is_not(None)]


def active_by_network(sql: Sql, day: date) -> dict[str, int]:
    # As an expression, the network is counted in one pass over the table instead of through its index.
    network = (table.c.network + "").label("name")
    return dict(sql.rows(select(network, func.count()).where(*in_force(day)).group_by("name")))


def uses_rulebook(sql: Sql, rulebook: str, day: date | None = None) -> bool:
    start = to_json([rulebook]).removesuffix("]")
    query = select(table.c.connection).where(func.substr(table.c.contract, 1, len(start)) == start).limit(1)
    return sql.value(query.where(*in_force(day)) if day else query) is not None
