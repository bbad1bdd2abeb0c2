"""Tells what a file is from its content, and gives the grids of cells that it may hold."""

import os
import pickle
import re
import shutil
import subprocess
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from application.importing.result import ImportResult, Unreadable
from consumers.tables.delimited import DelimitedText
from domain.errors import Message

MAX_FILE_BYTES = 256 << 20
MAX_WORKBOOK_SECONDS = 300

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = {
    "JSON": rb'(\[\s*)?\{\s*"|\[\s*[\["]',
    "HTML": rb"<(!doctype html|html|table)\b",
    "XML": rb"<\?xml",
    "PDF": rb"%PDF-",
    "PNG": rb"\x89PNG",
    # Its first byte is stripped as part of a byte-order mark.
    "JPEG": rb"\xd8\xff[\xdb\xe0-\xef]",
}
_SMALLER = "split it, or save it as CSV"

Line = tuple[int, list[Any]]


@dataclass(frozen=True)
class Grid:
    """A sheet, or a text split at one of the delimiters that it may have. `rows(after=N)` skips N lines."""

    rows: Callable[..., Iterator[Line]]
    sheet: str | None = None
    visible: bool = True


def grids(file: IO[bytes], encoding: str | None, result: ImportResult, stack: ExitStack) -> list[Grid]:
    if file.seek(0, os.SEEK_END) > MAX_FILE_BYTES:
        raise Unreadable(Message("file-large", f"the file is larger than {MAX_FILE_BYTES >> 20} MiB"), "split it")
    file.seek(0)
    start = file.read(4)
    if start == _OLD_WORKBOOK:
        return _sheets(file)
    if start in (b"PK\x03\x04", b"PK\x05\x06"):
        unpacked = _only_text(file, stack)
        if unpacked is None:
            return _sheets(file)
        file = unpacked
    file.seek(0)
    _refuse_other_formats(file.read(400))
    text = DelimitedText(file, encoding)
    if text.assumed_word:
        result.warn(
            Message(
                "assumed-encoding",
                f"read as cp1252, which gives {text.assumed_word!r}; if that is wrong, use --encoding",
                word=text.assumed_word,
            )
        )
    return [Grid(partial(text.rows, delimiter)) for delimiter in text.delimiters]


def _refuse_other_formats(start: bytes) -> None:
    bare = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    for name, pattern in _OTHER_FORMATS.items():
        if re.match(pattern, bare, re.IGNORECASE):
            events = "; `heatledger ingest` reads CloudEvents" if name == "JSON" else ""
            cause = Message("not-a-table", f"this is {name}, not a table", format=name)
            raise Unreadable(cause, f"save or export it as CSV or xlsx{events}")


def _only_text(file: IO[bytes], stack: ExitStack) -> IO[bytes] | None:
    """The one file in a zip, as KNMI gives them. None for a workbook."""
    try:
        with ZipFile(file) as archive:
            members = archive.infolist()
            if sum(member.file_size for member in members) > MAX_FILE_BYTES:
                raise Unreadable(
                    Message("file-large", f"the file unpacks to more than {MAX_FILE_BYTES >> 20} MiB"), _SMALLER
                )
            if {"[Content_Types].xml", "content.xml"} & set(archive.namelist()):
                return None
            members = [each for each in members if not each.is_dir() and not each.filename.startswith("__MACOSX/")]
            if len(members) != 1:
                raise Unreadable(
                    Message("zip-of-several", f"the zip holds {len(members)} files", n=len(members)),
                    "unpack it, and import them one by one",
                )
            copy = stack.enter_context(TemporaryFile())  # noqa: SIM115
            with archive.open(members[0]) as member:
                shutil.copyfileobj(member, copy)
            return copy
    except (BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise Unreadable(
            Message("file-damaged", "the file is damaged or has a password"), "save or download it again"
        ) from None


def _sheets(file: IO[bytes]) -> list[Grid]:
    file.seek(0)
    command = [sys.executable, "-P", str(Path(__file__).with_name("unpack.py"))]
    try:
        done = subprocess.run(command, input=file.read(), capture_output=True, timeout=MAX_WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        raise Unreadable(Message("file-large", "the workbook takes too long to read"), _SMALLER) from None
    if done.returncode and re.search(rb"(?i)memory|cell limit", done.stderr):
        raise Unreadable(
            Message("workbook-wide", "the workbook spans too many cells, or is damaged"),
            f"remove stray cells, {_SMALLER}",
        )
    if done.returncode:
        raise Unreadable(
            Message("file-damaged", "the workbook is damaged or has a password"),
            "save it again as xlsx or CSV, without one",
        )
    return [Grid(partial(_rows, parts), name, visible) for name, visible, parts in pickle.loads(done.stdout)]


def _rows(parts: list[bytes], *, after: int | None = None) -> Iterator[Line]:
    return islice(enumerate(chain.from_iterable(map(pickle.loads, parts)), 1), after, None)
