"""A document as a workbook: a sheet for the summary, and one for each table."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from application.phrases import Phrases
from domain.calendars import LOCAL
from heatledger.documents.layout import Column, Document, Kind, Table, shown

_NAVY = "#12304A"
_FORMATS: dict[Kind, dict[str, Any]] = {
    "text": {},
    "prose": {"text_wrap": True},
    "hash": {"font_name": "Consolas", "font_size": 9},
    "time": {"num_format": "yyyy-mm-dd hh:mm", "align": "left"},
    "count": {"num_format": "#,##0"},
    "minutes": {"num_format": "#,##0"},
    "decimal": {"num_format": "#,##0.0"},
    "frequency": {"num_format": "0.000###"},
    "money": {"num_format": '"€" #,##0.00'},
}


def document_workbook(say: Phrases, document: Document) -> bytes:
    out = BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": document.title, "company": document.supplier})
        writer = _Writer(say, book)
        writer.summary(document)
        for table in (document.outages, *document.tables):
            writer.table(table)
    return out.getvalue()


class _Writer:
    def __init__(self, say: Phrases, book: Any) -> None:
        self.say, self.book = say, book
        self.usual = {kind: book.add_format({**look, "valign": "top"}) for kind, look in _FORMATS.items()}
        self.totals = {kind: book.add_format({**look, "bold": True, "top": 1}) for kind, look in _FORMATS.items()}

    def summary(self, document: Document) -> None:
        sheet = self.book.add_worksheet(self.say("sheet.summary"))
        sheet.hide_gridlines(2)
        for index, width in enumerate((30, 20, 70)):
            sheet.set_column(index, index, width)
        _write_text(sheet, 0, 0, document.title, self.book.add_format({"bold": True, "size": 18, "color": _NAVY}))
        _write_text(sheet, 1, 0, document.supplier, self.book.add_format({"bold": True}))
        _write_text(sheet, 2, 0, document.subtitle, None)
        figures = [*document.figures, *document.facts]
        for row, figure in enumerate(figures, 4):
            values = [figure.label, figure.value, figure.hint or None]
            _write_row(sheet, row, values, ["text", figure.kind, "text"], self.usual)
        for row, note in enumerate(document.notes, len(figures) + 5):
            sheet.merge_range(row, 0, row, 2, "", self.usual["prose"])
            sheet.set_row(row, 15 * (len(note) // 125 + 1) + 6)
            _write_text(sheet, row, 0, note, self.usual["prose"])

    def table(self, table: Table) -> None:
        sheet, kinds = self.book.add_worksheet(self.say(f"sheet.{table.key}")), [c.kind for c in table.columns]
        for index, column in enumerate(table.columns):
            look = {"bold": True, "color": "white", "bg_color": _NAVY}
            _write_text(sheet, 0, index, self._label(column), self.book.add_format(look))
            longest = max((len(shown(self.say, row[index], column.kind)) for row in table.rows[:500]), default=0)
            sheet.set_column(index, index, min(68, max(longest + 3, len(self._label(column)) + 5)))
        for row, values in enumerate(table.rows, 1):
            _write_row(sheet, row, values, kinds, self.usual)
        if table.rows and table.total:
            # After an empty row, so that sorting leaves it in its place.
            _write_row(sheet, len(table.rows) + 2, table.total, kinds, self.totals)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(table.rows), len(kinds) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

    def _label(self, column: Column) -> str:
        return f"{column.label} (min)" if column.kind == "minutes" else column.label


def _write_row(sheet: Any, row: int, values: Sequence[Any], kinds: Sequence[Kind], looks: dict[Kind, Any]) -> None:
    for index, (value, kind) in enumerate(zip(values, kinds, strict=True)):
        if value is None:
            sheet.write_blank(row, index, None, looks[kind])
        elif isinstance(value, str):
            _write_text(sheet, row, index, value, looks[kind])
        elif kind == "time":
            sheet.write_datetime(row, index, value.astimezone(LOCAL).replace(tzinfo=None), looks[kind])
        else:
            sheet.write_number(row, index, value / 100 if kind == "money" else value, looks[kind])


def _write_text(sheet: Any, row: int, column: int, text: str, look: Any) -> None:
    """`write` would make a formula of `=…`, and even `write_string` takes `<r>…</r>` for XML of its own."""
    if text.startswith("<r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:32767], *([look] if look else []))
    else:
        sheet.write_string(row, column, text, look)
