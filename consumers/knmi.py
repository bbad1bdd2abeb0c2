"""KNMI's hourly data. `HH` runs from 1 to 24 in UTC, the reading is at the end of that hour, and `T` is in 0.1 °C."""

import re
from datetime import UTC, datetime
from typing import Any

from application.importing.result import Unreadable
from application.importing.rows import Rows, WeatherRow
from application.ledger import Ledger
from consumers.tables.cells import BadCell, as_id, as_text, shown
from consumers.tables.table import Table
from consumers.tables.times import as_written, moment
from consumers.tables.vocabulary import Field, Layout, plain
from domain.calendars import HOUR
from domain.errors import Message

WEATHER = Layout(
    "weather",
    {
        "station": Field(("STN",)),
        "date": Field(("YYYYMMDD",)),
        "hour": Field(("HH", "H")),
        "temperature": Field(("T",)),
    },
    needs=(("station",), ("date",), ("hour",), ("temperature",)),
)


def read_weather(table: Table, rows: Rows, ledger: Ledger) -> None:
    if table.reading.timezone not in (None, "UTC"):
        raise Unreadable(Message("not-knmi", "KNMI's hours are in UTC"), "leave out --timezone")
    # A column that is called "temperature" is more likely in whole degrees.
    if plain(table.result.columns.get("temperature", "")) != "t" and "temperature" not in table.reading.columns:
        raise Unreadable(
            Message("not-knmi", "this is not KNMI's column T"),
            "if it is in 0.1 °C, say so with --map temperature=COLUMN",
        )
    month_first, missing = table.month_first("date"), 0

    def as_day(value: Any) -> datetime:
        day, clock, _ = as_written(value, month_first)
        if day is None or clock:
            raise BadCell(Message("not-knmi", f"{shown(value)} is not a date"), "write it as 20250203")
        return moment(day, 0 * HOUR, UTC)

    for record in table.records(ragged=True):
        station, day, hour = record.need("station", as_id), record.need("date", as_day), record.need("hour", _as_hour)
        celsius = record.read("temperature", _as_celsius)
        if not (record.good and station and day and hour):
            continue
        if celsius is None:
            missing += 1
            continue
        time = day + hour * HOUR
        rows.add(f"{station} {time}", WeatherRow(record.number, station, time, celsius))
        if table.showing:
            table.show(row=record.number, station=station, time=time, celsius=celsius)
    if missing:
        table.result.warn(
            Message("no-temperature", f"{missing:,} of {table.result.rows:,} hours have no temperature", n=missing)
        )


def _whole(value: Any, lowest: int, highest: int) -> int | None:
    text = as_text(value).replace("−", "-")
    return int(text) if re.fullmatch(r"[-+]?\d{1,4}", text) and lowest <= int(text) <= highest else None


def _as_hour(value: Any) -> int:
    if (hour := _whole(value, 1, 24)) is None:
        raise BadCell(
            Message("not-knmi", f"{shown(value)} is not an hour from 1 to 24"), "use the file as KNMI gives it"
        )
    return hour


def _as_celsius(value: Any) -> float:
    if (tenths := _whole(value, -900, 600)) is None:
        raise BadCell(
            Message("not-knmi", f"{shown(value)} is not a temperature in whole tenths of a degree"),
            "write 15.3 °C as 153",
        )
    return tenths / 10
