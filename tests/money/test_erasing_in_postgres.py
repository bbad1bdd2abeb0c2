"""`erase` succeeds only when the name has left the table's file."""

import sys
from uuid import uuid4

import psycopg
import pytest
from sqlalchemy import make_url

from infra.database import scrubbing
from projections.stages import SEARCH
from tests.compatibility.on_postgres import migrate_to
from tests.desk.conftest import Desk
from tests.support.events import connection, customer, outage
from tests.support.messages import message, take

NAME = "Quirina Xylander"


@pytest.fixture
def database_url(postgres_url):
    return postgres_url


@pytest.fixture
def admin(cli, postgres_url):
    cli.ingest(connection(), customer(name=NAME))
    cli("verify")
    with psycopg.connect(postgres_url, autocommit=True) as opened:
        yield opened


@pytest.fixture
def older_snapshot(admin, postgres_url):
    """It has read no table, so it holds no lock that a rewrite would wait for."""
    with psycopg.connect(postgres_url) as reader:
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        reader.execute("SELECT 1")
        yield reader


def file_of(admin, table):
    admin.execute("CHECKPOINT")
    return admin.execute("SELECT pg_read_binary_file(pg_relation_filepath(%s::regclass))", [table]).fetchone()[0]


def is_in_the_file(admin, table="personal"):
    return NAME.split()[-1].upper().encode() in file_of(admin, table).upper()


def test_the_name_leaves_the_file_of_every_table_that_held_it(cli, ledger, admin, payer):
    tables = ["personal", "documents", "dead_letters", "view_search_terms"]
    # Compressed, or in a file for large values, the name could not be seen.
    admin.execute("ALTER TABLE documents ALTER content SET STORAGE PLAIN")
    cli.ingest(outage("A", "2025-01-14 06:00", 24))
    cli("pay", "--output", "run.xml")
    take(ledger, message(customer(name=NAME)))
    ledger.catch_up(SEARCH)
    assert [table for table in tables if is_in_the_file(admin, table)] == tables
    cli("erase", "K-C1")
    assert [table for table in tables if is_in_the_file(admin, table)] == []


@pytest.mark.parametrize("table", ["view_accounts", "view_account_tokens"])
def test_so_does_the_token_of_their_iban(cli, admin, table):
    [token] = admin.execute("SELECT token FROM view_account_tokens").fetchone()
    forms = str(token).encode(), token.to_bytes(8, sys.byteorder, signed=True)
    assert any(form in file_of(admin, table) for form in forms)
    cli("erase", "K-C1")
    assert not any(form in file_of(admin, table) for form in forms)


def test_an_older_snapshot_that_stays_open_makes_it_fail_and_a_second_try_finishes(cli, admin, older_snapshot):
    error = cli("erase", "K-C1", "--lock-seconds", 0.2, code=1).err
    assert "run `heatledger erase` again" in error and f"process {older_snapshot.info.backend_pid}" in error
    assert is_in_the_file(admin)
    older_snapshot.rollback()
    cli("erase", "K-C1")
    assert not is_in_the_file(admin)


def test_a_second_try_also_finishes_for_someone_who_was_only_in_a_dead_letter(cli, ledger, older_snapshot):
    take(ledger, message(customer("K-REFUSED")))
    assert "older transaction" in cli("erase", "K-REFUSED", "--lock-seconds", 0.2, code=1).err
    older_snapshot.rollback()
    assert "Erased" in cli("erase", "K-REFUSED").out


def test_the_desk_does_not_call_it_done_either(postgres_url, older_snapshot):
    with Desk(postgres_url, lock_seconds=0.2) as desk:
        desk.user("root", "admin")
        page = desk.open("/personal-data", customer="K-C1", by="root").press("Voorgoed wissen", sure=True)
    assert "nog in de bestanden van de database" in page.text() and "niets vastgelegd" not in page.text()


def test_it_waits_for_an_older_snapshot_to_end(cli, admin, older_snapshot, monkeypatch):
    monkeypatch.setattr(scrubbing, "sleep", lambda _: older_snapshot.rollback())
    cli("erase", "K-C1")
    assert not is_in_the_file(admin)


def test_old_rows_that_are_kept_for_a_reason_that_it_did_not_see_are_noticed(cli, admin, older_snapshot, monkeypatch):
    monkeypatch.setattr(scrubbing, "_keeping_old_rows", lambda *_: [])
    assert "kept old rows" in cli("erase", "K-C1", code=1).err
    assert is_in_the_file(admin)


def test_a_role_that_does_not_own_the_tables_is_told_so(cli, admin, postgres_url):
    role = f"clerk_{uuid4().hex}"
    admin.execute(f"CREATE ROLE {role}; GRANT ALL ON ALL TABLES IN SCHEMA public TO {role}")
    as_clerk = make_url(postgres_url).update_query_dict({"options": f"-crole={role}"}).render_as_string(False)
    try:
        error = cli("erase", "K-C1", "--database-url", as_clerk, code=1).err
    finally:
        admin.execute(f"DROP OWNED BY {role}; DROP ROLE {role}")
    assert "only their owner" in error and "personal" in error and is_in_the_file(admin)
    cli("erase", "K-C1")
    assert not is_in_the_file(admin)


def samples_of_the_name(admin):
    """The tables for which the planner's statistics hold it. Bytes show as hex there."""
    held = admin.execute("SELECT tablename, lower(concat(most_common_vals, histogram_bounds)) FROM pg_stats")
    return {table for table, text in held if NAME.lower() in text or NAME.encode().hex() in text}


@pytest.mark.unmigrated
def test_an_upgrade_drops_the_samples_of_dead_letters_and_none_are_taken_again(postgres_url):
    migrate_to("0006", postgres_url)
    with psycopg.connect(postgres_url, autocommit=True) as admin:
        for number in (1, 2):
            row = [number, "events", 0, number, 0, "publisher", 0, "open", "invalid", NAME, *[NAME.encode()] * 3]
            admin.execute(f"INSERT INTO dead_letters VALUES ({', '.join(['%s'] * len(row))})", row)
        admin.execute("ANALYZE")
        assert samples_of_the_name(admin) == {"dead_letters"}
        migrate_to("head", postgres_url)
        assert samples_of_the_name(admin) == set()
        admin.execute("ANALYZE")
        assert samples_of_the_name(admin) == set()


def test_no_table_is_sampled_for_a_name(cli, ledger, admin, payer):
    cli.ingest(connection("C2"), customer("K-C2", name=NAME), outage("A", "2025-01-14 06:00", 24))
    cli("pay", "--output", "run.xml")
    cli("letters", "A")
    take(ledger, message(customer(name=NAME)), message(customer("K-C2", name=NAME)))
    ledger.catch_up(SEARCH)
    admin.execute("ANALYZE")
    assert samples_of_the_name(admin) == set()
