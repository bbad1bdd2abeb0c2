"""Holds on an account, on a large amount, and on what was paid to the wrong one."""

import pytest

from tests.money.paying import OTHER_IBAN, START, cents, holds, paid
from tests.support.events import connection, customer, outage, retraction

pytestmark = pytest.mark.usefixtures("payer")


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
