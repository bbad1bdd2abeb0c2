"""The bank's files, from the import to the next run."""

import gzip
import shutil
import zipfile
from pathlib import Path

import pytest

from tests.compatibility.record import RELEASES
from tests.money.conftest import SAMPLES
from tests.support.events import connection, customer, outage
from tests.support.money import batch_entry, entry, statement, status_report

PAID, OPEN = ["paid"] * 3, ["open"] * 3


def load(books):
    for kind in ("connections", "outages"):
        books.cli("import", kind, SAMPLES / f"{kind}.csv")
    return books


def paid(books):
    assert load(books).pay() == 34500
    return books


@pytest.mark.parametrize(
    ("files", "expected", "in_doubt"),
    [
        ("padded-amount.xml", ["paid", "returned", "paid"], []),
        ("camt052.xml", ["paid", "returned", "paid"], []),
        ("mt940.sta", ["paid", "returned", "paid"], []),
        ("same-day-1.xml same-day-2.xml", ["returned", "returned", "paid"], []),
        ("no-funds.xml", OPEN, []),
        ("unsigned-1.xml unsigned-2.xml", PAID, [3]),
        ("one-withdrawn.xml", PAID, [1]),
        ("name-mismatch.xml", PAID, [1]),
        ("reversal-as-debit.xml", PAID, [1]),
        ("batch-reversed.xml", ["returned"] * 3, []),
    ],
)
def test_each_sample_gives_what_it_should_and_nothing_when_it_comes_again(sqlite_books, files, expected, in_doubt):
    books = paid(sqlite_books)
    first, again = ([books.answer(books.sample(name)) for name in files.split()] for _ in range(2))
    assert all(each["recorded"] and not each["passed_over"] for each in first)
    assert [each["recorded"] for each in again] == [0] * len(again)
    assert (books.states(), [item["count"] for item in books.attention("in-doubt")]) == (expected, in_doubt)


def test_one_return_in_three_kinds_of_download_in_a_zip_counts_once(sqlite_books):
    books = paid(sqlite_books)
    with zipfile.ZipFile("bank.zip", "w") as archive:
        for name in ("camt052.xml", "mt940.sta", "padded-amount.xml"):
            archive.writestr(name, books.sample(name))
    done = books.cli.json("import", "bank", "bank.zip")
    assert (done["reopened_cents"], done["duplicates"], books.states()) == (11500, 2, ["paid", "returned", "paid"])


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "reports",
    [
        [{"batch": "ACSC", "code": None}, {"file": "RJCT", "code": "DU01"}],
        [{"batch": "RJCT", "code": "AM04"}, {"batch": "ACSC", "code": None}],
    ],
    ids=["settled, then a duplicate", "no funds, then settled"],
)
def test_nobody_is_paid_a_second_time_in_whichever_order_the_answers_come(books, reports, order):
    paid(books)
    files = [status_report(books.run, at=f"2026-05-0{n}T12:00:00", **said) for n, said in enumerate(reports, 1)]
    for content in files[::order]:
        books.answer(content)
    assert (books.pay(), books.cli.json("runs")[0]["bank"], books.attention("in-doubt")) == (0, "confirmed", [])


def test_a_cancelled_run_that_the_bank_accepts_is_paid_again_and_its_file_stays_locked(books):
    paid(books).cli("runs", "cancel", books.run, "--reason", "Never sent")
    assert [each["kind"] for each in books.cli.json("pay", "--dry-run")["unusual"]] == ["repeat"]
    assert books.answer(status_report(books.run, batch="ACCP", code=None))["reinstated"] == 3
    [line] = books.cli.json("runs")
    assert (books.pay(), books.states(), line["bank"], line["returned_cents"]) == (0, PAID, "accepted", 0)
    assert "must not be sent" in books.cli("runs", "write", books.run, "--output", "x.xml", code=1).err


