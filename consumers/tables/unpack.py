"""Reads a workbook from standard input, and writes its sheets to standard output.

This runs as a process of its own with a cap on its memory: a small damaged workbook can make a reader ask for
gigabytes and abort. So it imports nothing of the product.

A cell's value does not tell all. Midnight differs from a date without a time only in its format, as 00123 does
from 123, and an error reads as an empty cell. Such cells are mended from how the sheet shows them.
"""

import io
import pickle
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import islice
from typing import Any
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MAX_MEMORY = 2 << 30
ERROR = "#ERROR!"
_MIDNIGHT = object()
_BUILT_IN = {18: "h:mm", 19: "h:mm:ss", 20: "h:mm", 21: "h:mm:ss", 22: "d-m-yy h:mm", 46: "[h]:mm:ss"}

Cells = dict[int, dict[int, Any]]
Span = tuple[tuple[int, int], tuple[int, int]]
Sheet = tuple[str, bool, Iterator[list[Any]]]


def _shown(number: float, form: str) -> Any:
    """What a number stands for under this format, where its value alone would mislead."""
    form = re.sub(r'"[^"]*"|\\.|\[(?!h+\])[^]]*\]', "", form.lower().partition(";")[0])
    if "h" in form and not re.search("[dy]", form):
        return timedelta(days=number) if abs(number) < 10_000 else None
    if number % 1 == 0 and "h" in form:
        return _MIDNIGHT
    if number % 1 == 0 and 0 <= number < 1e15 and re.fullmatch("00+", form):
        return str(int(number)).zfill(len(form))
    return None


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _xlsx_mends(archive: ZipFile, sheet: str) -> Cells:
    def find(part: str, path: str) -> list[dict[str, str]]:
        found = fromstring(archive.read(part)).iterfind(path) if part in archive.namelist() else ()
        return list(map(_attributes, found))

    link = next(each["id"] for each in find("xl/workbook.xml", ".//{*}sheet") if each["name"] == sheet)
    target = next(each["Target"] for each in find("xl/_rels/workbook.xml.rels", "*") if each["Id"] == link)
    codes = _BUILT_IN | {int(f["numFmtId"]): f["formatCode"] for f in find("xl/styles.xml", "{*}numFmts/*")}
    forms = [codes.get(int(each.get("numFmtId", 0)), "") for each in find("xl/styles.xml", "{*}cellXfs/*")]
    telling = {str(style): form for style, form in enumerate(forms) if _shown(1, form) is not None}
    mends: Cells = {}
    row = -1
    for _, element in iterparse(archive.open(target[1:] if target.startswith("/") else f"xl/{target}")):
        if not element.tag.endswith("}row"):
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            column = _column(letters) if letters else column + 1
            kind, form = cell.get("t", "n"), telling.get(cell.get("s", "0"))
            if kind == "e":
                mends.setdefault(row, {})[column] = ERROR
            elif kind == "n" and len(cell):
                value = cell.findtext("{*}v")
                if not value and _name(cell[0]) == "f":
                    mends.setdefault(row, {})[column] = ERROR
                elif value and form and (shown := _shown(float(value), form)) is not None:
                    mends.setdefault(row, {})[column] = shown
        element.clear()
    return mends


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - 64
    return number - 1


def _ods_mends(archive: ZipFile) -> dict[str, tuple[Cells, list[Span]]]:
    sheets: dict[str, tuple[Cells, list[Span]]] = {}
    mends: Cells = {}
    spans: list[Span] = []
    row = 0
    for _, element in iterparse(archive.open("content.xml")):
        if _name(element) == "table":
            sheets[_attributes(element)["name"]] = mends, spans
            mends, spans, row = {}, [], 0
        elif _name(element) == "table-row":
            column, height = 0, int(_attributes(element).get("number-rows-repeated", 1))
            for cell in element:
                said, text = _attributes(cell), (cell.findtext("{*}p") or "").strip()
                width, down = int(said.get("number-columns-repeated", 1)), int(said.get("number-rows-spanned", 1))
                if down > 1:
                    spans.append(((row, column), (row + down - 1, column)))
                if (shown := _ods_shown(said, text)) is not None:
                    for each in range(row, row + height):
                        mends.setdefault(each, {}).update(dict.fromkeys(range(column, column + width), shown))
                column += width
            row += height
            element.clear()
    return sheets


