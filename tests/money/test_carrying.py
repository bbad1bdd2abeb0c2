"""`release --already-paid` only moves money, and only that of the person who is meant."""

from datetime import date

import pytest
from msgspec.structs import replace

from application.intake.recording import decide
from application.ledger import Ledger
from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentCarried
from heatledger.demo.world import made_up_iban
from infra.settings import Settings
from projections.money.balances.sources import Sources
from tests.money.letters import letter
from tests.support.events import TESTER, connection, customer, event, outage, retraction

START, LATER = "2025-01-14 06:00", "2025-03-01 06:00"
ADDRESS = {"postcode": "9999 AB", "address": "Proeflaan 2"}
PAID_BEFORE = "--already-paid", "--reason", "The same debt"


def person(number, account=None, **more):
    return customer(f"K{number}", **{"iban": made_up_iban(account or number), **more})


def home(name, tenant, **more):
    return connection(name, customer=tenant, **ADDRESS | more)


def retired(name):
    return connection(name, active=False, time="2021-01-01 00:00", **ADDRESS)


def standing(books):
    """By connection and customer: the euros that count as paid, and the hold or state."""
    lines = zip(books.cli.json("balances"), books.states(), strict=True)
    return {f"{line['connection']} {line['customer']}": (line["paid_cents"] / 100, state) for line, state in lines}


def test_it_takes_the_payment_of_the_same_person_and_not_that_of_the_former_tenant(books):
    cli, moved_in = books.cli, home("C1", "K2", since="2025-01-01")
    cli.ingest(home("C1", "K1"), person(1), outage("A", START, 24))
    books.pay()
    cli.ingest(moved_in, person(2))
    cli("release", "C1", "--reason", "K2 lived there")
    books.pay()
    cli.ingest(retraction(moved_in), home("C1", "K9", since="2025-01-01"), person(9, 2))
    cli("release", "C1", *PAID_BEFORE)
    assert standing(books) == {"C1 K1": (115, "overpaid"), "C1 K9": (115, "paid")}


