from contextlib import contextmanager
from io import BytesIO

import pytest
from starlette.testclient import TestClient

from application.access.users import add_user
from application.ledger import Ledger
from application.upkeep.backup import export
from heatledger.server import create_app
from infra.settings import Settings
from tests.conftest import NOW
from tests.desk.client import PASSWORD, Page, log_in_as_new
from tests.desk.in_a_browser import log_in
from tests.support.browser import assert_accessible, visit
from tests.support.events import at, connection, customer, outage, send
from tests.support.provider import Provider

PAYER = {"payer_name": "Made-up Heat", "payer_iban": "NL91ABNA0417164300", "payer_bic": "ABNANL2A"}


class Desk:
    """A server in this process, with a clock that tests can move."""

    def __init__(self, url, **settings):
        self.now = at(NOW)
        self.ledger = Ledger(Settings(database_url=url, **PAYER, **settings), clock=lambda: self.now)
        self.app, self._users = create_app(self.ledger), {}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.ledger.close()

    def client(self, base_url="http://127.0.0.1", **options):
        return TestClient(self.app, base_url, follow_redirects=False, headers={"Accept": "text/html"}, **options)

    def user(self, name, role="handler"):
        if name not in self._users:
            self._users[name] = log_in_as_new(self.ledger, self.client(), name, role)
        return self._users[name]

    def open(self, path="", /, by="anna", **query):
        return Page.open(self.user(by), f"/desk{path}", **query)

    def send(self, *events):
        send(self.ledger, *events)

    def head(self):
        with self.ledger.database.reading() as sql:
            return self.ledger.unit_of_work(sql).position

    def recorded_after(self, position):
        with self.ledger.reading() as uow:
            return [event for batch in uow.log.read(position, uow.position) for event in batch]

    def two_outages(self):
        """Two homes. The first outage pays nothing, and makes the second pay € 55 each."""
        homes = [[connection(name), customer(f"K-{name}")] for name in ("C1", "C2")]
        self.send(homes, outage("S1", "2026-01-10 06:00", 9), outage("S2", "2026-02-10 06:00", 13))
        return self


@pytest.fixture
def provider():
    with Provider() as running:
        yield running


@pytest.fixture
def desk(database_url):
    with Desk(database_url) as opened:
        yield opened


@pytest.fixture
def sqlite_desk(sqlite_url):
    """For what does not depend on the database."""
    with Desk(sqlite_url) as opened:
        yield opened


def exported(desk):
    export(desk.ledger, file := BytesIO())
    return file


@pytest.fixture
def at_the_desk(sqlite_desk, sqlite_url, serve, chromium):
    @contextmanager
    def opened():
        add_user(sqlite_desk.ledger, "anna", "handler", PASSWORD)
        with serve(sqlite_url, now=NOW, **PAYER) as server, visit(chromium, server.url) as page:
            page.goto("/desk")
            log_in(page)
            assert_accessible(page)
            yield page

    return opened
