from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from domain.compensation.outage_summary import Summary
from heatledger.web.desk.timeline import timeline
from tests.support.events import at, connection, event, outage, retraction

PREVIEW = "Bekijk de gevolgen"


def test_a_correction_shows_the_money_on_later_outages_and_records_once(desk):
    before = desk.two_outages().head()
    form = desk.open("/outage", id="S2").follow("Corrigeren", -1)
    assert form.value("time") == "10-2-2026 19:00"
    longer = form.press(PREVIEW, time="10-2-2026 23:00", reason="pressure came back later")
    assert "€ 110,00 → € 150,00" in longer.text("effects") and "+ € 40,00" in longer.text()

    preview = desk.open("/outage", id="S1").follow("Intrekken").press(PREVIEW, reason="a test alarm")
    assert "S2 andere storing 2 2 × vergoeding 2 × eerste storing" in preview.text("effects")
    assert "− € 110,00" in preview.text() and desk.head() == before

    with ThreadPoolExecutor() as pool:
        answers = list(pool.map(lambda _: longer.press("Vastleggen"), range(2)))
    assert all("De wijziging is vastgelegd" in answer.text() for answer in answers)
    assert [(e.data.TOPIC, e.recorded_by) for e in desk.recorded_after(before)] == [
        ("event.retracted", "desk:anna"),
        ("outage.restored", "desk:anna"),
    ]
    assert "ingetrokken pressure came back later · Vastgelegd door anna" in answers[0].text("events")
    assert "Vergoeding verschuldigd 2 € 150,00" in answers[0].text("totals")


def test_a_handler_reports_classifies_and_restores_an_outage(desk):
    desk.send(connection("C1", segment="A"), connection("C2", segment="B"))
    form = desk.open().follow("Storing melden")
    preview = form.press(PREVIEW, outage="S/1 ?", time="30-5-2026 6:00", segments="A, B, Typo")
    assert "geen geregistreerde aansluiting in: Typo." in preview.text()
    assert "blijft staan wat u hebt ingevuld" in preview.text()
    assert "Segment Typo · 0 aansluitingen" in preview.press("Terug naar het formulier").text()
    page = preview.press("Vastleggen")
    assert "S/1 ?" in desk.open().text("unclassified")
    page = page.follow("Oorzaak vastleggen").press(PREVIEW, location="network", cause="technical").press("Vastleggen")
    page = page.follow("Herstel vast").press(PREVIEW, time="30-5-2026 11:00", segments="A").press("Vastleggen")
    page = page.follow("Herstel vast").press(PREVIEW, time="31-5-2026 8:00").press("Vastleggen")
    assert "4 u 8 u 24 u 1 aansluiting · 5 u 00 min" in page.text("timeline")
    assert "1 aansluiting · 26 u 00 min" in page.text("timeline")
    assert "Te kort niet verschuldigd 1 € 0,00 Vergoeding verschuldigd 1 € 115,00" in page.text("totals")
    assert "al een storing" in form.press(PREVIEW, outage="S/1 ?", networks="N1").error("outage")


def test_correcting_an_event_changes_only_what_was_typed_anew(sqlite_desk):
    scope, twice = {"buildings": ["Block 1, east"]}, "2025-10-26T02:30:15+01:00"
    sqlite_desk.send(
        connection(),
        event("outage.announced", "S1", "2025-10-20 09:00:05", since=twice, until="2025-10-26T09:00:00+01:00"),
        outage("S1", twice, 9, scope=scope, affected=0, description="two\nlines", service="heating", by="customer"),
        event("outage.access-delayed", "S1", "2025-10-26 08:00", connection="C1"),
    )
    page, before = sqlite_desk.open("/outage", id="S1"), sqlite_desk.head()
    for url in [each["href"] for each in page.links if each["text"] == "Corrigeren"]:
        sqlite_desk.open(url.removeprefix("/desk")).press(PREVIEW, reason="the same").press("Vastleggen")
    old, new = sqlite_desk.recorded_after(1)[: before - 1], sqlite_desk.recorded_after(before)[1::2]
    with sqlite_desk.ledger.reading() as uow:
        stated = [{(e.time, e.data) for e in uow.log.personal.reveal(side)} for side in (old, new)]
    assert len(new) == 5 and stated[0] == stated[1]


def test_a_form_says_what_is_wrong_beside_each_field_and_keeps_what_was_typed(sqlite_desk):
    typed = {"time": "31-2-2026 6:00", "affected": "many", "description": "<b>kept</b>", "outage": "S\0X"}
    answer = sqlite_desk.open("/outage/change").press(PREVIEW, **typed)
    assert answer.status == 422 and sqlite_desk.head() == 0
    assert all(answer.error(name) for name in ("time", "affected", "find", "outage"))
    assert [answer.value(name) for name in typed] == ["31-2-2026 6:00", "many", "<b>kept</b>", "SX"]
    assert answer.press(PREVIEW, time="2-6-2026 6:00").error("time") == "Dit ligt in de toekomst."
    assert "datum en een tijd" in answer.press(PREVIEW, time="2-5-2026").error("time")


