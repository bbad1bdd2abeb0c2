"""The few connections that give an outage the course that all its connections would.

Connections that the same events reach go out and come back together, and count as history for their network.
So one stand-in is enough for each reach in each network, provided that it was in force on the outage's day.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from sqlalchemy import Select, func, select

from application.slicing.log_slice import LogSlice
from domain.calendars import local_date
from domain.events.facts import AccessDelayed, OutageReported
from domain.events.scope import KeyKind, ScopeKey
from domain.outages.connection import Connection, keys_of
from domain.outages.outage import Outage
from infra.database.sql import Sql, batches
from projections.outages.facts import connections, former_places

# The entries that some connections have in common: their network, and one of each kind that an outage names.
Cell = frozenset[ScopeKey]
_NARROW_FIRST: tuple[KeyKind, ...] = ("building", "postcode", "segment", "area", "network")


class StandIn(NamedTuple):
    connection: Connection
    network: str


def reported_keys(outage: Outage) -> set[ScopeKey]:
    """Also of retracted reports."""
    return {key for report in outage.ever_stated(OutageReported) for key in report.data.scope.entries()}


def ever_in(sql: Sql, keys: Collection[ScopeKey]) -> set[str]:
    """The connections that any registration ever put in one of these entries."""
    return {
        name
        for kind, values in connections.by_kind(keys).items()
        for query in _ever(sql, kind, values)
        for name in sql.values(query.with_only_columns(query.selected_columns.connection))
    }


def _ever(sql: Sql, kind: KeyKind, values: Collection[str]) -> list[Select[Any]]:
    return [
        select(connections.table).where(*connections.named(sql, kind, values)),
        select(former_places.table).where(sql.among(former_places.table.c[kind], values)),
    ]


class _Scope(NamedTuple):
    """Of one outage. It takes in retracted events, so that it also serves for a story of how the answer changed."""

    days: set[date]
    reported: set[ScopeKey]
    named: set[ScopeKey]

    @property
    def kinds(self) -> frozenset[KeyKind]:
        kinds: frozenset[KeyKind] = frozenset(kind for kind, _ in self.named)
        return kinds - {"connection"} | {"network"}

    @property
    def singled_out(self) -> set[str]:
        return {value for kind, value in self.named if kind == "connection"}


def _scope_of(outage: Outage) -> _Scope:
    named = {key for e in outage.changes() if (scope := getattr(e.data, "scope", None)) for key in scope.entries()}
    named.update(("connection", event.data.connection) for event in outage.ever_stated(AccessDelayed))
    days = {local_date(report.time) for report in outage.ever_stated(OutageReported)}
    return _Scope(days, reported_keys(outage), named)


class StandIns:
    """For many outages at once. Each is the connection with the lowest id, so that later events change none."""

    def __init__(self, log_slice: LogSlice, outages: Iterable[Outage]) -> None:
        self._slice, self._sql = log_slice, log_slice.today
        self._scopes = {outage.id: _scope_of(outage) for outage in outages}
        self._loaded: dict[str, Connection | None] = {}
        self._cells: defaultdict[tuple[frozenset[KeyKind], ScopeKey], dict[Cell, str]] = defaultdict(dict)
        wanted: defaultdict[frozenset[KeyKind], set[ScopeKey]] = defaultdict(set)
        for scope in self._scopes.values():
            wanted[scope.kinds].update(key for key in scope.reported if key[0] != "connection")
        for kinds, keys in wanted.items():
            self._find_cells(kinds, keys)
        firsts = (name for cells in self._cells.values() for name in cells.values())
        self._load({*firsts, *(name for scope in self._scopes.values() for name in scope.singled_out)})

    def of(self, outage: str) -> list[StandIn]:
        scope, found = self._scopes[outage], list[StandIn]()
        alone = scope.singled_out
        for day in scope.days:
            found += filter(None, (self._in_force(name, day, frozenset()) for name in alone))
            cells = {cell: first for key in scope.reported for cell, first in self._cells[scope.kinds, key].items()}
            by_reach: defaultdict[tuple[str, Cell], list[StandIn]] = defaultdict(list)
            for cell, first in cells.items():
                others = (name for name in self._members(cell, first) if name not in alone)
                if stand_in := next(filter(None, (self._in_force(name, day, cell) for name in others)), None):
                    by_reach[stand_in.network, cell & scope.named].append(stand_in)
            found += (min(alike, key=lambda each: each.connection.id) for alike in by_reach.values())
        return found

    def _find_cells(self, kinds: frozenset[KeyKind], keys: set[ScopeKey]) -> None:
        """Notes the lowest id in each cell that one of these entries holds."""
        for kind, values in connections.by_kind(keys).items():
            for query in _ever(self._sql, kind, values):
                column = query.selected_columns
                grouped = [column[each] for each in sorted(kinds)]
                lowest = query.with_only_columns(func.min(column.connection), *grouped).group_by(*grouped)
                for first, *place in self._sql.rows(lowest):
                    entries = dict(zip(sorted(kinds), place, strict=True))
                    cell = frozenset((each, value or "") for each, value in entries.items())
                    cells = self._cells[kinds, (kind, entries[kind])]
                    cells[cell] = min(first, cells.get(cell, first))

    def _members(self, cell: Cell, first: str) -> Iterator[str]:
        """In order of id. The first nearly always serves, so the rest is only read if it does not."""
        yield first
        narrowest, value = min((key for key in cell if key[1]), key=lambda key: _NARROW_FIRST.index(key[0]))
        names: set[str] = set()
        for query in _ever(self._sql, narrowest, [value]):
            column = query.selected_columns
            same = (func.coalesce(column[kind], "") == each for kind, each in cell if kind != narrowest)
            names.update(self._sql.values(query.with_only_columns(column.connection).where(*same)))
        for batch in batches(sorted(names), 200):
            self._load(batch)
            yield from batch

    def _load(self, names: Iterable[str]) -> None:
        if new := set(names).difference(self._loaded):
            found = self._slice.look_up(Connection, new)
            self._loaded |= {name: found.get(name) for name in new}

    def _in_force(self, name: str, day: date, cell: Cell) -> StandIn | None:
        connection = self._loaded[name]
        registered = connection.on(day) if connection else None
        if connection and registered and registered.data.active and cell <= keys_of(name, registered.data):
            return StandIn(connection, registered.data.network)
        return None
