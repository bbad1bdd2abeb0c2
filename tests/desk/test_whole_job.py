"""A handler's whole job in a real browser, from an empty ledger, with no command but `user add`."""

import re
from pathlib import Path

from playwright.sync_api import expect
from pypdf import PdfReader

from application.access.users import add_user
from heatledger.demo.world import made_up_iban
from tests.desk.a_claim import PHOTO
from tests.desk.client import PASSWORD
from tests.desk.conftest import PAYER
from tests.support.browser import assert_accessible, visit
from tests.support.uploads import AFTER_THE_REPAIRS, upload_tenants_and_repairs


def go(page, name, role="link"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()
    assert_accessible(page)


def press(page, name):
    go(page, name, "button")


def fill(page, fields):
    for label, value in fields.items():
        page.get_by_label(label).first.fill(value)


def download(page, name):
    with page.expect_download() as saved:
        page.get_by_role("button", name=name).click()
    return Path(saved.value.path())


def test_from_two_files_through_a_move_a_claim_and_a_run_to_letters(sqlite_desk, sqlite_url, serve, chromium):
    add_user(sqlite_desk.ledger, "anna", "handler", PASSWORD)
    settings = {"now": AFTER_THE_REPAIRS, "second_approval": "false", **PAYER}
    with serve(sqlite_url, **settings) as server, visit(chromium, server.url) as page:
        page.goto("/desk")
        fill(page, {"Gebruikersnaam": "anna", "Wachtwoord": PASSWORD})
        press(page, "Inloggen")
        upload_tenants_and_repairs(page, assert_accessible)

        fill(page, {"Zoek een aansluiting": "noot proeflaan"})
        press(page, "Zoek")
        go(page, "VHE1001")
        go(page, "Verhuizing vastleggen")
        moved_in = {"Klantnummer": "50009", "Naam": "E. Wim", "IBAN": made_up_iban(9)}
        fill(page, {"Eerste dag": "1-10-2026", **moved_in})
        press(page, "Bekijk de gevolgen")
        expect(page.locator("#effects")).to_contain_text("€ 135,00")
        fill(page, {"Reden van deze wijziging": "Verhuizing laat gemeld"})
        press(page, "Vastleggen")
        # The money was owed to the former tenant's account, so someone must look.
        page.locator("#balances a").click()
        page.locator("#field-reason").fill("Huurcontract gezien")
        press(page, "Vrijgeven")

        go(page, "Claim invoeren")
        page.get_by_label("Soort").select_option("damage")
        page.get_by_label("Zaakschade").fill("185")
        page.locator("#field-outage").fill("M-102")
        press(page, "Claim vastleggen")
        page.get_by_label("Bestand").set_input_files({"name": "vloer.jpg", "mimeType": "image/jpeg", "buffer": PHOTO})
        press(page, "Bijlage toevoegen")
        fill(page, {"Motivering": "Foto gezien"})
        press(page, "Bekijk wat er wordt betaald")
        press(page, "Besluit vastleggen")

        go(page, "Betalingen")
        go(page, "Betaalronde voorbereiden")
        with page.expect_navigation():
            page.locator("button[value=propose]").click()
        assert_accessible(page)
        paid = download(page, "Betaalbestand downloaden").read_text()
        # Two homes at € 135 for M-102, and the claim.
        assert "<CtrlSum>455.00</CtrlSum>" in paid and "E. Wim" in paid and "Noot" not in paid

        go(page, re.compile("^Storingen$"))
        go(page, "M-102")
        go(page, "Brieven")
        press(page, "Alle brieven schrijven")
        letters = " ".join(
            " ".join(p.extract_text() for p in PdfReader(download(page, "PDF downloaden")).pages).split()
        )
        assert "E. Wim Proeflaan 2 9999 AB PROEFDORP" in letters and letters.count("U krijgt € 135,00") == 2
