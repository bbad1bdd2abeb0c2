"""The one entry for importing a table or a KNMI file, for the command line and the desk alike."""

import io
import sqlite3
from collections.abc import Callable
from contextlib import ExitStack, closing
from typing import IO, Literal, NamedTuple

import msgspec

from application.importing import Compare, record_rows
from application.importing.connections import compare_connections
from application.importing.outages import compare_outages
from application.importing.result import ImportResult, Unreadable
from application.importing.rows import Rows
from application.importing.statements import Intent
from application.importing.weather import compare_weather
from application.ledger import Ledger
from consumers.knmi import WEATHER, read_weather
from consumers.tables.connections import read_connections
from consumers.tables.files import grids
from consumers.tables.header import Picked, find_header, header_problems
from consumers.tables.options import Reading
from consumers.tables.outages import read_outages
from consumers.tables.table import Table
from consumers.tables.vocabulary import CONNECTIONS, OUTAGES, Layout
from domain.errors import Message
from domain.events.rights import Sender
from infra.database.engine import StorageError
from projections import stages

__all__ = ["ImportResult", "Intent", "Kind", "Reading", "check_options", "import_file", "layout_of"]

Kind = Literal["connections", "outages", "weather"]


class _Importer(NamedTuple):
    layout: Layout
    read: Callable[[Table, Rows, Ledger], None]
    compare: Compare


_IMPORTERS = {
    "connections": _Importer(CONNECTIONS, read_connections, compare_connections),
    "outages": _Importer(OUTAGES, read_outages, compare_outages),
    "weather": _Importer(WEATHER, read_weather, compare_weather),
}


def layout_of(kind: Kind) -> Layout:
    return _IMPORTERS[kind].layout


def import_file(
    ledger: Ledger,
    content: bytes | IO[bytes],
    name: str,
    kind: Kind,
    sender: Sender,
    *,
    reading: Reading | None = None,
    intent: Intent | None = None,
    skip_bad: bool = False,
    dry_run: bool = False,
    picked: Picked | None = None,
    with_money: bool = False,
    reason: str | None = None,
) -> ImportResult:
    """Bad input raises nothing: it is in the result. A file must be seekable; its name is only used in messages.

    With `picked`, those columns are read, whatever their headers. With an empty `reason`, a file that needs one
    raises ReasonNeeded.
    """
    importer, result = _IMPORTERS[kind], ImportResult(name)
    reading, intent = reading or Reading(), intent or Intent()
    try:
        check_options(kind, reading, intent)
    except ValueError as error:
        cause, _, mend = str(error).rpartition("; ")
        result.refuse(None, None, Message("options", cause), mend)
        return result
    try:
        with ExitStack() as stack:
            file = io.BytesIO(content) if isinstance(content, bytes) else content
            found = grids(file, reading.codec(), result, stack)
            header = find_header(found, importer.layout, reading, result, to_pick_from=picked is not None)
            header = header if picked is None else header.with_picked(picked)
            for problem in header_problems(header, importer.layout, reading):
                result.add(problem)
            table = Table(header, importer.layout, reading, result, ledger.progress)
            if result.refused:
                return result
            rows = stack.enter_context(closing(Rows()))
            # The file is read to its end before the log is locked.
            importer.read(table, rows, ledger)
            if not result.rows:
                result.warn(Message("no-rows", "the table has no rows"))
            stage = stages.MONEY if kind == "connections" else stages.OUTAGES
            record_rows(
                ledger,
                rows,
                importer.compare,
                sender,
                result,
                intent,
                stage=stage,
                skip_bad=skip_bad,
                dry_run=dry_run,
                with_money=with_money,
                reason=reason,
            )
    except Unreadable as unreadable:
        result.add(unreadable.problem)
        result.corrected = 0
    except sqlite3.OperationalError as error:
        raise StorageError(f"the rows can't be kept in the folder for temporary files: {error}") from None
    result.problems.sort(key=lambda problem: problem.row or 0)
    return result


def check_options(kind: Kind, reading: Reading, intent: Intent) -> None:
    """Raises ValueError with the cause and, after a semicolon, the mend."""
    reading.zone()
    reading.codec()
    fields = _IMPORTERS[kind].layout.fields
    for field in (*reading.columns, *reading.values, *reading.words):
        if field not in fields:
            raise ValueError(f"{kind} have no field {field!r}; use one of {', '.join(fields)}")
    try:
        msgspec.json.encode(reading)
    except UnicodeEncodeError:
        raise ValueError("an option holds text that is not valid Unicode; type it again") from None
    if intent.since and kind != "connections":
        raise ValueError("--from is for connections; leave it out")
    if sum(map(bool, (intent.since, intent.correct, intent.add))) > 1:
        raise ValueError("--from, --correct and --add exclude each other; use one of them")
