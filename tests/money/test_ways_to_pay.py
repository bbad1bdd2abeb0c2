"""A run's options, and what stands out in it."""

import csv
import stat
from datetime import timedelta
from pathlib import Path

import pytest

from application.ledger import real_clock
from domain.calendars import local_date
from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage
from tests.support.money import transfers_in

START = "2025-01-14 06:00"
TODAY = local_date(real_clock())


def homes(count):
    return [[connection(f"C{n}"), customer(f"K-C{n}", iban=made_up_iban(n))] for n in range(1, count + 1)]


def test_an_execution_date_is_in_the_file_and_interest_runs_until_then(books):
    books.cli.ingest(homes(1), outage("A", START, 24))
    today = books.cli.json("pay", "--dry-run", "--with-interest")["interest_cents"]
    later = TODAY + timedelta(days=30)
    books.pay("--with-interest", "--execution-date", later)
    assert f"<ReqdExctnDt><Dt>{later}</Dt>" in Path("run.xml").read_text()
    [line] = books.cli.json("runs", "show", books.run)
    assert line["date"] == str(later) and line["interest_cents"] > today
    assert books.cli.json("balances", "--now", "2099-01-01T00:00:00Z")[0]["interest_cents"] == 0


@pytest.mark.parametrize("days", [-1, 400])
def test_an_execution_date_in_the_past_or_far_ahead_is_refused(sqlite_books, days):
    sqlite_books.cli.ingest(homes(1), outage("A", START, 24))
    paying = "pay", "--output", "run.xml", "--execution-date", TODAY + timedelta(days=days)
    assert "must be today" in sqlite_books.cli(*paying, code=1).err and sqlite_books.cli.json("runs") == []


def test_a_limit_on_transfers_takes_what_is_due_first_and_leaves_the_rest(books):
    books.cli.ingest(
        homes(3), outage("A", START, 24), outage("B", "2024-03-01 06:00", 24, scope={"connections": ["C3"]})
    )
    assert "Left for the next run: € 115.00" in books.cli("pay", "--output", "run.xml", "--max-transfers", 2).out
    assert [each["name"] for each in transfers_in(Path("run.xml").read_bytes())] == ["Test K-C1", "Test K-C3"]
    assert (books.pay("--max-transfers", 2), books.pay()) == (11500, 0)


def test_billing_needs_no_iban_and_no_payer_but_keeps_the_holds_on_the_debt(cli):
    cli.ingest(connection("=C1"), connection("C2", network="N2"), outage("A", START, 24))
    cli.ingest(outage("B", START, 204, scope={"networks": ["N2"]}))
    done = cli.json("pay", "--by", "billing", "--output", "bill.csv")
    assert [(line["connection"], line["hold"]) for line in done["held"]] == [("C2", "large-amount")]
    [line] = csv.DictReader(Path("bill.csv").read_text("utf-8-sig").splitlines())
    assert (line["connection"], line["transfer_eur"], line["payment"]) == ("'=C1", "115.00", f"{done['run']}-000001")
    assert (cli.json("runs")[0]["by"], cli.json("balances")[0]["state"]) == ("billing", "paid")
    assert "doorgegeven aan onze administratie" in " ".join(cli("letters", "A", "=C1").out.split())
    cli("runs", "cancel", done["run"], "--reason", "Never loaded")
    assert cli.json("balances")[0]["hold"] == "no-iban"


def test_a_supplier_that_always_credits_the_bill_sees_no_holds_on_accounts(sqlite_cli, monkeypatch):
    monkeypatch.setenv("HEATLEDGER_PAY_BY", "billing")
    sqlite_cli.ingest(connection(), outage("A", START, 24))
    assert sqlite_cli.json("balances")[0]["state"] == "open"
    assert "We trekken € 115,00 af van uw nota" in " ".join(sqlite_cli("letters", "A", "C1").out.split())
    assert sqlite_cli.json("pay", "--dry-run", "--by", "bank")["held"][0]["hold"] == "no-iban"
    assert sqlite_cli.json("pay", "--output", "bill.csv")["amount_cents"] == 11500


def test_awards_twin_claims_and_changed_accounts_stand_out_once_with_who_did_it(books, monkeypatch):
    monkeypatch.setenv("LOGNAME", "anna")
    cli, asked = books.cli, {"kind": "damage", "connection": "C1", "property_cents": 42000}
    cli.ingest(homes(2), [event("claim.submitted", name, "2025-02-10 12:00", **asked) for name in ("L1", "L2")])
    cli("claims", "submit", "L3", "--kind", "quality", "--connection", "C2")
    cli.ingest(customer("K-C2", iban=made_up_iban(9), time="2021-01-01 00:00"))
    monkeypatch.setenv("LOGNAME", "bram")
    for name, more in (("L1", []), ("L2", []), ("L3", ["--amount", "50"])):
        cli("claims", "decide", name, "--outcome", "granted", "--reason", "Seen", *more)
    cli("release", "C2", "--reason", "Called")
    assert [(u["kind"], u["subject"], u["by"]) for u in cli.json("pay", "--dry-run")["unusual"]] == [
        ("account-changed", "K-C2", ["cli:anna"]),
        ("award", "L3", ["cli:bram"]),
        ("twin-claim", "L1", ["cli:anna", "cli:bram"]),
        ("twin-claim", "L2", ["cli:anna", "cli:bram"]),
    ]
    assert cli("pay", "--output", "run.xml").out.startswith("Look at these first")
    cli.ingest(outage("A", START, 24))
    assert cli.json("pay", "--dry-run")["unusual"] == []


def test_settling_refuses_a_date_in_the_future(sqlite_cli):
    sqlite_cli.ingest(homes(1), outage("A", START, 24))
    assert "in the future" in sqlite_cli("settle", "--before", TODAY + timedelta(days=2), code=1).err
    assert sqlite_cli.json("balances")[0]["paid_cents"] == 0


def test_a_new_sqlite_file_is_for_its_owner_only(sqlite_cli):
    sqlite_cli("outages", "--database-url", "sqlite:///new.db")
    assert stat.S_IMODE(Path("new.db").stat().st_mode) == 0o600
