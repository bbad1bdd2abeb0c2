"""A writer that freezes or vanishes while it holds a lock, and one that is merely slow."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from select import select

import psycopg
import pytest
from fastapi.testclient import TestClient
from sqlalchemy import text

from application.ledger import Ledger
from heatledger.server import create_app
from infra.database.engine import Lock, StorageError
from infra.settings import Settings
from tests.support.events import connection, send
from tests.support.server import DEADLINE, environment, until

# It stops itself, as a paused machine would. Its kernel still answers keepalives.
WRITER = """
import os, signal, sys
from infra.database.engine import Database, Lock, StorageError
from infra.database.tables import documents

def freeze():
    os.kill(os.getpid(), signal.SIGSTOP)

database = Database(sys.argv[1], silence_seconds=float(sys.argv[2]))
try:
    if sys.argv[3] == "mailing":
        with database.sending_mail() as check_turn:
            freeze()
            check_turn()
            print("sent")
    else:
        with database.writing(Lock.LOG) as sql:
            sql.insert(documents, [("first", b"")])
            if sys.argv[3] == "copying":
                with sql.connection.connection.cursor().copy("COPY documents FROM STDIN"):
                    freeze()
            else:
                freeze()
except StorageError as error:
    print(error)
"""


@pytest.fixture
def database_url(postgres_url):
    return postgres_url


@contextmanager
def frozen(url, doing, silence_seconds):
    command = [sys.executable, "-c", WRITER, url, str(silence_seconds), doing]
    with subprocess.Popen(command, env=environment(), stdout=subprocess.PIPE, text=True) as writer:
        try:
            assert os.WIFSTOPPED(os.waitpid(writer.pid, os.WUNTRACED)[1])
            yield writer
        finally:
            writer.kill()


def last_words(writer):
    writer.send_signal(signal.SIGCONT)
    return writer.communicate(timeout=DEADLINE)[0]


def test_a_frozen_writer_loses_its_lock_and_its_work(ledger, postgres_url):
    with frozen(postgres_url, "thinking", 1) as writer:
        assert send(ledger, connection()).recorded == 1
        assert "the connection was lost" in last_words(writer)
    with ledger.database.reading() as sql:
        assert sql.value(text("SELECT count(*) FROM documents")) == 0


def test_one_that_froze_halfway_through_a_statement_is_ended_by_the_writer_that_it_holds_up(postgres_url):
    def is_recorded():
        with suppress(StorageError):
            return send(ledger, connection()).recorded

    with (
        Ledger(Settings(database_url=postgres_url, lock_seconds=0.3, silence_seconds=1)) as ledger,
        frozen(postgres_url, "copying", 1) as writer,
    ):
        until(is_recorded, "the lock")
        assert "the connection was lost" in last_words(writer)


def test_a_frozen_sender_of_mail_loses_its_turn_and_sends_no_more(ledger, postgres_url):
    with frozen(postgres_url, "mailing", 1) as writer, ledger.database.sending_mail():
        assert "the connection was lost" in last_words(writer)


@pytest.mark.parametrize("doing", ["thinking", "copying"])
def test_readyz_tells_of_a_silent_writer(postgres_url, doing):
    with (
        Ledger(Settings(database_url=postgres_url, silence_seconds=1)) as ledger,
        TestClient(create_app(ledger)) as api,
    ):
        with frozen(postgres_url, doing, 600):
            until(lambda: "gone silent" in api.get("/readyz").text, "the warning")
            assert api.get("/readyz").status_code == 503
        until(lambda: api.get("/readyz").status_code == 200, "the lock")


def test_readyz_does_not_call_a_writer_silent_that_is_between_two_statements(postgres_url):
    with (
        Ledger(Settings(database_url=postgres_url, silence_seconds=600)) as ledger,
        TestClient(create_app(ledger)) as api,
    ):
        until(lambda: api.get("/readyz").status_code == 200, "the first build")
        with ledger.database.writing(Lock.LOG):
            assert api.get("/readyz").status_code == 200


def test_long_jobs_outlast_the_limit(postgres_url):
    with Ledger(Settings(database_url=postgres_url, silence_seconds=2)) as ledger:
        database = ledger.database
        with database.sending_mail() as check_turn, database.reading() as reader, database.writing(Lock.LOG) as writer:
            rows = reader.stream(text("SELECT generate_series(1, 4)"), size=1)
            assert next(rows) == (1,)
            with psycopg.connect(postgres_url) as idler:
                # It starts last and has twice the limit, so the others are well past theirs when it is ended.
                idler.execute("SET idle_in_transaction_session_timeout = '4s'")
                assert select([idler], [], [], DEADLINE)[0]
                idler.close()
            check_turn()
            assert (len(list(rows)), writer.value(text("SELECT 1"))) == (3, 1)


def test_both_ends_probe_a_quiet_connection(ledger):
    with ledger.database.reading() as sql:
        names = "tcp_keepalives_idle", "tcp_keepalives_interval", "tcp_keepalives_count", "tcp_user_timeout"
        assert [sql.value(text(f"SHOW {name}")) for name in names] == ["30", "10", "3", "60000"]
        ours = sql.connection.connection.driver_connection.info.get_parameters()
        assert [ours[name.replace("tcp_keep", "keep")] for name in names] == ["30", "10", "3", "60000"]
