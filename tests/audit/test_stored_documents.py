from hashlib import sha256
from pathlib import Path

import pytest
from sqlalchemy import text

from application.letters.writing import stored_letter
from domain.errors import LedgerError
from tests.audit.support import FILE, OTHER_IBAN, change, exported, remove, stated, stored
from tests.support.events import connection, customer, outage

IBAN = b"NL91ABNA0417164300"


@pytest.fixture
def owed(cli, payer):
    cli.ingest(connection(), connection("C2"), customer(), customer("K-C2", iban=OTHER_IBAN))
    cli.ingest(outage("A", "2025-01-14 06:00", 24))
    return cli


def pay(cli, *options):
    return cli.json("pay", "--output", "run", *options)["run"]


def assert_refused(cli, run, finding):
    assert f"the file of run {run} {finding}" in cli("verify", code=1).err
    assert f"the file of run {run} {finding}" in cli("runs", "write", run, "--output", "again", code=1).err
    assert not Path("again").exists()


@pytest.mark.parametrize(("by", "old"), [("bank", IBAN), ("billing", b"K-C1")])
@pytest.mark.parametrize("adopted", [False, True])
def test_a_changed_or_missing_file_is_not_handed_out(owed, ledger, by, old, adopted):
    if adopted:
        owed("export", "--output", "backup.jsonl")
        owed("restore", "backup.jsonl", "--database-url", "sqlite:///lost.db")
        run = pay(owed, "--by", by, "--database-url", "sqlite:///lost.db")
        owed("runs", "adopt", "run")
    else:
        run = pay(owed, "--by", by)
    assert owed.json("verify")["notes"] == []
    change(ledger, "run/", old, b"another")
    assert_refused(owed, run, "was changed")
    remove(ledger, "run/")
    assert_refused(owed, run, "is gone")
    owed("erase", "K-C1")


def test_digests_survive_erasures_and_test_no_guess(owed, ledger):
    run = pay(owed)
    owed("letters", "A")
    before = stored(ledger)
    owed("erase", "K-C1")
    owed("verify")
    owed("runs", "write", run, "--output", "erased")
    digest, left = stated(exported(owed), "run.recorded")[0]["data"]["file_digest"], stored(ledger)
    assert sha256(before[f"salt/{run}"] + before[f"run/{run}"]).hexdigest() == digest
    [letter] = (before[name] for name in before.keys() - left.keys())
    everything = owed("export").out
    assert before[f"salt/{run}"].decode() not in everything
    assert letter.split(b'"salt":"')[1][:32].decode() not in everything
    owed("erase", "K-C2")
    owed("verify")
    change(ledger, "run/", b"<Nm>ERASED", b"<Nm>Another")
    assert_refused(owed, run, "was changed")


def test_an_erasure_does_not_clear_a_changed_file(owed, ledger):
    run = pay(owed)
    change(ledger, "run/", IBAN, OTHER_IBAN.encode())
    owed("erase", "K-C2")
    assert b"Test K-C2" not in stored(ledger)[f"run/{run}"]
    assert_refused(owed, run, "was changed")


def test_a_letter_that_went_with_someone_elses_erasure_is_not_missed(owed, ledger):
    owed.ingest(customer("K-C2", time="2021-01-01 00:00", postal_address="c/o Test K-C1, Straat 1, 1234 AB Stad"))
    owed("letters", "A")
    owed("erase", "K-C1", "--force")
    assert (stored(ledger, "letter/"), owed.json("verify")["ok"]) == ({}, True)


def test_a_changed_letter_is_not_handed_out_but_written_again(owed, ledger):
    owed("letters", "A")
    names = list(stored(ledger, "letter/"))
    change(ledger, "letter/", b"115,00", b"15,00")
    assert "to connection C1, was changed" in owed("verify", code=1).err
    with ledger.reading() as uow, pytest.raises(LedgerError, match="is not handed out"):
        stored_letter(uow, names[0])
    again = owed("letters", "A").out
    assert ("115,00" in again, "€ 15,00" in again, len(stored(ledger, "letter/"))) == (True, False, 4)
    remove(ledger, "letter/")
    owed("erase", "K-C1", "--force")
    assert "to connection C2, is gone, but was not erased" in owed("verify", code=1).err


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"NL68DEMO0000000101", OTHER_IBAN.encode()),
        (b"Test K-C-1", b"Someone else"),
        (b">35.00<", b">36.00<"),
        (b"<Othr><Id>ERASED</Id></Othr>", f"<IBAN>{OTHER_IBAN}</IBAN>".encode()),
        (b"</PmtInf>", b"<CdtTrfTxInf/></PmtInf>"),
        (b"<Dt>2026", b"<Dt>\xff"),
    ],
)
def test_a_file_of_release_1_0_is_held_against_its_payments(sqlite_cli, ledger_of_1_0, old, new):
    sqlite_cli("erase", "K-C-2", "--force")
    assert "Release 1.0 recorded no digests" in sqlite_cli("verify").out
    change(ledger_of_1_0, "run/R20261220-153582EE", old, new)
    assert "R20261220-153582EE was changed" in sqlite_cli("verify", code=1).err


def test_a_changed_balance_row_is_not_paid(owed, ledger):
    owed("balances")
    with ledger.database.writing() as sql:
        assert sql.run(text("UPDATE view_items SET cents = 91500"))
    assert "is not what its debts and payments give" in owed("pay", "--output", "run", code=1).err
    owed("rebuild")
    assert owed.json("pay", "--output", "run")["amount_cents"] == 23000


def test_a_run_that_paid_from_changed_read_models_fails_also_after_a_rebuild(owed, ledger):
    owed("balances")
    with ledger.database.writing() as sql:
        assert sql.run(text("UPDATE view_members SET customer = 'K-C2'"))
        assert sql.run(text("UPDATE view_items SET customer = 'K-C2'"))
        assert sql.run(text("UPDATE view_balances SET customer = 'K-C2'"))
    pay(owed)
    owed("rebuild")
    exported(owed)
    for command in (["verify"], ["audit", FILE]):
        assert "connection C1 is € 115.00, and € 0.00 was owed" in owed(*command, code=1).err