@pytest.mark.parametrize(
    ("typed", "offset", "meant"),
    [
        ("26-10-2025 2:30", "+0200", "2025-10-26T00:30Z"),
        ("26-10-2025 2:30", "+0100", "2025-10-26T01:30Z"),
        ("29-3-2026 2:30", "+0100", "2026-03-29T01:30Z"),
    ],
)
def test_a_time_that_the_clocks_skip_or_repeat_is_refused_until_one_says_which(sqlite_desk, typed, offset, meant):
    refused = sqlite_desk.open("/outage/change").press(PREVIEW, outage="S1", networks="N1", time=typed)
    assert "klok" in refused.error("time") and refused.value("time_offset") == ""
    assert refused.press(PREVIEW).error("time")
    refused.press(PREVIEW, time_offset=offset).press("Vastleggen")
    assert [each.time for each in sqlite_desk.recorded_after(0)] == [at(meant)]


def test_a_preview_made_stale_by_a_colleague_records_nothing_and_shows_what_they_did(desk):
    events = outage("S1", "2026-01-10 06:00", 30)
    desk.send(connection(), events)
    preview = desk.open("/outage", id="S1").follow("Oorzaak vastleggen").press(PREVIEW, cause="extreme")
    correction = desk.open("/outage", id="S1").follow("Corrigeren", 1)
    # An older event, whose retraction leaves the outage's newest event as it was.
    desk.send(retraction(events[1]))
    before, stale = desk.head(), preview.press("Vastleggen")
    assert (stale.status, stale.value("cause"), desk.head()) == (409, "extreme", before)
    assert "is gewijzigd" in stale.text() and "door tester" in stale.text()
    again = correction.press(PREVIEW, reason="too late")
    assert "al ingetrokken" in again.text() and again.press(PREVIEW, step="confirm", id="0" * 32).status == 409
    anew = stale.press(PREVIEW)
    assert "€ 135,00 → € 0,00" in anew.text("effects") and desk.head() == before
    assert "Uitgezonderd (extreme situatie)" in anew.press("Vastleggen").text("totals")


@pytest.mark.parametrize(
    ("hours", "shown"),
    [(6.5, "over 1 u 30 min € 0,00"), (9, "over 3 u 00 min € 70,00"), (12, "over 4 u 00 min € 110,00")],
)
def test_today_gives_the_time_to_the_next_threshold_and_the_cost_so_far(sqlite_desk, hours, shown):
    sqlite_desk.two_outages().send(outage("S3", sqlite_desk.now - timedelta(hours=hours), None))
    assert sqlite_desk.open().text("running").endswith(shown)


def test_each_queue_holds_what_belongs_in_it(desk):
    tenant = connection("C3", network="N3", rulebook="boex-2014", station="260")
    desk.send(connection(), connection("C2", network="N2", rulebook="four-energy-2022"), tenant)
    desk.send(
        outage("fine", "2026-01-10 06:00", 1),
        outage("open", "2026-02-10 06:00", 30, location=None),
        outage("nowhere", "2026-03-10 06:00", 1, scope={"networks": ["N9"]}, location=None),
        outage("short", "2026-04-10 06:00", 25, scope={"networks": ["N2"]}, cause="third-party"),
        event("temperature.observed", "260", "2025-01-10 07:00", celsius=1),
        outage("expired", "2025-01-10 06:00", 5, scope={"networks": ["N3"]}),
    )
    today, names = desk.open(), ("fine", "open", "nowhere", "short", "expired")
    held = {q: [n for n in names if n in today.text(q)] for q in ("unclassified", "flagged", "pending", "below-floor")}
    assert held == {"unclassified": ["open", "nowhere"], "flagged": ["nowhere"], "pending": ["open"]} | {
        "below-floor": ["short"]
    }
    assert "de wet geeft € 115,00 meer" in desk.open("/connection", id="C2").text("rows")
    assert "geeft de wet in totaal € 115,00 meer" in desk.open("/outage", id="short").text()


def test_the_marks_of_the_first_day_stay_apart_however_long_an_outage_lasts():
    start = at("2026-01-01 00:00")
    drawn = timeline(Summary("S1", "running", start.date(), start), [], start + timedelta(days=40))
    assert drawn.marks == {4: 10.83, 8: 21.67, 24: 65.0} and drawn.compressed
    assert [(lane.left, lane.width) for lane in drawn.lanes] == [(0, 100)]


def test_publishing_warns_of_running_and_unclassified_outages_above_its_button(sqlite_desk):
    assert "worden vermeld" not in sqlite_desk.two_outages().open("/register", year=2026).text("publishing")
    sqlite_desk.send(event("outage.reported", "S3", "2026-05-30 06:00", scope={"networks": ["N1"]}))
    above, _ = sqlite_desk.open("/register", year=2026).text("publishing").split("Publiceren als editie 1")
    assert "zonder einde worden vermeld: 1." in above and "zonder oorzaak worden vermeld: 1." in above
    assert "kan niet worden ingetrokken" in above


def test_a_second_repair_points_to_correcting_the_first(sqlite_desk):
    form = sqlite_desk.two_outages().open("/outage/change", id="S2", action="restore")
    later = form.press(PREVIEW, time="10-2-2026 23:00").text()
    assert "al hersteld op" in later and "19:00" in later and "Corrigeren" in later
    assert "al hersteld" not in form.press(PREVIEW, time="10-2-2026 15:00").text()
