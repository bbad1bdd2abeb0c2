"""Tables in each form that people save them in. All data is made up."""

import csv
import io
import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from consumers.tables.importing import Intent, Reading, import_file
from tests.support.events import TESTER

SAMPLE_TABLES = Path(__file__).parents[2] / "examples" / "tables"
ERROR = object()
_FORMATS = {datetime: "dd-mm-yyyy hh:mm", date: "dd-mm-yyyy", time: "hh:mm", timedelta: "[h]:mm"}


def load(ledger, kind, content, *, intent=None, skip_bad=False, dry_run=False, **reading):
    content = content.encode() if isinstance(content, str) else content
    options = {"reading": Reading(**reading), "intent": Intent(**intent or {}), "skip_bad": skip_bad}
    return import_file(ledger, content, "table", kind, TESTER, dry_run=dry_run, **options)


def taken(ledger, kind, content, **options):
    result = load(ledger, kind, content, **options)
    assert result.accepted and not result.problems, result.problems
    return result


def understood(ledger, kind, content, **options):
    rows = taken(ledger, kind, content, dry_run=True, **options).preview
    return [{name: value for name, value in row.items() if name != "row" and value is not None} for row in rows]


def logged(ledger):
    with ledger.reading() as uow:
        return [event for batch in uow.log.read(0, uow.position) for event in uow.log.personal.reveal(batch)]


def refusal(ledger, kind, content, **options):
    """The one problem, in the words that the user gets."""
    before = len(logged(ledger))
    result = load(ledger, kind, content, **options)
    assert (result.accepted, result.recorded, len(logged(ledger))) == (False, 0, before)
    [problem] = result.receipt.refusals
    return str(problem)


def erase(ledger, stream, subject):
    with ledger.writing() as uow:
        assert uow.log.personal.erase([event.position for event in uow.log.streams(stream, [subject])])


def as_csv(rows, delimiter=",", ending="\n", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator=ending, **options).writerows(rows)
    return out.getvalue()


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def _cells(rows):
    return [(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value != ""]


def as_xlsx(sheets, merged=(), **options):
    """`merged` holds the first row, the last row and the column of each merged cell."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, **options}) as book:
        formats = {kind: book.add_format({"num_format": form}) for kind, form in _FORMATS.items()}
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for first, last, column in merged:
                sheet.merge_range(first, column, last, column, "")
            for r, c, value in _cells(rows):
                if value is ERROR:
                    sheet.write_formula(r, c, "=NA()", None, "#N/A")
                else:
                    sheet.write(r, c, value, formats.get(type(value)))
    return out.getvalue()


def as_xls(sheets, merged=()):
    book, out = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for first, last, column in merged:
            sheet.merge(first, last, column, column)
        for r, c, value in _cells(rows):
            style = xlwt.easyxf(num_format_str=_FORMATS.get(type(value), "General"))
            if value is ERROR:
                sheet.row(r).set_cell_error(c, "#N/A!")
            else:
                sheet.write(r, c, value / timedelta(days=1) if isinstance(value, timedelta) else value, style)
    book.save(out)
    return out.getvalue()


def _ods_cell(value, span):
    kind, more, text = "string", "", str(value)
    if value == "":
        return "<table:table-cell/>"
    if value is ERROR:
        more, text = 'office:string-value="" calcext:value-type="error"', "#N/A"
    elif isinstance(value, date):
        # LibreOffice saves midnight as a bare date.
        kind, more = "date", f'office:date-value="{value.isoformat().removesuffix("T00:00:00")}"'
    elif isinstance(value, time | timedelta):
        minutes = value.hour * 60 + value.minute if isinstance(value, time) else value // timedelta(minutes=1)
        kind, more = "time", f'office:time-value="PT{minutes // 60:02}H{minutes % 60:02}M00S"'
    elif isinstance(value, int | float):
        kind, more = "float", f'office:value="{value}"'
    attributes = f'office:value-type="{kind}" {more} table:number-rows-spanned="{span}"'
    return f"<table:table-cell {attributes}><text:p>{escape(text)}</text:p></table:table-cell>"


def as_ods(sheets, merged=()):
    spans, tables = {(first, column): last - first + 1 for first, last, column in merged}, ""
    for name, rows in sheets.items():
        lines = ["".join(_ods_cell(v, spans.get((r, c), 1)) for c, v in enumerate(row)) for r, row in enumerate(rows)]
        body = "".join(f"<table:table-row>{line or '<table:table-cell/>'}</table:table-row>" for line in lines)
        tables += f'<table:table table:name="{name}">{body}</table:table>'
    urn = "urn:oasis:names:tc:opendocument:xmlns"
    names = " ".join(f'xmlns:{name}="{urn}:{name}:1.0"' for name in ("office", "table", "text", "manifest", "calcext"))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest {names}/>",
            "content.xml": f"<office:document-content {names}>{body}</office:document-content>",
        }
    )


WORKBOOKS = [as_xlsx, as_xls, as_ods]
