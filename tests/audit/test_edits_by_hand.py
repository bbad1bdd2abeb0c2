"""Plain SQL can leave another type in a column of SQLite than the product put there."""

import pytest
from sqlalchemy import text

from application.ledger import Ledger
from infra.settings import Settings
from tests.audit.support import FILE
from tests.support.events import connection, customer, outage


@pytest.fixture
def run(sqlite_cli, payer):
    sqlite_cli.ingest(connection(), customer(), outage("A", "2025-01-14 06:00", 24))
    sqlite_cli("letters", "A")
    return sqlite_cli.json("pay", "--output", "run.xml")["run"]


def edit(url, statement):
    with Ledger(Settings(database_url=url)) as ledger, ledger.database.writing() as sql:
        assert sql.run(text(statement))


@pytest.mark.parametrize("content", ["replace(content, '1', '2')", "7", "CAST(x'ff' AS TEXT)"])
def test_documents_that_are_no_longer_bytes_were_changed(sqlite_cli, sqlite_url, run, content):
    edit(sqlite_url, f"UPDATE documents SET content = {content}")
    found = sqlite_cli("verify", code=1).err
    assert f"the file of run {run} was changed" in found and "to connection C1, was changed" in found
    assert "was changed" in sqlite_cli("runs", "write", run, "--output", "again.xml", code=1).err
    assert "115,00" in sqlite_cli("letters", "A").out
    sqlite_cli("export", "--for-audit", "--output", FILE)
    sqlite_cli("export", "--output", "backup.jsonl")
    sqlite_cli("restore", "backup.jsonl", "--database-url", "sqlite:///new.db")
    assert f"run {run} was changed" in sqlite_cli("verify", "--database-url", "sqlite:///new.db", code=1).err
    sqlite_cli("erase", "K-C1")


def test_only_the_content_counts_and_not_its_type(sqlite_cli, sqlite_url, run):
    edit(sqlite_url, "UPDATE documents SET content = CAST(content AS TEXT)")
    edit(sqlite_url, "UPDATE personal SET content = CAST(content AS BLOB)")
    assert sqlite_cli.json("verify")["problems"] == []
    edit(sqlite_url, "UPDATE personal SET content = CAST(replace(content, 'NL91', 'NL92') AS BLOB)")
    assert "the personal fields of event 2 were changed" in sqlite_cli("verify", code=1).err
