"""The rows under a header as records by field, without the rows that are only there for the eye."""

import re
from collections.abc import Iterator
from datetime import time, timedelta
from functools import partial
from itertools import islice
from typing import Any

from application.importing.result import ImportResult, Unreadable
from consumers.tables.cells import UNITS, as_text, tidy
from consumers.tables.files import Line
from consumers.tables.header import Header
from consumers.tables.joining import PARTS, from_parts, joined, joins
from consumers.tables.options import Reading
from consumers.tables.record import Record
from consumers.tables.times import shows_month_first
from consumers.tables.vocabulary import Layout, plain
from domain.errors import Message
from projections.engine.stage import Progress

PREVIEW_ROWS = 20

_TOTAL = re.compile(r"(sub|eind|grand )?-? ?(totaal|totalen|totals?|som|sum)(?![\w-]).{0,40}", re.IGNORECASE)
_FIGURE = re.compile(r"[-€\d.,: ]*( ?[a-zA-Z]{1,13})?")
_UNIT = re.compile(
    r"[(\[].*[)\]]|[-–—=_#€%]+|[dmjyhus]{1,4}([-/:. t]+[dmjyhus]{1,4})+|ja ?/ ?nee|yes ?/ ?no|j/n|units?|eenheid"
    r"|te[kx]s?t|datum|date|tijd|time|datetime|datum/tijd|code|id|nr\.?|nummer|number|aantal|count|stuks|lokale tijd"
    r"|((weekday|month|day|year|hours?|minutes?|seconds?|am|pm|dag|maand|jaar|uur|minuut)\b[-,:/ ()]*){2,12}",
    re.IGNORECASE,
)
_SUMMED = {"affected", "duration", "capacity_kw", "contract_value", "contract_value_cents"}
# In these, such a cell can only mean that there is nothing to fill in.
_NOTHING = {"-", "–", "—", "n.v.t.", "nvt", "N.v.t.", "NVT", "n/a", "N/A", "NULL", "null", "NaN", "NaT", "\\N", "NA"}
# Someone, or a network, may be called NA.
_MAY_BE_NA = {"name", "surname", "network"}