def test_a_run_can_be_cancelled_while_it_is_only_validated_and_later_on_the_banks_word(sqlite_books):
    books, cancel = paid(sqlite_books), ("runs", "cancel", "--reason", "Never signed")
    books.answer(books.sample("unsigned-1.xml"))
    books.cli(*cancel, books.run)
    assert books.pay() == 34500
    for name in ("unsigned-1.xml", "unsigned-2.xml"):
        books.answer(books.sample(name))
    assert "--not-executed" in books.cli(*cancel, books.run, code=1).err
    books.cli(*cancel, books.run, "--not-executed")
    assert (books.attention("in-doubt"), books.pay(), books.states()) == ([], 34500, PAID)


def test_a_doubt_stands_until_a_handler_resolves_it(books):
    paid(books).answer(books.sample("one-withdrawn.xml"))
    [doubt] = books.cli.json("doubts")
    assert (doubt["payments"], books.pay(), books.cli.json("runs")[0]["bank"]) == (
        [f"{books.run}-000002"],
        0,
        "in-doubt",
    )
    assert "in doubt whether the bank has paid" in " ".join(books.cli("explain", "S1", "A2").out.split())
    books.cli("doubts", "resolve", doubt["report"], "--reason", "No choice made", code=2)
    books.cli("doubts", "resolve", doubt["report"], "--not-paid", "--reason", "Proef Noot was withdrawn at the bank")
    assert (books.cli.json("doubts"), books.states(), books.pay()) == ([], ["paid", "open", "paid"], 11500)
    books.cli("erase", "K2")
    assert "Proef Noot" not in books.cli("export").out


def test_a_return_is_recorded_by_hand_once_and_the_statement_adds_nothing(books):
    adding = "returns", "add", f"{paid(books).run}-000002", "--reason", "Seen at the bank"
    books.cli(*adding)
    assert "no longer counts as paid" in books.cli(*adding, code=1).err
    assert books.answer(books.sample("camt052.xml"))["recorded"] == 0
    books.answer(statement(batch_entry(books.run, "345.00")))
    assert books.states() == ["paid", "returned", "paid"]


def test_our_id_in_an_entry_that_is_not_understood_is_never_passed_over(sqlite_books):
    books = paid(sqlite_books)
    quoted = entry("20.00", returned=False).replace(
        "<TxDtls>", f"<TxDtls><RmtInf><Ustrd>re {books.run}-000003</Ustrd></RmtInf>"
    )
    done = books.answer(statement(quoted, entry("115.00", reference=f"{books.run}-000001", status="PDNG")))
    assert (done["passed_over"], done["in_doubt"], books.states()) == (0, 2, PAID)


def test_returns_that_release_1_imported_are_still_known(sqlite_books, sqlite_url):
    ledger = gzip.decompress((RELEASES / "1.0" / "ledger.db.gz").read_bytes())
    Path(sqlite_url.removeprefix("sqlite:///")).write_bytes(ledger)
    returns = (entry(euros, iban="NL14DEMO0000000103", bank_reference=euros) for euros in ("35.00", "1.00", "2.00"))
    done = sqlite_books.answer(statement(*returns))
    assert (done["recorded"], done["duplicates"]) == (0, 3)


@pytest.fixture
def restored(sqlite_books, monkeypatch, tmp_path):
    """Calls `between` after a backup, and goes on with a ledger that was restored from it."""

    def lose(between):
        sqlite_books.cli("export", "--output", "backup.jsonl")
        between()
        shutil.copy("run.xml", "lost")
        monkeypatch.setenv("HEATLEDGER_DATABASE_URL", f"sqlite:///{tmp_path}/restored.db")
        sqlite_books.cli("restore", "backup.jsonl")

    return lose


