"""A whole ledger as JSON Lines, and back into an empty database of either kind."""

from base64 import b64decode, b64encode
from collections.abc import Iterator
from hashlib import sha256
from itertools import groupby
from typing import IO, Any

import msgspec
from sqlalchemy import LargeBinary, Table, select

from application.ledger import Ledger
from application.upkeep.verifying import link_problem
from domain.errors import LedgerError
from infra.database import desk_tables, service_tables  # noqa: F401 (they add their tables to `durable`)
from infra.database.engine import Lock
from infra.database.sql import Sql
from infra.database.tables import durable, events
from infra.eventlog.event_log import EventLog
from infra.eventlog.mapper import decode
from infra.eventlog.recorder import GENESIS, identity_of
from infra.migrations import REVISIONS

EXPORT_FORMAT = 1
# One line holds a whole payment file.
MAX_LINE_BYTES = 256 << 20


class _Line(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """The first line, an event, a row of another table, or the last line."""

    heatledger_export: int | None = None
    schema: str | None = None
    topic: str | None = None
    # Byte for byte as it was hashed.
    event: msgspec.Raw = msgspec.Raw()
    hash: str | None = None
    table: str | None = None
    row: dict[str, Any] | None = None
    events: int | None = None
    head: str | None = None
    # Of all lines before this one.
    sha256: str | None = None


_encode, _decode = msgspec.json.Encoder().encode, msgspec.json.Decoder(_Line).decode


def exported_tables() -> dict[str, Table]:
    return {str(table.name): table for table in durable.sorted_tables if table.info.get("exported", True)}


def export(ledger: Ledger, out: IO[bytes]) -> tuple[int, str]:
    """Returns the number of events and the head hash."""
    digest = sha256()
    with ledger.database.reading() as sql:
        count, head = EventLog(sql).recorder.head()
        for number, line in enumerate(map(_encode, _lines(sql))):
            digest.update(line)
            out.write(line + b"\n")
            if not number % 10_000:
                ledger.progress("Exporting", number, 0)
    out.write(_encode(_Line(events=count, head=head.hex(), sha256=digest.hexdigest())) + b"\n")
    return count, head.hex()


def _lines(sql: Sql) -> Iterator[_Line]:
    yield _Line(heatledger_export=EXPORT_FORMAT, schema=REVISIONS[-1])
    log = select(events.c.topic, events.c.state, events.c.hash).order_by(events.c.position)
    for topic, state, digest in sql.stream(log):
        yield _Line(topic=topic, event=msgspec.Raw(state), hash=digest.hex())
    for name, table in exported_tables().items():
        if table is not events:
            # Documents are large, so they are fetched a few at a time.
            size = 4 if any(isinstance(column.type, LargeBinary) for column in table.columns) else 5000
            names = [str(column.name) for column in table.columns]
            for row in sql.stream(select(table).order_by(*table.primary_key), size):
                yield _Line(table=name, row=dict(zip(names, map(_packed, row), strict=True)))


def _packed(value: Any) -> Any:
    if not isinstance(value, bytes):
        return value
    try:
        return {"utf8": value.decode()}
    except UnicodeDecodeError:
        return {"base64": b64encode(value).decode()}


def _unpacked(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return value["utf8"].encode() if "utf8" in value else b64decode(value["base64"])


def restore(ledger: Ledger, file: IO[bytes], name: str) -> tuple[int, str]:
    """All or nothing. Returns the number of events and the head hash."""
    tables, reader = exported_tables(), _Reader(file, name)
    # Nothing is inserted from a file that was changed or cut short, so it is read twice.
    for _ in reader.rows(tables):
        pass
    with ledger.database.writing(*Lock) as sql:
        for table in tables.values():
            if sql.row(select(*table.primary_key).limit(1)):
                raise LedgerError(f"{ledger.database.name} is not empty ({table.name}); restore into a new database")
        for table, found in groupby(reader.rows(tables), lambda pair: pair[0]):
            batch, since = [], file.tell()
            for _, row in found:
                batch.append(row)
                if len(batch) == 10_000 or (len(batch) % 4 == 0 and file.tell() - since > 20 << 20):
                    sql.insert(table, batch)
                    batch, since = [], file.tell()
                    ledger.progress("Restoring", reader.number, 0)
            sql.insert(table, batch)
    return reader.count, reader.head.hex()


class _Reader:
    def __init__(self, file: IO[bytes], name: str) -> None:
        self.file, self.name = file, name
        self.number, self.count, self.head = 0, 0, GENESIS

    def rows(self, tables: dict[str, Table]) -> Iterator[tuple[Table, tuple[Any, ...]]]:
        self.file.seek(0)
        self.number, self.count, self.head = 0, 0, GENESIS
        digest, started, ended = sha256(), False, False
        while raw := self.file.readline(MAX_LINE_BYTES + 1):
            self.number += 1
            if len(raw) > MAX_LINE_BYTES:
                raise self._refusal("the line is longer than 256 MiB")
            if not (raw := raw.removeprefix(b"\xef\xbb\xbf").strip()):
                continue
            line = self._parse(raw, first=not started)
            if ended:
                raise self._refusal("there is more after the last line of the export")
            if line.sha256:
                if (line.sha256, line.events, line.head) != (digest.hexdigest(), self.count, self.head.hex()):
                    raise self._refusal("the file does not match its checksum: it was changed after the export")
                ended = True
            elif started:
                yield self._row(line, tables)
            started = True
            digest.update(raw)
        if not ended:
            raise self._refusal("the export is cut short: its last line is missing")

    def _parse(self, raw: bytes, *, first: bool) -> _Line:
        try:
            line = _decode(raw)
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
            if not first:
                raise self._refusal(f"this is no line of an export: {error}") from None
            line = _Line()
        if first and line.heatledger_export is None:
            raise self._refusal("this is not how `heatledger export` begins a file; for CloudEvents, use `ingest`")
        if first and (line.heatledger_export != EXPORT_FORMAT or line.schema not in REVISIONS):
            raise self._refusal("a newer release of heatledger wrote this export; upgrade first")
        return line

    def _row(self, line: _Line, tables: dict[str, Table]) -> tuple[Table, tuple[Any, ...]]:
        try:
            if line.table is not None and line.row is not None:
                table = tables[line.table]
                return table, tuple(_unpacked(line.row.get(column.name)) for column in table.columns)
            state, topic, digest = bytes(line.event), line.topic or "", bytes.fromhex(line.hash or "")
            event = decode(topic, state)
        except (KeyError, ValueError, TypeError, AttributeError, LedgerError):
            raise self._refusal("this line is damaged") from None
        row = (
            event.position,
            event.originator_id,
            event.position,
            topic,
            identity_of(event.source, event.id),
            state,
            digest,
        )
        if problem := link_problem(self.head, self.count + 1, row):
            raise self._refusal(problem)
        self.count, self.head = self.count + 1, digest
        return events, row

    def _refusal(self, cause: str) -> LedgerError:
        return LedgerError(f"{self.name}, line {self.number}: {cause}. Nothing was restored")
