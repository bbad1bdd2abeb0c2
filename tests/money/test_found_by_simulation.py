"""Sequences in which `tests/simulation/money` found money lost or paid twice."""

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, outage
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