def test_a_run_that_a_restore_lost_stops_paying_until_it_is_adopted(sqlite_books, restored):
    books = load(sqlite_books)
    restored(lambda: books.pay("--with-interest"))
    assert books.answer(books.sample("no-funds.xml").replace("RJCT", "ACSC", 3).replace("AM04", "AC04"))["unknown_runs"]
    assert [item["subject"] for item in books.attention("unknown-run")] == [books.run]
    assert "runs adopt" in books.cli("pay", "--output", "run.xml", code=1).err
    assert "Would adopt" in books.cli("runs", "adopt", "lost", "--dry-run").out and books.cli.json("runs") == []
    books.cli("runs", "adopt", "lost")
    assert (books.attention("unknown-run"), books.states()) == ([], ["paid", "paid", "returned"])
    assert (
        books.cli.json("runs")[0]["interest_cents"] > 0
        and books.cli.json("pay", "--dry-run", "--with-interest")["payments"] == 0
    )
    assert "in the ledger already" in books.cli("runs", "adopt", "lost", code=1).err


@pytest.mark.parametrize("by", ["bank", "billing"])
def test_adopting_marks_only_what_the_run_paid_also_for_ids_that_the_bank_respells(sqlite_books, restored, by):
    books, homes = sqlite_books, ["=é_1", "x" * 190]
    books.cli.ingest(
        [connection(name, customer="K1") for name in homes], customer("K1"), outage("A", "2025-01-14 06:00", 24)
    )
    restored(lambda: books.pay("--by", by))
    books.cli.ingest(outage("B", "2024-06-01 06:00", 24))
    books.cli("runs", "adopt", "lost")
    assert [line["paid_for"] for line in books.cli.json("runs", "show", books.run)] == [["outage:A"]] * 2
    assert books.pay() == 23000


def test_a_file_that_fits_no_balance_is_not_adopted_and_its_run_can_be_dismissed(sqlite_books, restored):
    books = sqlite_books
    restored(lambda: paid(books))
    books.answer(status_report(books.run, file="ACCP", code=None))
    assert "transfers that fit no balance: 3" in books.cli("runs", "adopt", "lost", code=1).err
    books.cli("runs", "dismiss", books.run, "--reason", "The other ledger's")
    assert load(books).pay() == 34500


@pytest.mark.parametrize("by", ["bank", "billing"])
def test_an_adopted_payment_holds_its_debt_also_if_that_has_moved_before_the_adoption(sqlite_books, restored, by):
    books, cli = sqlite_books, sqlite_books.cli
    cli.ingest(connection(customer="K1"), customer("K1"), outage("A", "2025-01-14 06:00", 24))
    restored(lambda: books.pay("--by", by))
    cli.ingest(connection(active=False, time="2021-01-01 00:00"), connection("C9", customer="K1", since="2020-01-01"))
    assert "not owed now: 1" in cli("runs", "adopt", "lost").err
    assert (books.states(), books.pay()) == (["overpaid", "paid-elsewhere"], 0)
    cli("release", "C9", "--already-paid", "--reason", "A new meter")
    assert set(books.states()) == {"paid"}


def test_a_return_on_the_wrong_payment_can_be_undone_but_not_what_the_bank_said(books):
    cli, (first, second) = books.cli, (f"{paid(books).run}-000001", f"{books.run}-000002")
    cli("returns", "add", first)
    books.answer(status_report(books.run, batch="PART", rejected=[second]))
    cli("returns", "undo", first, "--reason", "A slip")
    assert "counts as paid;" in cli("returns", "undo", first, "--reason", "Again", code=1).err
    assert "said about its run" in cli("returns", "undo", second, "--reason", "Not so", code=1).err
    books.answer(statement(batch_entry(books.run, "230.00")))
    assert books.states() == ["paid", "returned", "paid"]


def test_a_rejection_of_a_payment_that_the_run_lacks_does_not_stop_a_later_statement(sqlite_books):
    books = paid(sqlite_books)
    books.answer(status_report(books.run, batch="PART", rejected=[f"{books.run}-000002", f"{books.run}-000099"]))
    books.answer(statement(batch_entry(books.run, "230.00")))
    assert books.states() == ["paid", "returned", "paid"]
