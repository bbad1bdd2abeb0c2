"""Compares entitlements with what was last said about them, and queues only the differences.

The journal says where to look. It knows nothing of the clock, nor of rows that went before a rebuild, so those are
looked for in what was said.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import datetime
from hashlib import blake2b
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Table, select, tuple_

from application.outbox.notes import read_note, write_note
from application.outbox.outcomes import Outcome, enqueue, position, set_position
from application.records import Record, plain
from infra.database.service_tables import outbox_rows as said
from infra.database.sql import Sql, to_json, to_micros
from infra.database.tables import tracking
from infra.eventlog.recorder import Recorder
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.entitlements import shared_row
from projections.outages.results import groups, journal
from projections.stages import OUTAGES

ROWS_AT_ONCE = 5000
_CHECKPOINT = journal.FOLLOWER + "outbox"
_SWEEP = "outbox/sweep"
_POSITION = "entitlements"
# A query for several outages tries each of them with each connection.
_MOST_PROBES = 20_000
_WITHDRAWN = {"status": "not-owed", "reason": "withdrawn", "amount_cents": 0, "due": None, "below_floor_cents": 0}

Wanted = Mapping[str, Collection[str]]


class Key(NamedTuple):
    outage: str
    connection: str
    start: int


def has_news(uow: UnitOfWork) -> bool:
    sql = uow.sql
    # Just after a restore, the read models know less than was said. All their rows would seem to be gone.
    if not OUTAGES.is_built(sql) or OUTAGES.checkpoint(sql) < position(sql, _POSITION):
        return False
    # A large outage's rows can still change until its last part is done.
    if OUTAGES.parts_left(sql):
        return False
    checkpoint = Recorder(sql).max_tracking_id(_CHECKPOINT)
    if checkpoint is None and sql.row(select(said.c.outage).limit(1)):
        return True
    return bool((checkpoint or 0) < journal.last_number(sql) or read_note(sql, _SWEEP) or _expired(uow, 1))


def queue_news(uow: UnitOfWork, clock: datetime) -> None:
    """One bounded step. The transaction must hold Lock.PROJECTIONS and Lock.OUTBOX."""
    sql = uow.sql
    checkpoint = Recorder(sql).max_tracking_id(_CHECKPOINT)
    if checkpoint is None:
        checkpoint = 0
        write_note(sql, _SWEEP, ["", ""])
    wanted = _swept(sql) or _expired(uow, ROWS_AT_ONCE)
    if not wanted:
        wanted, checkpoint = _journalled(sql, checkpoint)
    for outages, connections in _in_parts(wanted):
        _compare(uow, outages, connections, clock)
    sql.delete(tracking, [(_CHECKPOINT,)])
    sql.insert(tracking, [(_CHECKPOINT, checkpoint)])
    set_position(sql, _POSITION, OUTAGES.checkpoint(sql))


def _swept(sql: Sql) -> Wanted:
    if not (after := read_note(sql, _SWEEP)):
        return {}
    pair = said.c.outage, said.c.connection
    rows = sql.rows(select(*pair).where(tuple_(*pair) > tuple_(*after)).order_by(*pair).limit(ROWS_AT_ONCE))
    write_note(sql, _SWEEP, list(rows[-1]) if rows else None)
    return _by_outage(rows)


def _expired(uow: UnitOfWork, limit: int) -> Wanted:
    query = select(said.c.outage, said.c.connection).where(said.c.holds_until < uow.today.toordinal())
    return _by_outage(uow.sql.rows(query.limit(limit)))


def _by_outage(pairs: Iterable[Any]) -> Wanted:
    wanted = defaultdict(set)
    for outage, connection in pairs:
        wanted[outage].add(connection)
    return wanted


def _journalled(sql: Sql, checkpoint: int) -> tuple[Wanted, int]:
    pairs: list[tuple[str, str]] = []
    for entry in journal.entries(sql, checkpoint):
        pairs += [(outage, connection) for outage, connections in entry.outages.items() for connection in connections]
        checkpoint = entry.number
        if len(pairs) >= ROWS_AT_ONCE:
            break
    return _by_outage(pairs), checkpoint


def _in_parts(wanted: Wanted) -> Iterator[tuple[set[str], set[str]]]:
    outages: set[str] = set()
    connections: set[str] = set()
    for outage, theirs in sorted(wanted.items()):
        if outages and (len(outages) + 1) * (len(connections) + len(theirs)) > _MOST_PROBES:
            yield outages, connections
            outages, connections = set(), set()
        outages.add(outage)
        connections.update(theirs)
    if outages:
        yield outages, connections


def _compare(uow: UnitOfWork, outages: set[str], connections: set[str], clock: datetime) -> None:
    sql = uow.sql

    def rows_of(table: Table) -> Any:
        return sql.rows(
            select(table).where(sql.among(table.c.outage, outages), sql.among(table.c.connection, connections))
        )

    before = {Key(row.outage, row.connection, row.start): row for row in rows_of(said)}
    now = _current(uow, rows_of(groups.members))
    rows: dict[Key, tuple[Any, ...]] = {}
    news = []

    def tell(key: Key, fields: Record, holds_until: int | None, *, removed: bool) -> None:
        revision = before[key].revision + 1 if key in before else 1
        text = to_json(fields)
        rows[key] = *key, revision, removed, holds_until, text
        name = blake2b(f"{revision}{text}".encode(), digest_size=16).hexdigest()
        data = {**fields, "revision": revision, "removed": removed}
        news.append(Outcome(name, "entitlement.changed", key.connection, clock, data))

    # Removals go first, so that a reader who adds up never counts a spell twice.
    for key, row in sorted(before.items()):
        if key not in now and not row.removed:
            tell(key, {**msgspec.json.decode(row.fields), **_WITHDRAWN}, None, removed=True)
    for key, (fields, holds_until) in now.items():
        row = before.get(key)
        if row is None or row.removed or _differs(msgspec.json.decode(row.fields), fields):
            tell(key, fields, holds_until, removed=False)
        elif row.holds_until != holds_until:
            rows[key] = *key, row.revision, False, holds_until, row.fields
    sql.delete(said, [key for key in rows if key in before])
    sql.insert(said, list(rows.values()))
    enqueue(sql, news)


def _current(uow: UnitOfWork, members: Collection[Any]) -> dict[Key, tuple[Record, int | None]]:
    """Each row's fields, and the last day on which they hold if nothing happens."""
    shared = {}
    for name, group in groups.of_members(uow.sql, members).items():
        row, term = shared_row(uow, group), group.assessment.claim_by
        shared[name] = plain(row), to_micros(row.start), term.toordinal() if term and term >= uow.today else None
    found = {}
    for outage, connection, _, _, group_id, customer, *_ in members:
        fields, start, holds_until = shared[group_id]
        found[Key(outage, connection, start)] = {**fields, "connection": connection, "customer": customer}, holds_until
    return found


def _differs(old: Record, new: Record) -> bool:
    """What only grows with the clock is no news. Nor is a field that a later release adds."""
    growing = ("minutes", "amount_cents", "below_floor_cents") if new["end"] is None else ()
    return old != new and any(new.get(name) != value for name, value in old.items() if name not in growing)
