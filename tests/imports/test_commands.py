"""`import` and `template`, as a user types them."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from tests.imports.support import SAMPLE_TABLES, as_csv, taken


def test_the_examples_go_from_tables_to_amounts(cli):
    counts = cli.json("import", "connections", SAMPLE_TABLES / "connections.csv")
    assert counts == {"recorded": 6, "duplicates": 0, "refused": 0, "corrected": 0}
    assert cli.json("import", "weather", SAMPLE_TABLES / "knmi.txt")["recorded"] == 3
    assert cli.json("import", "outages", SAMPLE_TABLES / "outages.csv")["recorded"] == 11
    rows = cli.json("entitlements", "--outage", "S-2025-003")
    assert [(row["minutes"], row["reason"]) for row in rows] == [(720, "compensation"), (720, "vacant")]
    own = cli("import", "outages", SAMPLE_TABLES / "storingen-eigen.csv", "--mapping", SAMPLE_TABLES / "mapping.yaml")
    assert "6 recorded" in own.out and "columns not read: Monteur" in own.err


def test_a_mapping_is_saved_and_used_again(sqlite_cli):
    Path("log.csv").write_text("Ticket;Uit;Aan;Wijk;Code\nT1;3-2-2025 6:10;3-2-2025 9:10;A;010\n")
    options = ["--map", "outage=Ticket", "--map", "start=uit", "--map", "end=Aan", "--map", "segment=Wijk"]
    options += ["--map", "cause=Code", "--word", "cause:010=graafschade", "--set", "location=net", "--timezone", "UTC"]
    dry = sqlite_cli("import", "outages", "log.csv", *options, "--save-mapping", "ours.yaml", "--dry-run")
    assert "start from 'Uit'" in dry.out and "third-party" in dry.out and sqlite_cli.json("outages") == []
    assert "matches no connection" in sqlite_cli("import", "outages", "log.csv", "--mapping", "ours.yaml").err
    [outage] = sqlite_cli.json("outages")
    assert (outage["start"], outage["cause"]) == ("2025-02-03T07:10:00+01:00", "third-party")
    assert sqlite_cli.json("import", "outages", "log.csv", "--mapping", "ours.yaml", "--timezone", "CET")["corrected"]


def test_a_mistake_in_a_mapping_is_named_with_its_line(sqlite_cli):
    Path("ours.yaml").write_text("sheet: 2025\ndates: us\n")
    result = sqlite_cli("import", "outages", SAMPLE_TABLES / "outages.csv", "--mapping", "ours.yaml", code=1)
    assert "ours.yaml, line 2" in result.err and "month-first" in result.err


def test_bad_input_records_nothing_unless_it_is_skipped(sqlite_cli):
    Path("a.csv").write_text("connection,network,rulebook\nC1,N1,nl-warmtewet\nC2,N1,nl-koudewet\n")
    assert "a.csv, line 3, column 'rulebook': unknown" in sqlite_cli("import", "connections", "a.csv", code=1).err
    counts = sqlite_cli.json("import", "connections", "a.csv", code=1)
    assert counts == {"recorded": 0, "duplicates": 0, "refused": 1, "corrected": 0}
    assert sqlite_cli.json("import", "connections", "a.csv", "--skip-bad") == {**counts, "recorded": 1}


def test_a_move_can_come_on_standard_input(sqlite_cli, monkeypatch):
    sqlite_cli("import", "connections", SAMPLE_TABLES / "connections.csv")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"ean;klant\n871699990000000019;K9\n")))
    assert sqlite_cli.json("import", "connections", "-", "--from", "2025-03-01")["recorded"] == 1
    sqlite_cli("import", "outages", SAMPLE_TABLES / "outages.csv")
    rows = sqlite_cli.json("entitlements", "--connection", "871699990000000019")
    assert [row["customer"] for row in rows] == ["K001", "K9"]


@pytest.mark.parametrize(
    "options",
    ["--map start", "--map begin=x", "--word x=y", "--timezone Mars/Base", "--encoding rot13", "--correct --add",
     "--from 2025-03-01", "--from soon", "--save-mapping a.csv"],
)  # fmt: skip
def test_wrong_usage_exits_with_2(sqlite_cli, options):
    assert (
        "Invalid value" in sqlite_cli("import", "outages", SAMPLE_TABLES / "outages.csv", *options.split(), code=2).err
    )


@pytest.mark.parametrize("language", ["nl", "en"])
@pytest.mark.parametrize("kind", ["connections", "outages"])
def test_each_column_and_each_choice_of_a_template_is_read(sqlite_cli, blank, kind, language):
    sqlite_cli("template", "--language", language)
    path = Path(f"{kind}.xlsx")
    result = taken(blank, kind, path.read_bytes(), dry_run=True)
    assert (result.rows, result.unread) == (0, [])
    book = CalamineWorkbook.from_path(path)
    [head], lists = book.get_sheet_by_index(0).to_python(), book.get_sheet_by_name("Lists").to_python(False)
    choices = {name: list(filter(None, column)) for name, *column in zip(head, *lists, strict=False) if any(column)}
    sheet = zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml").decode()
    assert len(re.findall('<dataValidation type="list"', sheet)) == len(choices) >= 4
    values = {"connection": "C1", "network": "N1", "rulebook": "nl-warmtewet", "customer": "K1", "name": "Zoë"}
    values = values if kind == "connections" else {"outage": "S1", "network": "N1", "start": "3-2-2025 6:10"}
    base = {result.columns[field]: value for field, value in values.items()}
    for name, words in choices.items():
        for word in words:
            row = [{**base, name: word}.get(column, "") for column in head]
            assert taken(blank, kind, as_csv([head, row]), dry_run=True).recorded


def test_a_template_never_overwrites_a_file(sqlite_cli):
    Path("outages.xlsx").write_text("filled in")
    assert "this file exists" in sqlite_cli("template", code=1).err
    assert Path("outages.xlsx").read_text() == "filled in"


@pytest.mark.parametrize(("content", "name"), [(b"\x89PNG\r\n\x1a\n\0\0", "PNG"), (b"\xff\xd8\xff\xe0\0\x10", "JPEG")])
def test_a_picture_is_refused_for_what_it_is(sqlite_cli, content, name):
    Path("table.csv").write_bytes(content)
    assert f"this is {name}, not a table" in sqlite_cli("import", "connections", "table.csv", code=1).err
