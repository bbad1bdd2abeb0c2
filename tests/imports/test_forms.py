"""However a table was saved, it is read as the clean one is."""

import csv
import io
import unicodedata
from datetime import date, datetime, time, timedelta

import pytest
import xlsxwriter

from consumers.tables import files
from tests.imports.support import ERROR, WORKBOOKS, as_csv, as_xlsx, load, refusal, taken, understood, zipped
from tests.support.events import at

HEAD = ["outage", "start", "end", "building", "affected", "description"]
ONE = ["S1", "2025-02-03 06:10", "2025-02-04 00:00", "De Brië", "12", 'Lek; bij "café", € 5']
TWO = ["S2", "2025-07-13 22:00", "", "17", "3", ""]
TABLE = [HEAD, ONE, TWO]
CLEAN = as_csv(TABLE)
RIGHT = [
    {
        "outage": "S1",
        "start": at("2025-02-03T06:10+01:00"),
        "end": at("2025-02-04T00:00+01:00"),
        "building": "De Brië",
        "affected": 12,
        "description": 'Lek; bij "café", € 5',
    },
    {"outage": "S2", "start": at("2025-07-13T22:00+02:00"), "building": "17", "affected": 3},
]
TYPED = [
    HEAD,
    ["S1", datetime.fromisoformat(ONE[1]), datetime.fromisoformat(ONE[2]), ONE[3], 12, ONE[5]],
    ["S2", datetime.fromisoformat(TWO[1]), "", 17, 3, ""],
]
FORMS = {
    "commas": CLEAN,
    "semicolons": as_csv(TABLE, ";"),
    "tabs": as_csv(TABLE, "\t"),
    "pipes": as_csv(TABLE, "|"),
    "sep line": "sep=;\r\n" + as_csv(TABLE, ";"),
    "sep line with another sign": "sep=^\n" + as_csv(TABLE, "^"),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "crlf": as_csv(TABLE, ending="\r\n"),
    "cr": as_csv(TABLE, ending="\r"),
    "no last line end": CLEAN.rstrip(),
    "all quoted": as_csv(TABLE, quoting=csv.QUOTE_ALL),
    "spaces around quotes": as_csv(TABLE, "|", quoting=csv.QUOTE_ALL).replace("|", " | "),
    "title": as_csv([["Storingen 2025, net Noord"], ["Gemaakt op", "3-2-2025"], [], *TABLE], ";"),
    "units": as_csv([HEAD, ["", "dd-mm-jjjj uu:mm", "(datum)", "-", "stuks", ""], ONE, TWO]),
    "empty rows": as_csv([[], HEAD, [""] * 6, ONE, [], [" "], TWO, [""] * 6]),
    "totals": as_csv([*TABLE, ["Totaal", "", "", "", "15", ""]]),
    "totals without a label": as_csv([*TABLE, ["", "", "", "", "15", ""]]),
    "header repeated": as_csv([HEAD, ONE, HEAD, TWO]),
    "column order": as_csv([row[::-1] for row in TABLE]),
    "empty columns": as_csv([["", *row, "", ""] for row in TABLE]),
    "last cells left off": as_csv([HEAD, ONE, TWO[:-1]]),
    "letter case": as_csv([[name.upper() for name in HEAD], ONE, TWO]),
    "stray spaces": as_csv([[f" {cell}\xa0" for cell in row] for row in TABLE]),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "dutch": as_csv([["Storingsnummer", "Begin", "Hersteld op", "Complex", "Aantal", "Omschrijving"], ONE, TWO]),
    "zip": zipped({"storingen.csv": CLEAN}),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_text_is_read_however_it_was_saved(blank, form):
    assert understood(blank, "outages", FORMS[form]) == RIGHT


@pytest.mark.parametrize("save", WORKBOOKS)
def test_a_workbook_is_read_with_its_real_dates_and_midnight(blank, save):
    rows = [[], ["", "Storingen"], *(["", *row] for row in TYPED), ["", "Totaal", "", "", "", 15]]
    assert understood(blank, "outages", save({"Uitleg": [["Lees dit eerst"]], "2025": rows})) == RIGHT


def test_a_workbook_that_counts_days_from_1904_gives_the_same_dates(blank):
    assert understood(blank, "outages", as_xlsx({"A": TYPED}, date_1904=True)) == RIGHT


@pytest.mark.parametrize("save", WORKBOOKS)
def test_times_durations_and_merged_cells_in_a_workbook(blank, save):
    day = date(2025, 2, 3)
    rows = [
        ["storing", "net", "datum", "begintijd", "eindtijd", "duur"],
        ["S1", "N1", day, time(6, 10), timedelta(hours=24), ""],
        ["", "N2", day, time(0, 0), "", timedelta(hours=37, minutes=30)],
    ]
    read = understood(blank, "outages", save({"A": rows}, merged=[(1, 2, 0)]))
    assert [(row["outage"], row["start"], row["end"]) for row in read] == [
        ("S1", at("2025-02-03 06:10"), at("2025-02-04 00:00")),
        ("S1", at("2025-02-03 00:00"), at("2025-02-04 13:30")),
    ]


@pytest.mark.parametrize("save", WORKBOOKS)
def test_a_workbook_names_each_bad_cell_by_its_row_and_column(blank, save):
    start = TYPED[1][1]
    rows = [
        [],
        ["storing", "begin", "einde", "EAN"],
        ["S1", date(2025, 2, 3), "", "C1"],
        ["S2", start, ERROR, "C1"],
        ["S3", start, "", 8.71699990000000019e17],
        [date(2025, 3, 1), 45691.25, "", "C1"],
    ]
    result = load(blank, "outages", save({"Blad1": rows}))
    assert [(p.row, p.column) for p in result.problems] == [
        (3, "begin"), (4, "einde"), (5, "EAN"), (6, "storing"), (6, "begin"),
    ]  # fmt: skip
    for problem, words in zip(result.problems, ["without a time", "error", "rounded", "id", "number"], strict=True):
        assert words in problem.cause
    assert str(result.receipt.refusals[0]).startswith("table, sheet 'Blad1', row 3, column 'begin': ")


@pytest.mark.parametrize("save", WORKBOOKS)
def test_the_user_chooses_between_two_sheets_with_outages(blank, save):
    book = save({"Januari": [HEAD, ONE], "Juli": [HEAD, TWO]})
    assert "'Januari', 'Juli' all hold outages; choose one with --sheet" in refusal(blank, "outages", book)
    assert understood(blank, "outages", book, sheet="juli") == RIGHT[1:]


def written(fill):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["connection", "network", "rulebook"])
        sheet.write_row(1, 0, ["C1", "N1", "nl-warmtewet"])
        fill(book, sheet)
    return out.getvalue()


