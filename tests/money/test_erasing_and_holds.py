"""Erasing one customer does not let another's money through unseen."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage, retraction

START, LATER = "2025-01-14 06:00", "2025-03-01 06:00"
ADDRESS = {"postcode": "9999 AB", "address": "Proeflaan 2 a"}


@pytest.mark.parametrize("erased", ["before the mistake is found", "afterwards", "and registered again"])
def test_an_overpayment_to_an_erased_customer_holds_whoever_may_have_had_that_account(books, erased):
    cli, home = books.cli, connection(customer="K1")
    cli.ingest(home, customer("K1"), outage("A", START, 24))
    books.pay()
    if erased.startswith("before"):
        cli("erase", "K1")
    cli.ingest(retraction(home), connection("C9", customer="K9", since="2020-01-01"), customer("K9"))
    cli("erase", "K1", "--force")
    if erased.endswith("again"):
        cli.ingest(customer("K1", iban=made_up_iban(1), time="2021-01-01 00:00"))
    assert (books.states(), books.pay()) == (["overpaid", "perhaps-paid"], 0)
    assert "an erasure makes that impossible to check" in " ".join(cli("explain", "A", "C9").out.split())
    cli("release", "C9", "--already-paid", "--reason", "The same person")
    assert (books.states(), books.pay()) == (["paid"], 0)


def test_it_holds_no_top_up_and_no_other_outage_and_hides_no_other_hold(sqlite_books):
    books, cli = sqlite_books, sqlite_books.cli
    home, (reported, classified, restored) = connection(customer="K1"), outage("A", START, 24)
    cli.ingest(home, customer("K1"), connection("C2"), customer("K-C2", iban=made_up_iban(2)))
    cli.ingest(reported, classified, restored)
    books.pay()
    cli("erase", "K1")
    cli.ingest(retraction(home), retraction(restored), event("outage.restored", "A", "2025-01-15 10:00"))
    cli.ingest(connection("C3", since="2025-02-01"), customer("K-C3", iban=made_up_iban(3)), outage("B", LATER, 9))
    cli.ingest(connection("C4"), customer("K-C4", iban=made_up_iban(4)))
    assert books.states() == ["overpaid", "open", "open", "perhaps-paid, new-connection"]
    cli("release", "C4", "--hold", "perhaps-paid", "--reason", "Someone else")
    assert books.states()[-1] == "new-connection"


def test_erasing_needs_force_while_a_returned_account_holds_another_customer(books):
    cli = books.cli
    cli.ingest(connection(), customer(), connection("C2"), customer("K-C2"), outage("A", START, 24))
    books.pay()
    cli("returns", "add", f"{books.run}-000001")
    cli.ingest(customer(iban=made_up_iban(1), time="2021-01-01 00:00"))
    cli("release", "C1", "--reason", "Called")
    books.pay()
    cli.ingest(outage("B", LATER, 9, scope={"connections": ["C2"]}))
    assert books.states() == ["paid", "returned"]
    assert "would end the hold `returned` on C2." in cli("erase", "K-C1", code=1).err
    cli.ingest(customer("K-C2", iban=made_up_iban(2), time="2021-01-01 00:00"))
    assert "Erased" in cli("erase", "K-C1").out


def homes(numbers, **facts):
    return [
        [connection(f"C{n}", customer=f"K{n}", since="2020-01-01", **facts), customer(f"K{n}", iban=made_up_iban(n))]
        for n in numbers
    ]


@pytest.mark.parametrize(("hold", "place"), [("perhaps-paid", {}), ("same-home", ADDRESS)])
def test_one_payment_to_an_erased_customer_is_not_carried_to_strangers_in_bulk(sqlite_books, hold, place):
    books, cli, [[home, person]] = sqlite_books, sqlite_books.cli, homes([1], **place)
    cli.ingest(home, person, outage("A", START, 24))
    books.pay()
    cli("erase", "K1")
    cli.ingest(homes([2, 3], **place), [] if place else retraction(home))
    assert [hold in state for state in books.states()] == [False, True, True]
    everyone = "release", "--all", "--hold", hold, "--reason", "Checked", "--yes"
    assert "one balance at a time" in cli(*everyone, "--already-paid", code=1).err
    cli(*everyone)
    assert books.pay() == 2 * 11500


def test_a_known_overpayment_is_carried_before_a_guessed_one(sqlite_books):
    books, cli, (first, second) = sqlite_books, sqlite_books.cli, homes([1, 2])
    cli.ingest(first, second, outage("A", START, 24))
    books.pay()
    cli("erase", "K1")
    cli.ingest(retraction(first[0]), retraction(second[0]), connection("C9", customer="K2", since="2020-01-01"))
    assert books.states()[-1] == "paid-elsewhere, perhaps-paid"
    cli("release", "C9", "--already-paid", "--reason", "A new meter")
    assert [(each["connection"], each["state"]) for each in cli.json("balances")] == [
        ("C1", "overpaid"),
        ("C9", "paid"),
    ]


def test_an_amount_that_was_only_lowered_holds_nobody(sqlite_books):
    books, cli, (reported, classified, restored) = sqlite_books, sqlite_books.cli, outage("A", START, 28)
    cli.ingest(homes([1]), reported, classified, restored)
    books.pay()
    cli("erase", "K1")
    cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-15 06:00"), homes([2]))
    assert books.states() == ["overpaid", "open"]


@pytest.mark.parametrize(("hold", "place"), [("perhaps-paid", {}), ("same-home", ADDRESS)])
def test_erasing_the_one_who_is_held_does_not_let_billing_pay_them(sqlite_books, hold, place):
    books, cli, [[home, person]] = sqlite_books, sqlite_books.cli, homes([1], **place)
    cli.ingest(home, person, outage("A", START, 24))
    books.pay()
    successor = connection("C9", customer="K9", since="2020-01-01", **place), customer("K9", iban=made_up_iban(1))
    cli.ingest(successor, [] if place else retraction(home))
    cli("erase", "K9", "--force")
    assert hold in books.states()[1] and books.pay("--by", "billing") == 0


def test_an_iban_that_follows_erased_details_counts_as_changed(sqlite_books):
    books, cli = sqlite_books, sqlite_books.cli
    cli.ingest(homes([1]), customer("K1", iban=made_up_iban(2), time="2021-01-01 00:00"), outage("A", START, 24))
    cli("erase", "K1", "--force")
    cli.ingest(customer("K1", iban=made_up_iban(2), time="2022-01-01 00:00"))
    assert books.states() == ["iban-changed"]
    cli("release", "C1", "--reason", "Called")
    assert books.pay() == 11500


@pytest.mark.parametrize(("owed", "state"), [("before", "payee-changed"), ("after", "open")])
def test_an_erased_account_counts_as_another_only_for_debts_that_were_owed_to_it(sqlite_books, owed, state):
    books, cli, fault = sqlite_books, sqlite_books.cli, outage("A", START, 24)
    cli.ingest(homes([1]), fault if owed == "before" else [])
    cli("erase", "K1", "--force")
    cli.ingest(customer("K1", iban=made_up_iban(2), time="2021-01-01 00:00"), fault if owed == "after" else [])
    cli.ingest(connection("C1", customer="K2", since="2021-01-01"), customer("K2", iban=made_up_iban(2)))
    assert books.states() == [state]


def test_no_token_of_an_erased_iban_is_left_in_the_file(sqlite_cli, sqlite_url):
    path = Path(sqlite_url.removeprefix("sqlite:///"))
    sqlite_cli.ingest(connection(), customer())
    sqlite_cli("balances")
    with closing(sqlite3.connect(path)) as database:
        [(token,)] = database.execute("SELECT token FROM view_account_tokens")

    def is_left():
        stored = b"".join(file.read_bytes() for file in path.parent.glob(f"{path.name}*"))
        return str(token).encode() in stored or token.to_bytes(8, signed=True)[2:] in stored

    assert is_left()
    sqlite_cli("erase", "K-C1")
    assert not is_left()
