"""Sequences in which `tests/simulation/money` found money lost or paid twice."""

from pathlib import Path

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import batch_entry, statement, status_report

FIRST, THEN = "2026-05-01T12:00:00", "2026-05-02T12:00:00"
LEFT_OUT = {
    "withdrawn": lambda run: status_report(run, batch="ACCP", code=None, at=FIRST, lines=[(f"{run}-000001", "ACWC")]),
    "missing from the debit": lambda run: statement(batch_entry(run, "115.00", day="2026-05-02")),
}


def two_homes(books):
    people = [customer(f"K-C{n}", iban=made_up_iban(n)) for n in (1, 2)]
    books.cli.ingest(connection("C1"), connection("C2"), people, outage("A", "2025-01-14 06:00", 24))
    return books


def find_that_the_first_was_not_paid(books, answer):
    two_homes(books).pay()
    books.answer(answer(books.run))
    [doubt] = books.cli.json("doubts")
    only = "--payment", f"{books.run}-000001"
    books.cli("doubts", "resolve", doubt["report"], "--not-paid", *only, "--reason", "Asked the bank")


@pytest.mark.parametrize("answer", LEFT_OUT.values(), ids=LEFT_OUT)
def test_a_payment_that_was_left_out_of_its_batch_stays_open_when_the_batch_is_settled(sqlite_books, answer):
    books = sqlite_books
    find_that_the_first_was_not_paid(books, answer)
    books.answer(status_report(books.run, batch="ACSC", code=None, at=THEN))
    assert (books.states(), books.pay()) == (["open", "paid"], 11500)


def test_but_it_counts_as_paid_if_the_whole_batch_is_debited_after_all(sqlite_books):
    books = sqlite_books
    find_that_the_first_was_not_paid(books, LEFT_OUT["withdrawn"])
    books.answer(statement(batch_entry(books.run, "230.00", day="2026-05-02")))
    assert (books.states(), books.pay()) == (["paid", "paid"], 0)


def test_a_lost_run_can_be_adopted_although_two_customer_numbers_have_had_its_account(
    sqlite_books, monkeypatch, tmp_path
):
    books, cli = sqlite_books, sqlite_books.cli
    cli.ingest(connection(customer="K1"), customer("K1"))
    cli.ingest(connection(customer="K2", time="2021-01-01 00:00"), customer("K2"), outage("A", "2025-01-14 06:00", 24))
    cli("export", "--output", "backup.jsonl")
    books.pay()
    monkeypatch.setenv("HEATLEDGER_DATABASE_URL", f"sqlite:///{tmp_path}/restored.db")
    cli("restore", "backup.jsonl")
    cli.ingest(connection(customer="K3", since="2025-01-01"), customer("K3", iban=made_up_iban(3)))
    cli("runs", "adopt", "run.xml")
    assert [(line["customer"], line["state"]) for line in cli.json("balances")] == [("K2", "overpaid"), ("K3", "held")]


def test_a_paid_account_that_is_retracted_holds_the_customers_other_connections_too(books):
    old, elsewhere = customer("K1"), {"networks": ["N2"]}
    books.cli.ingest(connection("C1", customer="K1"), connection("C2", customer="K1", network="N2"), old)
    books.cli.ingest(outage("A", "2025-01-14 06:00", 24))
    books.pay()
    books.cli.ingest(retraction(old), customer("K1", iban=made_up_iban(2)))
    assert books.states() == ["paid"]
    books.cli.ingest(outage("B", "2025-02-14 06:00", 24, scope=elsewhere))
    assert (books.states(), books.pay()) == (["paid", "iban-changed"], 0)


@pytest.fixture
def lose_a_run(sqlite_books, monkeypatch, tmp_path):
    """Makes a backup, enters the events, pays, and restores the backup."""

    def lose(*events):
        sqlite_books.cli("export", "--output", "backup.jsonl")
        if events:
            sqlite_books.cli.ingest(*events)
        sqlite_books.pay()
        monkeypatch.setenv("HEATLEDGER_DATABASE_URL", f"sqlite:///{tmp_path}/restored.db")
        sqlite_books.cli("restore", "backup.jsonl")

    return lose


