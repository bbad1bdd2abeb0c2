"""A change that lowers what is owed or touches a published year: its reason, and what the regulator sees of it."""

import pytest

from application.casework.paying_the_floor import decide_floor
from application.intake import previewing
from application.payments.runs import pay
from application.privacy.access_request import personal_data
from application.reports.editions import editions, publish
from application.reports.regulator import report
from application.upkeep.erasing import erase
from projections.stages import MONEY
from tests.desk.client import Page
from tests.desk.uploading import Upload
from tests.support.events import TESTER, connection, customer, event, outage, retraction

LOOK, RECORD = "Bekijk de gevolgen", "Vastleggen"
NEEDED = "Geef een reden op. Er is niets vastgelegd."


def reclassify(desk, name="S2", **typed):
    return desk.open("/outage/change", id=name, action="classify").press(LOOK, **{"location": "source", **typed})


def as_regulator(desk, path, **query):
    return Page.open(desk.user("rita", "regulator"), f"/desk{path}", **query)


def test_a_paid_and_published_outage_is_reclassified_and_everyone_can_see_what_changed(desk):
    # Twenty homes are owed € 115 each. One has no account, and is not paid.
    homes = [connection(f"C{n}") for n in range(20)]
    desk.send(homes, [customer(f"K-C{n}") for n in range(19)], outage("S2", "2025-11-10 06:00", 24))
    pay(desk.ledger, TESTER)
    publish(desk.ledger, 2025, TESTER)

    preview, head = reclassify(desk), desk.head()
    assert "met € 2.300,00" in preview.text("stakes") and "gepubliceerd: 2025" in preview.text("stakes")
    refused = preview.press(RECORD, reason="  ")
    assert (refused.status, refused.error("reason"), desk.head()) == (422, NEEDED, head)
    for _ in range(2):
        page = refused.press(RECORD, reason="Monteur Jansen vond het lek in de centrale")
    assert [each.data.TOPIC for each in desk.recorded_after(head)] == ["outage.classified", "change.explained"]
    assert "in de centrale De vergoeding ging van € 2.300,00 naar € 0,00. Vastgelegd door anna" in page.text("reasons")

    draft = desk.open("/register", year=2025)
    assert "S2 Vergoeding € 2.300,00 € 0,00" in draft.text("changes")
    assert draft.press("Publiceren als editie 2", reason="De oorzaak lag in de bron").error("sure")
    assert draft.press("Publiceren als editie 2", sure="yes").error("reason") == NEEDED
    assert len(editions(desk.ledger, 2025)) == 1
    draft.press("Publiceren als editie 2", sure="yes", reason="De oorzaak lag in de bron")
    public = Page.open(desk.client(), "/register/2025")
    assert "Reden: De oorzaak lag in de bron" in public.text() and "Jansen" not in public.html
    assert "S2 Vergoeding € 2.300,00 € 0,00" in public.text("changes")

    with desk.ledger.reading(MONEY) as uow:
        found = report(uow, 2025)
    assert (found.compensation.owed_cents, found.compensation.overpaid_cents) == (0, 218500)
    assert [(each.kind, each.count, each.cents) for each in found.attention] == [
        ("lowered-after-payment", 1, 218500),
        ("lowered-after-publication", 1, 230000),
        ("overpaid", None, 218500),
    ]
    page = as_regulator(desk, "/report", year=2025)
    assert "€ 2.185,00 is te veel betaald" in page.text("attention") and "€ 2.185,00" in page.text("compensation")
    story = page.follow("S2").text()
    steps = ["editie 1 van 2025, met € 2.300,00", "van € 2.300,00 naar € 0,00", "editie 2 van 2025, met € 0,00"]
    assert sorted(steps, key=story.index) == steps and "Betaald € 2.185,00" in story and "Jansen" not in story


def test_a_change_that_lowers_nothing_in_an_unpublished_year_needs_no_reason(sqlite_desk):
    publish(sqlite_desk.two_outages().ledger, 2025, TESTER)
    preview, head = reclassify(sqlite_desk, location="building", description="Lek"), sqlite_desk.head()
    assert not preview.text("stakes") and preview.press(RECORD).status == 200
    assert [each.data.TOPIC for each in sqlite_desk.recorded_after(head)] == ["outage.classified"]


def test_a_year_that_was_published_after_the_preview_needs_a_reason_all_the_same(sqlite_desk):
    preview = reclassify(sqlite_desk.two_outages(), location="network", description="Lek")
    publish(sqlite_desk.ledger, 2026, TESTER)
    refused = preview.press(RECORD)
    assert refused.error("reason") == NEEDED and "verlaagt" not in refused.text("stakes")
    assert refused.press(RECORD, reason="x" * 501).error("reason")
    assert "Omschrijving erbij" in refused.press(RECORD, reason="Omschrijving erbij").text("reasons")


def test_a_retraction_asks_once_and_its_reason_shows_on_the_other_outage_that_it_lowers(sqlite_desk):
    preview = sqlite_desk.two_outages().open("/outage", id="S1").follow("Intrekken").press(LOOK, reason="Proefalarm")
    assert "met € 110,00" in preview.text("stakes") and "Reden van deze wijziging" not in preview.text()
    preview.press(RECORD)
    assert "Proefalarm De vergoeding ging van € 110,00" in sqlite_desk.open("/outage", id="S2").text("reasons")


