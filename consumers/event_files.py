"""Files of CloudEvents: one JSON object a line, or one JSON array."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO, NamedTuple

import msgspec

from application.intake.screening import Incoming
from domain.errors import InvalidEvent, Refusal
from domain.events.cloudevents import MAX_EVENT_BYTES, parse_event, split_batch

# An array is read whole. Lines are read one at a time, so such a file can have any size.
MAX_ARRAY_BYTES = 100 << 20
MAX_ARRAY_VALUES = 5_000_000

# Latin-1 maps bytes to characters one to one: UTF-8 is checked for each line, which can then be named.
_AS_IS = "latin-1"
_MARK = codecs.BOM_UTF8


class RawEvent(NamedTuple):
    raw: bytes
    place: str


def read_events(file: IO[bytes], name: str) -> Iterator[Incoming | Refusal]:
    """The file must be seekable."""
    encoding = _encoding(file)
    text = io.TextIOWrapper(file, encoding)
    as_bytes = _AS_IS if encoding == _AS_IS else "utf-8"
    number, more = 0, b""
    try:
        # The first line that is not blank tells whether the file holds lines at all.
        while (rest := text.readline(MAX_EVENT_BYTES).encode(as_bytes)) and not rest.removeprefix(_MARK).strip():
            number += 1
        if rest.lstrip().startswith(b"[") or rest.strip() == b"{":
            yield from _whole(rest + text.read(MAX_ARRAY_BYTES + 1).encode(as_bytes), name, number + 1)
            return
        while rest or more:
            more = text.read(MAX_EVENT_BYTES).encode(as_bytes)
            *lines, rest = (rest + (more or b"\n")).split(b"\n")
            # Of a line that is too long, just enough is kept to refuse it.
            rest = rest[: MAX_EVENT_BYTES + 4]
            for line in lines:
                number += 1
                # Files that were joined each bring their own byte-order mark.
                if (line := line.removeprefix(_MARK)) and not line.isspace():
                    yield parsed(line, f"{name}, line {number}")
    except UnicodeError:
        yield Refusal(f"{name}, after line {number}", f"the text is not valid {encoding}; save the file as UTF-8")
    finally:
        if not file.closed:
            text.detach()


def parsed(raw: bytes, place: str) -> Incoming | Refusal:
    try:
        return Incoming(place, parse_event(raw))
    except InvalidEvent as error:
        return Refusal(place, str(error), error.kind)


def _encoding(file: IO[bytes]) -> str:
    start = file.read(4)
    file.seek(3 if start.startswith(codecs.BOM_UTF8) else 0)
    if start in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):
        return "utf-32"
    if start[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    # JSON begins with an ASCII character, so a zero byte beside it gives UTF-16 away.
    if b"\0" in start[:2]:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return _AS_IS


def _whole(raw: bytes, name: str, first_line: int) -> Iterator[Incoming | Refusal]:
    """An array of events, or one event spread over several lines."""
    if not raw.lstrip().startswith(b"["):
        yield parsed(raw, f"{name}, line {first_line}")
        return
    for item in whole_array(raw, name, first_line):
        yield item if isinstance(item, Refusal) else parsed(item.raw, item.place)


def whole_array(raw: bytes, name: str, first_line: int = 1) -> Iterator[RawEvent | Refusal]:
    """Its events, unchecked; or one refusal of the whole."""
    if len(raw) > MAX_ARRAY_BYTES:
        yield Refusal(name, "a JSON array can be 100 MiB at most; write one event a line instead", "too-large")
        return
    try:
        items = split_batch(raw, MAX_ARRAY_VALUES)
    except InvalidEvent as error:
        yield Refusal(name, str(error), error.kind)
        return
    except msgspec.DecodeError as error:
        offset = re.search(r"\(byte (\d+)\)", str(error))
        line = first_line + raw.count(b"\n", 0, int(offset[1]) if offset else len(raw.rstrip()))
        yield Refusal(f"{name}, line {line}", f"not valid JSON: {error}")
        return
    line, cursor = first_line, 0
    for number, item in enumerate(map(bytes, items), 1):
        start = raw.index(item, cursor)
        line += raw.count(b"\n", cursor, start)
        yield RawEvent(item, f"{name}, line {line} (event {number})")
        line, cursor = line + item.count(b"\n"), start + len(item)
