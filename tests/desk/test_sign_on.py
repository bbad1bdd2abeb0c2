"""The exchange with the provider, and all that can go wrong in it."""

import json
from base64 import urlsafe_b64encode
from hashlib import sha256

import pytest
from joserfc import jwt
from joserfc.jwk import OctKey, RSAKey

from application.access.sign_on import check_settings
from application.access.users import list_users
from domain.errors import LedgerError
from infra.settings import Settings
from tests.desk.client import Page
from tests.desk.conftest import Desk
from tests.desk.signing_on import is_in, sign_on, way_back
from tests.support.provider import SECRET, Provider
from tests.support.server import Process, until


@pytest.fixture
def desk(sqlite_url, provider):
    provider.knows("anna", groups=["claims"])
    with Desk(sqlite_url, **provider.settings) as opened:
        yield opened


def unpadded(content):
    return urlsafe_b64encode(content).decode().rstrip("=")


def assert_kept_out(desk, page, status, words):
    assert (page.status, words in page.text()) == (status, True), page.text()
    assert not is_in(page.client) and list_users(desk.ledger) == []


def test_the_code_is_redeemed_with_the_verifier_of_its_challenge(desk, provider):
    assert is_in(sign_on(desk, provider, "anna").client) and is_in(sign_on(desk, provider, "anna").client)
    for asked, redeemed in zip(provider.authorizations, provider.redemptions, strict=True):
        assert (asked["response_type"], asked["code_challenge_method"]) == ("code", "S256")
        assert asked["code_challenge"] == unpadded(sha256(redeemed["code_verifier"].encode()).digest())
        assert 43 <= len(redeemed["code_verifier"]) <= 128 and redeemed["code_verifier"] not in str(asked)
        assert redeemed["basic"].password == SECRET
    first, second = provider.authorizations
    assert all(first[name] != second[name] for name in ("state", "nonce", "code_challenge"))


def test_the_secret_goes_in_the_body_where_the_provider_takes_that(desk, provider):
    provider.metadata = {"token_endpoint_auth_methods_supported": ["client_secret_basic", "client_secret_post"]}
    assert is_in(sign_on(desk, provider, "anna").client)
    assert [(each["client_secret"], each["basic"]) for each in provider.redemptions] == [(SECRET, None)]


def test_another_server_finishes_what_one_began_also_for_two_tabs(desk, provider, sqlite_url):
    client, wanted = desk.client(), ["/desk/outages?show=running", "/desk/claims"]
    ways = [way_back(client, provider, "anna", next=each) for each in (*wanted, "//elsewhere.test")]
    with Desk(sqlite_url, **provider.settings) as other:
        there = other.client(cookies=client.cookies)
        assert [there.get(way).headers["location"] for way in ways] == [*wanted, "/desk"]
        assert is_in(desk.client(cookies=there.cookies))
        assert [name for name in there.cookies if "sign_on" in name] == []


def test_an_answer_counts_only_in_the_browser_that_asked_and_only_once(desk, provider):
    client = desk.client()
    way = way_back(client, provider, "anna")
    copy = desk.client(cookies=client.cookies)
    assert_kept_out(desk, Page.open(desk.client(), way), 403, "niet in deze browser")
    for wrong in (f"{way}x", way.partition("state=")[0], f"{way}&state=%00%E2%82%AC;"):
        assert_kept_out(desk, Page.open(desk.client(cookies=client.cookies), wrong), 403, "niet in deze browser")
    assert provider.redemptions == []
    assert Page.open(client, way).url.path == "/desk"
    assert Page.open(copy, way).status == 403 and not is_in(copy)


def test_a_token_with_a_wrong_claim_lets_nobody_in(desk, provider):
    wrong = {
        "nonce": ["another", None],
        "aud": ["another-app", None, ["made-up-desk", "another-app"]],
        "azp": ["another-app"],
        "iss": [f"{provider.url}/other", None],
        "exp": [1_000_000_000, None, "never"],
        "sub": ["", None, 7, "a\0b"],
    }
    for claims in [{name: value} for name, values in wrong.items() for value in values] + [
        {"aud": "another-app", "azp": "made-up-desk"}
    ]:
        provider.claims = claims
        assert_kept_out(desk, sign_on(desk, provider, "anna"), 403, "kon niet worden gecontroleerd")
    provider.claims = {"aud": "made-up-desk"}
    assert is_in(sign_on(desk, provider, "anna").client)


