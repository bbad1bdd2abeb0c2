import io
import re
from datetime import timedelta

import pytest
from fastapi.routing import iter_route_contexts
from sqlalchemy import select

from application.access import limits, logins, users
from heatledger.web.desk.access import COOKIE
from infra.database import desk_tables
from tests.desk.client import PASSWORD, Page, log_in
from tests.desk.conftest import Desk

BEFORE_A_LOGIN = {"/desk/login", "/desk/login/sign-on", "/desk/login/callback"}
FOR_REGULATORS = {"GET /desk", "GET /desk/report", "GET /desk/register", "POST /desk/logout"}
FOR_REGULATORS |= {"GET /desk/account", "POST /desk/account", "GET /desk/history"}


def desk_routes(app):
    found = {(method, route.path) for route in iter_route_contexts(app.routes) for method in route.methods or ()}
    return sorted(route for route in found if route[1].startswith("/desk") and route[1] not in BEFORE_A_LOGIN)


def token(client):
    return Page.open(client, "/desk/account").value("csrf")


def test_a_visitor_logs_in_and_comes_back_to_the_page_that_they_asked_for(desk):
    users.add_user(desk.ledger, "Anna", "handler", PASSWORD)
    form = Page.open(desk.client(), "/desk/outages?show=running")
    wrong = form.press("Inloggen", name="anna", password="not the password")
    assert (wrong.status, wrong.value("name"), wrong.value("password")) == (422, "anna", "")
    assert wrong.error("password") == form.press("Inloggen", name="nobody", password=PASSWORD).error("password")
    assert wrong.press("Inloggen", name=" ANNA ", password=PASSWORD).url.raw_path == b"/desk/outages?show=running"


def test_a_login_never_leads_to_another_site(sqlite_desk):
    client = sqlite_desk.user("anna")
    for wanted in ("//example.org", "https://example.org/desk", "/desk/../..//example.org", "/desk%0Ax", "/\\x"):
        assert log_in(client, "anna", url=f"/desk/login?next={wanted}").headers["location"] == "/desk"


@pytest.mark.parametrize(
    ("address", "secure"), [("http://127.0.0.1", False), ("https://127.0.0.1", True), ("https://desk.test", True)]
)
def test_the_cookie_is_secure_except_over_plain_http_on_loopback(sqlite_desk, address, secure):
    users.add_user(sqlite_desk.ledger, "anna", "handler", PASSWORD)
    cookie = log_in(sqlite_desk.client(address), "anna").headers["set-cookie"]
    assert ("HttpOnly" in cookie, "SameSite=lax" in cookie, "Secure" in cookie) == (True, True, secure)


def test_plain_http_from_elsewhere_is_told_why_it_cannot_log_in(sqlite_desk):
    form = Page.open(sqlite_desk.client("http://desk.test"), "/desk/login")
    assert "niet versleuteld" in form.text()
    assert form.press("Inloggen", name="anna", password=PASSWORD).status == 403


def test_the_database_holds_neither_a_password_nor_a_cookie(sqlite_desk):
    secret = sqlite_desk.user("anna").cookies[COOKIE]
    with sqlite_desk.ledger.database.reading() as sql:
        stored = str([sql.rows(select(table)) for table in (desk_tables.users, desk_tables.logins)])
    assert "$argon2id$" in stored and secret not in stored and PASSWORD not in stored


def test_failed_attempts_lock_a_name_out_on_every_server_for_a_while(desk, database_url):
    users.add_user(desk.ledger, "anna", "handler", PASSWORD)
    assert [log_in(desk.client(), "anna", "wrong").status_code for _ in range(6)] == [422] * 5 + [429]
    with Desk(database_url) as other:
        assert log_in(other.client(), "anna").status_code == 429
        assert log_in(other.client(client=("127.0.0.2", 1)), "anna").status_code == 303
        other.now += logins.THROTTLE_LASTS
        assert log_in(other.client(), "anna").status_code == 303


def test_attempts_are_also_limited_for_one_name_and_for_one_address(sqlite_desk, monkeypatch):
    monkeypatch.setattr(logins, "MOST_FOR_NAME", 2)
    monkeypatch.setattr(logins, "MOST_FOR_ADDRESS", 2)
    for attempts in ([("anna", a) for a in "abc"], [(name, "d") for name in ("x", "y", "z")]):
        assert [logins.log_in(sqlite_desk.ledger, name, "wrong", a) for name, a in attempts[:2]] == [None, None]
        with pytest.raises(limits.Throttled):
            logins.log_in(sqlite_desk.ledger, attempts[2][0], "wrong", attempts[2][1])


