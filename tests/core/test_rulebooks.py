from pathlib import Path

import pytest

from tests.conftest import EXAMPLES
from tests.support.events import as_lines, connection, customer, event, outage

OWN = "id: own\ntitle: Own\nextends: nl-warmtewet\nversions:\n"


def own_rulebook(text, name="own.yaml"):
    Path("books").mkdir(exist_ok=True)
    Path("books", name).write_text(text)
    return "--rulebooks", "books"


def amounts(cli, *options):
    return [row["amount_cents"] for row in cli.json("entitlements", *options)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            OWN + "  - tariff:\n      first_cents: 35.5\n      article: x\n",
            "line 6: expected `int | null`, got `float`",
        ),
        (OWN + "  - tariff: {first_cents: -1, article: x}\n", "line 5: the number in `tariff.first_cents` must not"),
        (OWN + "  - tarif: {}\n", "line 5: unknown field 'tarif'; the fields are from, country"),
        (OWN + "  - tariff: {first_cents: 4000}\n", "line 5: `tariff` needs an `article`"),
        (OWN + "  - exempt: {causes: {moon: x}}\n", "unknown code 'moon'"),
        (OWN + "  - from: 2025-01-01\n  - from: 2024-01-01\n", "line 6: each version needs a `from` date later"),
        (OWN + "  - from: soon\n", "line 5: `from` must be a date"),
        (OWN + "  - tariff: null\n", "fixed compensation needs a `tariff`"),
        (OWN + "  - floor: {rulebook: nope, article: x}\n", "the floor 'nope' is no known rulebook"),
        (OWN + "  - due: null\n    due: null\n", "line 6: `due` is given twice"),
        (OWN + "  - [unclosed\n", "not valid YAML"),
        (OWN.replace("nl-warmtewet", "nope") + "  - {}\n", "line 3: it extends 'nope'"),
        (OWN.replace("nl-warmtewet", "own") + "  - {}\n", "in a circle"),
        (OWN.replace("id: own", "id: boex-2014") + "  - {}\n", "line 1: the id 'boex-2014' is taken"),
        (OWN + "  - tariff: {threshold_hours: 6:30, article: x}\n", "line 5: write 6:30 as a plain number"),
        (OWN + "  - tariff: {threshold_hours: 010, article: x}\n", "line 5: write 010 as a plain number"),
        ("", "the file is empty"),
        ("a: &a [*a]", "more than 50,000 values"),
    ],
)
def test_a_wrong_rulebook_is_refused_with_its_line_and_cause(sqlite_cli, text, message):
    error = sqlite_cli("rulebooks", *own_rulebook(text), code=1).err
    assert "own.yaml" in error and message in error


def test_an_own_rulebook_inherits_each_version_and_overrides_from_its_date(sqlite_cli, monkeypatch):
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", str(EXAMPLES / "rulebooks"))
    days = "2019-12-31", "2024-12-31", "2025-01-01"
    sqlite_cli.ingest(connection(rulebook="example-supplier"), [outage(day, f"{day} 06:00", 7) for day in days])
    rows = [(row["reason"], row["amount_cents"], row["due"]) for row in sqlite_cli.json("entitlements")]
    assert rows == [("no-rule", 0, None), ("below-threshold", 0, None), ("compensation", 4000, "2025-03-01")]


@pytest.mark.parametrize(
    ("periods", "euros"),
    [("begun", [55, 55, 75, 115]), ("begun-after-boundary", [35, 55, 55, 95]), ("completed", [35, 35, 55, 95])],
)
def test_a_rulebook_chooses_how_periods_are_counted(sqlite_cli, periods, euros):
    options = own_rulebook(OWN + f"  - first_outage: null\n    tariff: {{periods: {periods}, article: x}}\n")
    events = [outage(f"A{hours}", f"2025-01-{hours} 06:00", hours) for hours in (12, 14, 16, 24)]
    Path("in.jsonl").write_text(as_lines(connection(rulebook="own"), events))
    sqlite_cli("ingest", "in.jsonl", *options)
    assert amounts(sqlite_cli, *options) == [100 * amount for amount in euros]


def test_a_changed_rulebook_is_noticed_and_leaves_payments_and_editions_alone(cli, monkeypatch, payer):
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", own_rulebook(OWN + "  - {}\n")[1])
    cli.ingest(connection(rulebook="own"), connection("C2"), customer(), outage("A", "2025-01-14 06:00", 24))
    cli("pay", "--output", "run.xml")
    cli("publish", 2025)
    before = cli("export").out

    own_rulebook(OWN + "  - tariff: {first_cents: 5000, article: x}\n")

    assert amounts(cli) == [13000, 11500]
    assert [(b["paid_cents"], b["balance_cents"]) for b in cli.json("balances")] == [(11500, 1500), (0, 11500)]
    assert cli("export").out == before
    cli("verify")


def test_forgetting_the_folder_of_rulebooks_stops_a_command_and_changes_no_answer(sqlite_cli):
    options = own_rulebook(OWN + "  - {}\n")
    Path("in.jsonl").write_text(as_lines(connection(rulebook="own"), outage("A", "2025-01-14 06:00", 24)))
    sqlite_cli("ingest", "in.jsonl", *options)
    assert "unknown rulebook 'own'" in sqlite_cli("entitlements", code=1).err
    assert amounts(sqlite_cli, *options) == [11500]