def test_a_token_that_the_provider_did_not_sign_lets_nobody_in(desk, provider):
    for sign in (
        lambda header, claims: jwt.encode(header, claims, RSAKey.generate_key(2048)),
        lambda header, claims: jwt.encode(header | {"alg": "HS256"}, claims, OctKey.import_key(SECRET)),
        lambda _, claims: ".".join(unpadded(json.dumps(part).encode()) for part in ({"alg": "none"}, claims)) + ".",
        lambda *_: "no token",
        lambda *_: None,
    ):
        provider.sign = sign
        assert_kept_out(desk, sign_on(desk, provider, "anna"), 403, "kon niet worden gecontroleerd")


@pytest.mark.parametrize("path", ["/.well-known/openid-configuration", "/jwks", "/oauth2/token"])
def test_a_provider_that_fails_halfway_gives_a_plain_page(desk, provider, path):
    for answer in (("down", 502), ("<html>maintenance</html>", 200), ("[]", 200)):
        client, provider.broken = desk.client(), {}
        way, provider.broken = way_back(client, provider, "anna"), {path: answer}
        assert_kept_out(desk, Page.open(client, way), 503, "niet bereikbaar")


def test_discovery_must_name_our_issuer_and_protected_endpoints(desk, provider):
    for metadata in ({"issuer": f"{provider.url}/"}, {"token_endpoint": "ftp://localhost/token"}):
        provider.metadata = metadata
        assert_kept_out(desk, Page.open(desk.client(), "/desk/login/sign-on"), 503, "niet bereikbaar")


def test_the_same_subject_at_another_issuer_is_another_user(desk, provider, sqlite_url):
    earlier = sign_on(desk, provider, "anna").client
    with Provider() as new, Desk(sqlite_url, **new.settings) as moved:
        assert not is_in(moved.client(cookies=earlier.cookies))
        later = sign_on(moved, new, "anna", groups=["managers"]).client
        assert [(user.name, user.issuer, user.subject, user.role) for user in list_users(moved.ledger)] == [
            ("anna", provider.url, "anna", "handler"),
            ("anna-2", new.url, "anna", "admin"),
        ]
        assert is_in(later)


def test_without_a_provider_the_login_page_is_as_it_was(sqlite_desk):
    for path in ("/desk/login/sign-on", "/desk/login/callback?code=a&state=b"):
        page = Page.open(sqlite_desk.client(), path)
        assert page.offers("Inloggen") and "werkaccount" not in page.text()


COMPLETE = {
    "oidc_issuer": "https://id.test",
    "oidc_client_id": "a",
    "oidc_client_secret": "b",
    "oidc_admin_groups": "c",
}


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"password_logins": False}, "OIDC_ISSUER"),
        (COMPLETE | {"oidc_issuer": None}, "OIDC_ISSUER"),
        (COMPLETE | {"oidc_issuer": "http://id.test"}, "OIDC_ISSUER"),
        (COMPLETE | {"oidc_issuer": "https://name:word@id.test"}, "OIDC_ISSUER"),
        (COMPLETE | {"oidc_client_secret": None}, "OIDC_CLIENT_SECRET"),
        (COMPLETE | {"oidc_scopes": "openid,email"}, "OIDC_SCOPES"),
        (COMPLETE | {"oidc_admin_groups": " , "}, "OIDC_HANDLER_GROUPS"),
    ],
)
def test_settings_that_cannot_work_are_refused_by_name(settings, named):
    check_settings(Settings(**COMPLETE))
    with pytest.raises(LedgerError, match=named):
        check_settings(Settings(**settings))


def test_a_server_does_not_start_if_nobody_could_log_in(sqlite_url):
    with Process("serve", "--port", 0, database_url=sqlite_url, password_logins=False) as server:
        until(lambda: server.process.poll() is not None or server.logged("listening"), "its end or its start")
        assert server.output.startswith("error: single sign-on needs HEATLEDGER_OIDC_ISSUER")
        assert server.wait() == 1
