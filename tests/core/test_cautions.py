"""The caution on the Warmtewet from 2027, and the switch to the next law."""

import re
from pathlib import Path
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from tests.conftest import EXAMPLES
from tests.resident.conftest import Site, home, person
from tests.support.cli import set_clock
from tests.support.events import at, connection, customer, event, outage

CAUTION, DUTCH = "was expected to replace the Warmtewet", "naar verwachting op 1 januari 2027 vervangen"
LOOK_AGAIN = "dan kijken we hier opnieuw naar"
NOW = "2027-03-01T12:00:00+01:00"
NOTHING = outage("A", "2027-01-01 00:00", 9, location="source")


@pytest.fixture
def in_2027(monkeypatch):
    set_clock(monkeypatch, at(NOW))


def cautions(cli, *options):
    return [(item["subject"], item["count"]) for item in cli.json("status", *options) if item["topic"] == "caution"]


def said(cli, *arguments):
    return " ".join(cli(*arguments).out.split())


def own_rulebook(monkeypatch, text):
    Path("books").mkdir(exist_ok=True)
    Path("books/own.yaml").write_text(text)
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", "books")


def test_status_has_it_from_the_first_day_for_the_rulebooks_in_use(cli):
    cli.ingest(connection(), connection("C2", rulebook="boex-2014"))
    assert cautions(cli, "--now", "2026-12-31T23:59:00+01:00") == []
    assert cautions(cli, "--now", "2027-01-01T00:00:00+01:00") == [("nl-warmtewet", 0)]


def test_it_goes_with_outages_from_2027_also_under_a_rulebook_that_extends_it_or_has_it_as_floor(
    cli, in_2027, monkeypatch
):
    own_rulebook(monkeypatch, "{id: own, title: T, extends: nl-warmtewet, versions: [{}]}")
    books = {"C1": "nl-warmtewet", "C2": "own", "C3": "four-energy-2022", "C4": "boex-2014"}
    cli.ingest([connection(name, rulebook=book) for name, book in books.items()])
    cli.ingest(outage("Z", "2026-12-31 23:59", 1), NOTHING)
    assert [CAUTION in said(cli, "explain", "A", name) for name in books] == [True, True, True, False]
    assert CAUTION not in said(cli, "explain", "Z", "C1")
    assert "from 1 January 2020" in said(cli, "explain", "A", "C1")
    assert cautions(cli) == [("four-energy-2022, nl-warmtewet, own", 3)]
    assert [each["rows"] for each in cli.json("report", "2027")["cautions"]] == [3]
    assert cli.json("report", "2026")["cautions"] == []


def test_each_form_of_the_report_has_it(sqlite_cli, in_2027):
    sqlite_cli.ingest(connection())
    for form in ("html", "csv", "xlsx", "pdf"):
        sqlite_cli("report", "2027", "--format", form, "--output", f"report.{form}")
    texts = [Path("report.html").read_text(), Path("report.csv").read_text()]
    texts += (
        ZipFile("report.xlsx").read("xl/sharedStrings.xml").decode(),
        PdfReader("report.pdf").pages[0].extract_text(),
    )
    assert [DUTCH in " ".join(text.split()) for text in texts] == [True] * 4


def test_only_a_letter_that_gives_nothing_says_that_we_will_look_again(sqlite_cli, in_2027):
    others = outage("Z", "2026-12-01 00:00", 1), outage("B", "2027-02-01 00:00", 24)
    claim = event("claim.submitted", "L1", "2027-01-05 10:00", kind="compensation", connection="C1", outage="A")
    sqlite_cli.ingest(connection(), customer(), NOTHING, others, claim)
    assert [LOOK_AGAIN in said(sqlite_cli, "letters", name) for name in "ZAB"] == [False, True, False]
    about_the_claim = said(sqlite_cli, "letters", "--claim", "L1")
    assert (about_the_claim.count(LOOK_AGAIN), about_the_claim.count(DUTCH)) == (1, 1)


