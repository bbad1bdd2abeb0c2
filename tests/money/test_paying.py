import csv
import re
import subprocess
import sys
from datetime import date
from importlib.resources import files
from pathlib import Path

import pytest
import xmlschema

from infra.files.interest_files import load_rates
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import transfers_in

OTHER_IBAN = "NL02ABNA0123456789"
START = "2025-01-14 06:00"
pytestmark = pytest.mark.usefixtures("payer")


def paid(cli, *options):
    """The transfers of a new run."""
    Path("run.xml").unlink(missing_ok=True)
    said = cli("pay", "--output", "run.xml", *options).err.splitlines()
    # Whether the rate is known depends on today's date.
    assert [line for line in said if "warning" in line and "interest rate is not known" not in line] == []
    return transfers_in(Path("run.xml").read_bytes()) if Path("run.xml").exists() else []


def cents(cli, *options):
    return [transfer["cents"] for transfer in paid(cli, *options)]


def holds(cli):
    return [line["hold"] for line in cli.json("balances")]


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


@pytest.mark.parametrize(
    ("stated", "hold"),
    [
        (None, "no-iban"),
        ({"iban": None}, "no-iban"),
        ({"iban": "NL92ABNA0417164300"}, "invalid-iban"),
        ({"iban": "BE68539007547035"}, "invalid-iban"),
    ],
)
def test_a_balance_without_a_valid_iban_is_held_until_it_is_mended(sqlite_cli, stated, hold):
    cli = sqlite_cli
    cli.ingest(connection(), [customer(**stated)] if stated else [], outage("A", START, 24))
    assert (cents(cli), holds(cli)) == ([], [hold]) and hold in cli("pay", "--dry-run").out
    assert "can only be mended" in cli("release", "C1", "--reason", "Go", code=1).err
    cli.ingest(customer(time="2025-02-01 00:00", iban="BE68539007547034"))
    assert cents(cli) == [11500]


def test_a_changed_iban_is_held_until_confirmed_and_so_is_the_next_change(cli):
    cli.ingest(connection(), customer(), customer(time="2021-01-01 00:00", iban=OTHER_IBAN), outage("A", START, 24))
    assert (cents(cli), holds(cli)) == ([], ["iban-changed"])
    cli("release", "C1", "--reason", "Confirmed by phone")
    cli.ingest(customer(time="2022-01-01 00:00", iban=OTHER_IBAN.lower(), name="Married Name"))
    assert [transfer["iban"] for transfer in paid(cli)] == [OTHER_IBAN]
    cli.ingest(customer(time="2023-01-01 00:00"), outage("B", "2025-03-01 06:00", 9))
    assert (cents(cli), holds(cli)) == ([], ["iban-changed"])


def test_retracting_an_account_that_was_paid_does_not_slip_a_new_one_past_the_hold(sqlite_cli):
    known = customer()
    sqlite_cli.ingest(connection(), known, outage("A", START, 24))
    paid(sqlite_cli)
    sqlite_cli.ingest(retraction(known), customer(iban=OTHER_IBAN), outage("B", "2025-03-01 06:00", 9))
    assert holds(sqlite_cli) == ["iban-changed"]


@pytest.mark.parametrize(("limit", "hold"), [(11500, None), (11499, "large-amount")])
def test_a_row_above_the_limit_is_held(sqlite_cli, limit, hold):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24), outage("B", "2025-03-01 06:00", 24))
    assert holds(sqlite_cli) == [None]
    assert sqlite_cli.json("balances", "--hold-above-cents", limit)[0]["hold"] == hold


def test_the_limit_is_1000_euros_and_a_released_row_is_paid(sqlite_cli):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 204))
    assert (cents(sqlite_cli), holds(sqlite_cli)) == ([], ["large-amount"])
    sqlite_cli("release", "C1", "--reason", "It did last that long")
    assert cents(sqlite_cli) == [101_500]


