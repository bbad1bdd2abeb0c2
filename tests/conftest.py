import gc
import os
import shutil
from contextlib import ExitStack, nullcontext
from functools import cache, partial
from pathlib import Path
from uuid import uuid4

import pytest
from argon2 import PasswordHasher, profiles
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from application.access import users
from application.ledger import Ledger
from heatledger.cli import main
from infra.settings import Settings, variable
from tests.support import needs, postgres, scratch
from tests.support.browser import browser
from tests.support.cli import Cli
from tests.support.events import at
from tests.support.money import PAYER
from tests.support.server import Server
from tests.support.statements import compiled_once

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
hypothesis_settings.load_profile("seeded")
# So that a failure shows which answer differs.
pytest.register_assert_rewrite("tests.compatibility.comparing")

NOW = "2026-06-01T12:00:00+02:00"
EXAMPLES = Path(__file__).parents[1] / "examples"


def pytest_configure(config):
    until_the_end = ExitStack()
    config.add_cleanup(until_the_end.close)
    until_the_end.enter_context(scratch.in_memory())
    # As the command does. Each search for cycles would walk all that the tests have imported.
    gc.set_threshold(100_000, 3, 3)


def pytest_itemcollected(item):
    if needs.asks_for_a_server(item):
        item.add_marker("needs_server")


def pytest_collection_modifyitems(items):
    # The longest tests go first, so that no worker is left with one at the end.
    items.sort(key=lambda item: item.path.parent.name != "service")


def pytest_collection_finish():
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    with nullcontext() if item.get_closest_marker("needs_server") else needs.servers_refused():
        return (yield)


@pytest.fixture(scope="session", autouse=True)
def statements_compiled_once():
    with compiled_once():
        yield


@pytest.fixture(scope="session", autouse=True)
def commands_built_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(main, "load_command", cache(main.load_command))
        yield


@pytest.fixture(autouse=True)
def cheap_password_hashes(monkeypatch):
    """Only in this process: a started server hashes at the full cost."""
    monkeypatch.setattr(users, "_hasher", PasswordHasher.from_parameters(profiles.CHEAPEST))


@pytest.fixture(autouse=True)
def no_settings_from_outside(monkeypatch):
    for name in list(os.environ):
        if name.startswith("HEATLEDGER_") and not name.startswith("HEATLEDGER_TEST_"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("HEATLEDGER_DEBUG", "1")


@pytest.fixture(scope="session")
def postgres_server():
    if url := os.environ.get(postgres.VARIABLE):
        yield url
        return
    if not postgres.programs():
        needs.missing(f"PostgreSQL is not installed, and {postgres.VARIABLE} names no server")
    with postgres.Postgres() as server:
        yield server.url


@pytest.fixture
def own_postgres():
    """A server for this test alone, to stop or to give a standby."""
    if not postgres.programs():
        needs.missing("PostgreSQL is not installed")
    with postgres.Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def serve():
    """`with serve(database_url) as server`. As a fixture, it keeps its tests out of `make quick`."""
    return Server


@pytest.fixture(scope="module")
def chromium():
    with browser() as opened:
        yield opened


def _prepare(url):
    with Ledger(Settings(database_url=url)) as ledger:
        ledger.catch_up()


@pytest.fixture(scope="session")
def postgres_template(postgres_server):
    with postgres.new_database(postgres_server) as url:
        _prepare(url)
        yield url


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "ledger.db"
    _prepare(f"sqlite:///{path}")
    return path


def _wants_a_schema(request):
    return not request.node.get_closest_marker("unmigrated")


@pytest.fixture
def postgres_url(request, postgres_server, postgres_template):
    with postgres.new_database(postgres_server, postgres_template if _wants_a_schema(request) else None) as url:
        yield url


@pytest.fixture
def sqlite_url(request, tmp_path, sqlite_template):
    if _wants_a_schema(request):
        shutil.copy(sqlite_template, tmp_path / "ledger.db")
    return f"sqlite:///{tmp_path}/ledger.db"


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    """A database of each kind, with all its tables and no events. For one with nothing, mark the test `unmigrated`."""
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture(params=["sqlite", "postgres"])
def new_database(request, tmp_path):
    """For property tests, which need one for each example: `with new_database() as url`."""
    template = request.getfixturevalue(f"{request.param}_template")
    if request.param == "postgres":
        return partial(postgres.new_database, request.getfixturevalue("postgres_server"), template)
    return lambda: nullcontext(f"sqlite:///{shutil.copy(template, tmp_path / f'{uuid4().hex}.db')}")


@pytest.fixture
def ledger(database_url):
    with Ledger(Settings(database_url=database_url, now=at(NOW))) as opened:
        yield opened


@pytest.fixture
def payer(monkeypatch):
    for name, value in PAYER.items():
        monkeypatch.setenv(variable(name), value)


def _cli(url, monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HEATLEDGER_DATABASE_URL", url)
    monkeypatch.setenv("HEATLEDGER_NOW", NOW)
    return Cli(capsys)


@pytest.fixture
def cli(database_url, monkeypatch, tmp_path, capsys):
    """The command line in an empty folder, on each database. It shares that database with `ledger`."""
    return _cli(database_url, monkeypatch, tmp_path, capsys)


@pytest.fixture
def sqlite_cli(sqlite_url, monkeypatch, tmp_path, capsys):
    """For what does not depend on the database."""
    return _cli(sqlite_url, monkeypatch, tmp_path, capsys)
