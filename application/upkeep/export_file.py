"""The lines of an export, and reading them back with their hash chain and checksum."""

from base64 import b64decode, b64encode
from collections.abc import Iterator
from hashlib import sha256
from typing import IO, Any

import msgspec
from sqlalchemy import Table

from application.upkeep.verifying import link_problem
from domain.errors import LedgerError
from infra.database import desk_tables, service_tables  # noqa: F401 (they add their tables to `durable`)
from infra.database.tables import durable, events
from infra.eventlog.mapper import decode
from infra.eventlog.recorder import GENESIS, identity_of
from infra.migrations import REVISIONS

EXPORT_FORMAT = 1
# One line holds a whole payment file.
MAX_LINE_BYTES = 256 << 20


class Line(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """The first line, an event, a row of another table, or the last line."""

    heatledger_export: int | None = None
    schema: str | None = None
    # It holds only the log and the rulebooks.
    for_audit: bool = False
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


_decode = msgspec.json.Decoder(Line).decode


def exported_tables() -> dict[str, Table]:
    return {str(table.name): table for table in durable.sorted_tables if table.info.get("exported", True)}


def holds_events(file: IO[bytes]) -> bool:
    """Whether it begins as an export with events does."""
    first, second = (file.readline(MAX_LINE_BYTES).removeprefix(b"\xef\xbb\xbf") for _ in range(2))
    try:
        return _decode(first).heatledger_export is not None and _decode(second).topic is not None
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return False


def packed(value: Any) -> Any:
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


class Reader:
    def __init__(self, file: IO[bytes], name: str, *, to_restore: bool) -> None:
        self.file, self.name, self.to_restore = file, name, to_restore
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

    def _parse(self, raw: bytes, *, first: bool) -> Line:
        try:
            line = _decode(raw)
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
            if not first:
                raise self._refusal(f"this is no line of an export: {error}") from None
            line = Line()
        if first and line.heatledger_export is None:
            hint = "; for CloudEvents, use `ingest`" if self.to_restore else ""
            raise self._refusal(f"this is not how `heatledger export` begins a file{hint}")
        if first and (line.heatledger_export != EXPORT_FORMAT or line.schema not in REVISIONS):
            raise self._refusal("a newer release of heatledger wrote this export; upgrade first")
        if first and line.for_audit and self.to_restore:
            raise self._refusal("this export is for an audit, and no backup: it lacks personal data, files and users")
        return line

    def _row(self, line: Line, tables: dict[str, Table]) -> tuple[Table, tuple[Any, ...]]:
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
        ending = "Nothing was restored" if self.to_restore else "Nothing more was checked"
        return LedgerError(f"{self.name}, line {self.number}: {cause}. {ending}")
