"""PostgreSQL with a real standby."""

import psycopg
import pytest
from starlette.testclient import TestClient

from application.ledger import Ledger
from heatledger.server import create_app
from infra.settings import Settings
from tests.support.events import connection, customer
from tests.support.postgres import Standby
from tests.support.server import until


@pytest.fixture
def database_url(own_postgres):
    return own_postgres.url


@pytest.fixture
def standby(cli, own_postgres):
    cli.ingest(connection(), customer())
    cli("verify")
    with Standby(own_postgres) as running, psycopg.connect(own_postgres.url, autocommit=True) as admin:
        until(lambda: admin.execute("SELECT xmin FROM pg_replication_slots").fetchone()[0], "its first feedback")
        yield running


def test_erasing_waits_for_a_standby_and_names_one_that_is_away(cli, standby):
    standby.stop()
    assert "replication slot standby" in cli("erase", "K-C1", "--lock-seconds", 0.5, code=1).err
    standby.start()
    assert "Erased" in cli("erase", "K-C1").out


def test_a_server_on_a_standby_is_not_ready(standby):
    with Ledger(Settings(database_url=standby.url)) as ledger, TestClient(create_app(ledger)) as api:
        answer = api.get("/readyz")
    assert (answer.status_code, answer.json()["detail"]) == (503, "the database is read-only")
