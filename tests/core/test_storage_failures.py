"""A full disk, a locked or read-only database, a lost connection, a newer release: a clear error, and nothing lost."""

import resource
import subprocess
import sys
from pathlib import Path

import msgspec
import psycopg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from eventsourcing.persistence import StoredEvent
from sqlalchemy import make_url, text

from application.intake import screening
from application.ledger import Ledger
from application.upkeep import backup
from domain.events.envelope import Event
from domain.events.facts import OutageRestored
from infra.database.engine import Lock, StorageError
from infra.database.tables import durable
from infra.eventlog.recorder import Recorder
from infra.settings import Settings
from tests.support.events import as_lines, at, connection, outage, send
from tests.support.postgres import free_port

MORE = [connection(f"X{number}") for number in range(3000)]


@pytest.fixture
def more(tmp_path):
    (tmp_path / "more.jsonl").write_text(as_lines(MORE))
    return "ingest", "more.jsonl"


def start(cli):
    cli.ingest(connection(), outage("A", "2025-01-14 06:00", 24))
    return cli.json("verify")


def assert_nothing_lost(cli, before, more):
    assert cli.json("verify") == before
    assert cli.json(*more)["recorded"] == len(MORE)


def test_a_disk_that_takes_no_more(sqlite_cli, more):
    before = start(sqlite_cli)

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    command = [sys.executable, "-m", "heatledger", *more]
    done = subprocess.run(command, preexec_fn=little_room, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1) and "full" in done.stderr
    assert_nothing_lost(sqlite_cli, before, more)


def test_postgresql_saying_that_its_disk_is_full(postgres_url):
    with (
        Ledger(Settings(database_url=postgres_url)) as ledger,
        pytest.raises(StorageError, match="the disk is full"),
        ledger.database.writing() as sql,
    ):
        sql.run(text("DO $$ BEGIN RAISE disk_full; END $$"))


def test_a_locked_database_refuses_a_writer_in_time_and_still_answers_readers(cli, ledger, more):
    before = start(cli)
    with ledger.database.writing(Lock.LOG):
        assert "locked by another writer" in cli(*more, "--lock-seconds", 0.1, code=1).err
        assert len(cli.json("entitlements", "--lock-seconds", 0.1)) == 1
    assert_nothing_lost(cli, before, more)


def test_a_read_only_database_refuses_a_writer_and_still_answers_readers(cli, database_url, more):
    before = start(cli)
    if database_url.startswith("sqlite"):
        read_only = f"sqlite:///file:{make_url(database_url).database}?mode=ro&uri=true"
    else:
        read_only = f"{database_url}?options=-cdefault_transaction_read_only%3Don"
    assert "the database is read-only" in cli(*more, "--database-url", read_only, code=1).err
    assert cli.json("balances", "--database-url", read_only)[0]["owed_cents"] == 11500
    assert_nothing_lost(cli, before, more)


def test_a_connection_that_is_lost_halfway(postgres_url, monkeypatch):
    def cut_off(task, done, total):
        with psycopg.connect(postgres_url) as other:
            others = "datname = current_database() AND pid <> pg_backend_pid()"
            other.execute(f"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE {others}")

    monkeypatch.setattr(screening, "BATCH", 1000)
    with Ledger(Settings(database_url=postgres_url)) as ledger:
        send(ledger, connection())
        ledger.progress = cut_off
        with pytest.raises(StorageError, match="the connection was lost"):
            send(ledger, MORE)
        ledger.progress = lambda *_: None
        assert send(ledger, MORE).positions == range(2, 3002)


def test_a_server_that_is_not_there_is_named_without_its_password(sqlite_cli):
    error = sqlite_cli("status", "--database-url", f"postgresql://me:secret@127.0.0.1:{free_port()}/x", code=1).err
    assert "can't be reached" in error and "secret" not in error


def test_a_file_that_is_no_database_is_left_alone(sqlite_cli):
    Path("notes.db").write_text("Not a database. " * 100)
    assert "is not a database" in sqlite_cli("status", "--database-url", "sqlite:///notes.db", code=1).err
    assert Path("notes.db").read_text() == "Not a database. " * 100


def test_a_database_from_a_newer_release_is_refused_and_left_as_it_is(cli, ledger, more):
    before = start(cli)
    with ledger.database.writing() as sql:
        revision = sql.value(text("SELECT version_num FROM alembic_version"))
        sql.run(text("UPDATE alembic_version SET version_num = '9999'"))
    assert "written by a newer release" in cli(*more, code=1).err
    with ledger.database.writing() as sql:
        sql.run(text(f"UPDATE alembic_version SET version_num = '{revision}'"))
    assert_nothing_lost(cli, before, more)


def test_an_event_in_a_newer_format_is_not_misread(cli, ledger):
    newer = Event("ops", "1", "A", at("2025-01-14 06:00"), OutageRestored(), position=1, format=2)
    with ledger.database.writing(Lock.LOG) as sql:
        Recorder(sql).insert_events([StoredEvent(newer.originator_id, 1, newer.data.TOPIC, msgspec.json.encode(newer))])
    assert "upgrade heatledger" in cli("outages", code=1).err


def test_read_models_of_another_shape_rebuild_themselves(cli, monkeypatch):
    before = start(cli)
    monkeypatch.setattr("projections.engine.schema.LOGIC", "another")
    assert cli.json("balances")[0]["owed_cents"] == 11500 and cli.json("verify") == before


@pytest.mark.unmigrated
def test_the_migrations_give_the_tables_that_the_code_declares(ledger):
    assert "tokens" in backup.exported_tables()
    with ledger.database.reading() as sql:
        options = {"include_name": lambda name, kind, _: kind != "table" or not name.startswith("view_")}
        assert compare_metadata(MigrationContext.configure(sql.connection, opts=options), durable) == []


def test_a_stream_that_is_left_half_read_ends_with_its_transaction(ledger, caplog):
    with ledger.database.reading() as sql:
        numbers = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 99) SELECT i FROM n"
        rows = sql.stream(text(numbers), size=2)
        assert next(rows) == (1,)
    ledger.close()
    rows.close()
    assert not caplog.records
