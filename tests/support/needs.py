"""What a test needs besides Python: PostgreSQL, a broker, a browser or a started server."""

import os
from contextlib import contextmanager

import pytest

_SERVER_FIXTURES = {
    "postgres_server",
    "own_postgres",
    "tansu",
    "cluster",
    "topics",
    "serve",
    "demo",
    "chromium",
    "provider",
}
_ON_EACH_DATABASE = ("database_url", "new_database")
_STARTERS = (
    "postgres.Postgres.__enter__",
    "postgres.new_database",
    "broker.Broker.__enter__",
    "mock_cluster.MockCluster.__enter__",
    "browser.sync_playwright",
    "server.Server.start",
)


def missing(what):
    """A part that is not installed skips a test, but never in CI."""
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what}, and CI=true allows no skipping")
    pytest.skip(what)


def asks_for_a_server(test):
    parameters = test.callspec.params if hasattr(test, "callspec") else {}
    on_postgres = any(parameters.get(name) == "postgres" for name in _ON_EACH_DATABASE)
    return on_postgres or not _SERVER_FIXTURES.isdisjoint(test.fixturenames)


@contextmanager
def servers_refused():
    """So that no test slips into `make quick` by starting one in another way."""

    def refuse(*_, **__):
        pytest.fail(f"to use a server, ask for one of the fixtures {', '.join(sorted(_SERVER_FIXTURES))}")

    with pytest.MonkeyPatch.context() as patch:
        for starter in _STARTERS:
            patch.setattr(f"tests.support.{starter}", refuse)
        yield
