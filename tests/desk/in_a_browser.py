"""Steps on the desk in a real browser."""

from tests.desk.client import PASSWORD
from tests.support.browser import assert_accessible


def press(page, role, name):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()
    assert_accessible(page)


def click(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).click()


def log_in(page):
    page.get_by_label("Gebruikersnaam").fill("anna")
    page.get_by_label("Wachtwoord").fill(PASSWORD)
    click(page, "Inloggen")