@pytest.mark.parametrize("how", ["expired", "logged out", "disabled", "new password"])
def test_a_login_ends_on_the_server(sqlite_desk, how):
    page, copy = sqlite_desk.open(), sqlite_desk.client()
    copy.cookies[COOKIE] = page.client.cookies[COOKIE]
    sqlite_desk.now += logins.LOGIN_LASTS - timedelta(seconds=1)
    assert copy.get("/desk").status_code == 200
    if how == "expired":
        sqlite_desk.now += timedelta(seconds=1)
    elif how == "logged out":
        assert "uitgelogd" in page.press("Uitloggen").text()
    elif how == "disabled":
        users.disable_user(sqlite_desk.ledger, "anna")
    else:
        new = {"new_password": "another long one", "repeated": "another long one"}
        form, button = sqlite_desk.open("/account"), "Wijzigen en opnieuw inloggen"
        assert form.press(button, old_password="wrong", **new).error("old_password")
        assert "gewijzigd" in form.press(button, old_password=PASSWORD, **new).text()
        assert log_in(sqlite_desk.client(), "anna", "another long one").status_code == 303
    assert copy.get("/desk").headers["location"] == "/desk/login"
    assert copy.get("/desk/outlook", headers={"HX-Request": "true"}).headers["HX-Redirect"] == "/desk/login"


def test_a_form_that_is_sent_after_its_login_expired_leads_back_to_its_page(sqlite_desk):
    client = sqlite_desk.user("anna")
    sqlite_desk.now += logins.LOGIN_LASTS
    came_from = {"Referer": "http://127.0.0.1/desk/claim/new?connection=C+1&done=letter"}
    login = Page(client, client.post("/desk/claim/new", headers=came_from, follow_redirects=True))
    assert "niet vastgelegd" in login.text()
    assert login.press("Inloggen", name="anna", password=PASSWORD).url.raw_path == b"/desk/claim/new?connection=C+1"


def test_every_post_needs_the_token_of_its_own_login(sqlite_desk):
    anna, colleagues = sqlite_desk.user("anna"), token(sqlite_desk.user("bram"))
    posts = [path for method, path in desk_routes(sqlite_desk.app) if method == "POST"]
    assert len(posts) > 10
    for path in posts:
        assert [anna.post(path, data=data).status_code for data in ({}, {"csrf": colleagues})] == [403, 403], path


def test_a_regulator_reaches_only_the_report_and_the_register_and_nothing_is_cached(sqlite_desk):
    client = sqlite_desk.two_outages().user("rita", "regulator")
    reached, csrf = set(), token(client)
    for method, path in sorted(desk_routes(sqlite_desk.app), key=lambda route: "logout" in route[1]):
        answer = client.request(method, path, data={"csrf": csrf} if method == "POST" else None)
        assert answer.headers["cache-control"] == "no-store", path
        reached |= {f"{method} {path}"} if answer.status_code != 403 else set()
    assert reached == FOR_REGULATORS


def test_the_command_line_manages_users_without_prompting(cli, database_url, monkeypatch):
    first = cli("user", "add", "anna", "--role", "handler").out
    assert re.fullmatch(r"[a-z0-9-]{23}\n", first)
    assert "already" in cli("user", "add", "Anna", "--role", "admin", code=1).err
    assert "name" in cli("user", "add", "a b", "--role", "admin", code=1).err
    assert "no user" in cli("user", "disable", "bram", code=1).err
    with Desk(database_url) as desk:
        assert log_in(desk.client(), "anna", first.strip()).status_code == 303
        cli("user", "disable", "anna")
        assert [(user["name"], bool(user["disabled"])) for user in cli.json("user", "list")] == [("anna", True)]
        assert log_in(desk.client(), "anna", first.strip()).status_code == 422
        monkeypatch.setattr("sys.stdin", io.StringIO(f"short\n{PASSWORD}\n"))
        assert "12 to 200" in cli("user", "password", "anna", "--password-stdin", code=1).err
        assert cli("user", "password", "anna", "--password-stdin").out == ""
        assert log_in(desk.client(), "anna").status_code == 303
