"""A handler's day in a real browser, on `heatledger demo --serve`."""

import re
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect

from heatledger.web.desk.uploads import MOST_BYTES
from tests.support.browser import DESKTOP, PHONE, assert_accessible, tab_to, visit
from tests.support.server import Process, until


@pytest.fixture(scope="module")
def demo():
    with Process("demo", "--serve", "--port", 0) as process:
        until(lambda: "Ctrl-C" in process.output or process.process.poll() is not None, "the demo")
        process.url = re.search(r"(http://\S+)/desk", process.output)[1]
        process.passwords = dict(
            re.findall(r"^(\w+) +(\S+) +(?:handler|admin|regulator)$", process.output, re.MULTILINE)
        )
        yield process
        assert not process.logged("a request failed")


@pytest.fixture(scope="module")
def logged_in(demo, chromium):
    @contextmanager
    def opened(name, width=DESKTOP):
        with visit(chromium, demo.url, width=width) as page:
            page.goto("/")
            page.get_by_role("link", name="Inloggen medewerkers").click()
            page.get_by_label("Gebruikersnaam").fill(name)
            page.get_by_label("Wachtwoord").fill(demo.passwords[name])
            page.keyboard.press("Enter")
            expect(page.get_by_role("button", name="Uitloggen")).to_be_visible()
            yield page

    return opened


def use(page, role, name, index=0):
    """By keyboard alone. Returns once the next page has loaded."""
    tab_to(page, page.get_by_role(role, name=name).nth(index))
    with page.expect_navigation():
        page.keyboard.press("Enter")


def type_in(page, label, text):
    tab_to(page, page.get_by_label(label))
    page.keyboard.press("Control+A")
    page.keyboard.type(text)


