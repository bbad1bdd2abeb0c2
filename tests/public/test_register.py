import csv
from datetime import datetime
from io import BytesIO, StringIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.public import supplier
from tests.public.supplier import FORMS, HOSTILE, PRIVATE, sheets, text_of, written
from tests.support.events import outage

FIELDS = "outage start end minutes band networks affected planned location cause description compensation_cents"


def test_the_register_lists_every_outage_but_a_households_own_and_leaves_planned_work_out_of_the_indicators(cli):
    cli.ingest(supplier.year())
    found = cli.json("register", 2025)
    assert list(found["outages"][0]) == FIELDS.split()
    assert [(o["outage"], o["band"], o["planned"], o["compensation_cents"]) for o in found["outages"]] == [
        ("JAN", "0-4h", False, 0),
        ("FEB", "8-24h", False, 4 * 5500),
        ("MAY", "8-24h", True, 0),
        ("JUN", "4-8h", False, 0),
        ("NOV", "24h+", False, 11500),
    ]
    assert found["outages"][0]["start"] == "2025-01-10T06:00:00+01:00"
    # 4 homes for 4 and 13 hours, and 1 home for 8 and 24 hours: 10 interruptions and 6,000 minutes.
    totals = {"outages": 5, "connections": 5, "saifi": 2, "saidi": 1200, "caidi": 600, "compensation_cents": 33500}
    assert found["totals"].items() >= totals.items()
    assert (found["networks"]["Noord"]["saidi"], found["networks"]["Zuid"]["caidi"]) == (1020, 960)


@pytest.mark.parametrize("form", FORMS)
def test_no_form_of_the_register_names_a_connection_an_address_or_a_customer(sqlite_cli, form):
    sqlite_cli.ingest(supplier.year())
    text = text_of(written(sqlite_cli, "register", form), form)
    assert "FEB" in text and "Noord" in text
    assert [secret for secret in PRIVATE if secret in text] == []


@pytest.mark.parametrize("form", ["xlsx", "html", "pdf"])
def test_documents_are_dutch_unless_english_is_asked_for_and_carry_the_suppliers_name(sqlite_cli, form):
    sqlite_cli.ingest(supplier.year())
    dutch = text_of(written(sqlite_cli, "register", form, "--supplier-name", "Proefwarmte"), form)
    english = text_of(written(sqlite_cli, "register", form, "--language", "en"), form)
    assert "Storingsregister 2025" in dutch and "Proefwarmte" in dutch
    assert "Outage register 2025" in english and "Storing" not in english


@pytest.mark.parametrize("form", ["table", "xlsx", "html", "pdf"])
def test_a_year_without_outages_or_connections_still_has_a_register(sqlite_cli, form):
    text = text_of(written(sqlite_cli, "register", form, "--language", "en"), form)
    assert "Outage register 2025" in text and "None" not in text


def test_a_workbook_holds_numbers_and_local_times_to_calculate_with(sqlite_cli):
    sqlite_cli.ingest(supplier.year(), outage("OPEN", "2025-12-31 23:30", None, scope={"networks": ["Zuid"]}))
    head, _, february, *_, running = sheets(written(sqlite_cli, "register", "xlsx"))["Storingen"]
    row = dict(zip(head, february, strict=True))
    assert (row["Begin"], row["Duur (min)"], row["Vergoeding"]) == (
        datetime.fromisoformat("2025-02-10 06:00"),
        780,
        220,
    )
    assert dict(zip(head, running, strict=True))["Einde"] == ""


@pytest.mark.parametrize("command", ["register", "report"])
def test_scripts_formulas_and_markup_stay_text_in_every_file(sqlite_cli, command):
    sqlite_cli.ingest(supplier.hostile())
    name = "--supplier-name", HOSTILE[3]

    workbook = written(sqlite_cli, command, "xlsx", *name)
    assert [(row[0], row[5], row[10]) for row in sheets(workbook)["Storingen"][1:]] == [(t, t, t) for t in HOSTILE]
    assert sheets(workbook)["Samenvatting"][1][0] == HOSTILE[3]
    with ZipFile(BytesIO(workbook)) as parts:
        assert not any(b"<f>" in parts.read(part) for part in parts.namelist())

    cells = {cell for row in csv.reader(StringIO(written(sqlite_cli, command, "csv").decode())) for cell in row}
    assert "'=1+1" in cells and "=1+1" not in cells

    page = written(sqlite_cli, command, "html", *name).decode()
    assert "&lt;script&gt;document.title" in page and "{{ 7 * 7 }}" in page
    assert "<script>document" not in page and "<r>" not in page

    printed = "".join(text_of(written(sqlite_cli, command, "pdf", *name), "pdf").split())
    assert [text for text in HOSTILE if "".join(text.split()) not in printed] == []


def test_a_long_pdf_is_made_in_a_process_of_its_own_and_holds_the_same(sqlite_cli, monkeypatch):
    sqlite_cli.ingest(supplier.year(), supplier.hostile())
    here = text_of(written(sqlite_cli, "register", "pdf"), "pdf")
    monkeypatch.setattr("infra.files.pdf.OWN_PROCESS_ABOVE_BYTES", 0)
    monkeypatch.delattr("infra.files.pdf._compile")
    assert text_of(written(sqlite_cli, "register", "pdf"), "pdf") == here


def test_the_name_of_the_file_chooses_the_form_unless_one_is_given(sqlite_cli):
    sqlite_cli("register", 2025, "--output", "a.PDF")
    sqlite_cli("register", 2025, "--output", "b.pdf", "--format", "csv")
    assert Path("a.PDF").read_bytes().startswith(b"%PDF")
    assert Path("b.pdf").read_text().strip().split(",") == FIELDS.split()


def test_a_file_that_cannot_be_written_is_named(sqlite_cli):
    assert "nowhere/a.csv: can't be written" in sqlite_cli("register", 2025, "--output", "nowhere/a.csv", code=1).err