@pytest.mark.parametrize("mistake", ["customer", "connection"])
def test_an_outage_that_was_paid_to_the_wrong_one_holds_the_right_one(cli, mistake):
    cli.ingest(connection(), customer(), customer("K2", iban=OTHER_IBAN), outage("A", START, 24))
    paid(cli)
    moved = connection(since="2025-01-01", customer="K2")
    other_home = [connection(since="2025-01-01", active=False), connection("C2", customer="K-C1")]
    cli.ingest(moved if mistake == "customer" else other_home)
    assert cents(cli) == []
    assert [(b["balance_cents"], b["hold"]) for b in cli.json("balances")] == [
        (-11500, None),
        (11500, "paid-elsewhere"),
    ]
    cli("release", "C1" if mistake == "customer" else "C2", "--reason", "The other is ours to bear")
    assert cents(cli) == [11500]


def test_settled_history_counts_as_paid_bears_no_interest_and_is_topped_up(cli):
    report, classified, restored = outage("A", START, 24)
    cli.ingest(connection(), customer(), report, classified, restored, outage("B", "2025-12-20 06:00", 9))
    cli("settle", "--before", "2025-01-14")
    assert "€ 115.00" in cli("settle", "--before", "2025-12-20", "--dry-run").out
    for expected in ("€ 115.00", "€ 0.00"):
        assert expected in cli("settle", "--before", "2025-12-20").out
    [line] = cli.json("balances")
    assert (line["paid_cents"], line["due"], line["interest_cents"]) == (11500, "2026-06-20", 0)
    cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-15 10:00"))
    assert cents(cli) == [5500]


@pytest.mark.parametrize(
    ("due", "through", "growth"),
    [
        ("2025-07-15", "2025-07-15", 0),
        ("2025-07-15", "2025-07-16", 0.06 / 365),
        ("2023-06-29", "2023-07-01", (0.04 + 0.06) / 365),
        ("2023-12-31", "2024-12-31", 0.07),
        ("2023-12-31", "2026-01-10", 1.07 * 1.06 * (1 + 0.04 * 10 / 365) - 1),
        ("2013-12-31", "2016-12-31", 1.03 * 1.02 * 1.02 - 1),
    ],
)
def test_interest_runs_by_the_day_and_compounds_each_full_year(due, through, growth):
    assert float(load_rates().growth(date.fromisoformat(due), date.fromisoformat(through))) == pytest.approx(growth)


def test_interest_is_kept_and_paid_apart(cli, monkeypatch):
    cli.ingest(connection(), customer(), outage("A", START, 24))
    [line] = cli.json("balances")
    # 169 days at 6% and 152 at 4%, on 115 euros.
    assert (line["due"], line["balance_cents"], line["interest_cents"]) == ("2025-07-15", 11500, 511)
    Path("rates.yaml").write_text("2026-01-01: 0\n")
    assert cli.json("balances", "--interest-rates", "rates.yaml")[0]["interest_cents"] == 319
    assert cents(cli) == [11500]
    monkeypatch.delenv("HEATLEDGER_NOW")
    interest = cli.json("balances")[0]["interest_cents"]
    assert interest >= 511 and cli.json("balances", "--now", "2099-01-01T00:00:00Z")[0]["interest_cents"] == interest
    assert (cents(cli, "--with-interest"), cents(cli, "--with-interest")) == ([interest], [])
    assert [(b["owed_cents"], b["paid_cents"], b["interest_cents"]) for b in cli.json("balances")] == [
        (11500, 11500, 0)
    ]


def test_status_shows_what_is_overdue_and_what_falls_due_in_30_days(sqlite_cli):
    days = {"A": "2025-11-29", "B": "2025-12-01", "C": "2026-01-01", "D": "2026-01-02"}
    sqlite_cli.ingest(
        connection(),
        customer(),
        outage("0", "2025-06-01 06:00", 1),
        [outage(n, f"{d} 06:00", 9) for n, d in days.items()],
    )
    assert [(i["topic"], i["amount_cents"]) for i in sqlite_cli.json("status")] == [
        ("overdue", 3500),
        ("due-soon", 7000),
        ("due-later", 3500),
        ("interest", 1),
    ]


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


