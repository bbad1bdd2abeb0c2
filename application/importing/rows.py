"""Rows as a reader understood them, kept on disk so that a file of any length can be taken subject by subject."""

import sqlite3
from collections.abc import Iterator
from datetime import date, datetime
from itertools import groupby
from operator import itemgetter
from typing import Any, TypeVar

import msgspec
from msgspec import Struct

from domain.events.facts import Cause, Location, Service, Voltage
from domain.events.scope import Scope

BATCH = 5000


class Row(Struct, frozen=True, array_like=True, gc=False):
    number: int


class ConnectionRow(Row, frozen=True):
    since: date | None
    # The fields of `connection.registered` that the table has a column or a setting for.
    given: dict[str, Any]


class CustomerRow(Row, frozen=True):
    given: dict[str, str | None]


class OutageRow(Row, frozen=True):
    scope: Scope
    start: datetime
    end: datetime | None = None
    service: Service = "both"
    affected: int | None = None
    announced: datetime | None = None
    description: str | None = None
    location: Location | None = None
    cause: Cause | None = None
    voltage: Voltage | None = None


class WeatherRow(Row, frozen=True):
    station: str
    time: datetime
    celsius: float


R = TypeVar("R", bound=Row)
_encode = msgspec.msgpack.Encoder().encode


class Rows:
    def __init__(self) -> None:
        # A database without a name is a temporary file that is gone when it is closed.
        self._store = sqlite3.connect("")
        self._store.execute("CREATE TABLE rows (kind TEXT, subject TEXT, row BLOB)")
        self._waiting: list[tuple[str, str, bytes]] = []
        # The fields that the table says something about, if only that they are empty.
        self.fields: set[str] = set()
        # Subjects of which a row could not be read.
        self.broken: set[str] = set()

    def close(self) -> None:
        self._store.close()

    def add(self, subject: str, row: Row) -> None:
        self._waiting.append((type(row).__name__, subject, _encode(row)))
        if len(self._waiting) >= BATCH:
            self._flush()

    def _flush(self) -> None:
        self._store.executemany("INSERT INTO rows VALUES (?, ?, ?)", self._waiting)
        self._waiting.clear()

    def by_subject(self, kind: type[R]) -> Iterator[dict[str, list[R]]]:
        """In batches, in the order of the subjects."""
        self._flush()
        decode = msgspec.msgpack.Decoder(kind).decode
        query = "SELECT subject, row FROM rows WHERE kind = ? ORDER BY subject, rowid"
        batch: dict[str, list[R]] = {}
        for subject, found in groupby(self._store.execute(query, [kind.__name__]), itemgetter(0)):
            batch[subject] = [decode(row) for _, row in found]
            if len(batch) >= BATCH:
                yield batch
                batch = {}
        if batch:
            yield batch
