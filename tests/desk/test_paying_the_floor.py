from tests.support.events import connection, customer, outage

PAY, PREVIEW, RECORD = "Wettelijk bedrag betalen", "Bekijk de gevolgen", "Vastleggen"


def home(name):
    return connection(name, rulebook="four-energy-2022"), customer(f"K-{name}")


def form_for_two_homes(desk):
    desk.send(home("C1"), home("C2"), outage("A", "2026-01-14 06:00", 24, cause="third-party"))
    return desk.open("/outage", id="A").follow(PAY)


def test_a_handler_sees_the_amount_decides_once_and_can_take_it_back(desk):
    form, before = form_for_two_homes(desk), desk.head()
    assert form.press(PREVIEW).error("reason")
    preview = form.press(PREVIEW, reason="<b>De wet</b> gaat voor")
    assert "+ € 230,00" in preview.text() and desk.head() == before
    assert preview.press("Terug naar het formulier").value("reason") == "<b>De wet</b> gaat voor"
    page = [preview.press(RECORD) for _ in range(2)][-1]
    assert [(each.data.TOPIC, each.recorded_by) for each in desk.recorded_after(before)] == [
        ("floor.granted", "desk:anna")
    ]
    assert "<b>De wet</b> gaat voor" in page.text() and PAY not in page.text()
    assert "€ 230,00" not in desk.open("/rows", show="below-floor").text()
    undoing = page.follow("Besluit terugdraaien").press(PREVIEW, reason="Verkeerde storing")
    assert "− € 230,00" in undoing.text()
    assert PAY in undoing.press(RECORD).text()
    assert "€ 230,00" in desk.open("/rows", show="below-floor").text()


def test_an_amount_that_changed_since_the_preview_is_shown_again(sqlite_desk):
    preview = form_for_two_homes(sqlite_desk).press(PREVIEW, reason="De wet gaat voor")
    sqlite_desk.send(home("C3"))
    before, again = sqlite_desk.head(), preview.press(RECORD)
    assert (again.status, sqlite_desk.head()) == (409, before) and "+ € 345,00" in again.text()
    assert "Het besluit is vastgelegd" in again.press(RECORD).text()


def test_an_outage_without_a_floor_is_refused_in_dutch(sqlite_desk):
    assert PAY not in sqlite_desk.two_outages().open("/outage", id="S2").text()
    assert "met de wet als ondergrens" in sqlite_desk.open("/outage/floor", id="S2").press(PREVIEW, reason="x").text()
    assert sqlite_desk.open("/outage/floor", id="nope").status == 404


def test_a_decision_that_would_cost_a_customer_money_is_refused_in_dutch(desk):
    form = form_for_two_homes(desk)
    moved = connection(rulebook="four-energy-2022", customer="K9", since="2026-01-15")
    desk.send(moved, customer("K9"), outage("B", "2026-01-15 06:00", 24))
    before = desk.head()
    assert "minder krijgen dan nu, op C1." in form.press(PREVIEW, reason="De wet gaat voor").text()
    assert desk.head() == before
