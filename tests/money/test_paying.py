"""Runs: their file, and paying each cent once."""

import csv
import re
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest
import xmlschema

from tests.money.paying import START, cents, paid
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import transfers_in

pytestmark = pytest.mark.usefixtures("payer")


def test_the_file_passes_the_schema_and_keeps_to_the_banks_characters_and_lengths(cli):
    name, home = "Ştefan Łukasz & Zoë <b>O’Müller</b> 李 " + "x" * 80, "C<&>é" + "9" * 190
    cli.ingest(connection(home, customer="K1"), customer("K1", name=name, iban="nl91 abna 0417 1643 00"))
    cli.ingest(
        connection("C2"), customer("K-C2", language="en"), outage("A", START, 24), outage("B", "2025-03-01 23:30", 9)
    )

    english, dutch = paid(cli, "--csv", "books.csv")

    xmlschema.validate("run.xml", str(files("sepaxml") / "schemas/pain.001.001.09.xsd"))
    assert english["remittance"] == "Compensation outage 14-01-2025, 01-03-2025, connection C2"
    assert (
        dutch["remittance"].startswith("Vergoeding storing 14-01-2025, 01-03-2025") and len(dutch["remittance"]) == 140
    )
    assert dutch["name"].startswith("Stefan Lukasz + Zoe b O'Muller") and len(dutch["name"]) == 70
    assert re.fullmatch(r"[a-zA-Z0-9/\-?:().,'+ ]+", dutch["name"] + dutch["remittance"])
    assert (dutch["iban"], dutch["cents"]) == ("NL91ABNA0417164300", 15000)
    assert "<NbOfTxs>2</NbOfTxs><CtrlSum>300.00</CtrlSum>" in Path("run.xml").read_text()
    books = list(csv.DictReader(Path("books.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["payment"], row["transfer_eur"]) for row in books] == [
        (t["reference"], "150.00") for t in (english, dutch)
    ]


def test_each_cent_is_paid_once_and_a_correction_is_topped_up(cli):
    report, classified, restored = outage("A", START, 24)
    cli.ingest(connection(), customer(), report, classified, restored)
    assert "It would pay € 115.00" in cli("pay", "--dry-run").out
    assert (cents(cli), cents(cli)) == ([11500], [])
    cli("rebuild")
    assert cents(cli) == []
    cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-15 10:00"))
    assert (cents(cli), len(cli.json("runs"))) == ([2000], 2)


def test_an_amount_that_moves_to_another_outage_gives_nothing_and_a_lowered_one_is_not_collected(cli):
    first, second = outage("A", START, 24), outage("B", START, 24)
    cli.ingest(connection(), customer(), first, second)
    assert cents(cli) == [11500]
    cli.ingest(retraction(first[0]))
    assert cents(cli) == []
    cli.ingest(retraction(second[0]))
    assert (cents(cli), [(b["balance_cents"], b["state"]) for b in cli.json("balances")]) == (
        [],
        [(-11500, "overpaid")],
    )


def test_sums_to_recover_are_given_by_building(sqlite_cli):
    homes = [connection(f"C{n}", building=f"B{n // 2}") for n in range(1, 4)]
    sqlite_cli.ingest(
        homes, customer("K-C2"), outage("A", START, 24, location="building"), outage("B", "2025-03-01 06:00", 24)
    )
    paid(sqlite_cli)
    found = [(r["building"], r["outages"], r["owed_cents"], r["paid_cents"]) for r in sqlite_cli.json("recoveries")]
    assert found == [("B0", ["A"], 11500, 0), ("B1", ["A"], 23000, 11500)]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--payer-name", ""], "set HEATLEDGER_PAYER_NAME"),
        (["--payer-iban", "NL21INGB0001234567"], "HEATLEDGER_PAYER_IBAN is not a valid IBAN"),
        (["--payer-bic", "ING"], "HEATLEDGER_PAYER_BIC is not a BIC"),
        (["--output", "absent/run.xml"], "no file can be written there"),
    ],
)
def test_a_run_that_can_not_be_written_is_not_recorded(sqlite_cli, options, cause):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    assert cause in sqlite_cli("pay", "--output", "run.xml", *options, code=1).err
    assert sqlite_cli.json("runs") == []


def test_a_cancelled_run_reopens_without_a_hold_and_an_earlier_file_is_never_overwritten(cli):
    cli.ingest(connection(), customer(), outage("A", START, 24))
    run, first = cli.json("pay", "--output", "run.xml")["run"], Path("run.xml").read_bytes()
    cli("runs", "cancel", run, "--reason", "Wrong day")
    assert "must not be sent" in cli("runs", "write", run, "--output", "again.xml", code=1).err
    assert cli.json("pay", "--output", "run.xml")["amount_cents"] == 11500
    assert Path("run.earlier-1.xml").read_bytes() == first != Path("run.xml").read_bytes()
    assert [line["status"] for line in cli.json("runs")] == ["cancelled", "written"]


def many(cli):
    cli.ingest([[connection(f"C{n}"), customer(f"K-C{n}")] for n in range(400)], outage("A", START, 24))


def test_three_processes_at_once_pay_each_balance_once(cli):
    many(cli)
    started = [subprocess.Popen([sys.executable, "-m", "heatledger", "pay", "--output", f"{n}.xml"]) for n in range(3)]
    assert [process.wait(120) for process in started] == [0, 0, 0]
    transfers = [found for path in Path().glob("*.xml") for found in transfers_in(path.read_bytes())]
    assert (len(transfers), len({found["name"] for found in transfers})) == (400, 400)
    assert {(line["paid_cents"], line["balance_cents"]) for line in cli.json("balances")} == {(11500, 0)}


@pytest.mark.parametrize(
    ("killed_in", "recorded"), [("application.payments.runs.run_file", True), ("infra.database.documents.store", False)]
)
def test_a_run_that_is_killed_loses_nothing_and_doubles_nothing(cli, killed_in, recorded):
    many(cli)
    script = (
        "import os, signal, unittest.mock, heatledger.cli.main as m\n"
        f"with unittest.mock.patch({killed_in!r}, lambda *_: os.kill(os.getpid(), signal.SIGKILL)): m.main()"
    )
    assert subprocess.run([sys.executable, "-c", script, "pay", "--output", "run.xml"], check=False).returncode == -9
    assert not Path("run.xml").exists()

    again = cli("pay", "--output", "run.xml")
    [run] = cli.json("runs")
    if recorded:
        assert "Nothing to pay" in again.out and f"runs write {run['run']}" in again.err
        assert "unwritten-run" in {item["topic"] for item in cli.json("status")}
        cli("runs", "write", run["run"], "--output", "run.xml")
    cli("runs", "write", run["run"], "--output", "copy.xml")
    assert Path("copy.xml").read_bytes() == Path("run.xml").read_bytes()
    assert sum(found["cents"] for found in transfers_in(Path("run.xml").read_bytes())) == 400 * 11500


@pytest.mark.parametrize("command", [["pay"], ["export"], ["register", 2025], ["letters", "A"]])
@pytest.mark.parametrize("name", ["ledger.db", "ledger.db-wal"])
def test_no_output_file_takes_the_place_of_a_database(sqlite_cli, command, name):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    assert "this is a database" in sqlite_cli(*command, "--output", name, code=1).err
    assert (sqlite_cli.json("verify")["events"], sqlite_cli.json("runs")) == (5, [])
