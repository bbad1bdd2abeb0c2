"""Picking an outage's places, and writing all its letters."""

from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from application.letters import writing
from tests.desk.in_a_browser import press
from tests.support.browser import assert_accessible
from tests.support.events import connection, customer, outage

BLOCK, PREVIEW = "Blok 1, oost", "Bekijk de gevolgen"


def street(homes=5):
    """The first two are in one building, and the last has no town."""
    for n in range(1, homes + 1):
        where = {"address": f"Proefstraat {n}", "postcode": "0101 AA", "town": "Proefstad" if n < homes else None}
        yield connection(f"C{n}", building=BLOCK if n <= 2 else "Blok 2", **where), customer(f"K-C{n}")


def test_places_are_picked_and_counted_and_a_network_with_its_building_is_pointed_out(desk):
    desk.send(list(street()), connection("gone", active=False), outage("S-20260601-1", "2026-01-10 06:00", 1))
    form = desk.open("/outage/change")
    assert form.value("outage") == "S-20260601-2"
    both = form.press("+ N1 (5 aansluitingen)").press(f"+ {BLOCK} (2 aansluitingen)")
    for page in (both, both.press(PREVIEW)):
        assert f"In totaal: 5 aansluitingen Heel net N1 telt mee, niet alleen {BLOCK}." in page.text()
    assert form.press("Plekken zoeken", find="0101 a").offers("+ 0101AA (5 aansluitingen)")
    assert "geen andere plek" in form.press("Plekken zoeken", find="%").text()
    found = both.press("Weghalen N1").press("Plekken zoeken", find="proefstraat 4")
    preview = found.press("+ C4 (Proefstraat 4)").press(PREVIEW)
    assert "In totaal: 3 aansluitingen" in preview.text() and "telt mee" not in preview.text()
    before, page = desk.head(), preview.press("Vastleggen")
    [report] = desk.recorded_after(before)
    assert report.data.scope.entries() == {("building", BLOCK), ("connection", "C4")}
    assert page.html.count(report.id) == 1 and report.id in page.html.partition("<details>")[2]
    assert "geen plek toegevoegd" in page.follow("Herstel vast").press(PREVIEW, find="Blok").error("find")
    pasted = form.press("Deze toevoegen", connections=", ".join(f"X{n}" for n in range(60)))
    assert not pasted.offers("Weghalen X59") and pasted.press("Plekken zoeken", find="x59").offers("Weghalen X59")
    assert pasted.press("Alles weghalen").value("scope") == ""
    for broken in ({"scope": "{"}, {"add": "network:" + "x" * 300}, {"find": "\0"}):
        assert form.press(PREVIEW, **broken).status == 422


def test_a_voltage_is_asked_only_where_the_rules_go_by_it(sqlite_desk):
    sqlite_desk.send(connection(), connection("C2", network="E", rulebook="nl-grid-electricity"))
    sqlite_desk.send(outage("N", "2026-01-10 06:00", 9), outage("E", "2026-01-10 06:00", 9, scope={"networks": ["E"]}))
    forms = [sqlite_desk.open("/outage/change", id=name, action="classify") for name in "NE"]
    assert ["Spanning" in form.text() for form in forms] == [False, True]


def test_an_outages_letters_are_written_in_parts_and_those_without_an_address_are_listed(desk, monkeypatch):
    monkeypatch.setattr(writing, "LETTERS_IN_A_PDF", 3)
    desk.send(list(street()), outage("S1", "2026-01-10 06:00", 24))
    before, busy = desk.head(), desk.open("/outage", id="S1").follow("Brieven").press("Alle brieven schrijven")
    assert "3 van 5 aansluitingen" in busy.text()
    page = busy.press("Doorgaan")
    assert "C5 Test K-C5, Proefstraat 5, 0101 AA De plaats ontbreekt" in page.text("apart")
    assert "C5,K-C5," in page.follow("De hele lijst").html

    def pages(label):
        return [each.extract_text() for each in PdfReader(BytesIO(page.press(label).response.content)).pages]

    assert len(pages("PDF downloaden 1 (3 brieven)")) == 3 and "K-C5" in pages("PDF zonder adres (1 brief)")[0]
    assert desk.head() == before + 5
    desk.send(customer("K-C5", time="2026-02-01 00:00", postal_address="Postbus 1\n0202 BB Elders"))
    assert "Postbus 1" in pages("PDF downloaden 2 (1 brief)")[1]
    stale = page.press("PDF zonder adres (1 brief)")
    assert stale.status == 409 and not stale.text("apart")
    assert page.press("PDF downloaden 1 (3 brieven)", part="9").status == 422
    for broken in ({"after": "%00"}, {"so_far": "x"}):
        assert page.press("Brieven bijwerken", **broken).status == 422
    assert desk.open("/outage/letters", id="none").status == 404


def test_each_step_goes_on_after_the_last_connection_whatever_its_id(desk, monkeypatch):
    monkeypatch.setattr(writing, "LETTERS_IN_A_PDF", 1)
    names = sorted(["C 1", "C%20", "C+1", "Cé", "c"])
    desk.send([connection(name, customer="K") for name in names], customer("K"), outage("S1", "2026-01-10 06:00", 24))
    before, page = desk.head(), desk.open("/outage/letters", id="S1").press("Alle brieven schrijven")
    for done in range(1, len(names)):
        assert f"{done} van 5 aansluitingen" in page.text()
        page = page.press("Doorgaan")
    assert [event.subject for event in desk.recorded_after(before)] == names and not page.offers("Doorgaan")


def test_in_a_browser_the_count_follows_the_places_and_the_letters_go_on_alone(sqlite_desk, at_the_desk):
    sqlite_desk.send(list(street(2 * writing.LETTERS_IN_A_PDF + 1)))
    with at_the_desk() as page:
        page.goto("/desk/outage/change")
        page.get_by_label("Net, gebouw, postcode of adres").press_sequentially("oost")
        expect(page.locator("#offered button")).to_have_count(1)
        page.get_by_role("button", name=BLOCK).click()
        expect(page.locator("#chosen")).to_contain_text("In totaal: 2 aansluitingen")
        page.get_by_label("Net, gebouw, postcode of adres").fill("n1")
        page.get_by_role("button", name="+ N1").click()
        expect(page.locator("#chosen")).to_contain_text("In totaal: 1.001 aansluitingen")
        assert_accessible(page)
        page.get_by_label("Net, gebouw, postcode of adres").clear()
        page.get_by_label("Geen levering sinds").press("Enter")
        press(page, "button", "Vastleggen")
        press(page, "link", "Brieven")
        page.get_by_role("button", name="Alle brieven schrijven").click()
        expect(page.locator("#postable button")).to_have_count(3)
        expect(page.locator("#apart")).to_contain_text("De plaats ontbreekt")
        assert_accessible(page)