class Table:
    def __init__(
        self, header: Header, layout: Layout, reading: Reading, result: ImportResult, progress: Progress
    ) -> None:
        self.header, self.reading, self.result, self.progress = header, reading, result, progress
        self.columns = {field: header.found[field][0] for field in layout.fields if field in header.found}
        self._joins = joins(self.columns)
        for part in {*PARTS["address"], *PARTS["name"]}.difference(*self._joins.values()):
            self.columns.pop(part, None)
        self._joined = {field: found for field, found in header.found.items() if field in header.joined and found[1:]}
        self.fields = self.columns.keys() | reading.values.keys() | self._joins.keys()
        read = {index for field in self.columns for index in self._joined.get(field, [self.columns[field]])}
        self._key = self.columns.get(next(iter(layout.fields)), min(read, default=None))
        self._width = max([*read, *(index for index, name in enumerate(header.names) if name)]) + 1
        self._first, self._units = header.line, list(header.units)
        self._take_units()
        result.columns = {field: header.names[index] for field, index in self.columns.items()}
        for field, indexes in self._joined.items():
            result.columns[field] = "+".join(header.names[index] for index in indexes)
        for whole, parts in self._joins.items():
            result.columns[whole] = "+".join(result.columns.pop(part) for part in parts)
        result.unread = [name for index, name in enumerate(header.names) if name and index not in read]

    def unit(self, field: str) -> str:
        return self._units[self.columns[field]] if field in self.columns else ""

    def show(self, **understood: Any) -> None:
        self.result.preview.append(understood)

    @property
    def showing(self) -> bool:
        return len(self.result.preview) < PREVIEW_ROWS

    def month_first(self, *fields: str) -> bool:
        if self.reading.dates:
            return self.reading.dates == "month-first"
        indexes = [self.columns[field] for field in fields if field in self.columns]
        if indexes and shows_month_first(cells[i] for _, cells in self.lines() for i in indexes if i < len(cells)):
            self.result.warn(
                Message("month-first", "the dates are read month first, because some can't be read day first")
            )
            return True
        return False

    def lines(self) -> Iterator[Line]:
        """The rows that are not empty, tidied."""
        for number, raw in self.header.grid.rows(after=self._first):
            cells = [(c.strip() if c.isascii() else tidy(c)) if type(c) is str else c for c in raw]
            if cells.count("") < len(cells) and cells != ["\x1a"]:
                yield number, cells

    def _take_units(self) -> None:
        for number, cells in islice(self.lines(), 1):
            texts = [str(cell) for cell in cells]
            if all(not text or _UNIT.fullmatch(text) or plain(text) in UNITS for text in texts):
                self._first = number
                self.result.warn(Message("passed-over", "passed over as a row of units"), number)
                for index, text in enumerate(texts[: len(self._units)]):
                    if plain(text) in UNITS:
                        self._units[index] = text.strip("()[]")

    def records(self, *, ragged: bool = False) -> Iterator[Record]:
        """In a `ragged` table, a row need only run past the last column that is read."""
        result, width, columns = self.result, self._width, list(self.columns.items())
        is_text, key = self.header.grid.sheet is None, self._key or 0
        title = self.header.names[key].casefold()
        fixed = {field: text for field, value in self.reading.values.items() if (text := tidy(value))}
        words = {f: {plain(a) or a: tidy(b) for a, b in pairs.items()} for f, pairs in self.reading.words.items()}
        # A program that writes empty cells at the end of a row writes them in every row.
        pads = is_text and any(len(c) >= width and c[width - 1] == "" for _, c in islice(self.lines(), 1000))
        needed = min(width, max(self.columns.values()) + 2) if ragged else width
        unnamed = [
            index for index, name in enumerate(self.header.names) if not name and index not in self.columns.values()
        ]
        for number, cells in self.lines():
            short = len(cells) < needed
            cells += [""] * (width - len(cells))
            first = cells[key]
            doubtful = type(first) is not str or not first or first[0] in "#tTsSeEgG" or first.casefold() == title
            if (doubtful or not cells[0] or key) and self._is_for_the_eye(number, cells):
                continue
            result.rows += 1
            if not result.rows % 1000:
                self.progress("Reading rows", result.rows, 0)
            found = {field: cell for field, index in columns if (cell := cells[index]) != "" and cell not in _NOTHING}
            if "NA" in cells:
                found |= {field: "NA" for field, index in columns if field in _MAY_BE_NA and cells[index] == "NA"}
            record, is_note = Record(number, found, result), len(found) == 1 < len(columns) and " " in str(first)
            if self._joined or self._joins:
                self._join(record, cells)
            for field in words.keys() & found.keys():
                _translate(found, field, words[field])
            if fixed:
                record.cells = fixed | found
            if is_text and any(cells[width:]):
                record.refuse(
                    None,
                    Message("more-cells", "the row has more cells than the header"),
                    "put quotes around text with a delimiter",
                )
            elif short and (pads or ragged or cells.count("") == len(cells) - 1):
                record.refuse(
                    None,
                    Message("fewer-cells", "the row has fewer cells than the header"),
                    "add the missing cells, or remove it",
                )
            elif is_note:
                record.refuse(
                    None, Message("note", "the row looks like a note: it has only a text in one cell"), "remove it"
                )
            elif short and is_text:
                result.warn(
                    Message("short-row", "the row has fewer cells than the header; the last are taken as empty"), number
                )
            for index in [index for index in unnamed if index < len(cells) and cells[index] != ""]:
                result.unread.append(f"column {index + 1}, which has no header")
                unnamed.remove(index)
            yield record

    def _join(self, record: Record, cells: list[Any]) -> None:
        found = record.cells
        for field, indexes in self._joined.items():
            if filled := [cells[index] for index in indexes if cells[index] != "" and cells[index] not in _NOTHING]:
                record.put(field, partial(joined, filled))
        for whole, names in self._joins.items():
            if parts := {name: found.pop(name) for name in names if name in found}:
                record.put(whole, partial(from_parts, whole, parts))

    def _is_for_the_eye(self, number: int, cells: list[Any]) -> bool:
        """A totals row, a comment, or the header once more."""
        filled = [(index, cell) for index, cell in enumerate(cells) if cell != ""]
        label, key = str(filled[0][1]), cells[self._key or 0]
        if (
            type(key) is str
            and key.casefold() == self.header.names[self._key or 0].casefold()
            and self._key is not None
        ):
            if [plain(str(cell)) for cell in cells[: self._width]] == list(
                map(plain, self.header.names[: self._width])
            ):
                return True
            raise Unreadable(
                Message("second-table", "another table begins here"),
                "put it in a file or on a sheet of its own",
                number,
            )
        labelled = _TOTAL.fullmatch(label) and key in ("", label) and all(_is_figure(cell) for _, cell in filled[1:])
        if label.startswith("# ") and len(filled) == 1:
            kind = "a comment"
        elif labelled or (key == "" and all(_is_figure(cell) and self._is_summed(index) for index, cell in filled)):
            kind = "a totals row"
        else:
            return False
        self.result.warn(Message("passed-over", f"passed over as {kind}"), number)
        return True

    def _is_summed(self, index: int) -> bool:
        return all(field in _SUMMED for field, column in self.columns.items() if column == index)


def _is_figure(cell: Any) -> bool:
    if type(cell) is str:
        return cell[0] in "-€0123456789" and "-" not in cell[1:] and _FIGURE.fullmatch(cell) is not None
    return isinstance(cell, int | float | time | timedelta)


def _translate(cells: dict[str, Any], field: str, words: dict[str, str]) -> None:
    text = cells[field] if type(cells[field]) is str else as_text(cells[field])
    meant = words.get(plain(text) or text)
    if meant:
        cells[field] = meant
    elif meant is not None:
        del cells[field]
