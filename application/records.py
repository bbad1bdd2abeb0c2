"""Lists as flat records, spelled the same in JSON, CSV and the API."""

import csv
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import lru_cache
from io import StringIO
from typing import Any, TextIO

import msgspec

from domain.calendars import LOCAL
from domain.events.debt_ref import DebtRef

Record = dict[str, Any]


@lru_cache(maxsize=4096)
def _local(moment: datetime) -> str:
    return moment.astimezone(LOCAL).isoformat() if moment.year > 1940 else moment.isoformat()


def plain(value: Any) -> Any:
    """What JSON can hold: times in RFC 3339 with the Dutch offset, and dates in ISO form."""
    if value is None or isinstance(value, str | int | float):
        return str(value) if type(value) is DebtRef else value
    if isinstance(value, datetime):
        return _local(value)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, msgspec.Struct):
        return dict(zip(value.__struct_encode_fields__, map(plain, msgspec.structs.astuple(value)), strict=True))
    if isinstance(value, dict):
        return {name: plain(item) for name, item in value.items()}
    return [plain(item) for item in value]


def write_json(records: Iterable[Any], out: TextIO) -> None:
    separator = "[\n"
    for record in records:
        out.write(separator + msgspec.json.encode(plain(record)).decode())
        separator = ",\n"
    out.write("[]\n" if separator == "[\n" else "\n]\n")


def write_csv(records: Iterable[Any], columns: Sequence[str], out: TextIO) -> None:
    writer = csv.writer(out)
    writer.writerow(columns)
    for record in map(plain, records):
        writer.writerow([_cell(record[name]) for name in columns])


def csv_bytes(records: Iterable[Any], columns: Sequence[str], *, for_excel: bool = False) -> bytes:
    """Excel knows UTF-8 only by a byte-order mark."""
    out = StringIO()
    write_csv(records, columns, out)
    return out.getvalue().encode("utf-8-sig" if for_excel else "utf-8")


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        value = "; ".join(map(str, value))
    if isinstance(value, bool):
        return str(value).lower()
    # A spreadsheet would run text that begins like a formula.
    if isinstance(value, str) and value.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r", "\n")):
        return "'" + value
    return value
