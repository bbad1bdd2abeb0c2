from pathlib import Path

import pytest
from sqlalchemy import text

from tests.support.events import as_lines, connection, customer, outage

LISTS = ("entitlements", "outages", "balances", "runs", "claims")


@pytest.fixture
def filled(cli, payer):
    cli.ingest(connection(), connection("C2"), customer(), customer("K-C2"), outage("A", "2025-01-14 06:00", 24))
    cli("pay", "--output", "run.xml")
    cli("letters", "A")
    cli("publish", 2025)
    return cli


def behind_its_back(ledger, statement, **values):
    guards = ["DROP TRIGGER refuse_update", "DROP TRIGGER refuse_delete"]
    with ledger.database.writing() as sql:
        for step in ["DROP TRIGGER append_only ON events"] if sql.is_postgres else guards:
            sql.run(text(step))
        assert sql.run(text(statement).bindparams(**values))


@pytest.mark.parametrize(
    ("tampering", "finding"),
    [
        ("UPDATE events SET state = (SELECT state FROM events WHERE position = 1) WHERE position = 2", "event 2 (ops/"),
        ("UPDATE events SET topic = 'outage.restored' WHERE position = 5", "event 5 (ops/"),
        ("UPDATE events SET identity = 'other' WHERE position = 1", "filed under another"),
        ("DELETE FROM events WHERE position = 2", "event 2 is missing"),
        ("UPDATE personal SET content = replace(content, 'NL91', 'NL92')", "fields of event 3 were changed"),
        ("DELETE FROM personal", "are gone, but were not erased"),
    ],
)
def test_verify_finds_a_changed_log(filled, ledger, tampering, finding):
    behind_its_back(ledger, tampering)
    assert finding in filled("verify", code=1).err


@pytest.mark.parametrize(
    "tampering",
    [
        "UPDATE view_groups SET amount_cents = 1",
        "DELETE FROM view_members WHERE connection = 'C2'",
        "DELETE FROM view_payments",
    ],
)
def test_verify_finds_a_changed_read_model_and_rebuild_mends_it(filled, ledger, tampering):
    head = filled.json("verify")["head"]
    behind_its_back(ledger, tampering)
    assert "does not match the log" in filled("verify", code=1).err
    filled("rebuild")
    assert filled.json("verify")["head"] == head


def test_a_kept_head_shows_that_the_log_has_only_grown(filled, ledger):
    kept = filled.json("verify")
    filled.ingest(connection("C3"))
    assert filled.json("verify", "--head", kept["head"])["kept_head_at"] == kept["events"]
    behind_its_back(ledger, f"DELETE FROM events WHERE position >= {kept['events']}")
    assert "cut short" in filled("verify", "--head", kept["head"], code=1).err


@pytest.mark.usefixtures("postgres_server")
@pytest.mark.unmigrated
def test_a_ledger_moves_to_the_other_database_with_the_same_answers_and_head(filled, database_url, request):
    other = request.getfixturevalue("postgres_url" if database_url.startswith("sqlite") else "sqlite_url")
    there = "--database-url", other
    filled("erase", "K-C2")
    filled("export", "--output", "ledger.jsonl")

    filled("restore", "ledger.jsonl", *there)

    for command in (*LISTS, "verify"):
        assert filled.json(command, *there) == filled.json(command)
    assert filled("export", *there).out == Path("ledger.jsonl").read_text()
    assert "Nothing to pay" in filled("pay", "--output", "again.xml", *there).out
    assert "is not empty" in filled("restore", "ledger.jsonl", *there, code=1).err


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[: text.rindex('{"events"')], "cut short"),
        (lambda text: text.replace('"N1"', '"N2"', 1), "line 2: event 1 (ops/"),
        (lambda text: text.replace("NL91", "NL92"), "does not match its checksum"),
        (lambda text: text[:300], "line 2: this is no line of an export"),
        (lambda text: text.partition("\n")[2], "for CloudEvents, use `ingest`"),
        (lambda text: text.replace('"heatledger_export":1', '"heatledger_export":2'), "a newer release"),
    ],
)
def test_a_damaged_export_restores_nothing(sqlite_cli, damage, cause):
    sqlite_cli.ingest(connection(), customer())
    Path("bad.jsonl").write_text(damage(sqlite_cli("export").out))
    there = "--database-url", "sqlite:///new.db"
    assert cause in sqlite_cli("restore", "bad.jsonl", *there, code=1).err
    assert sqlite_cli.json("verify", *there)["events"] == 0


def test_an_empty_export_warns_and_never_replaces_one_with_events(cli, tmp_path):
    for _ in range(2):
        assert "holds no events" in cli("export", "--output", "nightly.jsonl").err
    cli.ingest(connection())
    assert "holds no events" not in cli("export", "--output", "nightly.jsonl").err
    good, mistyped = Path("nightly.jsonl").read_bytes(), f"sqlite:///{tmp_path}/typo.db"
    assert "left as it is" in cli("export", "--output", "nightly.jsonl", "--database-url", mistyped, code=1).err
    assert Path("nightly.jsonl").read_bytes() == good


@pytest.mark.parametrize(
    ("was", "becomes"), [(b"}", b""), (b"K-C1", b"\xff"), (b'"position"', b'"format":2,"position"')]
)
def test_an_unreadable_customer_stops_a_run_with_a_message(cli, payer, ledger, was, becomes):
    cli.ingest(connection(), customer(), connection("C2"))
    assert cli.json("balances") == []
    with ledger.database.reading() as sql:
        state = bytes(sql.value(text("SELECT state FROM events WHERE position = 2")))
    behind_its_back(ledger, "UPDATE events SET state = :state WHERE position = 2", state=state.replace(was, becomes))
    Path("outage.jsonl").write_text(as_lines(outage("A", "2025-01-14 06:00", 24)))
    cli("ingest", "outage.jsonl")
    assert "`heatledger verify` finds the damage" in cli("pay", "--output", "run.xml", code=1).err
    assert "event 2 " in cli("verify", code=1).err
