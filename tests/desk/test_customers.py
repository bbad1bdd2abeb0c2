"""Changing a customer, a move and a correction, from the connection's page; and a customer's own data."""

import io
import json

from pypdf import PdfReader

from application.payments import runs
from heatledger.demo.world import made_up_iban
from tests.support.events import TESTER, connection, customer, event

LOOK, RECORD = "Bekijk de gevolgen", "Vastleggen"


def why(desk):
    return desk.open("/why", outage="S2", connection="C1").text("money")


def test_a_new_iban_shows_its_hold_first_is_recorded_once_and_leaves_old_and_new(desk):
    form = desk.two_outages().open("/connection", id="C1").follow("Klant wijzigen")
    assert form.press(LOOK).status == 409 and form.press(LOOK, iban="NL91ABNA0417164301", email="no").error("iban")
    head, preview = desk.head(), form.press(LOOK, iban=made_up_iban(7).lower(), language="en")
    assert "€ 55,00 open € 55,00 aangehouden" in preview.text("effects") and desk.head() == head
    for _ in range(2):
        history = preview.press(RECORD).text("history")
    assert f"IBAN: NL91ABNA0417164300 → {made_up_iban(7)} Taal: Nederlands → Engels" in history
    assert desk.head() == head + 1 and "€ 55,00 is aangehouden" in why(desk)
    assert "intussen gewijzigd" in form.press(LOOK, full_name="From a stale form").text()


def test_a_move_holds_until_the_next_customer_and_can_be_taken_out_again(desk):
    desk.two_outages().send(connection("C1", since="2026-03-01", capacity_kw=12))
    form = desk.open("/connection", id="C1").follow("Verhuizing vastleggen")
    assert form.press(LOOK, since="1-2-2026", customer="N").error("full_name")
    assert "al in gebruik" in form.press(LOOK, since="1-2-2026", customer="K-C2", full_name="Someone else").text()
    moving = {"customer": "N", "full_name": "Nieuwe Huurder", "iban": made_up_iban(3), "forwarding_address": "Ver 1"}
    preview = form.press(LOOK, since="1-2-2026", **moving)
    assert "N C1 – € 55,00 aangehouden" in preview.text("effects") and "Postadres: – → Ver 1" in preview.text("changes")
    page = preview.press(RECORD, reason="Laat gemeld")
    assert "Nieuwe Huurder" in page.text("customer") and page.text("periods").count("Nieuwe Huurder") == 2
    page = page.follow("Corrigeren", 1).press(LOOK, take_out="yes").press(RECORD, reason="Verkeerde woning")
    assert "Ingetrokken: Aansluiting, vanaf 1 februari 2026" in page.text("history") and "K-C1" in why(desk)


def test_a_correction_mends_the_same_mistake_in_each_period_and_can_shift_a_date(sqlite_desk):
    wrong = {"address": "Verkeerd 1", "capacity_kw": 12.345}
    sqlite_desk.two_outages().send(
        connection("C1", time="2021-01-01 00:00", **wrong),
        connection("C1", customer="K-C2", since="2026-03-01", **wrong),
    )
    form = sqlite_desk.open("/connection", id="C1").follow("Aansluiting corrigeren")
    assert "andere periode" in form.press(LOOK, since="").text() and form.press(LOOK, capacity_kw="x").error(
        "capacity_kw"
    )
    preview = form.press(LOOK, address="Goed 1", since="1-2-2026")
    assert preview.text("changes").count("Adres: Verkeerd 1 → Goed 1") == 2 and "Vermogen" not in preview.text(
        "changes"
    )
    periods = preview.press(RECORD, reason="Eerder verhuisd").text("periods")
    assert "Vanaf 1 februari 2026" in periods and "maart" not in periods
    assert "K-C2" in why(sqlite_desk)


def test_why_starts_with_where_the_money_is_and_says_paid_only_after_the_download(sqlite_desk):
    assert "€ 55,00 is nog niet betaald" in why(sqlite_desk.two_outages())
    run, _ = runs.pay(sqlite_desk.ledger, TESTER)
    page = sqlite_desk.open("/connection", id="C1")
    assert "nog niet gedownload" in why(sqlite_desk) and "betaald" not in page.text("payments") + page.text("balances")
    sqlite_desk.open("/run", id=run).press("Betaalbestand downloaden")
    assert "€ 55,00 is op 1 juni 2026 verstuurd, naar de rekening die eindigt op 4300" in why(sqlite_desk)


def test_search_finds_a_name_with_a_street_an_email_an_iban_and_a_building(desk):
    desk.send(
        connection("C1", address="Lange Proeflaan 1", building="Toren A"),
        connection("C2", address="Lange Proeflaan 2"),
        connection("C3", address="Andere weg 3"),
        customer("K-C1", name="A. van Voorbeeld", email="a_b@example.org", iban=made_up_iban(1)),
        customer("K-C2", name="B. Proef", email="axb@example.org"),
        customer("K-C3", name="C. van Voorbeeld"),
    )
    spaced = " ".join(made_up_iban(1)[n : n + 4] for n in range(0, 18, 4)).lower()
    for typed in ("van voorbeeld proeflaan", "Lange Proeflaan Voorb", "A_B@example.org", spaced, "toren a"):
        found = desk.open("/search", q=typed).text("homes")
        assert ("C1" in found, "C2" in found, "C3" in found) == (True, False, False), typed


def test_an_admin_hands_out_a_customers_own_data_and_erases_it(desk):
    said = {"kind": "complaint", "connection": "C1"}
    desk.two_outages().send(
        connection("C1", customer="K-C2", since="2026-03-01"),
        event("claim.submitted", "L1", "2026-02-12 12:00", text="Cold, and test k-c2 *has* my #key", **said),
        event("claim.submitted", "L2", "2026-03-12 12:00", text="Test K-C1 left a mess", **said),
    )
    assert desk.open("/personal-data", customer="K-C1").status == 403
    desk.user("root", "admin")
    page = desk.open("/personal-data", customer="K-C1", by="root")
    data = json.loads((given := page.follow("JSON")).html)
    assert [text["text"] for text in data["texts"]] == ["Cold, and […] *has* my #key"]
    assert (data["mentions_left_out"], [row["amount_cents"] for row in data["entitlements"]]) == (1, [0, 5500])
    pdf = " ".join(each.extract_text() for each in PdfReader(io.BytesIO(page.follow("PDF").response.content)).pages)
    assert "Test K-C1" in pdf and "*has* my #key" in pdf
    assert not any(other in text for other in ("K-C2", "L2", "mess") for text in (given.html, pdf))

    assert page.press("Voorgoed wissen").error("sure")
    refused = page.press("Voorgoed wissen", sure="yes")
    assert refused.status == 409 and "zijn gewist" in refused.press("Voorgoed wissen", despite_money="yes").text()
    assert "Test K-C1" not in desk.open("/connection", id="C1").html
