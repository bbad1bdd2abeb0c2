"""A database that takes no writes for a while, as when its disk fills up or it fails over."""

import psycopg
import pytest

from tests.support.events import connection
from tests.support.server import until


@pytest.fixture
def database_url(postgres_url):
    return postgres_url


def test_readyz_tells_of_a_read_only_spell_and_the_first_post_after_it_is_recorded(api, ledger, postgres_url):
    until(lambda: api.get("/readyz").status_code == 200, "the first build")
    with psycopg.connect(postgres_url, autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {admin.info.dbname} SET default_transaction_read_only = on")
        others = "datname = current_database() AND pid <> pg_backend_pid()"
        admin.execute(f"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE {others}")
        assert api.post("/api/events", json=connection()).status_code == 503
        during = api.get("/readyz")
        assert api.get("/api/outages").status_code == 200
        admin.execute(f"ALTER DATABASE {admin.info.dbname} RESET default_transaction_read_only")
    assert [api.post("/api/events", json=connection(f"C{n}")).status_code for n in range(8)] == [200] * 8
    assert (during.status_code, during.json().get("detail")) == (503, "the database is read-only")
    until(lambda: api.get("/readyz").status_code == 200, "the follower")
