import csv
from io import StringIO

import pytest

from application.ledger import Ledger
from application.payments.runs import pay
from application.reports.regulator import report
from heatledger.documents.layout import MEDIA_TYPES
from heatledger.documents.report import report_body
from heatledger.web.templating import environment
from infra.settings import Settings
from projections.stages import MONEY
from tests.public import supplier
from tests.public.supplier import COMPLAINTS, FORMS, PRIVATE, announcement, sheets, text_of, written
from tests.support.events import TESTER, at, connection, outage, send


def test_the_report_gives_payment_exemptions_notice_answers_rules_and_the_head_hash(cli, ledger):
    cli.ingest(supplier.year(), COMPLAINTS, outage("DEC", "2025-12-20 06:00", 9, scope={"networks": ["Zuid"]}))
    cli.ingest(outage("UNSORTED", "2025-12-28 06:00", 25, scope={"networks": ["Noord"]}, location=None))
    cli("publish", 2025)
    found = cli.json("report", 2025)
    assert found["register"] == cli.json("register", 2025)
    # Only December's € 35 is not yet due on 1 June 2026.
    money = {"owed_cents": 37000, "paid_on_time_cents": 0, "open_cents": 37000, "overdue_cents": 33500}
    assert found["compensation"].items() >= money.items()
    assert [tuple(count.values()) for count in found["exemptions"]] == [
        ("below-threshold", 2, 5),
        ("location-indoor", 1, 1),
        ("planned", 1, 4),
    ]
    assert found["pending"] == [{"reason": "cause-unknown", "outages": 1, "spells": 4}]
    [late], [claims], [edition] = found["late_work"], found["claims"], found["editions"]
    assert (late["outage"], late["announced_on"], late["notice_days"]) == ("JUN", "2025-06-11", 3)
    assert [claims[part] for part in ("submitted", "answered_in_time", "answered_late", "open_overdue")] == [3, 1, 1, 1]
    assert (edition["edition"], edition["current"]) == (1, True)
    with ledger.reading() as uow:
        position, digest = uow.log.recorder.head()
    assert (found["basis"]["position"], found["basis"]["head_hash"]) == (position, digest.hex())
    assert [(used["rulebook"], used["version"]) for used in found["basis"]["rulebooks"]] == [
        ("nl-warmtewet", "2020-01-01")
    ]


def test_the_report_tells_what_was_paid_on_time_from_what_was_paid_late(sqlite_cli, sqlite_url):
    sqlite_cli.ingest(supplier.year())
    payer = {"payer_name": "Proefwarmte", "payer_iban": "NL91ABNA0417164300", "payer_bic": "ABNANL2A"}
    settings = Settings(database_url=sqlite_url, **payer)
    # February's € 220 fell due in August, and November's € 115 is due in May.
    with Ledger(settings, clock=lambda: at("2026-01-15 10:00")) as ledger:
        pay(ledger, TESTER)
    rows = sheets(written(sqlite_cli, "report", "xlsx", "--language", "en"))["Payment"]
    assert {state: amount for state, amount, _ in rows[1:] if state} == {
        "Paid on time": 115,
        "Paid late": 220,
        "Open, not yet due": 0,
        "Open, overdue": 0,
        "Owed in all": 335,
    }


def test_notice_is_checked_for_each_connection_by_its_own_terms(sqlite_cli):
    sqlite_cli.ingest(
        connection("TOLD"),
        connection("BELGIAN", rulebook="fluvius-heat"),
        connection("MISSED"),
        outage("WORK", "2025-06-12 08:00", 2, cause="works"),
        announcement(
            "WORK",
            "2025-06-08 09:00",
            "2025-06-12T08:00",
            "2025-06-12T18:00",
            scope={"connections": ["TOLD", "BELGIAN"]},
        ),
        outage("ELSEWHERE", "2025-07-01 08:00", 2, cause="works", scope={"networks": ["unknown"]}, affected=40),
    )
    fields = "outage", "announced_on", "notice_days", "working_days", "connections"
    assert [tuple(work[name] for name in fields) for work in sqlite_cli.json("report", 2025)["late_work"]] == [
        ("WORK", "2025-06-08", 5, True, 1),
        ("WORK", None, 3, False, 1),
        ("ELSEWHERE", None, 3, False, 40),
    ]


def test_the_report_says_when_the_published_register_is_out_of_date(sqlite_cli):
    sqlite_cli("publish", 2025)
    sqlite_cli.ingest(supplier.year())
    assert [edition["current"] for edition in sqlite_cli.json("report", 2025)["editions"]] == [False]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_the_report_has_its_figures_and_no_personal_data(sqlite_cli, form):
    sqlite_cli.ingest(supplier.year(), COMPLAINTS)
    basis = sqlite_cli.json("report", 2025)["basis"]
    text = text_of(written(sqlite_cli, "report", form, "--language", "en"), form)
    expected = (
        basis["head_hash"],
        basis["rulebooks"][0]["sha256"],
        "335",
        "indoor",
        "Warmtewet art. 4",
        "omplaint",
        "FEB",
    )
    assert [part for part in expected if part not in text] == []
    assert [secret for secret in PRIVATE if secret in text] == []


@pytest.mark.parametrize("form", ["table", "xlsx", "html", "pdf"])
def test_an_empty_ledger_has_a_report(sqlite_cli, form):
    text = text_of(written(sqlite_cli, "report", form, "--language", "en"), form)
    assert "Outages and compensation 2025" in text and "Not yet decided" in text and "None" not in text


def test_the_report_can_stand_inside_another_page_and_keeps_text_as_text(ledger):
    send(ledger, supplier.year(), supplier.hostile())
    with ledger.reading(MONEY) as uow:
        body = report_body(report(uow, 2025), "en")
    page = environment("en").from_string("<h1>Desk</h1>{{ body }}").render(body=body)
    assert "<h2>Payment of compensation</h2>" in page and page.count("<h1") == 1
    assert "&lt;script&gt;" in page and "<script" not in page


def test_the_reports_csv_has_one_value_a_line(sqlite_cli):
    sqlite_cli.ingest(supplier.year())
    head, *rows = csv.reader(StringIO(written(sqlite_cli, "report", "csv").decode()))
    assert head == ["section", "row", "field", "value"]
    assert ["compensation", "1", "owed_cents", "33500"] in rows and ["networks", "2", "network", "Zuid"] in rows


@pytest.mark.parametrize("form", MEDIA_TYPES)
def test_the_regulator_gets_the_report_as_it_stands_over_http(site, form):
    answer = site.client("regulator").get(f"/api/reports/2025?format={form}")
    assert answer.headers["content-type"] == MEDIA_TYPES[form]
    assert "UNPUBLISHED" in text_of(answer.content, form)


def test_every_form_of_the_report_gives_the_shortfall_against_the_statute(sqlite_cli):
    homes = [connection(name, rulebook="four-energy-2022") for name in ("C1", "C2", "C3")]
    sqlite_cli.ingest(homes, connection("C4"), outage("A", "2025-01-14 06:00", 24, cause="third-party"))
    found = sqlite_cli.json("report", 2025)["below_floor"]
    assert found == [{"rulebook": "four-energy-2022", "rows": 3, "below_floor_cents": 34500, "awarded_cents": 0}]
    for form in FORMS:
        text = text_of(written(sqlite_cli, "report", form, "--language", "en"), form)
        assert ("34500" if form in ("json", "csv") else "345.0") in text, form
