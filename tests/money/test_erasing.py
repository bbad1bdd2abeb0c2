from pathlib import Path

from sqlalchemy import text

from tests.money.letters import START, letter
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import entry, statement, transfers_in

GONE = "NL02ABNA0123456789"


def stored_bytes(ledger):
    """SQLite's files as they lie on disk, or all that PostgreSQL's tables and their statistics hold."""
    if not ledger.database.is_postgres:
        path = Path(ledger.database.name)
        return b"".join(file.read_bytes() for file in path.parent.glob(f"{path.name}*"))
    with ledger.database.writing() as sql:
        names = sql.values(text("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
        rows = [row for name in names for row in sql.rows(text(f"SELECT * FROM {name}"))]
        rows += sql.rows(
            text("SELECT most_common_vals::text, histogram_bounds::text FROM pg_stats WHERE schemaname = 'public'")
        )
    return repr([tuple(row) for row in rows]).encode()


def test_erasing_removes_one_person_for_good_and_leaves_the_rest(cli, ledger, payer):
    old = customer(name="Xgone Maiden", iban=GONE, email="xgone@example.org")
    withdrawn = event("claim.submitted", "L0", START, kind="complaint", connection="C1", text="xgone withdrawn words")
    theirs = [
        old,
        customer(time="2021-01-01 00:00", name="Xgone Married", iban=GONE),
        withdrawn,
        retraction(withdrawn),
        event("claim.submitted", "L1", START, kind="complaint", connection="C1", text="xgone words"),
        event("claim.decided", "L1", "2025-02-01 00:00", outcome="rejected", reason="xgone reason"),
        event("outage.reported", "A", START, scope={"connections": ["C1"]}, by="customer", description="xgone call"),
        event("outage.reported", "A", START, scope={"networks": ["N1"]}, description="Rung by XGONE MARRIED"),
    ]
    others = (
        customer("K-C2", name="Stays Here"),
        event("claim.submitted", "L2", START, kind="complaint", connection="C2", text="Stays too"),
    )
    cli.ingest(connection(), connection("C2"), theirs, others, outage("A", START, 24))
    assert "€ 115.00 is open" in cli("erase", "K-C1", code=1).err
    run = cli.json("pay", "--output", "run.xml")["run"]
    cli("letters", "A")
    Path("bank.xml").write_text(statement(entry("1.00", iban=GONE)))
    cli("import", "bank", "bank.xml")
    with ledger.database.writing() as sql:
        sql.run(text("ANALYZE"))
    before = cli.json("balances")
    cli("erase", "K-C1", "--dry-run")
    assert b"Xgone Married" in stored_bytes(ledger)

    cli("erase", "K-C1")

    assert cli.ingest(theirs) == {"recorded": 0, "duplicates": len(theirs), "refused": 0}
    cli("rebuild")
    for left in (stored_bytes(ledger), cli("export").out.encode()):
        assert b"xgone" not in left.lower() and GONE.encode() not in left
        assert b"Stays Here" in left and b"Stays too" in left
    cli("runs", "write", run, "--output", "after.xml")
    erased, kept = transfers_in(Path("after.xml").read_bytes())
    assert (erased["name"], erased["cents"], kept) == ("ERASED", 11500, transfers_in(Path("run.xml").read_bytes())[1])
    assert cli.json("balances") == before and cli.json("verify")["ok"]
    assert "Stays Here" in letter(cli, "A")


def test_erasing_tells_an_overpayment_from_open_money(sqlite_books):
    cli, fault = sqlite_books.cli, outage("A", START, 24)
    cli.ingest(connection(), customer(), fault)
    sqlite_books.pay()
    cli.ingest(retraction(fault[0]))
    assert "has money open: € 115.00 was overpaid." in cli("erase", "K-C1", code=1).err


def test_erasing_by_force_holds_what_is_open(sqlite_cli):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    assert "there is no customer 'K9'" in sqlite_cli("erase", "K9", code=1).err
    sqlite_cli("erase", "K-C1", "--force")
    assert [(line["balance_cents"], line["hold"]) for line in sqlite_cli.json("balances")] == [(11500, "no-iban")]
