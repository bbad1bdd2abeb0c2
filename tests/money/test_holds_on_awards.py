"""An award is held for what was paid before, also under an outage that is joined to the one that it names."""

import pytest

from tests.support.events import connection, customer, event, outage

# For the 52 hours of both.
WHOLE = 25500
HOME = {"rulebook": "four-energy-2022", "postcode": "1234 AB", "address": "Verzonnenlaan 1"}


def joined(cause="technical"):
    return outage("A", "2025-01-14 02:00", 30, cause=cause), outage("B", "2025-01-15 06:00", 24, cause=cause)


def award(about, at="C1", cents=WHOLE, **more):
    return [
        event("claim.submitted", "L", "2025-06-01 12:00", kind="compensation", connection=at, outage=about, **more),
        event("claim.decided", "L", "2025-06-02 12:00", outcome="granted", reason="Seen", amount_cents=cents),
    ]


def holds(cli):
    return [line["hold"] for line in cli.json("balances")]


@pytest.mark.parametrize("at_the_floor", [False, True])
def test_it_does_not_lift_the_hold_after_a_late_move_and_the_payment_can_be_carried(books, at_the_floor):
    cli = books.cli
    cli.ingest(connection(**HOME), customer(), *joined("third-party" if at_the_floor else "technical"))
    if at_the_floor:
        cli("pay-floor", "A", "--reason", "The statute goes first")
    assert books.pay() == WHOLE
    moved = connection(**HOME, customer="K9", since="2025-01-01", time="2025-06-01 00:00")
    cli.ingest(moved, customer("K9", iban="NL02ABNA0123456789"))
    cli.ingest(award("B"))
    assert (holds(cli), books.pay()) == ([None, "paid-elsewhere"], 0)
    cli("release", "C1", "K9", "--already-paid", "--reason", "The same household")
    assert (books.states(), books.pay()) == (["paid"], 0)


def test_an_award_to_someone_else_is_held(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(**HOME), customer(), customer("K9", iban="NL02ABNA0123456789"), *joined())
    assert sqlite_books.pay() == WHOLE
    cli.ingest(award("B", customer="K9"))
    assert (holds(cli), sqlite_books.pay()) == ([None, "paid-elsewhere"], 0)


@pytest.mark.parametrize("awarded_at", ["C1", "C2"])
def test_a_home_with_two_ids_is_paid_once(sqlite_books, awarded_at):
    cli = sqlite_books.cli
    cli.ingest(connection(**HOME), customer(), *joined())
    cli.ingest(connection("C2", **HOME, customer="K-C1"))
    cli.ingest(award("B", awarded_at))
    first, second = holds(cli)
    assert (first, "same-home" in second, sqlite_books.pay(), sqlite_books.pay()) == (None, True, WHOLE, 0)


@pytest.mark.parametrize("about", ["A", "B"])
def test_it_does_not_lift_the_hold_on_a_new_connection(books, about):
    cli, terms = books.cli, HOME["rulebook"]
    cli.ingest(connection(rulebook=terms), customer(), *joined())
    assert books.pay() == WHOLE
    cli.ingest(connection("C2", rulebook=terms, customer="K-C1"))
    assert holds(cli) == [None, "new-connection"]
    cli.ingest(award(about, "C2"))
    assert (holds(cli), books.pay()) == ([None, "new-connection"], 0)
    cli("release", "C2", "--already-paid", "--reason", "C1 renumbered")
    assert (books.pay(), books.states()) == (0, ["same-home", "paid"])


@pytest.mark.parametrize(("cents", "more"), [(WHOLE - 500, 0), (WHOLE + 500, 500)])
def test_what_it_gives_above_the_rows_of_a_new_connection_is_not_marked_as_paid(sqlite_books, cents, more):
    cli, terms = sqlite_books.cli, HOME["rulebook"]
    cli.ingest(connection(rulebook=terms), customer(), *joined())
    sqlite_books.pay()
    cli.ingest(connection("C2", rulebook=terms), customer("K-C2", iban="NL02ABNA0123456789"), award("B", "C2", cents))
    assert (holds(cli), sqlite_books.pay()) == ([None, "new-connection"], 0)
    cli("release", "C2", "--already-paid", "--reason", "Paid by hand")
    assert (sqlite_books.pay(), sqlite_books.states()) == (more, ["paid", "paid"])


def after_a_late_move(cli):
    cli.ingest(connection(**HOME), customer(), *joined())
    moved = connection(**HOME, customer="K9", since="2025-01-01", time="2025-06-01 00:00")
    cli.ingest(moved, customer("K9", iban="NL02ABNA0123456789"))
    assert holds(cli) == ["payee-changed"]


@pytest.mark.parametrize("about", ["A", "B"])
@pytest.mark.parametrize("named", [{}, {"customer": "K9"}])
def test_it_does_not_lift_the_hold_on_an_unpaid_row_whose_payee_changed(sqlite_books, about, named):
    cli = sqlite_books.cli
    after_a_late_move(cli)
    cli.ingest(award(about, **named))
    assert (holds(cli), sqlite_books.pay()) == (["payee-changed"], 0)
    cli("release", "C1", "--reason", "K9 lived there")
    assert sqlite_books.pay() == WHOLE


def test_a_payee_who_was_released_before_the_award_is_not_held_again(books):
    after_a_late_move(books.cli)
    books.cli("release", "C1", "--reason", "K9 lived there")
    books.cli.ingest(award("B"))
    assert (holds(books.cli), books.pay()) == ([None], WHOLE)
