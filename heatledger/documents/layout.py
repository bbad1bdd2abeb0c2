"""What a document holds, whatever its form. Values stay typed, so that a workbook can calculate with them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Any, Literal

from application.phrases import Phrases
from domain.calendars import LOCAL
from domain.events.facts import Language

Form = Literal["json", "csv", "xlsx", "html", "pdf"]
MEDIA_TYPES: dict[Form, str] = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
    "html": "text/html; charset=utf-8",
}
CATALOGUES = sorted((Path(__file__).parent / "phrases").glob("*.yaml"))

# "prose" is text that may be long; a small "frequency" gets more decimals.
Kind = Literal["text", "prose", "hash", "time", "count", "decimal", "frequency", "money", "minutes"]
_DECIMALS = {"count": 0, "decimal": 1, "frequency": 2}
INDICATORS: dict[str, Kind] = {
    "connections": "count",
    "interruptions": "count",
    "saifi": "frequency",
    "saidi": "decimal",
    "caidi": "decimal",
}


@dataclass(frozen=True)
class Column:
    label: str
    kind: Kind = "text"

    @property
    def numeric(self) -> bool:
        return self.kind in (*_DECIMALS, "money", "minutes")


@dataclass(frozen=True)
class Typed:
    """A cell with a kind of its own, in a column of mixed values."""

    value: Any
    kind: Kind


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    empty: str = ""
    note: str = ""
    total: Sequence[Any] | None = None


@dataclass(frozen=True)
class Figure:
    label: str
    value: Any
    kind: Kind = "text"
    hint: str = ""


@dataclass(frozen=True)
class Bar:
    key: str
    label: str
    count: int


@dataclass(frozen=True)
class Chart:
    key: str
    title: str
    bars: Sequence[Bar]
    upright: bool = False

    @property
    def top(self) -> int:
        return max([1, *(bar.count for bar in self.bars)])


@dataclass(frozen=True)
class Opening:
    title: str
    points: Sequence[str]
    empty: str


@dataclass(frozen=True)
class Document:
    title: str
    supplier: str
    subtitle: str
    figures: Sequence[Figure]
    charts: Sequence[Chart]
    tables: Sequence[Table]
    # The list of all outages, which is long and wide.
    outages: Table
    # What it rests on.
    facts: Sequence[Figure] = field(default_factory=tuple)
    notes: Sequence[str] = field(default_factory=tuple)
    # It comes before the figures.
    opening: Opening | None = None
    # It comes right after them, before the charts.
    changes: Table | None = None


def phrases(language: Language) -> Phrases:
    return Phrases(language, *CATALOGUES)


def columns(say: Phrases, **kinds: Kind) -> list[Column]:
    return [Column(say(f"column.{name}"), kind) for name, kind in kinds.items()]


def shown(say: Phrases, value: Any, kind: Kind) -> str:
    """A value as a reader sees it."""
    if isinstance(value, Typed):
        return shown(say, value.value, value.kind)
    if value is None:
        return "" if kind == "prose" else "–"
    if kind == "money":
        return say.money(value)
    if kind == "minutes":
        return say("hours-minutes", hours=say.number(value // 60), minutes=f"{value % 60:02}")
    if kind == "time":
        local = value.astimezone(LOCAL)
        return f"{local.day} {short_month(say, local.month)} {local:%Y %H:%M}"
    if kind not in _DECIMALS:
        return str(value)
    # A half goes up, as it does in a spreadsheet. Python's own formatting would round it to even.
    places = decimals(value, kind)
    return say.number(float(Decimal(str(value)).quantize(Decimal(10) ** -places, ROUND_HALF_UP)), places)


def decimals(value: float, kind: Kind) -> int:
    if kind == "frequency" and 0 < value < 0.1:
        return 3 if value >= 0.001 else 6
    return _DECIMALS[kind]


def short_month(say: Phrases, number: int) -> str:
    return say("months.short").split()[number - 1]


def shown_row(say: Phrases, table: Table, row: Sequence[Any]) -> list[str]:
    return [shown(say, value, column.kind) for value, column in zip(row, table.columns, strict=True)]
