"""What a resident can do."""

from datetime import timedelta

import pytest

from application.casework import case_files
from application.casework.claiming import correct_claim, decide_claim
from application.casework.paying_the_floor import decide_floor
from application.payments import holds, runs
from application.resident import requests
from application.upkeep.erasing import erase
from application.upkeep.verifying import verify
from domain.errors import LedgerError
from heatledger.demo.world import made_up_iban
from projections.money.balances import balances
from projections.stages import MONEY
from tests.desk.a_claim import PHOTO
from tests.desk.client import Page
from tests.desk.conftest import exported
from tests.resident.conftest import CLAIM, IBAN, SEND_ACCOUNT, boex_tenant_without_an_account, complain, home, person
from tests.support.events import TESTER, at, event, outage, retraction

ABOUT_S = "connection=C1&outage=S"


def money(site):
    with site.ledger.reading(MONEY) as uow:
        return [(each.line.balance_cents, each.kinds) for each in balances.of_connections(uow, ["C1"])]


def again(page):
    return Page.open(page.client, "/my")


def give(page, iban, **more):
    return Page.open(page.client, "/my/account").press(SEND_ACCOUNT, iban=iban, **more)


def test_one_button_claims_once_and_a_first_iban_waits_for_a_handler(site):
    site.send(boex_tenant_without_an_account())
    before, page = site.head(), site.page_of()
    claimed = [page.press(CLAIM) for _ in range(2)][-1]
    assert not claimed.offers(CLAIM) and money(site) == [(5500, ["no-iban"])]
    given = [claimed.press(SEND_ACCOUNT, iban=IBAN.lower()) for _ in range(2)][-1]
    assert "eindigt op 4321" in given.text() and IBAN[4:] not in given.html
    theirs = [(e.data.TOPIC, e.recorded_by) for e in site.recorded_after(before) if e.role == "customer"]
    assert theirs == [("claim.submitted", "customer:K1"), ("customer.registered", "customer:K1")]
    assert runs.pay(site.ledger, TESTER)[0] is None and "Bewoner 1" in site.open().text("held")
    assert "de klant (K1)" in site.open("/hold", connection="C1", customer="K1").text()
    holds.release(site.ledger, "C1", None, "Called", TESTER)
    run, _ = runs.pay(site.ledger, TESTER)
    assert "binnenkort" in again(page).text()
    runs.mark_written(site.ledger, run, TESTER)
    assert "55,00 betaald op uw rekening die eindigt op 4321" in again(page).text()
    assert verify(site.ledger).problems == []


def test_an_iban_from_the_page_stays_held_when_the_customer_is_stated_again(sqlite_site):
    site = sqlite_site.neighbours()
    give(site.page_of(), made_up_iban(1))
    site.now += timedelta(minutes=1)
    site.send(person(1, email="new@example.org", time=site.now))
    assert money(site) == [(11500, ["iban-changed"])]


def test_a_wrong_iban_is_refused_and_not_shown_and_a_customer_without_a_name_gives_one(sqlite_site):
    sqlite_site.send(home(1), outage("S", "2026-02-10 06:00", 24))
    page = sqlite_site.page_of()
    wrong = give(page, IBAN[:-1] + "0", holder="B. de Noot")
    assert "klopt niet" in wrong.error("iban") and IBAN[4:-1] not in wrong.html
    assert give(page, IBAN).error("holder")
    assert "B. de Noot" in give(page, IBAN, holder="B. de Noot").text()


def test_it_says_why_there_is_nothing_and_pages_back_in_time(sqlite_site):
    sqlite_site.send(home(1), person(1), [outage(f"S{n}", f"2026-02-0{n} 06:00", 2) for n in range(1, 7)])
    page = sqlite_site.page_of(1, "S1")
    assert "langer duurt dan 8 uur" in page.text() and "van 1 februari" not in page.text()
    assert "van 1 februari" in page.follow("Eerdere storingen").text()


