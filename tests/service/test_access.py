"""Every route, with every role and with none. A route that is not in the table fails."""

import re

import pytest
from fastapi.routing import iter_route_contexts

from application.ledger import Ledger
from heatledger.api.access import ROLES
from heatledger.server import create_app
from infra.settings import Settings
from tests.support.server import until

OPEN = {None, *ROLES}
# For pages behind a login: no API token opens them, and they send the visitor to the login page or refuse.
LOGIN = set()

# Who gets in. A path that ends in * stands for all that begin so, and the method * for all methods.
ACCESS = {
    "POST /api/events": {"publisher", "registry", "handler", "admin"},
    "GET /api/outages": {"handler", "admin"},
    "GET /api/entitlements": {"handler", "admin"},
    "GET /api/claims": {"handler", "admin"},
    "GET /api/balances": {"handler", "admin"},
    "GET /metrics": set(ROLES),
    "GET /healthz": OPEN,
    "GET /readyz": OPEN,
    "GET /asyncapi.json": OPEN,
    "GET /openapi.json": OPEN,
    "GET /api/register/{year}": OPEN,
    "GET /api/reports/{year}": {"regulator", "handler", "admin"},
    "GET /": OPEN,
    "GET /register*": OPEN,
    "GET /outages": OPEN,
    "GET /static/*": OPEN,
    "* /desk/login*": OPEN,
    "* /desk*": LOGIN,
}


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    return f"sqlite:///{tmp_path_factory.mktemp('access')}/ledger.db"


@pytest.fixture(scope="module")
def app(url):
    with Ledger(Settings(database_url=url)) as ledger:
        yield create_app(ledger)


def routes_of(app):
    """A mounted folder has no methods of its own, and counts as GET."""
    return sorted(
        {(method, route.path) for route in iter_route_contexts(app.routes) for method in route.methods or ["GET"]}
    )


def line_for(method, path):
    def covers(line):
        verb, pattern = line.split()
        return verb in (method, "*") and (path.startswith(pattern[:-1]) if pattern[-1] == "*" else path == pattern)

    return max(
        filter(covers, ACCESS), key=lambda line: ("*" not in line.split()[1], len(line.split()[1])), default=None
    )


def test_every_route_is_listed_and_every_line_is_a_route(app):
    lines = {route: line_for(*route) for route in routes_of(app)}
    assert [route for route, line in lines.items() if line is None] == []
    assert set(lines.values()) == set(ACCESS)


def test_each_route_lets_in_exactly_the_roles_that_are_listed(serve, app, url):
    wrong = []
    with serve(url) as server:
        clients = {role: server.client(role) for role in OPEN}
        until(lambda: clients[None].get("/readyz").status_code == 200, "the first build")
        for method, path in routes_of(app):
            allowed = ACCESS[line_for(method, path)]
            for role, client in clients.items():
                answer = client.request(method, re.sub(r"\{.*?\}", "2025", path))
                status = answer.status_code
                if allowed is LOGIN:
                    right = status in (401, 403) or (answer.is_redirect and "login" in answer.headers["location"])
                elif role in allowed:
                    # An open form may refuse a post that did not come from its own page.
                    right = status < 500 and (status not in (401, 403) or (allowed is OPEN and method != "GET"))
                else:
                    right = status == (403 if role else 401)
                if not right:
                    wrong.append((method, path, role, status))
    assert wrong == []


def test_monitors_may_ask_for_the_head_of_open_pages(serve, url):
    with serve(url) as server:
        client = server.client()
        until(lambda: client.head("/readyz").status_code == 200, "the first build")
        for path in ("/healthz", "/", "/outages", "/register", "/register/2025"):
            head, get = client.head(path), client.get(path)
            assert (head.status_code, head.headers["content-type"]) == (get.status_code, get.headers["content-type"])
        assert client.head("/api/outages").status_code == 405
        assert not any("head" in methods for methods in client.get("/openapi.json").json()["paths"].values())
