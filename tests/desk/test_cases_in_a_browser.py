"""A claim's pages in a real browser."""

import pytest
from playwright.sync_api import expect

from application.access.users import add_user, set_password
from tests.conftest import NOW
from tests.desk.a_claim import PHOTO, with_a_claim
from tests.desk.client import PASSWORD
from tests.desk.in_a_browser import click, log_in, press
from tests.support.browser import assert_accessible, visit


@pytest.fixture
def page(sqlite_desk, sqlite_url, serve, chromium):
    add_user(with_a_claim(sqlite_desk).ledger, "anna", "admin", PASSWORD)
    with serve(sqlite_url, now=NOW) as server, visit(chromium, server.url) as opened:
        opened.goto("/desk/claim?id=L")
        log_in(opened)
        yield opened


def test_a_claim_gets_a_photo_and_is_decided_and_withdrawn(page):
    page.get_by_label("Bestand").set_input_files({"name": "vloer.jpg", "mimeType": "image/jpeg", "buffer": PHOTO})
    click(page, "Bijlage toevoegen")
    with page.expect_download() as saved:
        page.get_by_role("link", name="vloer.jpg", exact=True).click()
    assert saved.value.suggested_filename == "vloer.jpg"
    page.get_by_label("Motivering").fill("Foto gezien")
    press(page, "button", "Bekijk wat er wordt betaald")
    press(page, "button", "Besluit vastleggen")
    press(page, "link", "Intrekken")
    page.get_by_label("Reden").fill("De verzekeraar betaalt")
    click(page, "Claim intrekken")
    expect(page.locator(".answer")).to_contain_text("ingetrokken")
    page.goto("/desk/activity")
    assert_accessible(page)


def test_typed_text_outlasts_a_letter_back_and_a_new_login_until_it_is_recorded(page, sqlite_desk):
    grounds, note = page.get_by_label("Motivering"), page.get_by_label("Notitie")
    page.get_by_role("combobox", name="Besluit").select_option("rejected")
    grounds.fill("Geen bewijs")
    note.fill("Gebeld")
    click(page, "Brief schrijven")
    page.goto("/desk/claim?id=L")
    assert_accessible(page)
    click(page, "Notitie toevoegen")
    expect(page.locator("#events ol").first).to_contain_text("Gebeld")
    expect(note).to_have_value("")
    click(page, "Bekijk wat er wordt betaald")
    page.go_back()
    expect(grounds).to_have_value("Geen bewijs")
    click(page, "Bekijk wat er wordt betaald")
    set_password(sqlite_desk.ledger, "anna", PASSWORD)
    click(page, "Besluit vastleggen")
    log_in(page)
    click(page, "Bekijk wat er wordt betaald")
    click(page, "Besluit vastleggen")
    expect(page.locator("#events")).to_contain_text("Afgewezen Geen bewijs", use_inner_text=True)
    expect(grounds).to_have_value("")
    note.fill("Van Anna")
    click(page, "Uitloggen")
    assert page.evaluate("sessionStorage.length") == 0
