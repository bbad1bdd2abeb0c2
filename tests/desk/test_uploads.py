"""From a landlord's own files to a proposed run, with drop-down lists alone."""

import io
import json
import re

import pytest
from playwright.sync_api import expect

from application.access.users import add_user
from application.intake.recording import record
from application.intake.screening import Incoming
from application.upkeep.backup import export, restore
from domain.events.cloudevents import parse_event
from heatledger.web.forms import Form
from heatledger.web.templating import web_phrases
from infra.settings import Settings
from tests.desk.client import PASSWORD
from tests.desk.conftest import PAYER, Desk
from tests.desk.in_a_browser import log_in
from tests.desk.uploading import Upload
from tests.imports.support import as_xlsx
from tests.support.browser import assert_accessible, visit
from tests.support.events import TESTER, at, connection, event
from tests.support.uploads import AFTER_THE_REPAIRS as LATER
from tests.support.uploads import REPAIR_CHOICES, TABLES, TENANT_CHOICES, upload_tenants_and_repairs

TENANTS, REPAIRS = ((TABLES / name).read_text() for name in ("tenants.csv", "repairs.csv"))


def with_both_files(desk):
    Upload(desk, "connections", TENANTS).choose(TENANT_CHOICES).record()
    Upload(desk, "outages", REPAIRS).choose(REPAIR_CHOICES).record()
    return desk


def test_two_files_lead_to_a_proposed_run(desk):
    tenants = Upload(desk, "connections", TENANTS)
    assert "Huisnr 1 · 2 · 14" in tenants.page.text("columns") and not tenants.page.offers("Vastleggen")
    assert [tenants.page.value(tenants.name(label)) for label in ("Huisnr", "Mobiel")] == ["house_number", ""]
    assert "gedaan" not in desk.open().text("first-steps")
    assert "B. de Noot" in tenants.choose(TENANT_CHOICES).page.text("read") and desk.head() == 0
    tenants.record()
    repairs, before = Upload(desk, "outages", REPAIRS), desk.head()
    assert "Het woord ‘Ketelhuis’ is niet bekend. Kies wat het betekent. 2 rijen: rij 2, rij 4" in repairs.page.text()
    assert "M-102 2" in repairs.choose(REPAIR_CHOICES).page.text("effects") and desk.head() == before
    assert "€ 0,00 → € 270,00" in repairs.page.text("effects")
    repairs.record()
    assert desk.open().text("first-steps").count("gedaan") == 2
    run = desk.open().follow("Betaalronde voorstellen")
    assert "€ 270,00" in run.text()
    [propose] = [b["text"] for form in run.forms for b in form["buttons"] if b.get("value") == "propose"]
    run.press(propose)
    assert desk.open().text("first-steps").count("gedaan") == 3


def test_choices_are_remembered_and_exported_but_no_text_of_the_file_is(desk, tmp_path):
    out = io.BytesIO()
    export(with_both_files(desk).ledger, out)
    assert b"table_choices" in out.getvalue() and not re.search(rb"(?i)ketelhuis|meldnr|bijgevuld", out.getvalue())
    with Desk(f"sqlite:///{tmp_path}/copy.db") as copy:
        restore(copy.ledger, out, "export")
        later = Upload(copy, "outages", REPAIRS.replace("M-103", "M-104").replace("Leiding", "Dak"), by="bram")
        assert [later.page.value(later.name(word)) for word in ("Ketelhuis", "Dak")] == ["source", ""]
        later.choose({"Dak": "building"}).record()
        assert Upload(copy, "outages", REPAIRS, by="bram").page.offers("Vastleggen")


def test_the_preview_shows_old_and_new_values_and_the_money(sqlite_desk):
    desk = with_both_files(sqlite_desk)
    longer = Upload(desk, "outages", REPAIRS.replace("11-11-2026;09:00", "11-11-2026;13:00")).page
    assert "3 M-102 Einde 11 nov 2026 09:00 11 nov 2026 13:00" in longer.text("differences")
    assert "€ 270,00 → € 310,00" in longer.text("effects")
    changed = Upload(desk, "connections", TENANTS.replace("NL42TEST0000000002", "NL69TEST0000000001")).page
    assert "50001 IBAN NL42TEST0000000002 NL69TEST0000000001" in changed.text("differences")


def test_a_chosen_rulebook_leaves_that_of_a_known_connection(sqlite_desk):
    sqlite_desk.send(connection("C1", rulebook="boex-2014"))
    Upload(sqlite_desk, "connections", "aansluiting;net\nC1;N1\nC2;N1\n").choose(TENANT_CHOICES).record()
    terms = {event.subject: event.data.rulebook for event in sqlite_desk.recorded_after(0)}
    assert terms == {"C1": "boex-2014", "C2": "nl-warmtewet"}