def _ods_shown(said: dict[str, str], text: str) -> Any:
    kind = said.get("value-type")
    if kind == "error":
        return ERROR
    if kind == "date" and re.search(r"\d:\d\d|\s0?0\.00", text):
        return _MIDNIGHT
    if kind == "date" and text and said.get("date-value", "").endswith("T00:00:00"):
        return date.fromisoformat(said["date-value"][:10])
    if kind == "time" and (parts := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", said.get("time-value", ""))):
        return timedelta(hours=int(parts[1]), minutes=int(parts[2]), seconds=float(parts[3]))
    return text if kind == "float" and re.fullmatch(r"0\d{1,14}", text) else None


def _mended(rows: Iterator[list[Any]], mends: Cells, spans: list[Span]) -> Iterator[list[Any]]:
    """A cell that is merged downwards holds for each of its rows."""
    last_rows = {first: last[0] for first, last in spans if last[0] > first[0]}
    merged: dict[int, tuple[int, Any]] = {}
    for number, cells in enumerate(rows):
        for column, shown in mends.get(number, {}).items():
            cells += [""] * (column + 1 - len(cells))
            if shown is not _MIDNIGHT:
                cells[column] = shown
            elif type(cells[column]) is date:
                cells[column] = datetime.combine(cells[column], time())
        for column in range(len(cells)) if last_rows else ():
            if (number, column) in last_rows:
                merged[column] = last_rows[number, column], cells[column]
            elif column in merged and number <= merged[column][0]:
                cells[column] = merged[column][1]
        yield cells


def _zipped_sheets(raw: bytes) -> Iterator[Sheet]:
    archive, book = ZipFile(io.BytesIO(raw)), CalamineWorkbook.from_filelike(io.BytesIO(raw))
    of_ods = _ods_mends(archive) if "content.xml" in archive.namelist() else None
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            if of_ods is None:
                mends, spans = _xlsx_mends(archive, about.name), sheet.merged_cell_ranges or []
            else:
                mends, spans = of_ods[about.name]
            rows = iter(sheet.to_python(skip_empty_area=False))
            yield about.name, about.visible == SheetVisibleEnum.Visible, _mended(rows, mends, spans)


def _xls_sheets(raw: bytes) -> Iterator[Sheet]:
    # Only xlrd tells the formats and the errors in the old file format.
    import xlrd

    book = xlrd.open_workbook(file_contents=raw, formatting_info=True, logfile=sys.stderr, ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return ERROR
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return cell.value
        shown = _shown(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str or "")
        if shown not in (None, _MIDNIGHT):
            return shown
        if cell.ctype == xlrd.XL_CELL_NUMBER or not 1 <= cell.value < 1e6:
            return cell.value
        moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
        return moment if shown or cell.value % 1 else moment.date()

    for sheet in book.sheets():
        spans = [((top, left), (bottom - 1, left)) for top, bottom, left, _ in sheet.merged_cells]
        rows = ([*map(value, row), *[""] * (sheet.ncols - len(row))] for row in sheet.get_rows())
        yield sheet.name, not sheet.visibility, _mended(rows, {}, spans)


def main() -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    raw, sheets = sys.stdin.buffer.read(), []
    for name, visible, rows in (_zipped_sheets if raw.startswith(b"PK") else _xls_sheets)(raw):
        parts = []
        while part := list(islice(rows, 2000)):
            parts.append(pickle.dumps(part))
        sheets.append((name, visible, parts))
    pickle.dump(sheets, sys.stdout.buffer)


if __name__ == "__main__":
    main()
