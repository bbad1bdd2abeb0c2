"""The `eventsourcing` recorder for both databases: one hash-chained table, inside the caller's transaction."""

from collections.abc import Collection, Iterable, Sequence
from hashlib import sha256
from itertools import repeat, starmap
from typing import Any, NoReturn, cast
from uuid import UUID

from eventsourcing.persistence import IntegrityError, Notification, ProcessRecorder, StoredEvent, Tracking
from msgspec import Struct
from sqlalchemy import bindparam, func, insert, select, update

from infra.database.sql import Sql, as_declared
from infra.database.tables import events, personal, tracking

GENESIS = bytes(32)
# Every transaction asks these, so they are built once.
_LAST_POSITION = select(func.max(events.c.position))
_TRACKED = select(tracking.c.position).where(tracking.c.name == bindparam("name"))


def link(previous: bytes, stream: object, version: int, topic: str, state: bytes) -> bytes:
    """An event's hash, which covers all that went before it."""
    return sha256(b"".join((previous, f"{stream}\0{version}\0{topic}\0".encode(), state))).digest()


def identity_of(source: str, event_id: str) -> str:
    """The length tells where the source ends, whatever characters it has."""
    return f"{len(source)}:{source}/{event_id}"


class Stored(Struct, gc=False):
    """The fields of the library's StoredEvent and Notification. Those take five times as long to make."""

    originator_id: str
    originator_version: int
    topic: str
    state: bytes
    id: int = 0


class Recorder(ProcessRecorder):
    """To write, the transaction must hold Lock.LOG: positions then become visible in order and without gaps."""

    def __init__(self, sql: Sql) -> None:
        self.sql = sql

    def head(self) -> tuple[int, bytes]:
        last = self.sql.row(select(events.c.position, events.c.hash).order_by(events.c.position.desc()).limit(1))
        return (last.position, last.hash) if last else (0, GENESIS)

    def insert_events(self, stored_events: Sequence[StoredEvent], **kwargs: Any) -> Sequence[int]:
        """`identities` gives each event's `identity`, and `tracking` a position to store with them."""
        if kwargs.get("tracking"):
            self.insert_tracking(kwargs["tracking"])
        identities: Iterable[str | None] = kwargs.get("identities") or repeat(None)
        first, digest = self.head()
        rows = []
        for position, (event, identity) in enumerate(zip(stored_events, identities, strict=False), first + 1):
            stream, version, topic, state = event.originator_id, event.originator_version, event.topic, event.state
            digest = link(digest, stream, version, topic, state)
            rows.append((position, stream, version, topic, identity, state, digest))
        try:
            self.sql.insert(events, rows)
        except self.sql.connection.dialect.loaded_dbapi.IntegrityError as error:
            raise IntegrityError(str(error)) from None
        return list(range(first + 1, first + 1 + len(rows)))

    def select_events(
        self,
        originator_id: UUID | str,
        *,
        gt: int | None = None,
        lte: int | None = None,
        desc: bool = False,
        limit: int | None = None,
    ) -> Sequence[StoredEvent]:
        query = select(events.c.stream, events.c.version, events.c.topic, events.c.state)
        query = query.where(events.c.stream == originator_id)
        if gt is not None:
            query = query.where(events.c.version > gt)
        if lte is not None:
            query = query.where(events.c.version <= lte)
        query = query.order_by(events.c.version.desc() if desc else events.c.version).limit(limit)
        return [StoredEvent(*row) for row in self.sql.rows(query)]

    def select_notifications(
        self,
        start: int | None,
        limit: int,
        stop: int | None = None,
        topics: Sequence[str] = (),
        *,
        inclusive_of_start: bool = True,
    ) -> Sequence[Notification]:
        """The library's contract asks for it. The ledger reads through `select_between`, which is quicker."""
        query = select(events.c.stream, events.c.version, events.c.topic, events.c.state, events.c.position)
        if start is not None:
            query = query.where(events.c.position >= start + (not inclusive_of_start))
        if stop is not None:
            query = query.where(events.c.position <= stop)
        if topics:
            query = query.where(events.c.topic.in_(topics))
        rows = self.sql.tuples(query.order_by(events.c.position).limit(limit))
        return cast(list[Notification], list(starmap(Stored, rows)))

    def select_between(self, first: int, last: int, topics: Collection[str]) -> Sequence[Any]:
        """The topic and state of the events from one position up to and including another, in order."""
        query = select(events.c.topic, events.c.state).where(events.c.position.between(first, last))
        query = query.where(events.c.topic.in_(topics)) if topics else query
        return self.sql.tuples(query.order_by(events.c.position))

    def select_states(self, column: str, values: Collection[Any]) -> Sequence[Any]:
        """The topic and state of many events at once, in no particular order."""
        if not values:
            return []
        query = select(events.c.topic, events.c.state).where(self.sql.among_sparse(events.c[column], values))
        return self.sql.tuples(query)

    def select_with_personal(self, streams: Collection[str]) -> Sequence[Any]:
        """The topic, the state and the personal fields of their events, in no particular order."""
        _, content = as_declared(personal)
        query = select(events.c.topic, events.c.state, content).where(self.sql.among(events.c.stream, streams))
        return self.sql.tuples(query.outerjoin_from(events, personal, personal.c.position == events.c.position))

    def select_versions(self, streams: Collection[str]) -> Sequence[Any]:
        """The stream and version of their events, from the index alone."""
        query = select(events.c.stream, events.c.version).where(self.sql.among(events.c.stream, streams))
        return self.sql.tuples(query)

    def max_notification_id(self) -> int | None:
        position: int | None = self.sql.value(_LAST_POSITION)
        return position

    def subscribe(self, gt: int | None = None, topics: Sequence[str] = ()) -> NoReturn:
        raise NotImplementedError("a recorder lives for one transaction; followers poll the log")

    def insert_tracking(self, tracking: Tracking) -> None:
        _advance(self.sql, tracking, self.max_tracking_id(tracking.application_name))

    def max_tracking_id(self, application_name: str) -> int | None:
        position: int | None = self.sql.value(_TRACKED, name=application_name)
        return position


def _advance(sql: Sql, to: Tracking, current: int | None) -> None:
    if current is None:
        sql.run(insert(tracking).values(name=to.application_name, position=to.notification_id))
    elif not sql.run(
        update(tracking)
        .where(tracking.c.name == to.application_name, tracking.c.position < to.notification_id)
        .values(position=to.notification_id)
    ):
        raise IntegrityError(f"{to.application_name} has already passed position {to.notification_id}")
