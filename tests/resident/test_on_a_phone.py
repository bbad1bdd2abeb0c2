"""From the e-mail to the money, in a real browser."""

import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from domain.calendars import local_date
from heatledger.demo.world import winter_outage
from tests.desk.a_claim import PHOTO
from tests.resident.conftest import IBAN, POSTCODE, Site, home, person
from tests.support.browser import PHONE, assert_accessible, visit
from tests.support.events import event
from tests.support.mail import SENDER, code_in, text_of

WORDS = {
    "nl": ("Open mijn pagina", "Vergoeding aanvragen", "Rekeningnummer versturen", "35,00 betaald op"),
    "en": ("Open my page", "Claim compensation", "Send account number", "we paid € 35.00"),
}


@pytest.fixture
def server(sqlite_url, serve):
    with serve(sqlite_url, public_url="http://127.0.0.1", supplier_contact="info@example.org") as started:
        yield started


@pytest.fixture
def site(sqlite_url, server, inbox):
    """The supplier's side, on the same ledger and at the same time."""
    with Site(sqlite_url, public_url=server.url, smtp_url=inbox.url, mail_from=SENDER) as opened:
        opened.now = datetime.now(UTC)
        yield opened


def mail_to_a_boex_tenant(site, inbox, language="nl"):
    facts = winter_outage("S", local_date(site.now), "Hofje")
    site.send(home(1, rulebook="boex-2014", station="260", building="Hofje"), person(1, iban=None, language=language))
    site.send([event(topic, subject, time, **data) for time, topic, subject, data in facts])
    site.open("/outage/letters", id="S").press("Alle brieven schrijven").press("E-mails versturen (1 brief)")
    return text_of(inbox.messages[0])


def tap(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).tap()


@pytest.mark.parametrize("language", WORDS)
def test_six_taps_lead_from_the_email_to_a_claim_and_an_iban_and_then_it_is_paid(
    site, server, inbox, chromium, language
):
    text, (enter, claim, give, paid) = mail_to_a_boex_tenant(site, inbox, language), WORDS[language]
    with visit(chromium, server.url, width=PHONE, has_touch=True) as page:
        seen = []
        page.on("request", lambda request: seen.append(request.url.partition("#")[0] + str(request.headers)))
        page.goto(re.search(r"http\S+", text)[0])
        assert_accessible(page)
        page.get_by_label("Postcode").tap()
        page.keyboard.type(POSTCODE)
        tap(page, enter)
        assert_accessible(page)
        tap(page, claim)
        assert_accessible(page)
        page.get_by_label("IBAN").tap()
        page.keyboard.type(IBAN)
        tap(page, give)

        site.open().follow("C1").press("Vrijgeven", reason="Gebeld")
        site.open("/run/new").press("Deze ronde voorstellen")
        site.open("/run/new", by="bram").press("Goedkeuren").press("Betaalbestand downloaden")
        page.reload()
        expect(page.locator("#outages")).to_contain_text(paid)
        for path in ("", "/account", "/report?kind=damage", "/report?kind=complaint", "/case?id=none"):
            page.goto(f"/my{path}")
            assert_accessible(page)
        page.goto("/my")
        page.locator("#cases li a").tap()
        expect(page.locator("#answer")).to_be_visible()
        assert_accessible(page)
    assert code_in(text) not in server.output + "".join(seen)


def test_it_needs_no_javascript(site, server, inbox, chromium):
    text = mail_to_a_boex_tenant(site, inbox)
    with visit(chromium, server.url, width=PHONE, has_touch=True, java_script_enabled=False) as page:
        page.goto("/my")
        page.get_by_label("Code", exact=True).fill(code_in(text))
        page.get_by_label("Postcode").fill(POSTCODE)
        tap(page, "Open mijn pagina")
        tap(page, "Klacht indienen", "link")
        page.get_by_label("Waar gaat het over?").select_option(label="Iets anders")
        page.get_by_label("Wat is uw klacht?").fill("Koud")
        page.get_by_label("Foto’s").set_input_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": PHOTO})
        tap(page, "Versturen")
        expect(page.get_by_role("link", name="a.jpg")).to_be_visible()
