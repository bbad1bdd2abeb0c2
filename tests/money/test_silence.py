"""A run about which the bank says nothing, a file that is written again, and a return that was tied wrongly."""

from datetime import date, timedelta

import pytest

from domain.payments.runs.answering import is_overdue
from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import batch_entry, entry, statement, status_report

WHY = "--reason", "Seen at the bank"


@pytest.fixture
def fault(books):
    """Two homes with an account each are owed € 115. Gives the outage's events."""
    people = [customer(f"K-C{n}", iban=made_up_iban(n)) for n in (1, 2)]
    books.cli.ingest(connection("C1"), connection("C2"), people, events := outage("A", "2025-01-14 06:00", 24))
    return events


def later(books, days=30):
    day = date.fromisoformat(books.cli.json("runs")[-1]["execution_date"]) + timedelta(days=days)
    return "--now", f"{day}T12:00:00+01:00"


def unanswered(books, days=30):
    return [item for item in books.cli.json("status", *later(books, days)) if item["topic"] == "run-unanswered"]


@pytest.mark.parametrize(
    ("executed", "last_quiet_day"),
    [
        (date(2025, 3, 3), date(2025, 3, 9)),
        (date(2025, 3, 8), date(2025, 3, 13)),
        (date(2025, 12, 22), date(2025, 12, 30)),
    ],
    ids=["a Monday", "a Saturday", "before Christmas"],
)
def test_the_bank_gets_five_working_days(executed, last_quiet_day):
    assert not is_overdue(executed, last_quiet_day) and is_overdue(executed, last_quiet_day + timedelta(days=1))


def test_a_silent_run_stands_in_status_until_it_is_confirmed_and_its_balances_stay_paid(books, fault):
    books.pay()
    [item] = unanswered(books)
    assert (item["subject"], item["amount_cents"], unanswered(books, 4)) == (books.run, 23000, [])
    assert "Check at the bank" in item["detail"] and books.states() == ["paid", "paid"]
    assert books.run in books.cli("runs", "confirm", books.run, *WHY).out
    assert (unanswered(books), books.states()) == ([], ["paid", "paid"])
    assert "Nothing needed" in books.cli("runs", "confirm", books.run, *WHY).out
    assert "was confirmed as paid" in books.cli("runs", "cancel", books.run, *WHY, code=1).err


ANSWERS = {
    "only validated": (lambda run: status_report(run, file="ACTC", code=None), True),
    "one payment came back": (lambda run: statement(entry("115.00", iban=made_up_iban(1))), True),
    "accepted": (lambda run: status_report(run, batch="ACCP", code=None), False),
    "debited": (lambda run: statement(batch_entry(run, "230.00")), False),
    "rejected": (lambda run: status_report(run, file="RJCT", code="AM04"), False),
}


@pytest.mark.parametrize(("answer", "is_listed"), ANSWERS.values(), ids=ANSWERS)
def test_what_counts_as_an_answer(books, fault, answer, is_listed):
    books.pay()
    books.answer(answer(books.run))
    assert bool(unanswered(books)) == is_listed


def test_billing_gives_no_answers(books, fault):
    books.pay("--by", "billing")
    assert unanswered(books) == [] and "for billing" in books.cli("runs", "confirm", books.run, *WHY, code=1).err


def test_the_days_count_from_the_execution_date_and_all_leaves_a_run_that_is_not_due(books, fault):
    first = books.pay("--max-transfers", 1) and books.run
    today = date.fromisoformat(books.cli.json("runs")[0]["execution_date"])
    books.pay("--execution-date", today + timedelta(days=60))
    assert [item["subject"] for item in unanswered(books, -10)] == [first]
    assert "can't be confirmed yet" in books.cli("runs", "confirm", books.run, *WHY, code=1).err
    assert books.cli("runs", "confirm", "--all", *WHY, *later(books, -10)).out == f"Confirmed as paid: {first}.\n"
    assert [item["subject"] for item in unanswered(books)] == [books.run]


@pytest.mark.parametrize("days", [0, 30])
def test_cancelling_an_unanswered_run_warns(books, fault, days):
    books.pay()
    assert ("may have been paid" in books.cli("runs", "cancel", books.run, *WHY, *later(books, days)).err) == bool(days)


def test_writing_a_file_again_warns_of_that_and_of_what_has_changed(books, fault):
    books.pay()
    cli, again = books.cli, ("runs", "write", books.run, "--output", "again.xml")
    cli.ingest(list(map(retraction, fault)), outage("A2", "2025-01-14 06:00", 24))
    cli.ingest(customer("K-C2", iban=made_up_iban(2), name="Married", time="2021-01-01 00:00"))
    [warning] = cli(*again).err.splitlines()
    assert "wrote this file before" in warning

    sooner = event("outage.restored", "A2", "2025-01-14 19:00", scope={"connections": ["C2"]})
    cli.ingest(
        customer("K-C1", iban=made_up_iban(9), time="2021-01-01 00:00"), sooner, outage("B", "2025-03-01 06:00", 30)
    )
    _, replaced, fallen = cli(*again).err.splitlines()
    assert replaced.endswith(f"{books.run}-000001") and fallen.endswith(f"{books.run}-000002 by € 115.00")

    books.answer(status_report(books.run, file="ACTC", code=None))
    [warning] = cli(*again).err.splitlines()
    assert "the bank has had the file" in warning


@pytest.mark.parametrize("iban", [made_up_iban(1), None], ids=["tied by the import", "tied by a handler"])
def test_a_return_that_is_undone_waits_to_be_matched_again(books, fault, iban):
    books.pay()
    cli, wrong, right = books.cli, f"{books.run}-000001", f"{books.run}-000002"
    books.answer(returned := statement(entry("115.00", iban=iban)))
    for listed in cli.json("returns"):
        cli("returns", "match", listed["entry"], wrong)
    assert "waits to be matched again" in cli("returns", "undo", wrong, *WHY).out
    books.answer(returned)
    [listed] = cli.json("returns")
    assert (listed["amount_cents"], listed["iban"], books.states()) == (11500, iban, ["paid", "paid"])
    assert ("another account" in cli("returns", "match", listed["entry"], right).err) == bool(iban)
    assert (cli.json("returns"), books.states()) == ([], ["paid", "returned"])


@pytest.mark.parametrize(("euros", "code"), [("65.00", 0), ("64.99", 1), ("935.00", 1)])
def test_matching_offers_the_accounts_payments_and_takes_only_a_little_for_costs(books, fault, euros, code):
    books.pay()
    books.answer(statement(entry(euros, iban=made_up_iban(2))))
    [listed] = books.cli.json("returns")
    assert (listed["candidates"], listed["same_iban"]) == ([], [f"{books.run}-000002"])
    matching = "returns", "match", listed["entry"], *listed["same_iban"], "--despite-amount"
    tried = books.cli(*matching, "--dry-run", code=code)
    assert f"€ {euros}" in tried.out + tried.err and "€ 115.00" in tried.out + tried.err
    assert books.states() == ["paid", "paid"]
    books.cli(*matching, code=code)
    assert books.states() == ["paid", "paid" if code else "returned"]
