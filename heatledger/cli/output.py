"""Results, on standard output or in a file."""

import os
import sqlite3
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from itertools import chain, islice
from pathlib import Path
from typing import Annotated, Any, BinaryIO, Literal, TextIO

import msgspec
import typer

from application.records import plain, write_csv, write_json
from domain.calendars import LOCAL
from domain.errors import LedgerError
from domain.money import euros
from heatledger.cli.terminal import printable

ListFormat = Annotated[Literal["table", "csv", "json"], typer.Option("--format", help="The form of the list.")]
ResultFormat = Annotated[Literal["table", "text", "json"], typer.Option("--format", help="The form of the result.")]


def print_list(
    records: Iterable[Any], columns: Sequence[str], form: str, *, hide: Sequence[str] = (), empty: str = "None."
) -> None:
    """Records are structs or dicts. `hide` keeps columns out of the table, which must fit a screen."""
    if form == "json":
        write_json(records, sys.stdout)
    elif form == "csv":
        write_csv(records, columns, sys.stdout)
    else:
        write_table(records, [name for name in columns if name not in hide], sys.stdout, empty=empty)


def print_json(value: Any) -> None:
    print(msgspec.json.format(msgspec.json.encode(plain(value)), indent=2).decode())


def write_table(records: Iterable[Any], columns: Sequence[str], out: TextIO, *, empty: str = "None.") -> None:
    """Nothing is cut off. The first rows set the widths, so that a long list needs no more memory than a short one."""
    values = ([row[name] if isinstance(row, dict) else getattr(row, name) for name in columns] for row in records)
    first = list(islice(values, 2000))
    if not first:
        print(empty, file=out)
        return
    head = [name.removesuffix("_cents").replace("_", " ") for name in columns]
    numeric = [any(type(row[index]) in (int, float) for row in first) for index in range(len(columns))]
    lines = (list(map(_text, columns, row)) for row in chain(first, values))
    sample = list(islice(lines, len(first)))
    widths = [max(map(len, column)) for column in zip(head, *sample, strict=True)]
    for line in chain([head, ["-" * width for width in widths]], sample, lines):
        cells = (c.rjust(w) if right else c.ljust(w) for c, w, right in zip(line, widths, numeric, strict=True))
        print("  ".join(cells).rstrip(), file=out)


def _text(column: str, value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if column.endswith("_cents"):
        return euros(value)
    if isinstance(value, datetime):
        return f"{value.astimezone(LOCAL):%Y-%m-%d %H:%M}"
    return printable(", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value))


def check_replaceable(path: Path) -> None:
    if path.is_dir():
        raise LedgerError(f"{path}: this is a folder; name a file")
    database = path.with_name(path.name.removesuffix("-wal").removesuffix("-shm"))
    if database.is_file():
        # Closing a file drops all locks that this process has on it, SQLite's too. Its own reader knows that.
        with (
            suppress(sqlite3.DatabaseError),
            closing(sqlite3.connect(f"{database.resolve().as_uri()}?immutable=1", uri=True)) as probe,
        ):
            if probe.execute("PRAGMA page_count").fetchone()[0]:
                raise LedgerError(f"{path}: this is a database, and is not overwritten; name another file")


@contextmanager
def output_file(path: Path | None, *, private: bool = False) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears whole or not at all. A `private` one is for its owner's eyes."""
    if path is None or str(path) == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        return
    check_replaceable(path)
    if path.exists() and not path.is_file():
        with path.open("wb") as device:
            yield device
        return
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600 if private else 0o666)
    except OSError as error:
        raise LedgerError(f"{path}: can't be written: {error.strerror}") from None
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
