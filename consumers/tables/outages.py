"""A table of outages."""

import re
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import partial

from application.importing.rows import OutageRow, Rows
from application.importing.statements import digest
from application.ledger import Ledger
from consumers.tables.cells import BadCell, as_count, as_duration, as_id, as_text
from consumers.tables.codes import code_reader
from consumers.tables.record import Record
from consumers.tables.table import Table
from consumers.tables.times import Written, as_written, moment
from consumers.tables.vocabulary import plain
from domain.calendars import HOUR, LOCAL
from domain.errors import Message
from domain.events.scope import Scope, normal_postcode

_NARROWEST_FIRST = ("connection", "building", "postcode", "segment", "network")
_TIMES = {name: (name, f"{name}_date", f"{name}_time") for name in ("start", "end")}


def read_outages(table: Table, rows: Rows, ledger: Ledger) -> None:
    times, mark = _Times(table, ledger.clock()), table.reading.decimal
    codes = {field: code_reader(field) for field in ("location", "cause", "voltage", "service")}
    rows.fields = table.fields | ({"end"} if table.fields & {*_TIMES["end"], "duration"} else set())
    if not (is_numbered := "outage" in table.fields):
        text = "no column gives the outage, so ids are made from place and start, and a changed start is a new outage"
        table.result.warn(Message("made-ids", f"{text}; if a column has the ids, use --map outage=COLUMN"))
    for record in table.records():
        name, scope = record.need("outage", as_id) if is_numbered else None, _scope(record)
        start, end, announced = times.of(record)
        if scope and start and not is_numbered:
            name = _made_id(scope, start)
        facts = {field: code for field, parse in codes.items() if (code := record.read(field, parse))}
        facts["affected"] = record.read("affected", partial(as_count, mark=mark, most=10**9))
        facts["description"] = record.read("description", as_text)
        if not (record.good and name and scope and start):
            rows.broken.update([name] if name else [])
            continue
        if ("location" in facts) != ("cause" in facts):
            lacking = "cause" if "location" in facts else "location"
            table.result.warn(
                Message(
                    "half-classified",
                    f"the row has no {lacking}, so it does not classify outage {name}",
                    field=lacking,
                    sample=name,
                ),
                record.number,
            )
        rows.add(name, OutageRow(record.number, scope, start, end, announced=announced, **facts))
        if table.showing:
            places = {kind: ", ".join(names) for kind in _NARROWEST_FIRST if (names := getattr(scope, f"{kind}s"))}
            table.show(row=record.number, outage=name, start=start, end=end, **places, announced=announced, **facts)


def _made_id(scope: Scope, start: datetime) -> str:
    """The same for the same row in any later file. It is public, so it names no single home."""
    places = sorted(value for _, value in scope.entries())
    is_plain = len(places) == 1 and len(places[0]) <= 60 and not scope.connections
    return f"{places[0] if is_plain else digest(places)[:8]}-{start.astimezone(LOCAL):%Y%m%d-%H%M}"


def _scope(record: Record) -> Scope | None:
    """A row that names a network and a building means that building in that network, not both."""
    kinds = [kind for kind in _NARROWEST_FIRST if kind in record.cells]
    if not kinds:
        cause = Message("no-place", "no network, segment, building, postcode or connection says who was without supply")
        record.refuse(None, cause, "fill in one of them")
        return None
    kind, name = kinds[0], record.read(kinds[0], as_id)
    if name is None:
        return None
    names = [name]
    if kind == "postcode":
        names = sorted({normal_postcode(part) for part in re.split("[,;]", name) if part.strip()}) or names
        if "segment" in kinds:
            cause = Message(
                "segment-and-postcode", "the row names both a segment and a postcode, and either can be the smaller"
            )
            record.refuse("postcode", cause, "empty one of them, or read only one with --map postcode= or segment=")
            return None
    if len(kinds) > 1:
        text = f"the {kind} is taken as the scope, not the whole {kinds[-1]}"
        record.result.warn(Message("narrowest", text, field=kind), record.number)
    return Scope(**{f"{kind}s": tuple(names)})