def test_a_move_needs_a_reason_although_another_gets_the_money_and_the_reason_is_erased_with_either(desk):
    form = desk.two_outages().open("/connection", id="C1").follow("Verhuizing vastleggen")
    assert not form.press(LOOK, since="1-3-2026", customer="K-C2").text("stakes")
    preview = form.press(LOOK, since="1-2-2026", customer="K-C2")
    assert "met € 55,00" in preview.text("stakes") and preview.press(RECORD).error("reason") == NEEDED
    assert "Reden van de wijziging Ze zijn gescheiden" in preview.press(RECORD, reason="Ze zijn gescheiden").text()
    with desk.ledger.reading(MONEY) as uow:
        data = personal_data(uow, "K-C1")
    assert (data.texts, data.mentions_left_out) == ([], 1)
    erase(desk.ledger, "K-C1", TESTER, force=True)
    assert "gescheiden" not in desk.open("/connection", id="C1").html + desk.open("/outage", id="S2").html


def test_a_correction_that_lowers_needs_a_reason_which_its_customer_can_ask_for(sqlite_desk):
    preview = sqlite_desk.two_outages().open("/connection/correct", id="C1").press(LOOK, vacant="yes", active="")
    assert preview.press(RECORD).error("reason") == NEEDED
    preview.press(RECORD, reason="Woont in een verpleeghuis")
    with sqlite_desk.ledger.reading(MONEY) as uow:
        texts = [[each.text for each in personal_data(uow, name).texts] for name in ("K-C1", "K-C2")]
    assert texts == [["Woont in een verpleeghuis"], []]


def test_a_correction_that_changes_only_a_published_years_indicators_needs_a_reason(sqlite_desk):
    sqlite_desk.send(connection("C1"))
    publish(sqlite_desk.ledger, 2025, TESTER)
    form = sqlite_desk.open("/connection/correct", id="C1")
    assert "2025" in form.press(LOOK, network="N2").text("stakes")
    assert not form.press(LOOK, address="Proefstraat 1").text("stakes")


@pytest.mark.parametrize(("most", "warning"), [(50_000, "met € 55,00"), (1, "te lang om te proberen")])
def test_an_upload_that_may_lower_needs_a_reason(sqlite_desk, monkeypatch, most, warning):
    monkeypatch.setattr(previewing, "MOST_EVENTS_TRIED", most)
    monkeypatch.setattr("application.importing.MOST_EVENTS_TRIED", most)
    rows = "connection,network,rulebook,customer,name,from\nC1,N1,nl-warmtewet,K-9,Nieuwe Huurder,2026-02-01\n"
    upload, head = Upload(sqlite_desk.two_outages(), "connections", rows), sqlite_desk.head()
    assert warning in upload.page.text("stakes")
    refused = upload.page.press(RECORD, upload.file)
    assert (refused.error("reason"), sqlite_desk.head()) == (NEEDED, head)
    assert "is vastgelegd" in refused.press(RECORD, upload.file, reason="Late verhuizing").text()
    assert "Late verhuizing" in sqlite_desk.open("/connection", id="C1").text("history")


def test_the_regulators_history_has_no_free_text_place_or_name(sqlite_desk):
    scope = {"connections": ["SECRET-1"], "postcodes": ["9999ZZ"], "segments": ["SECRET-street"], "networks": ["N1"]}
    called = outage("A", "2026-01-10 06:00", 9, scope=scope, by="customer", description="SECRET call")
    wrong = event("outage.classified", "A", "2026-01-11 06:00", location="source", cause="works", description="SECRET")
    gone = retraction(wrong)
    gone["data"]["reason"] = "SECRET reason"
    sqlite_desk.send(
        connection("SECRET-1"),
        called,
        event("outage.access-delayed", "A", "2026-01-10 08:00", id="SECRET-id", connection="SECRET-1"),
        event("outage.restored", "A", "2026-01-10 14:00", source="SECRET-source", description="SECRET repair"),
        wrong,
        gone,
    )
    page = as_regulator(sqlite_desk, "/history", outage="A")
    assert "N1 · 3 straten" in page.text() and "ingetrokken" in page.text() and page.html.count("<li><div>") == 7
    assert [word for word in ("SECRET", "9999ZZ", "tester") if word in page.html] == []
    assert as_regulator(sqlite_desk, "/history", outage="B").status == 404


def test_the_regulators_history_lists_each_decision_on_the_floor_without_its_reason(sqlite_desk):
    sqlite_desk.send(connection(rulebook="four-energy-2022"), outage("A", "2026-01-10 06:00", 24, cause="third-party"))
    decide_floor(sqlite_desk.ledger, "A", "SECRET", TESTER)
    publish(sqlite_desk.ledger, 2026, TESTER)
    decide_floor(sqlite_desk.ledger, "A", "SECRET", TESTER, undo=True)
    page = as_regulator(sqlite_desk, "/history", outage="A")
    steps = ["Besloten het wettelijke bedrag te betalen", "editie 1 van 2026, met € 115,00", "bedrag teruggedraaid"]
    assert sorted(steps, key=page.text().index) == steps
    assert "SECRET" not in page.html and "tester" not in page.html


def test_an_amount_that_moves_to_a_joined_outage_is_not_lowered(sqlite_desk):
    both = outage("A", "2026-01-10 02:00", 24, cause="third-party"), outage("B", "2026-01-10 06:00", 24)
    sqlite_desk.send(connection(rulebook="four-energy-2022"), customer(), *both)
    pay(sqlite_desk.ledger, TESTER)
    preview = reclassify(sqlite_desk, "A", location="network", cause="technical")
    assert not preview.text("stakes") and preview.press(RECORD).status == 200
    story = as_regulator(sqlite_desk, "/history", outage="B").text()
    assert "samengevoegde storing € 115,00 Betaald, niet meer verschuldigd € 0,00" in story