def test_columns_that_are_unknown_unnamed_or_named_twice_can_be_picked(sqlite_desk):
    upload = Upload(sqlite_desk, "outages", "Lijst\nqq;Dag;Klok;Dag;Klok;\nS1;5-1-2026;6:00;6-1-2026;7:00;<b>N1\n")
    fields = ("outage", "start_date", "start_time", "end_date", "end_time", "network")
    page = upload.page.press("Bekijk met deze keuzes", upload.file, **{f"column-{n}": f for n, f in enumerate(fields)})
    assert "S1 5 jan 2026 06:00 6 jan 2026 07:00 <b>N1" in page.text("read") and "<b>" not in page.html


@pytest.mark.parametrize(
    ("content", "label", "value", "read"),
    [
        ((TABLES / "am-pm.csv").read_text(), "Datums", "month-first", "4 mrt 2026 21:00"),
        ("storing,begin,einde,net\nS,26-10-2025 2:10,,N\n", "Dubbele tijd als de klok teruggaat", "first", "02:10"),
        ("storing,begin,duur,net\nS,5-1-2026 6:00,9,N\n", "Eenheid van een duur", "hours", "15:00"),
        ("storing,begin,net\nS,5-1-2026 6:00,N\n", "Geen kolom geeft het einde", "running", "06:00"),
        ("storing,begin,einde\nS,5-1-2026 6:00,\n", "Naam van het warmtenet", "Oost", "Oost"),
        (
            as_xlsx(
                {n: [["storing", "begin", "einde", "net"], [n, "5-1-2026 6:00", "", "N"]] for n in ("Een", "Twee")}
            ),
            "Werkblad",
            "Twee",
            "Twee",
        ),
    ],
    ids=["dates", "doubled hour", "unit", "no end", "network", "sheet"],
)
def test_what_a_file_leaves_open_is_asked(sqlite_desk, content, label, value, read):
    upload = Upload(sqlite_desk, "outages", content)
    assert label in upload.page.text("questions") and "--" not in upload.page.text()
    assert read in upload.choose({label: value}).page.text("read")
    upload.record()


def test_a_wrong_file_is_named_for_what_it_is(sqlite_desk):
    sqlite_desk.now = at(LATER)
    assert sqlite_desk.open("/upload").press("Bekijk vooraf").error("file") == "Kies een bestand."
    assert sqlite_desk.open("/upload").follow("Leeg werkblad").response.content.startswith(b"PK")
    assert "Kies hierboven ‘aansluitingen en klanten’" in Upload(sqlite_desk, "outages", TENANTS).page.text()
    assert "Dit is JSON" in Upload(sqlite_desk, "outages", (TABLES / "feed.json").read_bytes()).page.text("problems")
    assert "daggegevens" in Upload(sqlite_desk, "weather", (TABLES / "knmi-daily.txt").read_bytes()).page.text()
    assert "Download het afschrift als camt.053" in Upload(sqlite_desk, "bank", TENANTS).page.error("file")


def test_weather_is_previewed_and_a_wrong_date_keeps_the_choices(sqlite_desk):
    Upload(sqlite_desk, "weather", "STN,YYYYMMDD,HH,T\n260,20260105,1,21\n").record()
    assert "2,1 2,5" in Upload(sqlite_desk, "weather", "STN,YYYYMMDD,HH,T\n260,20260105,1,25\n").page.text(
        "differences"
    )
    wrong = Upload(sqlite_desk, "connections", TENANTS).choose(
        {**TENANT_CHOICES, "Wijzigingen gelden vanaf (verhuizing)": "x"}
    )
    assert wrong.page.error("from_day") and wrong.page.value("new_rulebook") == "nl-warmtewet"


def test_today_names_missing_settings_in_dutch(sqlite_desk):
    sqlite_desk.ledger.settings = Settings(database_url=sqlite_desk.ledger.settings.database_url, payer_name="Proef")
    steps = sqlite_desk.open().text("first-steps")
    assert "Het IBAN van de rekening waarvan u betaalt ( HEATLEDGER_PAYER_IBAN )" in steps and "PAYER_NAME" not in steps
    assert "enige behandelaar" in steps
    assert "Vraag uw beheerder HEATLEDGER_PAYER_IBAN" in sqlite_desk.two_outages().open("/run/new").text()


def test_a_refusal_by_the_ledger_is_in_the_handlers_language(sqlite_desk):
    future = Incoming("form", parse_event(json.dumps(event("outage.restored", "S1", "2031-01-01 06:00")).encode()))
    for language, detail in (("nl", "Het tijdstip ligt in de toekomst."), ("en", "The time lies in the future.")):
        form = Form(web_phrases(language), {})
        with form.attempt():
            record(sqlite_desk.ledger, [future], TESTER)
        assert (form.status, form.detail) == (422, detail)


def test_in_a_browser_each_file_is_chosen_once_and_each_step_is_accessible(sqlite_desk, sqlite_url, serve, chromium):
    add_user(sqlite_desk.ledger, "anna", "handler", PASSWORD)
    with serve(sqlite_url, now=LATER, **PAYER) as server, visit(chromium, server.url) as page:
        page.goto("/desk")
        log_in(page)
        assert_accessible(page)
        upload_tenants_and_repairs(page, assert_accessible)
        page.get_by_role("link", name="Betaalronde voorstellen").click()
        expect(page.locator("main")).to_contain_text("B. de Noot")