def test_an_id_keeps_the_zeros_that_its_format_shows(blank):
    content = written(lambda book, sheet: sheet.write(1, 0, 42, book.add_format({"num_format": "00000"})))
    assert understood(blank, "connections", content)[0]["connection"] == "00042"


def test_a_small_workbook_that_spans_billions_of_cells_is_refused(blank):
    content = written(lambda _, sheet: sheet.write(1_048_575, 16_383, "x"))
    assert "too many cells" in refusal(blank, "connections", content)


def test_a_file_past_the_limit_or_one_that_unpacks_to_it_is_refused(blank, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 1 << 20)
    large = CLEAN + "\n" * (1 << 20)
    assert "larger than 1 MiB" in refusal(blank, "outages", large)
    for members in ({"a.csv": large}, {"[Content_Types].xml": "", "xl/worksheets/sheet1.xml": large}):
        assert "unpacks to more than 1 MiB" in refusal(blank, "outages", zipped(members))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no row with the names of the columns"),
        (b"\x89ELF\n\x00\x01", "this is not text"),
        (as_xlsx({"A": TYPED})[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (zipped({"a.csv": CLEAN, "b.csv": CLEAN}), "holds 2 files"),
        (CLEAN.encode() + "S3,2025-01-01 10:00,,Brië,,\n".encode("cp1252"), "line 4: the text is not valid utf-8"),
        (CLEAN.replace("€", "").encode("cp850"), "line 2: the accents are neither"),
        (CLEAN + 'S3,2025-01-01 10:00,,B,1,"open\nS4,2025-01-01 10:00,,B,1,\n', "line 4: the row can't be split"),
        (CLEAN + 'S3,2025-01-01 10:00,,B,1,"a\nS4,2025-01-01 10:00,,B,1,2"\n', "line 4: a quotation mark opens"),
        (CLEAN + "S3,2025-01-01 10:00,,B,1,lek, groot\n", "line 4: the row has more cells"),
        (CLEAN + "S3,2025-01-01 10:00,,B", "line 4: the row has fewer cells"),
        (CLEAN + "outage,end,start,building,affected,description\n", "line 4: another table begins here"),
        (CLEAN.replace("end", "klaar", 1), "no column gives the end or duration"),
        ("storing,begin,einde,hersteld,net\n", "'einde' and 'hersteld' can each be end"),
        ("storing,datum,begintijd,hersteltijd,net\n", "no column gives the end"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_file_that_could_be_misread_is_refused(blank, content, words):
    assert words in refusal(blank, "outages", content)


def test_another_code_page_is_read_once_it_is_named(blank):
    assert understood(blank, "outages", CLEAN.encode("mac-roman"), encoding="mac-roman") == RIGHT


def test_all_that_is_not_read_is_named(blank):
    rows = [[*ONE, "", ""], [*HEAD, "Monteur", ""], [*TWO, "Piet", "x"], ["Totaal", "", "", "", "3", "", "", ""]]
    result = taken(blank, "outages", as_xlsx({"A": rows, "Uitleg": [["x"]]}), dry_run=True)
    assert result.unread == ["Monteur", "column 8, which has no header"]
    assert result.columns == dict(zip(HEAD, HEAD, strict=True))
    for words in ("row 1: passed over", "row 4: passed over as a totals row", "sheets not read: 'Uitleg'"):
        assert any(words in warning for warning in result.warnings)


def test_an_outage_that_is_called_totaal_is_an_outage(blank):
    assert understood(blank, "outages", CLEAN.replace("S2", "Totaal"))[1]["outage"] == "Totaal"
