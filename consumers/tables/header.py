"""Finds the header among the first rows, and tells which column is which field."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Self

from application.importing.result import ImportResult, Problem, Unreadable
from consumers.tables.cells import UNITS, tidy
from consumers.tables.files import Grid
from consumers.tables.joining import PARTS
from consumers.tables.named_columns import columns_joined, columns_named
from consumers.tables.options import Reading
from consumers.tables.vocabulary import Layout, plain
from domain.errors import Message

MOST_ROWS_ABOVE = 200
# For a field, the places of its columns, counted from 0.
Picked = Mapping[str, list[int]]
# Several columns that are picked for one of these are joined.
JOINABLE = frozenset({"address", "name", "postal_address", "description"})
_KNMI_DAILY = {"tg", "tn", "tx", "fg", "rh", "sq", "ug"}

_BRACKETS = re.compile(r"(.+?)\s*[(\[](.*)[)\]]\W*")
_LAST_WORD = re.compile(r"(.+?)[\s_]+(?:in[\s_]+)?(\S+)")


@dataclass(frozen=True)
class Header:
    grid: Grid
    line: int
    names: list[str]
    # For each field, the columns that fit it best. More than one is a problem, unless they are `joined`.
    found: dict[str, list[int]]
    units: list[str]
    joined: frozenset[str] = frozenset()

    def with_picked(self, picked: Picked) -> Self:
        return replace(self, found=dict(picked), joined=JOINABLE)


def find_header(
    grids: Sequence[Grid], layout: Layout, reading: Reading, result: ImportResult, *, to_pick_from: bool = False
) -> Header:
    """For a user `to_pick_from`, it need not have a single name that is known."""
    sheets = [grid.sheet for grid in grids if grid.sheet is not None]
    if reading.sheet and sheets:
        grids = _named(grids, reading.sheet)
    headers = [header for grid in grids if (header := _best_row(grid, layout, reading))]
    if to_pick_from and not any(len(header.found) > 1 for header in headers):
        headers = _fullest_row(grids, layout, reading) or headers
    if not headers:
        cause = Message("no-header", "no row with the names of the columns was found")
        if layout.kind == "weather":
            raise Unreadable(cause, "use a file of KNMI's hourly data, with the columns STN, YYYYMMDD, HH and T")
        needed = ", ".join(group[0] for group in layout.needs)
        raise Unreadable(cause, f"give the table a header with at least {needed}, or use --map FIELD=COLUMN")
    fitting = [header for header in headers if header.grid.visible and not _missing(header, layout, reading)]
    if sheets and len(fitting) > 1:
        names = ", ".join(repr(header.grid.sheet) for header in fitting)
        raise Unreadable(
            Message("several-sheets", f"the sheets {names} all hold {layout.kind}"), "choose one with --sheet"
        )
    header = max(fitting or headers, key=lambda header: (header.grid.visible, len(header.found)))
    _refuse_daily_weather(header)
    result.sheet = header.grid.sheet
    if others := [repr(grid.sheet) for grid in grids if grid.sheet and grid.visible and grid is not header.grid]:
        result.warn(Message("other-sheets", f"sheets not read: {', '.join(others)}", names=", ".join(others)))
    for line, cells in islice(header.grid.rows(), MOST_ROWS_ABOVE):
        if line < header.line and layout.kind != "weather" and sum(bool(str(cell).strip()) for cell in cells) > 1:
            result.warn(Message("above-header", "passed over, because it stands above the header"), line)
    return header


def _named(grids: Sequence[Grid], sheet: str) -> list[Grid]:
    for fits in (lambda name: name == sheet, lambda name: plain(name) == plain(sheet)):
        if found := [grid for grid in grids if fits(grid.sheet)]:
            return found
    if sheet.isdecimal() and 1 <= int(sheet) <= len(grids):
        return [grids[int(sheet) - 1]]
    raise Unreadable(
        Message("several-sheets", f"there is no sheet {sheet!r}"),
        f"use one of {', '.join(repr(grid.sheet) for grid in grids)}",
    )


def _best_row(grid: Grid, layout: Layout, reading: Reading) -> Header | None:
    best = None
    for line, cells in islice(grid.rows(), MOST_ROWS_ABOVE):
        header = _as_header(grid, line, cells, layout, reading)
        if len(header.found) > 1 and not _missing(header, layout, reading):
            return header
        if len(header.found) > (len(best.found) if best else 0):
            best = header
    return best


def _fullest_row(grids: Sequence[Grid], layout: Layout, reading: Reading) -> list[Header]:
    """The first of the rows with the most cells that begin with a letter."""
    rows = [(grid, *row) for grid in grids if grid.visible for row in islice(grid.rows(), MOST_ROWS_ABOVE)]
    counts = [sum(str(cell).strip()[:1].isalpha() for cell in cells) for *_, cells in rows]
    return [_as_header(*rows[counts.index(max(counts))], layout, reading)] if max(counts, default=0) > 1 else []


def _refuse_daily_weather(header: Header) -> None:
    names = set(map(plain, header.names))
    if {"stn", "yyyymmdd"} <= names and names & _KNMI_DAILY and not names & {"hh", "h"}:
        cause = Message("knmi-daily", "this is KNMI's daily data, which does not give the temperature of an hour")
        raise Unreadable(cause, "download KNMI's hourly data (uurgegevens) instead")


def _as_header(grid: Grid, line: int, cells: list[Any], layout: Layout, reading: Reading) -> Header:
    names = [" ".join(tidy(f"{cell:g}" if isinstance(cell, float) else str(cell)).split()) for cell in cells[:1000]]
    stems, units = zip(*map(_stem_and_unit, names), strict=True) if names else ((), ())
    found: dict[str, list[int]] = {}
    joined = set()
    for field, wanted in reading.columns.items():
        if "+" in wanted and len(parts := columns_joined(wanted, names)) > 1:
            found[field] = parts
            joined.add(field)
        elif named := columns_named(wanted, names):
            found[field] = named
    ranks = {name: ((name,), known_as.headers, *known_as.lesser) for name, known_as in layout.fields.items()}
    for rank in range(max(map(len, ranks.values()))):
        for name, groups in ranks.items():
            if rank < len(groups) and name not in found and name not in reading.columns:
                known = set(map(plain, groups[rank]))
                taken = {index for indexes in found.values() for index in indexes}
                fitting = [i for i, stem in enumerate(stems) if stem in known or plain(names[i]) in known]
                if fitting := [index for index in fitting if index not in taken]:
                    found[name] = fitting
    _drop_doubtful(found, stems, reading)
    return Header(grid, line, names, found, list(units), frozenset(joined))


def _drop_doubtful(found: dict[str, list[int]], stems: Sequence[str], reading: Reading) -> None:
    """Without a date beside it, "hersteltijd" may be a duration. Beside an end, "uren" may be hours of work."""
    headers = {field: stems[indexes[0]] for field, indexes in found.items() if field not in reading.columns}
    if headers.get("end_time") == "hersteltijd" and "end_date" not in found:
        del found["end_time"]
    if headers.get("duration") in UNITS and found.keys() & {"end", "end_date", "end_time"}:
        del found["duration"]
    # The moment of a call or of signing off is a stand-in for a start or an end.
    for name, stem in headers.items():
        whole = name.partition("_")[0]
        if whole != name and whole in found and name in found and re.search("meld|gereed|opgelost|storing", stem):
            del found[name]
    nobody = "customer" not in found and "customer" not in reading.values
    unwanted = [part for whole, parts in PARTS.items() if whole in reading.columns for part in parts]
    for name in headers.keys() & {*unwanted, *((*PARTS["name"], "postal_address") if nobody else ())}:
        del found[name]


def _stem_and_unit(name: str) -> tuple[str, str]:
    if len(name) > 200:
        return "", ""
    if parts := _BRACKETS.fullmatch(name):
        return plain(parts[1]), parts[2].removeprefix("in ")
    if (parts := _LAST_WORD.fullmatch(name)) and plain(parts[2]) in UNITS:
        return plain(parts[1]), parts[2]
    return plain(name), name if plain(name) in UNITS else ""


def _missing(header: Header, layout: Layout, reading: Reading) -> list[tuple[str, ...]]:
    have = header.found.keys() | reading.values.keys()
    # Outages that are all still running need no end, but then the user has to say so.
    have |= {"end"} if reading.columns.get("end") == "" else set()
    return [group for group in layout.needs if have.isdisjoint(group)]


def header_problems(header: Header, layout: Layout, reading: Reading) -> list[Problem]:
    listed = ", ".join(repr(name[:40]) for name in header.names[:40] if name)
    problems = []
    for field, wanted in reading.columns.items():
        if wanted.strip() and field not in header.found:
            problems.append(
                (
                    Message("no-such-column", f"there is no column {wanted!r} to read as {field}", name=wanted),
                    f"use one of {listed}",
                )
            )
    for group in _missing(header, layout, reading):
        if not any(map(reading.columns.get, group)):
            what = " or ".join(name for name in group if "_" not in name)
            problems.append(
                (
                    Message("no-column", f"no column gives the {what}", field=group[0]),
                    f"use --map {group[0]}=COLUMN, with one of {listed}",
                )
            )
    for field, indexes in header.found.items():
        # KNMI's own scripts name the date and the hour twice.
        if len(indexes) > 1 and field not in header.joined and layout.kind != "weather":
            names = " and ".join(repr(header.names[index]) for index in indexes)
            problems.append(
                (
                    Message("two-columns", f"the columns {names} can each be {field}", field=field),
                    f"rename one, or use --map {field}=COLUMN",
                )
            )
    return [Problem(header.line, None, cause, mend) for cause, mend in problems]
