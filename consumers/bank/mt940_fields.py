"""Cuts an MT940 file into statements and their fields. What does not fit is refused, where mt-940 would skip it."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from consumers.bank import references
from domain.errors import LedgerError, Message

MAX_LINES = 2_000_000
MAX_FIELD_LENGTH = 10_000
CUT_OFF = "the statement is damaged or cut off; download it again"

# Only known tags, since wrapped text can begin with something like ":30:".
_TAG = re.compile(r":(20|21|25P?|28C?|60[FM]?|61|86|62[FM]?|64|65|NS):")
_NEXT = {
    "": {"20"},
    "20": {"21", "25"},
    "21": {"25"},
    "25": {"28", "60"},
    "28": {"60"},
    "60": {"61", "62"},
    "61": {"61", "62"},
    "62": {"64", "65", "20"},
    "64": {"65", "20"},
    "65": {"65", "20"},
}
_TEXT = ("86", "NS")
_CLOSED = ("62", "64", "65")
_TRAILER = re.compile(r"-(XXX)?$|-?\}|\{[5S]:|\$$")


@dataclass
class Field:
    tag: str
    line: int
    # Its lines, joined by "\n".
    value: str

    @property
    def is_text(self) -> bool:
        return self.tag in _TEXT


def statements(text: str, name: str) -> Iterator[list[Field]]:
    """Each has an account and both balances, with its fields in the right order."""
    fields: list[Field] = []
    stage, number = "", 0
    in_text = in_block = announced = False
    for number, line in _lines(text, name):
        if tag := _TAG.match(line):
            field = Field(tag[1], number, line[tag.end() :])
            if not (stage if field.is_text else field.tag[:2] in _NEXT[stage]):
                raise LedgerError(
                    Message(
                        "bank-line", f"{name}, line {number}: :{field.tag}: can't stand here: {CUT_OFF}", line=number
                    )
                )
            if field.tag == "20" and fields:
                yield fields
                fields = []
            fields.append(field)
            stage, in_text, announced = stage if field.is_text else field.tag[:2], field.is_text, False
        elif line.startswith((":34F:", ":13D:")) and stage in ("25", "28"):
            raise LedgerError(
                Message("bank-format", f"{name}: this is an interim report (MT942); download camt.053 or MT940 instead")
            )
        elif (stage and stage not in _CLOSED) or (in_text and not _TRAILER.match(line) and "{1:" not in line):
            fields[-1].value += "\n" + line
            if len(fields[-1].value) > MAX_FIELD_LENGTH:
                raise LedgerError(
                    Message(
                        "bank-line",
                        f"{name}, line {fields[-1].line}: the field is too long for MT940",
                        line=fields[-1].line,
                    )
                )
        elif (line.startswith(":") and line != ":940:") or references.mentions(line):
            raise LedgerError(
                Message("bank-line", f"{name}, line {number}: this belongs to no statement: {CUT_OFF}", line=number)
            )
        else:
            # Between statements, each bank has headers and trailers of its own.
            in_block = "{4:" in line or (in_block and not _TRAILER.match(line))
            in_text, announced = False, not _TRAILER.match(line)
    if stage not in _CLOSED or in_block or announced:
        raise LedgerError(
            Message("bank-line", f"{name}, line {number}: the file ends too soon: {CUT_OFF}", line=number)
        )
    yield fields


def _lines(text: str, name: str) -> Iterator[tuple[int, str]]:
    source, number = io.StringIO(text, newline=None), 0
    while line := source.readline(MAX_FIELD_LENGTH + 1):
        number += 1
        if len(line) > MAX_FIELD_LENGTH or number > MAX_LINES:
            raise LedgerError(
                Message(
                    "bank-line",
                    f"{name}, line {number}: the line is too long for MT940, or there are too many",
                    line=number,
                )
            )
        line = line.strip(" \t\n\xa0\ufeff\x00\x01\x03\x1a")
        header, opens, first_field = line.partition("{4::20:")
        if opens:
            yield from ((number, header + "{4:"), (number, ":20:" + first_field))
        elif line:
            yield number, line