def test_a_connection_from_after_a_lost_run_is_new_although_it_is_recorded_before_the_run(sqlite_books, lose_a_run):
    books = two_homes(sqlite_books)
    lose_a_run()
    books.cli.ingest(connection("C3"), customer("K-C3", iban=made_up_iban(3)))
    assert books.states() == ["open", "open", "open"]
    books.cli("runs", "adopt", "run.xml")
    assert (books.states(), books.pay()) == (["paid", "paid", "new-connection"], 0)
    books.cli("release", "C3", "--already-paid", "--reason", "Renumbered")
    assert books.states() == ["paid", "paid", "paid"]


def test_but_one_that_the_lost_run_paid_is_not_new_and_gets_its_top_up(sqlite_books, lose_a_run):
    books, lost = two_homes(sqlite_books), [connection("C3"), customer("K-C3", iban=made_up_iban(3))]
    lose_a_run(lost)
    books.cli.ingest(lost)
    books.cli("runs", "adopt", "run.xml")
    books.cli.ingest(outage("A", "2025-01-14 02:00", None, location=None))
    assert (books.states(), books.pay()) == (["open", "open", "open"], 3 * 2000)


def test_a_run_whose_id_holds_no_date_is_not_adopted(sqlite_books, lose_a_run):
    books = two_homes(sqlite_books)
    lose_a_run()
    Path("run.xml").write_text(Path("run.xml").read_text().replace(books.run, "R20251399-0000AAAA"))
    assert "R20251399-0000AAAA holds no date" in books.cli("runs", "adopt", "run.xml", code=1).err
    assert books.states() == ["open", "open"]


HOME = {"postcode": "9999 AB", "address": "Proeflaan 1"}
SECOND_ID, ITS_CUSTOMER = connection("C2", **HOME), customer("K-C2", iban=made_up_iban(2))
ANOTHER = customer("K3", iban=made_up_iban(3))
CHANGES = {
    "a late move": [ANOTHER, connection("C2", customer="K3", since="2025-01-01", **HOME)],
    "a correction": [ANOTHER, retraction(SECOND_ID), connection("C2", customer="K3", **HOME)],
    "a retracted account": [retraction(ITS_CUSTOMER), customer("K-C2", iban=made_up_iban(3))],
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_second_id_for_a_debt_is_held_if_its_payee_changes_in_the_step_that_brings_it(sqlite_books, change):
    books = sqlite_books
    books.cli.ingest(connection("C1", **HOME), customer("K-C1"), outage("A", "2025-01-14 06:00", 24))
    books.cli.ingest(ITS_CUSTOMER, SECOND_ID, change)
    assert (books.states(), books.pay()) == (["open", "payee-changed"], 11500)


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_but_a_first_load_of_both_ids_holds_nobody(sqlite_books, change):
    books = sqlite_books
    books.cli.ingest(outage("A", "2025-01-14 06:00", 24))
    books.cli.ingest(connection("C1", **HOME), customer("K-C1"), ITS_CUSTOMER, SECOND_ID, change)
    assert books.states() == ["open", "open"]


@pytest.mark.parametrize(("cents", "state"), [(84_000, "open"), (4_200_000, "large-amount")])
def test_a_large_claim_is_held_if_it_was_restated_in_the_step_that_decided_it(sqlite_books, cents, state):
    damage = {"kind": "damage", "connection": "C1"}
    sqlite_books.cli.ingest(
        connection(),
        customer(),
        event("claim.submitted", "L", "2025-02-01 12:00", property_cents=42_000, **damage),
        event("claim.submitted", "L", "2025-02-01 13:00", property_cents=cents, **damage),
        event("claim.decided", "L", "2025-02-02 12:00", outcome="granted", reason="Seen"),
    )
    assert sqlite_books.states() == [state]