def test_compare_gives_each_differing_row_and_the_totals_and_records_nothing(cli):
    first, source = outage("A", "2025-01-14 06:00", 10), outage("B", "2025-02-14 06:00", 13, location="source")
    cli.ingest(connection(), first, source, outage("C", "2025-03-14 06:00", 9))
    head, command = cli.json("verify")["head"], ("compare", "what-if-wider-law", "--rulebooks", EXAMPLES / "rulebooks")

    fields = "outage", "amount_cents", "reason", "other_amount_cents", "other_reason"
    assert [tuple(row[name] for name in fields) for row in cli.json(*command)] == [
        ("A", 0, "first-outage", 3500, "compensation"),
        ("B", 0, "location-source", 5500, "compensation"),
    ]
    table = cli(*command).out
    assert "Owed now: € 35.00" in table and "what-if-wider-law: € 125.00" in table and "€ 90.00 more" in table
    assert cli.json(*command, "--year", 2024) == cli.json(*command, "--only", "boex-2014") == []
    assert (cli.json("verify")["head"], amounts(cli)) == (head, [0, 0, 3500])


@pytest.mark.parametrize(
    ("rulebook", "year", "short"),
    [("four-energy-2022", 2025, 11500), ("boex-2014", 2018, 13500), ("boex-2014", 2020, 0)],
)
def test_a_row_that_pays_less_than_the_statute_is_flagged_and_stays_as_it_is(sqlite_cli, rulebook, year, short):
    sqlite_cli.ingest(connection(rulebook=rulebook), outage("A", f"{year}-01-14 06:00", 24, cause="third-party"))
    [row] = sqlite_cli.json("entitlements")
    assert (row["reason"], row["amount_cents"], row["below_floor_cents"]) == ("cause-third-party", 0, short)
    flagged = [item["amount_cents"] for item in sqlite_cli.json("status") if item["topic"] == "below-floor"]
    assert flagged == [short] * bool(short)
    assert ("The statute gives more" in sqlite_cli("explain", "A", "C1").out) == bool(short)


SECOND = 1 / 3600
GRID = [
    # Published by ACM, Netbeheer Nederland and Westland Infra.
    ("3x25A", "lv", 13, "compensation", 7500),
    ("large-lv", "lv", 13, "compensation", 39500),
    (None, "lv", 15, "compensation", 7500),
    (None, None, 9, "compensation", 5500),
    ("1x6A", "lv", 30, "no-compensation", 0),
    ("1x10A", "hv", 4 - SECOND, "below-threshold", 0),
    ("1x10A", "lv", 4, "compensation", 1000),
    ("1x10A", "mv", 8, "compensation", 1500),
    ("3x25A", "mv", 4 - SECOND, "below-threshold", 0),
    ("3x25A", "lv", 8 - SECOND, "compensation", 3500),
    ("3x25A", "ehv", 30, "voltage-ehv", 0),
    ("large-lv", "lv", 4 - SECOND, "below-threshold", 0),
    ("large-lv", "mv", 2 - SECOND, "below-threshold", 0),
    ("large-lv", "mv", 2, "compensation", 19500),
    ("large-lv", "hv", 1, "compensation", 19500),
    ("large-lv", None, 3, "cause-unknown", 19500),
    ("large-lv", None, 4, "compensation", 19500),
    ("large-lv", None, 0.5, "below-threshold", 0),
    ("mv", "lv", 30, "below-threshold", 0),
    ("mv", "mv", 2, "compensation", 91000),
    ("mv", "hv", 8, "compensation", 141000),
    ("mv", None, 30, "cause-unknown", 391000),
    ("hv", "mv", 30, "below-threshold", 0),
    ("hv", "hv", 1, "capacity-unknown", 0),
    ("g25", None, 4 - SECOND, "below-threshold", 0),
    ("g25", None, 4, "compensation", 3500),
    ("profile", None, 8, "compensation", 29500),
    ("telemetry", None, 13, "compensation", 191000),
]


@pytest.mark.parametrize(("size", "voltage", "hours", "reason", "cents"), GRID)
def test_the_grids_pay_by_size_and_voltage(sqlite_cli, size, voltage, hours, reason, cents):
    rulebook = "nl-grid-gas" if size in ("g25", "profile", "telemetry") else "nl-grid-electricity"
    sqlite_cli.ingest(connection(rulebook=rulebook, size=size), outage("A", "2025-01-14 06:00", hours, voltage=voltage))
    [row] = sqlite_cli.json("entitlements")
    assert (row["reason"], row["amount_cents"]) == (reason, cents)
    assert sqlite_cli.json("explain", "A", "C1")["amount_cents"] == cents * (reason == "compensation")


@pytest.mark.parametrize(("kw", "hours", "cents"), [(1000.1, 1, 35004), (1000.1, 9, 55006), (0.1, 1, 4)])
def test_high_voltage_pays_by_the_kilowatt_rounded_half_up(sqlite_cli, kw, hours, cents):
    home = connection(rulebook="nl-grid-electricity", size="hv", capacity_kw=kw)
    sqlite_cli.ingest(home, outage("A", "2025-01-14 06:00", hours, voltage="hv"))
    assert amounts(sqlite_cli) == [cents]


@pytest.mark.parametrize(
    ("size", "told", "reason"),
    # Good Friday and Easter Monday, 18 and 21 April, are no working days.
    [("3x25A", 17, "planned"), ("3x25A", 22, "compensation"), ("mv", 8, "planned"), ("mv", 9, "compensation")],
)
def test_work_on_the_grid_needs_its_notice_in_working_days(sqlite_cli, size, told, reason):
    period = {"since": "2025-04-24T06:00:00+02:00", "until": "2025-04-24T18:00:00+02:00"}
    notice = event("outage.announced", "A", f"2025-04-{told:02} 12:00", **period)
    work = outage("A", "2025-04-24 06:00", 9, cause="works", voltage="mv")
    sqlite_cli.ingest(connection(rulebook="nl-grid-electricity", size=size), notice, work)
    assert sqlite_cli.json("entitlements")[0]["reason"] == reason