class _Times:
    def __init__(self, table: Table, clock: datetime) -> None:
        self.table, self.latest, reading = table, clock + HOUR, table.reading
        fields = (*_TIMES["start"], *_TIMES["end"], "announced")
        self.written = partial(as_written, month_first=table.month_first(*fields))
        self.zones: dict[str, tzinfo] = {
            field: UTC if plain(table.unit(field)) in ("utc", "gmt") else reading.zone() for field in fields
        }
        unit = reading.duration_unit or table.unit("duration")
        self.duration = partial(as_duration, unit=unit, mark=reading.decimal)

    def of(self, record: Record) -> tuple[datetime | None, datetime | None, datetime | None]:
        if record.cells.keys().isdisjoint(_TIMES["start"]):
            record.refuse(
                self._column("start"), Message("missing", "the start is missing", field="start"), "fill it in"
            )
        start, day = self._moment(record, "start", None)
        end = None
        if not record.cells.keys().isdisjoint(_TIMES["end"]):
            # With one date for the whole row, the end is a time on that day.
            same_day = "end_date" not in self.table.fields
            end, _ = self._moment(record, "end", (day or date.min) if same_day else None)
        elif (duration := record.read("duration", self.duration)) is not None and start:
            end = start + duration
            if not self.table.fields.isdisjoint(_TIMES["end"]):
                record.result.warn(
                    Message("end-from-duration", "the end is empty, so it is taken from the duration"), record.number
                )
        if start and end and end < start:
            mend = "mend one of them; an end on a later day needs its date"
            record.refuse(self._column("end"), Message("end-before-start", "the end lies before the start"), mend)
        announced = record.read("announced", partial(self._announced, start_day=day))
        for name, time in (("start", start), ("end", end), ("announced", announced)):
            if time and time > self.latest:
                mend = "mend it, or fill it in once it has happened"
                record.refuse(self._column(name), Message("future", f"`{name}` lies in the future", field=name), mend)
        return start, end, announced

    def _column(self, name: str) -> str:
        return next((field for field in _TIMES.get(name, ()) if field in self.table.columns), name)

    def _moment(self, record: Record, name: str, default: date | None) -> tuple[datetime | None, date | None]:
        """From one column or from two. A `default` of date.min is the day of a start that could not be read."""
        read = {field: record.read(field, self.written) for field in _TIMES[name] if field in record.cells}
        parts = {field: part for field, part in read.items() if part}
        if not parts or len(parts) < len(read):
            return None, None
        days = {part.day for part in parts.values() if part.day}
        timed = {field: part for field, part in parts.items() if part.clock is not None}
        if len(timed) > 1:
            # A date beside a time is often saved as midnight of that day.
            timed = {f: part for f, part in timed.items() if part.clock or f == list(parts)[-1]}
        field, day = list(timed or parts)[-1], next(iter(days), default)
        try:
            if len(days) > 1 or len({part.clock for part in timed.values()}) > 1:
                raise BadCell(
                    Message("times-disagree", f"the columns for the {name} disagree"),
                    "make them the same, or read only one",
                )
            if not timed or (f"{name}_time" in self.table.columns and _only_a_date(parts, name)):
                raise BadCell(
                    Message("no-time", f"the {name} is a date without a time"), "add the time, as in 3-2-2025 6:10"
                )
            if day is None:
                raise BadCell(
                    Message("no-date", f"the {name} is a time without a date"), "add the date, as in 3-2-2025 6:10"
                )
            _, clock, zone = timed[field]
            if day == date.min or clock is None:
                return None, None
            return moment(day, clock, zone or self.zones[field], self._fold(name)), day
        except BadCell as problem:
            record.refuse(field, problem.cause, problem.mend, record.cells[field])
            return None, day

    def _fold(self, name: str) -> int | None:
        """The longest outage starts at the first of a doubled time, and ends at the second."""
        return {"first": 0, "second": 1, "longest": int(name != "start"), None: None}[self.table.reading.doubled_hour]

    def _announced(self, value: object, start_day: date | None) -> datetime | None:
        if str(value).lower() in ("nee", "no", "niet", "false"):
            return None
        day, clock, zone = self.written(value)
        # Notice is counted in days, so the time matters only on the day itself.
        if day is None or (clock is None and day == start_day):
            raise BadCell(
                Message("announced-when", "it is not clear when this was announced"), "give the date and the time"
            )
        return moment(
            day, 12 * HOUR if clock is None else clock, zone or self.zones["announced"], self._fold("announced")
        )


def _only_a_date(parts: dict[str, Written], name: str) -> bool:
    """Beside an empty cell for the time, midnight is no more than a date."""
    return f"{name}_time" not in parts and all(part.clock == timedelta(0) for part in parts.values())
