"""How to read a table, and the file in which that can be saved."""

import codecs
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, Self
from zoneinfo import ZoneInfo

import msgspec
import yaml
from msgspec import Struct

from domain.calendars import LOCAL
from domain.errors import LedgerError
from domain.events.validation import error_path, plain_words
from infra.files.yaml_files import YamlFile

DateOrder = Literal["day-first", "month-first"]
DecimalMark = Literal["comma", "point"]
DurationUnit = Literal["minutes", "hours", "days"]
DoubledHour = Literal["first", "second", "longest"]


class Reading(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    # For a field, its column's header, or several joined by +. An empty one means that no column is read for it.
    columns: dict[str, str] = {}
    # For a field, its value where the file has none.
    values: dict[str, str] = msgspec.field(default={}, name="set")
    # For a field, what the supplier's own words stand for.
    words: dict[str, dict[str, str]] = {}
    sheet: str | None = None
    timezone: str | None = None
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    duration_unit: DurationUnit | None = None
    encoding: str | None = None
    doubled_hour: DoubledHour | None = None

    def zone(self) -> ZoneInfo:
        try:
            return ZoneInfo(self.timezone) if self.timezone else LOCAL
        except (KeyError, ValueError, OSError):
            raise ValueError(f"unknown time zone {self.timezone!r}; use a name such as Europe/Amsterdam") from None

    def codec(self) -> str | None:
        try:
            "".encode(self.encoding or "utf-8")
            return self.encoding and codecs.lookup(self.encoding).name
        except (LookupError, ValueError):
            raise ValueError(f"unknown encoding {self.encoding!r}; use a name such as cp1252 or mac-roman") from None

    def overruled_by(self, other: Self) -> Self:
        changes = {name: value for name, value in msgspec.structs.asdict(other).items() if value}
        changes["columns"], changes["values"] = self.columns | other.columns, self.values | other.values
        changes["words"] = {f: self.words.get(f, {}) | other.words.get(f, {}) for f in self.words | other.words}
        return msgspec.structs.replace(self, **changes)


def load_mapping(path: Path) -> Reading:
    file = YamlFile(path)
    try:
        # Read as plain text throughout: YAML would take `no` for false and 010 for eight.
        return msgspec.convert(yaml.load(path.read_bytes(), yaml.BaseLoader), Reading)
    except msgspec.ValidationError as error:
        raise LedgerError(f"{file.place(error_path(error))}: {plain_words(error, Reading)}") from None


def mapping_text(reading: Reading) -> str:
    content: Mapping[str, Any] = msgspec.to_builtins(reading)
    return yaml.safe_dump(content, allow_unicode=True, sort_keys=False)