def test_damage_is_reported_with_photos_and_a_question_is_answered(site):
    form = site.neighbours().page_of().follow("Schade melden")
    photos = [("files", ("vloer.jpg", PHOTO)), ("files", ("bon.pdf", b"%PDF-"))]
    typed = {"about": ABOUT_S, "text": "Natte <b>vloer</b>", "property_cents": "185"}
    case = [form.press("Versturen", photos, **typed) for _ in range(2)][-1]
    assert "Natte <b>vloer</b>" in case.text("messages") and "vloer.jpg bon.pdf" in case.text("attachments")
    listed = site.open("/claims")
    assert listed.text().count("nieuw van de klant") == 1
    question = f"Is {made_up_iban(1)} uw rekening?"
    listed.follow("CL-").press("Op wachten zetten", awaited=question)
    asked = again(case).follow("Lees de vraag")
    assert "Is …0001 uw rekening?" in asked.text() and asked.press("Versturen").error("reply")
    for _ in range(2):
        asked.press("Versturen", reply="Jazeker")
    handled = site.open("/claims").follow("CL-")
    assert handled.text("events").count("Jazeker") == 1 and not handled.offers("Niet meer wachten")
    handled.press("Bekijk wat er wordt betaald", reason="Foto gezien").press("Besluit vastleggen")
    assert "U krijgt € 185,00" in (decided := Page.open(case.client, case.url).text()) and "Foto gezien" in decided
    erase(site.ledger, "K1", TESTER, force=True)
    assert not any(word in exported(site).getvalue() for word in (b"Jazeker", b"vloer", b'"codes"'))


def test_a_report_with_a_mistake_records_nothing_and_keeps_the_text(sqlite_site):
    form = sqlite_site.neighbours().page_of().follow("Schade melden")
    before, typed = sqlite_site.head(), {"about": ABOUT_S, "text": "Nat", "property_cents": "185"}
    mistakes = {
        "files": form.press("Versturen", [("files", ("a.jpg", PHOTO)), ("files", ("b.jpg", b"words"))], **typed),
        "property_cents": form.press("Versturen", **{**typed, "property_cents": ""}),
        "arose_on": form.press("Versturen", **{**typed, "about": "connection=C1"}),
    }
    assert all(page.error(field) and page.value("text") == "Nat" for field, page in mistakes.items())
    assert "hoogstens 5" in form.press("Versturen", [("files", ("a.jpg", PHOTO))] * 6, **typed).error("files")
    assert sqlite_site.head() == before


def test_claims_files_and_accounts_are_limited_for_each_customer_and_day(site, monkeypatch):
    monkeypatch.setattr(requests, "MOST_IN_A_DAY", {"claims": 2, "files": 1, "accounts": 1})
    page, photo = site.neighbours().page_of(), {"files": ("a.jpg", PHOTO)}
    assert [complain(page, files=each).status for each in (photo, photo, None, None)] == [200, 429, 200, 429]
    assert [give(page, IBAN).status for _ in range(2)] == [200, 429]
    assert complain(site.page_of(2)).status == 200
    site.now += timedelta(days=1)
    assert complain(site.page_of()).status == 200


def test_an_iban_from_the_page_stays_held_if_it_was_copied_and_then_retracted(sqlite_site):
    site = sqlite_site
    site.send(home(1), person(1, iban=None), outage("S", "2026-02-10 06:00", 24))
    give(site.page_of(), IBAN)
    [given] = site.recorded_after(site.head() - 1)
    site.now += timedelta(minutes=1)
    site.send(person(1, iban=IBAN, time=site.now))
    site.send(retraction({"id": given.id, "source": given.source, "subject": "K1", "time": site.now}))
    assert money(site) == [(11500, ["iban-changed"])]
    with pytest.raises(LedgerError, match="not the IBAN"):
        holds.release(site.ledger, "C1", None, "Called", TESTER, checked_iban=made_up_iban(5))
    holds.release(site.ledger, "C1", None, "Called", TESTER, checked_iban=IBAN)
    assert money(site) == [(11500, [])]