def search_for(page, text):
    type_in(page, "Zoek een aansluiting", text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_by_keyboard_from_login_through_a_correction_and_a_claim_to_an_approved_payment_file(logged_in):
    with logged_in("behandelaar1") as page:
        search_for(page, "s-2025-3")
        use(page, "link", re.compile("^S-2025-3$"))
        use(page, "link", "Corrigeren", -1)
        type_in(page, "Hersteld op", "7-10-2025 13:00")
        use(page, "button", "Bekijk de gevolgen")
        expect(page.get_by_label("Reden van de correctie")).to_be_focused()
        assert_accessible(page)
        page.get_by_label("Reden van de correctie").press_sequentially("De druk was eerder terug")
        use(page, "button", "Bekijk de gevolgen")
        expect(page.locator("#effects")).to_contain_text("€ 1.150,00 → € 950,00")
        assert_accessible(page)
        use(page, "button", "Vastleggen")
        expect(page.locator("#events")).to_contain_text("Vastgelegd door behandelaar1")
        assert_accessible(page)

        use(page, "link", "Claims")
        use(page, "link", "CL-32")
        type_in(page, "Motivering", "Foto's gezien")
        tab_to(page, page.get_by_text("Uitzondering: een bedrag"))
        page.keyboard.press("Enter")
        type_in(page, "Toegekend bedrag", "150,25")
        use(page, "button", "Bekijk wat er wordt betaald")
        assert_accessible(page)
        use(page, "button", "Besluit vastleggen")
        expect(page.locator("#events")).to_contain_text("Toegekend")
        assert_accessible(page)

        use(page, "link", "Betalingen")
        use(page, "link", "Betaalronde voorbereiden")
        # Nine homes at € 95, as the tenth is held, and the claim.
        expect(page.locator(".figures")).to_contain_text("€ 1.005,25")
        use(page, "button", "Deze ronde voorstellen")

    with logged_in("behandelaar2", PHONE) as page:
        use(page, "link", "Bekijk het voorstel")
        assert_accessible(page)
        use(page, "button", "Goedkeuren")
        expect(page.locator(".page-head")).to_contain_text("goedgekeurd door behandelaar2")
        assert_accessible(page)
        tab_to(page, page.get_by_role("button", name="Betaalbestand downloaden"))
        with page.expect_download() as saved:
            page.keyboard.press("Enter")
        assert "<CtrlSum>1005.25</CtrlSum>" in Path(saved.value.path()).read_text()


def test_why_did_i_get_nothing_takes_two_clicks_from_the_search_box(logged_in):
    with logged_in("behandelaar1", PHONE) as page:
        search_for(page, "0101 aa 3")
        assert_accessible(page)
        page.get_by_role("link", name="N-003").click()
        expect(page.get_by_role("heading", name="Aansluiting N-003")).to_be_visible()
        page.wait_for_load_state()
        assert_accessible(page)
        page.get_by_role("link", name="Waarom? S-2024-1,").click()
        expect(page.locator(".answer")).to_contain_text("eerste storing")
        page.wait_for_load_state()
        page.get_by_role("link", name="Toon betalingen").click()
        expect(page.get_by_text("Er zijn geen betalingen of latere wijzigingen.")).to_be_visible()
        assert_accessible(page)


def test_a_file_is_chosen_once_for_both_its_preview_and_its_recording(logged_in):
    content = b"storing;begin;einde;net;locatie;oorzaak\nU-1;3-2-2023 6:10;3-2-2023 7:10;Noord;net;technisch\n"
    with logged_in("behandelaar1") as page:
        page.goto("/desk/upload")
        page.get_by_role("button", name="Bekijk vooraf").click()
        expect(page.locator("#file-error")).to_have_text("Kies een bestand.")
        page.get_by_label("Bestand", exact=True).set_input_files(
            {"name": "storingen.csv", "mimeType": "text/csv", "buffer": content}
        )
        page.get_by_role("button", name="Bekijk vooraf").click()
        expect(page.locator("#read")).to_contain_text("3 feb 2023 06:10")
        page.get_by_text("Meer keuzes").click()
        assert_accessible(page)
        # It becomes the first outage in the look-back period of one in 2024, which is published.
        page.get_by_label("Reden van deze wijziging").fill("Uit het archief")
        page.get_by_role("button", name="Vastleggen").click()
        expect(page.get_by_text("Het bestand is vastgelegd.")).to_be_visible()
        assert page.goto("/desk/outage?id=U-1").status == 200


def test_a_file_that_cannot_be_sent_says_so_beside_its_field(logged_in, tmp_path):
    large, changed = tmp_path / "large.csv", tmp_path / "changed.csv"
    with large.open("wb") as file:
        file.truncate(MOST_BYTES + 1)
    changed.write_text("storing")
    with logged_in("behandelaar1") as page:
        page.goto("/desk/upload")
        page.locator("#file").set_input_files(large)
        page.get_by_role("button", name="Bekijk vooraf").click()
        expect(page.locator("#file-error")).to_contain_text("groter dan 50 MiB")
        page.locator("#file").set_input_files(changed)
        changed.unlink()
        # htmx also writes such a failure to the console, where `visit` would take it for a fault.
        page.evaluate("console.error = () => {}")
        page.get_by_role("button", name="Bekijk vooraf").click()
        expect(page.locator("#file-error")).to_contain_text("niet aangekomen")


def test_the_other_pages_are_accessible_and_fit_a_phone(logged_in):
    paths = "/login /account /outages /rows?show=below-floor /outage/change /claims?show=all /claim/new /balances"
    paths += " /hold?connection=Z-012&customer=K-Z012 /compare?rulebook=nl-grid-gas&year=2024 /register /outage?id=none"
    paths += " /connection/customer?id=N-007&customer=K-N007 /connection/correct?id=N-007"
    with logged_in("behandelaar1") as page:
        for path in ("", "/payments"):
            page.goto(f"/desk{path}")
            expect(page.locator("#outlook")).to_contain_text("Over de termijn")
            assert_accessible(page)
        for path in paths.split():
            page.goto(f"/desk{path}")
            assert_accessible(page)


def test_a_regulator_reads_the_report_in_english_and_downloads_it(logged_in):
    with logged_in("toezichthouder") as page:
        page.get_by_role("link", name="English").click()
        expect(page.get_by_role("navigation", name="Main menu").get_by_role("link")).to_have_text(
            ["Report", "Register"]
        )
        page.wait_for_load_state()
        assert_accessible(page)
        with page.expect_download() as saved:
            page.get_by_role("link", name="PDF").click()
        assert Path(saved.value.path()).read_bytes().startswith(b"%PDF")


def test_the_demo_prints_a_code_that_opens_a_residents_page(demo, chromium):
    code, postcode = re.search(r"has the code (\S+) and the postcode (.+)\.", demo.output).groups()
    with visit(chromium, demo.url) as page:
        page.goto(f"/my#{code}")
        page.get_by_label("Postcode").fill(postcode)
        page.keyboard.press("Enter")
        expect(page.get_by_role("button", name="Vergoeding aanvragen")).to_be_visible()