def test_the_desk_and_the_residents_page_show_it(sqlite_url):
    with Site(sqlite_url) as site:
        site.send(home(1), person(1))
        assert DUTCH not in site.open().html
        site.now = at(NOW)
        site.send(NOTHING)
        assert DUTCH in site.open(by="ben").html
        assert DUTCH in site.open("/why", by="ben", outage="A", connection="C1").html
        assert LOOK_AGAIN in site.page_of(1, "A").html


def test_a_setting_lifts_it_everywhere(sqlite_cli, in_2027, monkeypatch):
    sqlite_cli.ingest(connection(), customer(), connection("C2", rulebook="four-energy-2022"), NOTHING)
    monkeypatch.setenv("HEATLEDGER_LIFT_CAUTIONS", "nl-warmtewet")
    assert cautions(sqlite_cli) == []
    assert LOOK_AGAIN not in said(sqlite_cli, "letters", "A", "C1")
    monkeypatch.setenv("HEATLEDGER_LIFT_CAUTIONS", "nl-warmtewet, warmtewet")
    assert "HEATLEDGER_LIFT_CAUTIONS: there is no rulebook 'warmtewet'" in sqlite_cli("status", code=1).err


@pytest.mark.parametrize("base", ["nl-warmtewet", "four-energy-2022"])
def test_a_rulebook_lifts_it_from_a_day_and_earlier_rows_keep_it(sqlite_cli, in_2027, monkeypatch, base):
    versions = "[{}, {from: 2027-02-01, caution: null}]"
    own_rulebook(monkeypatch, f"{{id: own, title: T, extends: {base}, versions: {versions}}}")
    sqlite_cli.ingest(connection(rulebook="own"), outage("B", "2027-02-01 00:00", 1))
    assert cautions(sqlite_cli) == []
    sqlite_cli.ingest(NOTHING)
    assert cautions(sqlite_cli) == [("own", 1)]


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ("caution: {en: Look out, article: a}", "missing field `nl`"),
        ("caution: {en: ' ', nl: Let op, article: a}", "caution.en"),
        ("adding_up: {gap_hours: -1, article: a}", "must not be negative"),
        ("adding_up: {gap: 4, article: a}", "the fields are article, gap_hours"),
    ],
)
def test_a_mistake_in_a_new_section_is_refused(sqlite_cli, monkeypatch, section, cause):
    own_rulebook(monkeypatch, f"id: own\ntitle: T\nextends: nl-warmtewet\nversions:\n  - {section}\n")
    refusal = sqlite_cli("rulebooks", code=1).err
    assert "own.yaml, line 5" in refusal
    assert cause in refusal


def test_the_steps_to_switch_assess_2027_again_and_leave_2026(sqlite_cli, in_2027, monkeypatch):
    cli = sqlite_cli

    def import_connections(table, *options):
        Path("homes.csv").write_text(table)
        cli("import", "connections", "homes.csv", *options)

    cli.ingest(connection(capacity_kw=250), connection(customer="K2", since="2027-01-20"))
    pipework = outage("D", "2027-02-01 00:00", 30, location="building")
    cli.ingest(outage("Z", "2026-12-01 00:00", 9), NOTHING, outage("B", "2027-01-02 09:00", 3), pipework)
    example = (EXAMPLES / "rulebooks" / "what-if-wet-collectieve-warmte.yaml").read_text().partition("    caution:")[0]
    own_rulebook(monkeypatch, re.sub(r"(?m)^id: .*", "id: nl-wcw", example))
    compared = cli.json("compare", "nl-wcw", "--only", "nl-warmtewet", "--year", "2027")
    assert (sum(row["other_amount_cents"] for row in compared), cautions(cli)) == (5500, [("nl-warmtewet", 3)])

    import_connections("connection,rulebook\nC1,nl-wcw\n", "--from", "2027-01-01")
    assert cautions(cli) == [("nl-warmtewet", 1)]
    import_connections("connection,rulebook,from\nC1,nl-wcw,2027-01-20\n")
    assert {row["outage"]: (row["reason"], row["amount_cents"]) for row in cli.json("entitlements")} == {
        "Z": ("large-connection", 0),
        "A": ("compensation", 5500),
        "B": ("merged", 0),
        "D": ("location-building", 0),
    }
    assert cautions(cli) == []
