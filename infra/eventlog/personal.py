"""Names, accounts and customers' own words, kept beside the log so that they can be erased."""

from collections.abc import Collection, Iterator, Sequence
from hashlib import sha256
from os import urandom
from typing import Any

import msgspec
from msgspec.structs import replace
from sqlalchemy import func, select, update

from domain.events.envelope import AnyEvent
from domain.events.topics import TOPICS
from infra.database.sql import Sql, as_declared
from infra.database.tables import personal

_STORED = select(*as_declared(personal))


def seal_of(content: str) -> str:
    return sha256(content.encode()).hexdigest()[:32]


# By topic, what stands in for each personal field in the log.
_BLANKS = {
    topic: {field.name: field.default for field in msgspec.structs.fields(kind) if field.name in kind.PERSONAL}
    for topic, kind in TOPICS.items()
    if kind.PERSONAL
}


def without_personal(event: AnyEvent) -> AnyEvent:
    return replace(event, data=replace(event.data, **_BLANKS.get(event.data.TOPIC, {})))


def split(event: AnyEvent) -> tuple[AnyEvent, str | None]:
    """The event without its personal fields but sealed with them, and what to store of those."""
    data, fields = event.data, {}
    blanks = _BLANKS[data.TOPIC]
    for name in blanks:
        if (value := getattr(data, name)) != blanks[name]:
            fields[name] = value
    if not fields:
        return event, None
    # The salt goes when the fields go, so the seal can't be used to test a guess at them afterwards.
    fields["salt"] = urandom(16).hex()
    content = msgspec.json.encode(fields).decode()
    return replace(event, data=replace(data, **blanks), seal=seal_of(content)), content


def joined(event: AnyEvent, content: str | None) -> AnyEvent:
    """The event with its personal fields. If they are gone, or no longer match their seal, it stays sealed."""
    fields = unsealed(event.seal, content)
    return replace(event, data=replace(event.data, **fields), seal=None) if fields else event


def unsealed(seal: str | None, content: str | None) -> dict[str, Any]:
    """Just the personal fields, or nothing."""
    if not content or seal_of(content) != seal:
        return {}
    fields: dict[str, Any] = msgspec.json.decode(content)
    del fields["salt"]
    return fields


class PersonalStore:
    def __init__(self, sql: Sql) -> None:
        self.sql = sql

    def add(self, contents: Sequence[tuple[int, str]]) -> None:
        self.sql.insert(personal, contents)

    def contents(self, events: Sequence[AnyEvent]) -> dict[int, str | None]:
        sealed = [event.position for event in events if event.seal]
        if not sealed:
            return {}
        return dict(self.sql.tuples(_STORED.where(self.sql.among(personal.c.position, sealed))))

    def between(self, after: int, upto: int) -> Iterator[tuple[int, str]]:
        """What has not been erased, in order of position."""
        held = personal.c.position.between(after + 1, upto), personal.c.content.is_not(None)
        return self.sql.stream(_STORED.where(*held).order_by(personal.c.position))

    def containing(self, text: str, limit: int) -> Sequence[int]:
        """Whatever its case and spaces. It reads the whole table."""
        bare = func.lower(func.replace(personal.c.content, " ", ""))
        holding = bare.contains(text.replace(" ", "").lower(), autoescape=True)
        return self.sql.values(select(personal.c.position).where(holding).order_by(personal.c.position).limit(limit))

    def reveal(self, events: Sequence[AnyEvent]) -> list[AnyEvent]:
        """The events with their personal fields. One that was erased comes back as it is, still sealed."""
        contents = self.contents(events)
        return [joined(event, contents.get(event.position)) for event in events]

    def erase(self, positions: Collection[int]) -> int:
        held = self.sql.among(personal.c.position, positions)
        return self.sql.run(update(personal).where(held, personal.c.content.is_not(None)).values(content=None))