def test_nobody_is_promised_what_goes_to_another_tenant(sqlite_site):
    site = sqlite_site.neighbours()
    moves = [
        (person(9), home(1, customer="K9", since="2026-02-11")),
        (person(8), home(2, customer="K8", since="2026-01-01")),
    ]
    asked = event(
        "claim.submitted", "L", "2026-02-12 12:00", kind="compensation", connection="C2", outage="S", customer="K2"
    )
    awarded = event("claim.decided", "L", "2026-02-13 12:00", outcome="granted", reason="Seen", amount_cents=77_700)
    site.send(moves, outage("T", "2026-02-11 03:00", 20), asked, awarded)
    for page in (site.page_of(1, "T"), site.page_of(2)):
        assert "U krijgt geen vergoeding" in page.text() and "€" not in page.text()


def test_a_claim_for_compensation_has_a_page_and_after_a_late_move_promises_nothing(sqlite_site):
    sqlite_site.send(boex_tenant_without_an_account())
    case = sqlite_site.page_of().press(CLAIM).follow("Aanvraag van")
    assert "U krijgt € 55,00" in case.text()
    sqlite_site.send(person(9), home(1, customer="K9", since="2026-01-01", rulebook="boex-2014", station="260"))
    assert "iemand anders de klant" in (text := Page.open(case.client, case.url).text()) and "€" not in text


def test_the_page_never_says_received_of_what_it_did_not_record(sqlite_site):
    site = sqlite_site
    site.send(boex_tenant_without_an_account())
    site.now = at("2026-08-10 23:50")
    page = site.page_of()
    form = page.follow("Klacht indienen")
    first, second = (form.press("Versturen", about=ABOUT_S, text=text) for text in ("Koud", "Erg koud"))
    assert first.url != second.url
    site.now += timedelta(minutes=20)
    assert "niet meer aanvragen" in page.press(CLAIM).text()

    claim = first.url.params["id"]
    case_files.wait_for_customer(site.ledger, claim, "Wanneer?", TESTER)
    old_tab = Page.open(page.client, first.url)
    case_files.wait_for_customer(site.ledger, claim, "Waar?", TESTER)
    new_tab = old_tab.press("Versturen", reply="Gisteren")
    assert "vraag voor u Waar?" in new_tab.text()
    decide_claim(site.ledger, claim, {"outcome": "rejected", "reason": "Nee"}, TESTER)
    assert all(words in new_tab.press("Versturen", reply="Thuis").text() for words in ("niet toegevoegd", "Thuis"))


def test_it_can_be_claimed_again_after_a_handler_gave_the_claim_to_someone_else(sqlite_site):
    site = sqlite_site
    site.send(boex_tenant_without_an_account(), home(2), person(2))
    page = site.page_of()
    claim = page.press(CLAIM).follow("Aanvraag van").url.params["id"]
    correct_claim(
        site.ledger, claim, {"kind": "compensation", "connection": "C2", "outage": "S", "customer": "K2"}, TESTER
    )
    assert "U krijgt € 55,00" in again(page).press(CLAIM).text()


def test_the_page_follows_a_decision_to_pay_the_floor(sqlite_site):
    exempt = outage("S", "2026-02-10 06:00", 24, cause="third-party")
    sqlite_site.send(home(1, rulebook="four-energy-2022"), person(1), exempt)
    page = sqlite_site.page_of()
    assert "U kunt erom vragen" in page.text()
    decide_floor(sqlite_site.ledger, "S", "The statute goes first", TESTER)
    assert "U krijgt € 115,00 van ons" in again(page).text() and "U kunt erom vragen" not in again(page).text()


def test_a_complaint_can_say_when_it_was_discovered(sqlite_site):
    page = sqlite_site.neighbours().page_of()
    before, form = sqlite_site.head(), Page.open(page.client, "/my/report", kind="complaint")
    assert form.press("Versturen", about=ABOUT_S, text="Koud", discovered_on="1-1-2100").error("discovered_on")
    form.press("Versturen", about=ABOUT_S, text="Koud", discovered_on="1-3-2026")
    assert [str(each.data.discovered_on) for each in sqlite_site.recorded_after(before)] == ["2026-03-01"]