def test_it_refuses_to_choose_between_two_strangers(sqlite_books):
    cli, moved_in = sqlite_books.cli, home("C1", "K2", since="2025-01-01")
    cli.ingest(home("C1", "K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(moved_in, person(2))
    cli("release", "C1", "--reason", "K2 lived there")
    sqlite_books.pay()
    cli.ingest(retraction(moved_in), home("C1", "K9", since="2025-01-01"), person(9))
    assert "customers K1, K2 were each paid" in cli("release", "C1", *PAID_BEFORE, code=1).err


@pytest.mark.parametrize("retire_first", [False, True])
def test_what_was_set_off_comes_along(books, retire_first):
    cli, (*fault, restored) = books.cli, outage("A", START, 24)
    cli.ingest(home("C1", "K1"), person(1), fault, restored)
    first = books.pay()
    cli.ingest(
        retraction(restored), event("outage.restored", "A", "2025-01-15 02:00"), outage("Z", "2024-12-01 06:00", 1)
    )
    cli.ingest(outage("B", LATER, 24))
    assert (first, books.pay()) == (11500, 9500)
    cli.ingest(home("C9", "K1"), [retired("C1")] * retire_first)
    assert "€ 210.00 counts as paid before" in cli("release", "C9", *PAID_BEFORE).out
    cli.ingest(retired("C1"))
    assert (standing(books), books.pay()) == ({"C9 K1": (210, "paid")}, 0)


def test_carrying_each_way_between_two_active_ids_makes_no_money(books):
    cli = books.cli
    cli.ingest(home("C1", "K1"), person(1), outage("A", START, 24))
    sent = books.pay()
    cli.ingest(home("C9", "K1"))
    cli("release", "C9", *PAID_BEFORE)
    cli.ingest(outage("B", LATER, 24))
    sent += books.pay()
    assert (sent, standing(books)) == (23000, {"C1 K1": (0, "same-home"), "C9 K1": (230, "paid")})
    cli("release", "C1", *PAID_BEFORE)
    assert standing(books) == {"C1 K1": (230, "paid"), "C9 K1": (0, "same-home")}
    cli.ingest(retired("C1"))
    assert (standing(books), books.pay()) == (
        {"C1 K1": (230, "overpaid"), "C9 K1": (0, "paid-elsewhere, same-home")},
        0,
    )
    cli("release", "C9", *PAID_BEFORE)
    assert (standing(books), books.pay()) == ({"C9 K1": (230, "paid")}, 0)


@pytest.mark.parametrize("retire_first", [False, True])
@pytest.mark.parametrize("with_interest", [False, True])
def test_interest_follows_the_debt_in_either_order(sqlite_books, retire_first, with_interest):
    cli = sqlite_books.cli
    cli.ingest(home("C1", "K1"), person(1), outage("A", START, 24))
    sqlite_books.pay(*["--with-interest"] * with_interest)
    [before] = cli.json("balances")
    cli.ingest(home("C9", "K1"), [retired("C1")] * retire_first)
    cli("release", "C9", *PAID_BEFORE)
    cli.ingest(retired("C1"))
    assert (before["interest_cents"] > 0) != with_interest
    assert cli.json("balances") == [before | {"connection": "C9"}]


def test_all_at_once_skips_real_moves_and_says_so(books):
    cli, names = books.cli, [f"C{n}" for n in range(1, 5)]
    cli.ingest([connection(name, customer=f"K{n}") for n, name in enumerate(names, 1)], list(map(person, range(1, 5))))
    cli.ingest(outage("A", START, 24))
    books.pay()
    cli.ingest(
        [connection(name, customer=f"K{n}", since="2025-01-01") for n, name in enumerate(names, 11)],
        person(11, 1),
        person(12, name="Test K2"),
        person(13, iban=None, name="TEST  k3"),
        person(14, iban=None),
    )
    everything = "release", "--all", "--hold", "paid-elsewhere", *PAID_BEFORE
    for done in cli(*everything), cli(*everything, "--yes"):
        assert (
            "another person or home was paid: 2 (C2, K12; C4, K14)" in done.err
            and "€ 230.00 was paid before" in done.out
        )
    assert standing(books) == {
        "C1 K11": (115, "paid"),
        "C2 K12": (0, "paid-elsewhere"),
        "C2 K2": (115, "overpaid"),
        "C3 K13": (115, "paid"),
        "C4 K14": (0, "no-iban, paid-elsewhere"),
        "C4 K4": (115, "overpaid"),
    }
    assert "another person or home was paid: 2" in cli(*everything, "--yes").err


def test_nor_does_it_settle_the_debt_of_a_new_person_under_a_new_id(sqlite_books):
    sqlite_books.cli.ingest(home("C1", "K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    sqlite_books.cli.ingest(home("C9", "K2"), person(2))
    assert (
        "another person" in sqlite_books.cli("release", "--all", "--hold", "new-connection", *PAID_BEFORE, "--yes").err
    )
    assert standing(sqlite_books) == {"C1 K1": (115, "paid"), "C9 K2": (0, "new-connection")}


def test_a_landlords_payment_goes_to_one_new_id_only(sqlite_books):
    cli, addresses = sqlite_books.cli, [{"address": f"Proeflaan {n}"} for n in (1, 2)]
    old = [home(f"C{n}", "K1", **address) for n, address in enumerate(addresses, 1)]
    cli.ingest(old, person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(list(map(retraction, old)), [home(f"C{n}", "K1", **address) for n, address in enumerate(addresses, 8)])
    cli("release", "--all", "--hold", "paid-elsewhere", *PAID_BEFORE, "--yes")
    assert standing(sqlite_books) == {"C8 K1": (115, "paid"), "C9 K1": (115, "paid")}


def for_all(books, kind):
    return books.cli("release", "--all", "--hold", kind, *PAID_BEFORE, "--yes")


@pytest.mark.parametrize("tenant", ["K1", "K5"], ids=["the same landlord", "a stranger"])
def test_all_at_once_leaves_a_new_home_at_another_address(sqlite_books, tenant):
    sqlite_books.cli.ingest(home("C1", "K1"), person(1), person(5), outage("A", START, 24))
    sqlite_books.pay()
    sqlite_books.cli.ingest(home("C5", tenant, address="Proeflaan 5"))
    assert f"(C5, {tenant})" in for_all(sqlite_books, "new-connection").err
    assert standing(sqlite_books) == {"C1 K1": (115, "paid"), f"C5 {tenant}": (0, "new-connection")}


def test_without_an_address_the_former_id_is_found_by_the_account(sqlite_books):
    sqlite_books.cli.ingest(connection("C1", customer="K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    sqlite_books.cli.ingest(connection("C9", customer="K9"), person(9, 1))
    for_all(sqlite_books, "new-connection")
    assert standing(sqlite_books) == {"C1 K1": (0, "same-home"), "C9 K9": (115, "paid")}


@pytest.mark.parametrize("former_tenant_was_paid", [False, True])
def test_a_namesake_under_the_active_former_id_is_meant(sqlite_books, former_tenant_was_paid):
    cli = sqlite_books.cli
    cli.ingest(home("C1", "K1" if former_tenant_was_paid else "K2"), person(1), person(2), outage("A", START, 24))
    sqlite_books.pay()
    if former_tenant_was_paid:
        cli.ingest(home("C1", "K2", since="2025-01-01"))
        cli("release", "C1", "--reason", "K2 lived there")
        sqlite_books.pay()
    cli.ingest(home("C9", "K9"), person(9, name="Test K2"))
    assert "It comes from C1, K2." in cli("release", "C9", *PAID_BEFORE).out
    assert standing(sqlite_books)["C9 K9"] == (115, "paid")


def test_a_landlords_home_whose_payment_came_back_does_not_take_anothers(sqlite_books):
    cli, addresses = sqlite_books.cli, [{"address": f"Proeflaan {n}"} for n in (1, 2)]
    old = [home(f"C{n}", "K1", **address) for n, address in enumerate(addresses, 1)]
    cli.ingest(old, person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli("returns", "add", f"{sqlite_books.run}-000001")
    cli.ingest(list(map(retraction, old)), [home(f"C{n}", "K1", **address) for n, address in enumerate(addresses, 8)])
    for_all(sqlite_books, "paid-elsewhere")
    for_all(sqlite_books, "new-connection")
    assert standing(sqlite_books) == {"C8 K1": (0, "returned, new-connection"), "C9 K1": (115, "paid")}


def test_tenants_who_were_swapped_each_keep_their_own_payment(sqlite_books):
    cli, wrong = sqlite_books.cli, [home(f"C{n}", f"K{3 - n}", address=f"Proeflaan {n}") for n in (1, 2)]
    cli.ingest(wrong, person(1), person(2), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(list(map(retraction, wrong)), [home(f"C{n}", f"K{n}", address=f"Proeflaan {n}") for n in (1, 2)])
    assert "It comes from C2, K1." in cli("release", "C1", *PAID_BEFORE).out
    for_all(sqlite_books, "paid-elsewhere")
    assert standing(sqlite_books) == {"C1 K1": (115, "paid"), "C2 K2": (115, "paid")}


@pytest.fixture
def both_active(sqlite_books):
    """C1 was paid and renumbered C9, and is still active. Gives C9's registration."""
    sqlite_books.cli.ingest(home("C1", "K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    sqlite_books.cli.ingest(new := home("C9", "K1"))
    for_all(sqlite_books, "same-home")
    return new


def test_neither_a_second_release_of_all_nor_settling_touches_the_old_id(sqlite_books, both_active):
    sqlite_books.cli("release", "--all", "--hold", "same-home", *PAID_BEFORE, "--yes", code=1)
    sqlite_books.cli("settle", "--before", "2025-06-01")
    assert standing(sqlite_books) == {"C1 K1": (0, "same-home"), "C9 K1": (115, "paid")}


@pytest.mark.parametrize("carry_back", [False, True])
def test_a_renumbering_that_is_undone_leaves_no_hold(sqlite_books, both_active, carry_back):
    sqlite_books.cli.ingest(retraction(both_active))
    if carry_back:
        for_all(sqlite_books, "same-home")
    sqlite_books.cli("returns", "add", f"{sqlite_books.run}-000001")
    assert standing(sqlite_books) == {"C1 K1": (0, "returned")}


@pytest.mark.parametrize("name", ["C1", "C9"])
def test_the_letter_on_either_id_promises_no_second_payment(sqlite_books, both_active, name):
    text = letter(sqlite_books.cli, "A", name, "--language", "en")
    assert "An earlier payment of ours already holds € 115.00 for this" in text and "before we can pay" not in text


@pytest.mark.parametrize("outage_first", [False, True])
def test_a_new_connection_is_held_also_if_the_paid_outage_got_a_new_id(sqlite_books, outage_first):
    cli, fault = sqlite_books.cli, outage("A", START, 24)
    cli.ingest(connection("C1", customer="K1"), person(1), fault)
    sqlite_books.pay()
    steps = [list(map(retraction, fault)), [outage("A2", START, 24), connection("C9", customer="K1")]]
    for step in steps if outage_first else reversed(steps):
        cli.ingest(step)
        cli("balances")
    assert sqlite_books.states() == ["paid", "new-connection"]
    assert "It comes from C1, K1." in cli("release", "C9", *PAID_BEFORE).out


@pytest.fixture
def shared(sqlite_books, sqlite_url):
    """C1 was paid and renumbered C9, and the carry is as release 1.1.1 recorded it. Gives the restoration."""
    cli, fault, about = sqlite_books.cli, outage("A", START, 24), DebtRef.of_outage("A")
    cli.ingest(home("C1", "K1"), person(1), fault)
    sqlite_books.pay()
    cli.ingest(home("C9", "K1", since="2020-01-01"))
    payment, days = f"{sqlite_books.run}-000001", (date(2025, 1, 14), date(2025, 1, 15))
    carry = PaymentCarried("C9", "K1", about, days, 11500, payment, "C1", "K1", about, payment, shared=True)
    with Ledger(Settings(database_url=sqlite_url)) as ledger, ledger.writing() as uow:
        decide(ledger, uow.log, [("C20260101-0A1B2C3D-000001", carry)], TESTER)
    return fault[-1]


def test_a_stored_shared_carry_counts_once_and_the_old_id_that_opens_is_held(sqlite_books, shared):
    assert (standing(sqlite_books), sqlite_books.pay()) == ({"C1 K1": (0, "same-home"), "C9 K1": (115, "paid")}, 0)
    sqlite_books.cli.ingest(retired("C1"))
    assert standing(sqlite_books) == {"C9 K1": (115, "paid")}


def test_a_run_that_rested_on_a_shared_carry_as_it_was_counted_still_verifies(sqlite_books, shared, monkeypatch):
    cli, credits = sqlite_books.cli, Sources.credits
    with monkeypatch.context() as as_before:
        as_before.setattr(Sources, "credits", lambda self, **_: credits(self, as_recorded=True))
        cli.ingest(retraction(shared), event("outage.restored", "A", "2025-01-15 10:00"))
        cli("release", "C1", "--reason", "Both are real")
        assert sqlite_books.pay() == 2 * 2000
    cli("rebuild")
    assert sum(euros for euros, _ in standing(sqlite_books).values()) == 115 + 2 * 20


def test_a_payment_that_was_shared_with_two_ids_counts_on_the_first_and_the_others_are_held(
    sqlite_books, sqlite_url, shared
):
    sqlite_books.cli.ingest(connection("C8", customer="K1", since="2020-01-01"))
    with Ledger(Settings(database_url=sqlite_url)) as ledger, ledger.writing() as uow:
        [first] = uow.log.streams(PaymentCarried.STREAM, ["C20260101-0A1B2C3D-000001"])
        decide(ledger, uow.log, [("C20260102-0A1B2C3D-000001", replace(first.data, connection="C8"))], TESTER)
    assert standing(sqlite_books) == {"C1 K1": (0, "same-home"), "C8 K1": (0, "paid-elsewhere"), "C9 K1": (115, "paid")}