@pytest.mark.parametrize("since_then", ["merged", "renumbered"])
def test_the_hold_for_paying_the_wrong_one_survives_a_change_of_the_outages_id(sqlite_cli, since_then):
    first = outage("A", START, 24)
    sqlite_cli.ingest(connection(), customer(), customer("K2", iban=OTHER_IBAN), first)
    paid(sqlite_cli)
    renumbered = [retraction(first[0]), outage("B", START, 24)]
    changed = outage("B", "2025-01-13 23:00", 8) if since_then == "merged" else renumbered
    sqlite_cli.ingest(changed, connection(since="2025-01-01", customer="K2"))
    assert holds(sqlite_cli) == [None, "paid-elsewhere"]


def test_another_customers_overpayment_for_another_outage_holds_nothing(sqlite_cli):
    first = outage("A", START, 24)
    sqlite_cli.ingest(connection(), customer(), customer("K2", iban=OTHER_IBAN), first)
    paid(sqlite_cli)
    sqlite_cli.ingest(
        retraction(first[0]), connection(since="2025-02-01", customer="K2"), outage("B", "2025-02-03 06:00", 24)
    )
    assert cents(sqlite_cli) == [11500]


def award(euros, *, on="2025-02-01"):
    claim = event("claim.submitted", "L", f"{on} 09:00", kind="compensation", connection="C1", outage="A")
    return claim, event(
        "claim.decided", "L", f"{on} 12:00", outcome="granted", reason="Ruling", amount_cents=100 * euros
    )


@pytest.mark.parametrize("euros", [0, 150])
def test_an_award_follows_its_outage_into_a_later_merge(cli, euros):
    cli.ingest(connection(), customer(), outage("A", START, 24), award(euros))
    assert sum(cents(cli)) == 100 * euros
    cli.ingest(outage("B", "2025-01-14 05:30", 1))
    assert cents(cli) == []
    assert [cli.json("explain", name, "C1")["amount_cents"] for name in "AB"] == [100 * euros] * 2


def test_after_a_merge_both_outages_tell_where_the_payment_counts(sqlite_cli):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    paid(sqlite_cli)
    sqlite_cli.ingest(outage("B", "2025-01-14 05:30", 1))
    merged, leading = (" ".join(sqlite_cli("explain", name, "C1").out.split()) for name in "AB")
    assert "counts as one with outage B" in merged and "€ 115.00 is owed" in merged and "now counts toward" in merged
    assert "€ 115.00 is set off against an earlier payment for something else on this connection" in leading


def test_settling_leaves_out_later_decisions_and_warns_of_pending_rows(sqlite_cli):
    unclassified = outage("B", "2025-03-01 06:00", 30, location=None)
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24), award(150, on="2026-01-05"), unclassified)
    assert "still pending: 1" in sqlite_cli("settle", "--before", "2026-01-01").err
    assert "outage:A" in sqlite_cli("settle", "--before", "2026-01-06", "--dry-run").out
    assert cents(sqlite_cli) == [15000]


def test_an_award_of_the_statutes_amount_ends_the_shortfall_and_shows_as_open(sqlite_cli):
    sqlite_cli.ingest(connection(rulebook="four-energy-2022"), customer(), outage("A", START, 24, cause="third-party"))
    assert [item["topic"] for item in sqlite_cli.json("status")] == ["below-floor"]
    sqlite_cli.ingest(award(115))
    assert [(item["topic"], item["amount_cents"]) for item in sqlite_cli.json("status")] == [("due-later", 11500)]
    assert "De wet geeft meer" not in sqlite_cli("letters", "A").out


@pytest.mark.parametrize("command", [["pay"], ["export"], ["register", 2025], ["letters", "A"]])
@pytest.mark.parametrize("name", ["ledger.db", "ledger.db-wal"])
def test_no_output_file_takes_the_place_of_a_database(sqlite_cli, command, name):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    assert "this is a database" in sqlite_cli(*command, "--output", name, code=1).err
    assert (sqlite_cli.json("verify")["events"], sqlite_cli.json("runs")) == (5, [])
