"""Single sign-on with a real server, browser and provider, which is another site."""

from contextlib import contextmanager
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from application.access.users import list_users
from tests.conftest import NOW
from tests.desk.conftest import PAYER
from tests.desk.signing_on import is_in
from tests.support.browser import assert_accessible, visit
from tests.support.provider import SECRET

BUTTON = "Inloggen met uw werkaccount"


@pytest.fixture
def at_the_desk(sqlite_url, serve, chromium, provider):
    @contextmanager
    def opened(**settings):
        with (
            serve(sqlite_url, now=NOW, **PAYER, **provider.settings, **settings) as server,
            visit(chromium, server.url, also=[provider.url]) as page,
        ):
            yield server, page

    return opened


def sign_on(page, subject, **changed):
    """`changed` replaces parameters of the request to the provider."""
    page.get_by_role("link", name=BUTTON).click()
    expect(page.get_by_placeholder("sub")).to_be_visible()
    if changed:
        asked = urlsplit(page.url)
        page.goto(asked._replace(query=urlencode(dict(parse_qsl(asked.query)) | changed)).geturl())
    page.get_by_placeholder("sub").fill(subject)
    page.get_by_role("button", name="Authorize").click()


def assert_no_secret_in(log, provider):
    redeemed = [each[name] for each in provider.redemptions for name in ("code", "code_verifier")]
    tokens = [each[name] for each in provider.tokens for name in ("id_token", "access_token")]
    asked = [each[name] for each in provider.authorizations for name in ("state", "nonce")]
    assert tokens and [secret for secret in (SECRET, *redeemed, *tokens, *asked) if secret in log] == []


def test_two_people_sign_on_and_pay_a_run(sqlite_desk, provider, at_the_desk):
    by_password = sqlite_desk.two_outages().user("old")
    for subject, name in (("s1", "anna"), ("s2", "bram")):
        provider.knows(subject, preferred_username=f"{name}@made-up.test", groups=["claims"])
    with at_the_desk(password_logins=False) as (server, page):
        assert not is_in(by_password)
        page.goto("/desk/run/new")
        assert_accessible(page)
        expect(page.get_by_label("Wachtwoord")).to_have_count(0)
        sign_on(page, "s1")
        page.get_by_role("button", name="Voorstellen").click()
        page.get_by_role("link", name="anna", exact=True).click()
        expect(page.get_by_role("heading", name="Uw account")).to_be_visible()
        assert_accessible(page)
        page.get_by_role("button", name="Uitloggen").click()

        sign_on(page, "s2")
        expect(page.get_by_role("link", name="bram", exact=True)).to_be_visible()
        page.goto("/desk/run/new")
        page.get_by_role("button", name="Goedkeuren").click()
        expect(page.locator("main")).to_contain_text("goedgekeurd door bram")
        assert [each.get("prompt") for each in provider.authorizations] == [None, "login"]
        assert_no_secret_in(server.output, provider)


def test_a_wrong_state_nonce_audience_or_group_lets_nobody_in(sqlite_desk, provider, at_the_desk):
    provider.knows("anna", groups=["claims"])
    provider.knows("cook", groups=["canteen"])
    with at_the_desk() as (server, page):
        page.goto("/desk")
        for subject, changed, claims, words, logged in [
            ("anna", {"state": "another"}, {}, "niet in deze browser", "the state"),
            ("anna", {"nonce": "another"}, {}, "niet worden gecontroleerd", "claim nonce"),
            ("anna", {}, {"aud": "another-app"}, "niet worden gecontroleerd", "claim aud"),
            ("cook", {}, {}, "niet in een groep", "has a role"),
        ]:
            provider.claims = claims
            sign_on(page, subject, **changed)
            expect(page.locator("main")).to_contain_text(words)
            assert logged in server.logged("a sign-on failed")[-1]["cause"]
            page.goto("/desk/claims")
            assert urlsplit(page.url).path == "/desk/login"
        page.get_by_role("link", name=BUTTON).click()
        page.get_by_role("button", name="Deny").click()
        expect(page.locator("main")).to_contain_text("afgebroken")
        assert_accessible(page)
        assert list_users(sqlite_desk.ledger) == []
        assert_no_secret_in(server.output, provider)


def test_the_server_starts_and_says_so_when_the_provider_is_away(provider, at_the_desk):
    provider.stop()
    with at_the_desk() as (server, page):
        page.goto("/desk")
        page.get_by_role("link", name=BUTTON).click()
        expect(page.locator("main")).to_contain_text("is niet bereikbaar")
        page.locator("#language").click()
        expect(page.locator("main")).to_contain_text("can't be reached")
        assert "ConnectionError" in server.logged("a sign-on failed")[0]["cause"]
