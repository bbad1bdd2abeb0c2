"""A document as a workbook: a sheet for the summary, and one for each table."""

from collections.abc import Iterable
from io import BytesIO
from textwrap import wrap
from typing import Any

from xlsxwriter import Workbook

from application.phrases import Phrases
from domain.calendars import LOCAL
from heatledger.documents.layout import Column, Document, Figure, Kind, Table, Typed, decimals, shown

Look = dict[str, Any]

_NAVY = "#12304A"
_A4 = 9
_WIDEST = 68
_SUMMARY_WIDTHS = (34, 20, 52)
# The indent keeps text apart from a number on its left.
_LEFT: Look = {"align": "left", "indent": 1}
_TEXT: Look = {**_LEFT, "text_wrap": True}
_NUMBER: Look = {"align": "right"}
_LOOKS: dict[Kind, Look] = {
    "text": _TEXT,
    "prose": _TEXT,
    "hash": {"font_name": "Consolas", "font_size": 9, **_LEFT},
    "time": {"num_format": "yyyy-mm-dd hh:mm", **_LEFT},
    "minutes": {**_NUMBER, "num_format": "#,##0"},
    "money": {**_NUMBER, "num_format": '"€" #,##0.00'},
}


def document_workbook(say: Phrases, document: Document) -> bytes:
    out = BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": document.title, "company": document.supplier})
        writer = _Writer(say, book)
        writer.summary(document)
        for table in filter(None, (document.changes, document.outages, *document.tables)):
            writer.table(table)
    return out.getvalue()


class _Writer:
    def __init__(self, say: Phrases, book: Any) -> None:
        self.say, self.book = say, book

    def summary(self, document: Document) -> None:
        sheet = self._sheet("summary")
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 1)
        for index, width in enumerate(_SUMMARY_WIDTHS):
            sheet.set_column(index, index, width)
        heading: Look = {"bold": True, "font_color": _NAVY, "font_size": 13}
        lines: list[tuple[str, Look] | Figure | None] = [
            (document.title, {**heading, "font_size": 18}),
            (document.supplier, {"bold": True}),
            (document.subtitle, {}),
            None,
        ]
        if opening := document.opening:
            lines += [(opening.title, heading), *((text, {}) for text in opening.points or [opening.empty]), None]
        lines += [*document.figures, *document.facts, None, *((note, {}) for note in document.notes)]
        for row, line in enumerate(lines):
            if isinstance(line, Figure):
                self._figure(sheet, row, line)
            elif line:
                self._paragraph(sheet, row, *line)

    def table(self, table: Table) -> None:
        sheet, rows = self._sheet(table.key), table.rows
        total = table.total if rows else None
        for index, column in enumerate(table.columns):
            label, values = self._label(column), [row[index] for row in (*rows, *([total] if total else []))]
            look = _look(column.kind, values)
            head = {"bold": True, "font_color": "white", "bg_color": _NAVY, **(_NUMBER if column.numeric else _LEFT)}
            _write_text(sheet, 0, index, label, self._format(head))
            longest = max((len(shown(self.say, value, column.kind)) for value in values), default=0)
            sheet.set_column(index, index, min(_WIDEST, max(longest, len(label)) * 1.1 + 3))
            usual = self._format(look)
            for row, value in enumerate(values[: len(rows)], 1):
                if isinstance(value, Typed):
                    own = self._format(_look(value.kind, [value.value]), **_LEFT)
                    _write(sheet, row, index, value.value, value.kind, own)
                else:
                    _write(sheet, row, index, value, column.kind, usual)
            if total:
                # After an empty row, so that sorting leaves it in its place.
                _write(sheet, len(rows) + 2, index, total[index], column.kind, self._format(look, bold=True, top=1))
        # Two lines high, so that the filter buttons stand under the headers and hide nothing.
        sheet.set_row(0, 32)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(table.columns) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.set_header("&L&A")

    def _sheet(self, key: str) -> Any:
        sheet = self.book.add_worksheet(self.say(f"sheet.{key}"))
        sheet.set_paper(_A4)
        return sheet

    def _figure(self, sheet: Any, row: int, figure: Figure) -> None:
        _write_text(sheet, row, 0, figure.label, self._format(_TEXT))
        look = _look(figure.kind, [figure.value])
        if figure.kind == "hash":
            sheet.merge_range(row, 1, row, 2, "", self._format(look))
        else:
            look = {**look, **_NUMBER, "indent": 0}
            _write(sheet, row, 2, figure.hint or None, "text", self._format(_TEXT))
        _write(sheet, row, 1, figure.value, figure.kind, self._format(look))

    def _paragraph(self, sheet: Any, row: int, text: str, look: Look) -> None:
        """Merged cells do not grow with their text, so the height is worked out here."""
        size, across = look.get("font_size", 11), self._format(_TEXT, **look)
        sheet.merge_range(row, 0, row, 2, "", across)
        sheet.set_row(row, 1.4 * size * max(1, len(wrap(text, sum(_SUMMARY_WIDTHS) * 11 // size))) + 4)
        _write_text(sheet, row, 0, text, across)

    def _format(self, look: Look, **more: Any) -> Any:
        return self.book.add_format({"valign": "top", **look, **more})

    def _label(self, column: Column) -> str:
        return f"{column.label} (min)" if column.kind == "minutes" else column.label


def _look(kind: Kind, values: Iterable[Any]) -> Look:
    """A column has one number of decimals: the most that the page shows for any of its values."""
    if kind in _LOOKS:
        return _LOOKS[kind]
    places = max(decimals(value or 0, kind) for value in (0, *values))
    return {**_NUMBER, "num_format": f"#,##0.{'0' * places}".rstrip(".")}


def _write(sheet: Any, row: int, column: int, value: Any, kind: Kind, look: Any) -> None:
    if value is None:
        sheet.write_blank(row, column, None, look)
    elif isinstance(value, str):
        _write_text(sheet, row, column, value, look)
    elif kind == "time":
        sheet.write_datetime(row, column, value.astimezone(LOCAL).replace(tzinfo=None), look)
    else:
        sheet.write_number(row, column, value / 100 if kind == "money" else value, look)


def _write_text(sheet: Any, row: int, column: int, text: str, look: Any) -> None:
    """`write` would make a formula of `=…`, and even `write_string` takes `<r>…</r>` for XML of its own."""
    if text.startswith("<r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:32767], look)
    else:
        sheet.write_string(row, column, text, look)
