"""A run that takes long to work out or to take in. Two homes stand for many."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from application.access.users import add_user
from application.payments import runs
from heatledger.web.desk import run_preview
from tests.conftest import NOW
from tests.desk.client import PASSWORD
from tests.desk.conftest import PAYER
from tests.desk.paying import DOWNLOAD, PROPOSE
from tests.support.browser import assert_accessible, visit
from tests.support.events import TESTER, at, connection, customer, outage

SHOW = "Toon de ronde"


@pytest.fixture
def one_at_once(monkeypatch):
    monkeypatch.setattr(run_preview, "AT_ONCE", 1)


@contextmanager
def behind(desk, monkeypatch):
    """As while the server's own thread is still at it."""
    with monkeypatch.context() as patch:
        patch.setattr(desk.app.state.follower, "reading", lambda stage, _: desk.ledger.reading(stage, wait=False))
        yield


def test_a_large_run_can_be_proposed_and_approved_only_where_its_totals_and_warnings_are(desk, one_at_once):
    first = desk.two_outages().open("/run/new", execution_date="5-6-2026")
    assert "€" not in first.text() and not first.offers(PROPOSE) and "digest" not in first.html
    whole = first.follow(SHOW)
    assert "€ 110,00" in whole.text() and "5 juni 2026" in whole.text() and whole.text("unusual")
    assert "Test K-C2" in whole.follow("Alles als CSV").html
    proposal = whole.value("id")
    whole.press(PROPOSE)

    first = desk.open("/run/new", by="bram")
    assert "Voorgesteld door anna" in first.text() and not first.offers("Goedkeuren") and proposal not in first.html
    assert first.follow(SHOW).press("Goedkeuren").offers(DOWNLOAD)


def test_a_refusal_of_a_large_run_comes_with_the_new_totals(sqlite_desk, one_at_once):
    whole = sqlite_desk.two_outages().open("/run/new").follow(SHOW)
    # htmx leaves the address as it was, and the form is posted to that.
    whole.url = "/desk/run/new"
    sqlite_desk.send(outage("S3", "2026-03-10 06:00", 9))
    refused = whole.press(PROPOSE)
    assert "De saldi zijn gewijzigd" in refused.text() and "€ 180,00" in refused.text()


def test_balances_of_which_only_interest_is_left_make_a_run_large_only_with_interest(desk, one_at_once):
    desk.two_outages().now = at("2026-12-01 12:00")
    runs.pay(desk.ledger, TESTER)
    without = desk.open("/run/new")
    assert "Er is niets te betalen" in without.text()
    assert without.follow("Met rente").follow(SHOW).offers(PROPOSE)


def test_a_preview_does_not_wait_for_the_read_models_but_its_totals_do(sqlite_desk, monkeypatch):
    sqlite_desk.two_outages().open()
    sqlite_desk.send(outage("S3", "2026-03-10 06:00", 9))
    with behind(sqlite_desk, monkeypatch):
        first = sqlite_desk.open("/run/new")
        assert not first.offers(PROPOSE) and "€ 180,00" in first.follow(SHOW).text()


def test_a_run_that_the_read_models_still_lack_is_not_called_unknown(sqlite_desk, monkeypatch):
    run, _ = runs.pay(sqlite_desk.two_outages().ledger, TESTER)
    with behind(sqlite_desk, monkeypatch):
        first, other = sqlite_desk.open("/run", id=run), sqlite_desk.open("/run", id="R1")
    assert (first.status, other.status) == (200, 404) and "Deze ronde is vastgelegd" in first.text()
    assert first.follow(SHOW).offers(DOWNLOAD)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_large_run_is_proposed_in_a_browser(sqlite_desk, sqlite_url, serve, chromium, scripts):
    homes = [[connection(f"C{n}"), customer(f"K-C{n}")] for n in range(run_preview.AT_ONCE + 1)]
    sqlite_desk.send(homes, outage("S1", "2026-01-10 06:00", 25))
    sqlite_desk.ledger.catch_up()
    add_user(sqlite_desk.ledger, "anna", "handler", PASSWORD)
    with (
        serve(sqlite_url, now=NOW, **PAYER) as server,
        visit(chromium, server.url, java_script_enabled=scripts) as page,
    ):
        held_back = []
        if scripts:
            page.route("**/*whole=1", lambda route: held_back.append(route))
        page.goto("/desk/run/new")
        page.get_by_label("Gebruikersnaam").fill("anna")
        page.get_by_label("Wachtwoord").fill(PASSWORD)
        page.get_by_role("button", name="Inloggen").click()
        if scripts:
            expect(page.get_by_role("progressbar")).to_be_visible()
            assert_accessible(page)
            held_back[0].continue_()
        else:
            page.get_by_role("link", name=SHOW).click()
        expect(page.locator(".figures")).to_contain_text("1.001")
        if scripts:
            assert_accessible(page)
        page.get_by_role("button", name=PROPOSE).click()
        expect(page.locator("main")).to_contain_text("is voorgesteld")
