from tests.desk.a_claim import DECIDE, PREVIEW, SAVE
from tests.support.events import connection, event, outage, retraction

DAMAGE = {"kind": "damage", "connection": "C1", "outage": "S2", "property_cents": "420,50", "text": "frozen pipe"}


def test_a_claim_is_entered_once_however_often_the_button_is_pressed(desk):
    before, form = desk.two_outages().head(), desk.open("/claim/new")
    first, second = (form.press(SAVE, received_on="12-2-2026", **DAMAGE) for _ in range(2))
    assert first.url == second.url and "€ 420,50" in first.text() and "12 februari 2026" in first.text()
    assert [each.recorded_by for each in desk.recorded_after(before)] == ["desk:anna"]
    # After going back, the same form may hold another claim, which must not get lost.
    other = form.press(SAVE, **{**DAMAGE, "connection": "C2"})
    assert "bestaat al" in other.error("claim") and other.press(SAVE).url != first.url
    assert desk.head() == before + 2


def test_a_claim_that_is_wrong_says_so_beside_each_field(sqlite_desk):
    before = sqlite_desk.two_outages().head()
    typed = {"kind": "compensation", "connection": "C9", "injury_cents": "1.234", "business_cents": "5"}
    answer = sqlite_desk.open("/claim/new").press(SAVE, received_on="2-6-2026", **typed)
    assert all(map(answer.error, ("connection", "outage", "injury_cents", "business_cents", "received_on")))
    assert {name: answer.value(name) for name in typed} == typed and sqlite_desk.head() == before


def test_of_two_handlers_who_decide_at_once_the_second_is_told(desk):
    desk.two_outages().send(event("claim.submitted", "CL-1", "2026-02-12 12:00", **{**DAMAGE, "property_cents": 42050}))
    before, (anna, bram) = desk.head(), (desk.open("/claim", by=name, id="CL-1") for name in ("anna", "bram"))
    assert "€ 420,50" in anna.press(PREVIEW, reason="x", property_cents="500").error("property_cents")
    hers = anna.press(PREVIEW, reason="photos seen", amount_cents="300")
    his = bram.press(PREVIEW, outcome="rejected", reason="no proof")
    for _ in range(2):
        decided = hers.press(DECIDE)
        assert "Het besluit is vastgelegd" in decided.text() and "€ 300,00" in decided.text("explanation")
    stale = his.press(DECIDE)
    assert (stale.status, stale.value("reason"), desk.head()) == (409, "no proof", before + 1)
    assert "is gewijzigd" in stale.text() and "photos seen Vastgelegd door anna" in stale.text("events")
    assert "no proof Vastgelegd door bram" in stale.press(PREVIEW).press(DECIDE).text("events")


def test_a_letter_is_written_once_and_kept_with_its_connection(sqlite_desk):
    why = sqlite_desk.two_outages().open("/connection", id="C1").follow("Waarom?")
    before, page = sqlite_desk.head(), [why.press("Brief schrijven") for _ in range(2)][-1]
    assert sqlite_desk.head() == before + 1 and "Storing S2 · € 55,00" in page.text("letters")
    assert page.follow("PDF").response.content.startswith(b"%PDF")
    assert "moet nog € 55,00" in why.follow("Toon betalingen").text() and "moet nog" not in why.text()


def test_rows_below_the_floor_say_what_a_handler_can_do(sqlite_desk):
    sqlite_desk.send(connection(rulebook="four-energy-2022"), outage("A", "2026-01-14 06:00", 24, cause="third-party"))
    assert "Wettelijk bedrag betalen" in sqlite_desk.open("/rows", show="below-floor").text()


def test_a_row_whose_floor_has_been_awarded_is_no_longer_listed(sqlite_desk):
    homes = [connection(name, rulebook="four-energy-2022") for name in ("C1", "C2")]
    sqlite_desk.send(homes, outage("A", "2026-01-14 06:00", 24, cause="third-party"))
    assert "€ 230,00" in sqlite_desk.open("/rows", show="below-floor").text()
    sqlite_desk.send(
        event("claim.submitted", "L", "2026-02-01 12:00", kind="compensation", connection="C1", outage="A"),
        event("claim.decided", "L", "2026-02-02 12:00", outcome="granted", reason="The statute", amount_cents=11500),
    )
    listed = sqlite_desk.open("/rows", show="below-floor").text()
    assert "€ 115,00" in listed and "€ 230,00" not in listed


def test_a_handler_is_told_if_an_older_event_of_the_claim_was_retracted_meanwhile(sqlite_desk):
    first, second = (
        event("claim.submitted", "L", f"2026-02-1{day} 12:00", **DAMAGE | {"property_cents": 100}) for day in (2, 3)
    )
    sqlite_desk.two_outages().send(first, second)
    form = sqlite_desk.open("/claim", id="L")
    sqlite_desk.send(retraction(first))
    assert form.press(PREVIEW, reason="seen").status == 409


def test_a_claim_for_damage_warns_if_its_outage_did_not_reach_the_connection(sqlite_desk):
    sqlite_desk.two_outages().send(connection("C9", network="elsewhere"))
    reached, missed = (sqlite_desk.open("/claim/new").press(SAVE, **DAMAGE | {"connection": c}) for c in ("C1", "C9"))
    assert "trof storing S2 aansluiting C9 niet" in missed.text() and "trof storing" not in reached.text()
