"""Takes batches of messages. Those that can't be recorded are kept, with their bytes, until someone decides."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, Literal, NamedTuple, Protocol

import msgspec
from msgspec import Struct
from sqlalchemy import func, select, update

from application.intake import bookmarks
from application.intake.recording import MOST_REFUSALS, record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain import errors
from domain.errors import InvalidEvent, LedgerError, Refusal
from domain.events.envelope import AnyEvent
from domain.events.rights import Role, Sender
from infra.database.engine import Lock
from infra.database.service_tables import dead_letters as table
from infra.database.sql import Sql, batches, from_micros, to_micros

Headers = Sequence[tuple[str, bytes | None]]
OPEN = table.c.state == "open"


class Message(Protocol):
    """A record as the broker gave it."""

    topic: str
    partition: int
    offset: int
    timestamp: int
    key: bytes | None
    value: bytes | None
    headers: Headers


# Raises InvalidEvent with the cause.
Decode = Callable[[bytes | None, Headers], AnyEvent]


class Taken(NamedTuple):
    recorded: int
    duplicates: int
    dead_letters: int


class DeadLetter(Struct, frozen=True):
    number: int
    topic: str
    partition: int
    offset: int
    received: datetime
    kind: str
    reason: str
    size: int | None


class Content(NamedTuple):
    key: bytes | None
    value: bytes | None
    headers: Headers


class Replayed(Struct, frozen=True):
    number: int
    result: Literal["taken", "refused"]
    reason: str | None


def take(ledger: Ledger, messages: Sequence[Message], senders: Mapping[str, Sender], decode: Decode) -> Taken:
    """One transaction for events, dead letters and bookmarks. Taking the same messages again changes nothing."""
    by_topic = defaultdict(list)
    for message in messages:
        by_topic[message.topic].append(message)
    # Decoded before the lock is taken, so that other workers can record meanwhile.
    parts = [
        (senders[topic], part, _decoded(part, decode))
        for topic, theirs in by_topic.items()
        for part in batches(theirs, MOST_REFUSALS)
    ]
    ends = {(message.topic, message.partition): message.offset + 1 for message in messages}
    recorded = duplicates = dead = 0
    with ledger.database.writing(Lock.LOG) as sql:
        for sender, part, items in parts:
            receipt = record_in(ledger, sql, items, sender, skip_bad=True)
            recorded, duplicates = recorded + receipt.recorded, duplicates + receipt.duplicates
            dead += _keep(sql, [(part[int(r.place)], r) for r in receipt.refusals], sender.role, ledger.clock())
        bookmarks.advance(sql, ends)
    return Taken(recorded, duplicates, dead)


def _decoded(messages: Sequence[Message | Content], decode: Decode) -> list[Incoming | Refusal]:
    """The place of each is its index."""
    items: list[Incoming | Refusal] = []
    for index, message in enumerate(messages):
        try:
            items.append(Incoming(str(index), decode(message.value, message.headers)))
        except InvalidEvent as error:
            items.append(Refusal(str(index), str(error), error.kind))
    return items


def _keep(sql: Sql, refused: Sequence[tuple[Message, Refusal]], role: str, clock: datetime) -> int:
    if not refused:
        return 0
    partitions, offsets = {m.partition for m, _ in refused}, {m.offset for m, _ in refused}
    query = select(table.c.partition, table.c.offset, table.c.stamp).where(table.c.topic == refused[0][0].topic)
    query = query.where(table.c.partition.in_(partitions), sql.among(table.c.offset, offsets))
    known, rows = set(map(tuple, sql.rows(query))), []
    number = sql.value(select(func.max(table.c.number))) or 0
    for message, refusal in refused:
        if (place := (message.partition, message.offset, message.timestamp or 0)) not in known:
            known.add(place)
            number += 1
            why = "open", refusal.kind, _storable(refusal.cause)
            content = message.key, message.value, msgspec.json.encode(message.headers)
            rows.append((number, message.topic, *place, role, to_micros(clock), *why, *content))
    sql.insert(table, rows)
    return len(rows)


def _storable(reason: str) -> str:
    return reason.replace("\0", "\\0").encode(errors="backslashreplace").decode()


def count(sql: Sql) -> int:
    return int(sql.value(select(func.count()).where(OPEN)))


def waiting(sql: Sql, numbers: Collection[int] | None = None) -> Iterator[DeadLetter]:
    """These, or all that wait for a decision."""
    about = table.c["number", "topic", "partition", "offset", "received_at", "kind", "reason"]
    query = select(*about, func.length(table.c.value)).where(OPEN).order_by(table.c.number)
    if numbers is not None:
        query = query.where(sql.among(table.c.number, numbers))
    for number, topic, partition, offset, received, kind, reason, size in sql.stream(query):
        yield DeadLetter(number, topic, partition, offset, from_micros(received), kind, reason, size)


def chosen(sql: Sql, numbers: Collection[int] | None) -> list[int]:
    """The numbers of these or all that wait. It is an error to name one that does not."""
    found = [letter.number for letter in waiting(sql, numbers)]
    if unknown := sorted(set(numbers or ()).difference(found)):
        raise LedgerError(
            errors.Message(
                "changed", f"no dead letter {unknown[0]} is waiting; `heatledger dead-letters` lists those that are"
            )
        )
    return found


def content(sql: Sql, number: int) -> Content:
    chosen(sql, [number])
    return content_of(sql.row(select(table).where(table.c.number == number)))


def content_of(row: Any) -> Content:
    return Content(row.key, row.value, msgspec.json.decode(row.headers, type=list[tuple[str, bytes | None]]))


def replay(
    ledger: Ledger, numbers: Collection[int], name: str, decode: Decode, *, role: Role | None, dry_run: bool
) -> list[Replayed]:
    """Tries them again, each with its topic's rights unless `role` says otherwise. Those refused again stay."""
    results = []
    with ledger.database.writing(Lock.LOG, dry_run=dry_run) as sql:
        for part in batches(chosen(sql, numbers), 100):
            rows = sql.rows(select(table).where(sql.among(table.c.number, part)).order_by(table.c.number))
            for rights in sorted({row.role for row in rows}):
                theirs = [row for row in rows if row.role == rights]
                results += _replay(ledger, sql, theirs, Sender(name, role or rights), decode)
    return sorted(results, key=lambda result: result.number)


def _replay(ledger: Ledger, sql: Sql, rows: Sequence[Any], sender: Sender, decode: Decode) -> list[Replayed]:
    receipt = record_in(ledger, sql, _decoded(list(map(content_of, rows)), decode), sender, skip_bad=True)
    refused = {rows[int(refusal.place)].number: refusal for refusal in receipt.refusals}
    for number, refusal in refused.items():
        sql.run(
            update(table).where(table.c.number == number).values(kind=refusal.kind, reason=_storable(refusal.cause))
        )
    taken = [row.number for row in rows if row.number not in refused]
    close(sql, taken, "replayed")
    return [Replayed(n, "taken", None) for n in taken] + [Replayed(n, "refused", r.cause) for n, r in refused.items()]


def drop(ledger: Ledger, numbers: Collection[int]) -> int:
    with ledger.database.writing(Lock.LOG) as sql:
        return close(sql, chosen(sql, numbers), "dropped")


def close(sql: Sql, numbers: Collection[int], state: Literal["replayed", "dropped", "erased"]) -> int:
    """The reason goes with the bytes, as it may quote them."""
    gone = {"state": state, "reason": "", "key": None, "value": None, "headers": None}
    return sql.run(update(table).where(sql.among(table.c.number, numbers)).values(gone))
