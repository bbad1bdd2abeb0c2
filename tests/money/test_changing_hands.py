"""Money that is already owed does not change hands unseen, and ordinary money is not held."""

from pathlib import Path

import pytest

from application.ledger import real_clock
from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import entry, statement

START, LATER = "2025-01-14 06:00", "2025-03-01 06:00"
ADDRESS = {"postcode": "9999 AB", "address": "Proeflaan 2 a"}


def person(number, account=None, **more):
    return customer(f"K{number}", iban=made_up_iban(account or number), **more)


def table(cli, *rows, options=(), header="connection,network,rulebook,customer,name,iban,postcode,address"):
    Path("homes.csv").write_text("\n".join([header, *rows]) + "\n")
    return cli("import", "connections", "homes.csv", *options)


def row(name, number, account=None, house=None):
    whose = f"K{number},Made Up {number},{made_up_iban(account or number)}"
    return f"{name},N1,nl-warmtewet,{whose},9999AB,Proeflaan {house or number}"


ROUTES = {
    "a late move": lambda home, known: [connection(customer="K2", since="2025-01-01"), person(2)],
    "a new customer number": lambda home, known: [connection(customer="K2", time="2021-01-01 00:00"), person(2)],
    "a retracted connection": lambda home, known: [retraction(home), connection(customer="K2"), person(2)],
    "a retracted customer": lambda home, known: [retraction(known), person(1, 9)],
    "a new id for all": lambda home, known: [retraction(home), connection("C9", customer="K2", **ADDRESS), person(2)],
}


@pytest.mark.parametrize("route", ROUTES.values(), ids=ROUTES)
@pytest.mark.parametrize("in_steps", [False, True])
def test_a_debt_that_is_sent_to_another_account_is_held_by_any_route(sqlite_books, route, in_steps):
    cli, home, known = sqlite_books.cli, connection(customer="K1", **ADDRESS), person(1)
    cli.ingest(home, known, outage("A", START, 24))
    for step in route(home, known) if in_steps else [route(home, known)]:
        cli.ingest(step)
    assert (sqlite_books.states(), sqlite_books.pay()) == (["payee-changed"], 0)
    cli("release", cli.json("balances")[0]["connection"], "--reason", "Seen the contract")
    assert sqlite_books.pay() == 11500


def test_a_new_id_for_the_outage_does_not_hide_the_change(sqlite_books):
    fault = outage("A", START, 24)
    sqlite_books.cli.ingest(connection(customer="K1"), person(1), person(2), fault)
    sqlite_books.cli.ingest(
        list(map(retraction, fault)), outage("B", START, 24), connection(customer="K2", since="2025-01-01")
    )
    assert sqlite_books.states() == ["payee-changed"]


def test_one_upload_cannot_send_three_peoples_money_to_one_account(books):
    cli = books.cli
    table(cli, *(row(f"C{n}", n) for n in (1, 2, 3)))
    cli.ingest(outage("A", START, 24))
    table(cli, *(row(f"C{n}", n + 10, 99, n) for n in (1, 2, 3)), options=["--correct"])
    assert (books.states(), books.pay()) == (["payee-changed"] * 3, 0)
    releasing = "release", "--all", "--hold", "payee-changed", "--reason", "A landlord took over"
    assert "Would release payee-changed on € 345.00" in cli(*releasing).out and books.pay() == 0
    cli(*releasing, "--yes")
    [shared] = cli.json("pay", "--dry-run")["unusual"]
    assert (shared["kind"], shared["others"], books.pay()) == ("shared-iban", ["K11", "K12", "K13"], 34500)


def test_confirming_the_new_tenants_iban_does_not_confirm_the_new_tenant(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(customer="K1"), person(1), person(2), outage("A", START, 24))
    cli.ingest(connection(customer="K2", since="2025-01-01"))
    cli.ingest(person(2, 9, time="2021-01-01 00:00"))
    assert sqlite_books.states() == ["iban-changed, payee-changed"]
    assert "still held for payee-changed" in cli("release", "C1", "--hold", "iban-changed", "--reason", "Called").err


ORDINARY = {
    "a move after the outage": [[connection(customer="K2", since="2025-02-01"), person(2)]],
    "a new number with the same account": [[connection(customer="K2", since="2025-01-01"), person(2, 1)]],
    "a new name": [[person(1, name="Married", time="2021-01-01 00:00")]],
    "a change that is undone in the same step": [
        [(wrong := connection(customer="K2", since="2025-01-01")), retraction(wrong), person(2)]
    ],
    "a landlord's other homes": [[connection("C2", customer="K1", postcode="9999AB", address="Proeflaan 22")]],
}


@pytest.mark.parametrize("steps", ORDINARY.values(), ids=ORDINARY)
def test_ordinary_changes_hold_nobody(sqlite_books, steps):
    sqlite_books.cli.ingest(connection(customer="K1", **ADDRESS), person(1), outage("A", START, 24))
    for step in steps:
        sqlite_books.cli.ingest(step)
    assert set(sqlite_books.states()) == {"open"}


def test_nor_does_what_is_corrected_before_anything_is_owed_or_in_one_load(sqlite_books):
    cli, (reported, *rest) = sqlite_books.cli, outage("A", START, 24)
    cli.ingest(connection(customer="K1"), person(1), person(2), reported)
    cli.ingest(connection(customer="K2", since="2025-01-01"))
    twins = [connection(name, customer="K1", **ADDRESS) for name in ("C2", "C3")]
    cli.ingest(rest, twins, connection("C3", customer="K2", since="2025-01-02", **ADDRESS))
    assert sqlite_books.states() == ["open"] * 3


def test_a_first_iban_is_not_held_but_stands_out(sqlite_books):
    sqlite_books.cli.ingest(connection(customer="K1"), customer("K1", iban=None), outage("A", START, 24))
    sqlite_books.cli.ingest(person(1, time="2021-01-01 00:00"))
    [unusual] = sqlite_books.cli.json("pay", "--dry-run")["unusual"]
    assert (unusual["kind"], unusual["subject"], sqlite_books.pay()) == ("account-changed", "K1", 11500)


@pytest.mark.parametrize("old_id", ["stays", "ends first", "ends afterwards"])
@pytest.mark.parametrize("settled", [False, True])
def test_a_renumbered_connection_is_not_paid_again_and_later_money_flows_once(books, old_id, settled):
    cli, (reported, classified, restored) = books.cli, outage("A", START, 24)
    table(cli, row("C1", 1))
    cli.ingest(reported, classified, restored)
    assert cli("settle", "--before", "2025-02-01") if settled else books.pay()
    ending = connection(active=False, time=real_clock())
    if old_id == "ends first":
        cli.ingest(ending)
    warnings = table(cli, row("C9", 1).replace("Proeflaan 1", "PROEFLAAN  1")).err
    assert "held as same-home" in warnings and "held as new-connection" in warnings
    assert "same-home" in books.states()[1] and books.pay() == 0
    assert "€ 115.00 counts as paid before" in cli("release", "C9", "--already-paid", "--reason", "A new meter").out
    if old_id == "ends afterwards":
        cli.ingest(ending)
    assert books.states() == ["same-home", "paid"][old_id != "stays" :]
    cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-15 10:00"), outage("B", LATER, 9))
    assert (books.pay(), books.pay()) == (2000 + 3500, 0)
    assert books.states() == ["same-home", "paid"][old_id != "stays" :]


def test_two_ids_for_one_home_are_not_both_paid_in_one_run_unless_both_are_real(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(customer="K1", **ADDRESS), person(1), person(2, 1))
    cli.ingest(connection("C2", customer="K2", **ADDRESS), outage("A", START, 24))
    assert sqlite_books.states() == ["open", "same-home"]
    assert "no earlier payment" in cli("release", "C2", "--already-paid", "--reason", "Too soon", code=1).err
    cli("release", "C2", "--reason", "A shop and a flat")
    cli.ingest(outage("B", LATER, 9))
    assert sqlite_books.pay() == 30000


@pytest.mark.parametrize(("since", "state"), [(None, "new-connection"), ("2024-01-01", "open")])
def test_a_connection_without_a_date_does_not_pick_up_paid_history(sqlite_books, since, state):
    cli = sqlite_books.cli
    cli.ingest(connection(customer="K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(connection("C2", customer="K2", since=since), person(2), outage("B", LATER, 9))
    assert sqlite_books.states() == ["open", state]
    if since is None:
        cli("release", "C2", "--already-paid", "--reason", "It was C1's neighbour, paid by hand")
        assert sqlite_books.pay() == 2 * 3500


def test_a_run_that_was_cancelled_has_paid_no_history(sqlite_books):
    sqlite_books.cli.ingest(connection(customer="K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    sqlite_books.cli.ingest(connection("C2", customer="K2"), person(2))
    assert sqlite_books.states() == ["paid", "new-connection"]
    sqlite_books.cli("runs", "cancel", sqlite_books.run, "--reason", "One was missing")
    assert sqlite_books.states() == ["open", "open"]


def test_an_overpaid_balance_with_the_same_iban_holds_too_and_a_return_undoes_the_carry(books):
    cli, home = books.cli, connection(customer="K1")
    cli.ingest(home, person(1), outage("A", START, 24))
    books.pay()
    cli.ingest(retraction(home), connection("C2", customer="K2", since="2020-01-01"), person(2, 1))
    assert books.states() == ["overpaid", "paid-elsewhere"]
    cli("release", "C2", "--already-paid", "--reason", "The same person")
    assert books.states() == ["paid"] and "on connection C1 to" in " ".join(cli("explain", "A", "C2").out.split())
    books.answer(statement(entry("115.00", reference=f"{books.run}-000001")))
    assert books.states() == ["returned"]


def test_one_overpayment_is_carried_to_one_balance_only(sqlite_books):
    cli, home = sqlite_books.cli, connection(customer="K1")
    cli.ingest(home, person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(retraction(home), [connection(name, customer="K1", since="2020-01-01") for name in ("C2", "C3")])
    cli("release", "--all", "--hold", "paid-elsewhere", "--already-paid", "--reason", "Split", "--yes")
    assert sqlite_books.states() == ["paid", "open"]


def test_a_carry_can_be_carried_back(sqlite_books):
    cli, move = sqlite_books.cli, connection(customer="K2", since="2025-01-01")
    cli.ingest(connection(customer="K1"), person(1), person(2), outage("A", START, 24))
    sqlite_books.pay()
    for change in (move, retraction(move)):
        cli.ingest(change)
        assert sorted(sqlite_books.states()) == ["overpaid", "paid-elsewhere"]
        cli("release", "C1", "--already-paid", "--reason", "They have settled it between them")
        assert sqlite_books.states() == ["paid"]
    assert cli.json("balances")[0]["customer"] == "K1"


@pytest.fixture
def rules(books, monkeypatch):
    Path("rules").mkdir()
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", "rules")

    def write(tariff):
        text = f"id: own\ntitle: Own\nextends: nl-warmtewet\nversions:\n- tariff: {{article: art. 1, {tariff}}}\n"
        Path("rules/own.yaml").write_text(text)

    write("first_cents: 3500")
    return write


@pytest.mark.parametrize(("typo", "held"), [("first_cents: 35000", 31500), ("threshold_hours: 4.0", 3500)])
def test_a_typo_in_a_rulebook_does_not_top_up_history(books, rules, typo, held):
    books.cli.ingest(connection(rulebook="own"), customer(), outage("A", START, 24), outage("B", LATER, 6))
    assert books.pay() == 11500
    rules(typo)
    assert (books.states(), books.cli.json("balances")[0]["balance_cents"]) == (["rules-changed"], held)
    books.cli.ingest(
        connection("C2", network="N2"), customer("K-C2"), outage("C", LATER, 24, scope={"networks": ["N2"]})
    )
    assert (books.pay(), books.states()) == (11500, ["rules-changed", "paid"])
    books.cli("release", "C1", "--reason", "The board has raised it")
    assert books.pay() == held


def test_a_changed_rulebook_holds_no_correction_and_no_new_outage(books, rules):
    reported, classified, restored = outage("A", START, 24)
    books.cli.ingest(connection(rulebook="own"), customer(), reported, classified, restored)
    books.cli("settle", "--before", "2025-02-01")
    rules("first_cents: 3500, threshold_hours: 7")
    books.cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-15 10:00"), outage("B", LATER, 7.5))
    assert books.pay() == 2000 + 3500


def test_an_iban_outside_sepa_is_held(sqlite_books):
    sqlite_books.cli.ingest(connection(), customer(iban="TR330006100519786457841326"), outage("A", START, 24))
    assert (sqlite_books.states(), sqlite_books.pay(), sqlite_books.pay("--by", "billing")) == (
        ["outside-sepa"],
        0,
        11500,
    )


def test_a_corrected_date_does_not_send_a_debt_to_the_next_tenant_unseen(books):
    cli, typed = books.cli, outage("A", START, 24)
    homes = connection(customer="K1"), connection(customer="K2", since="2025-02-01"), connection("C2", customer="K1")
    cli.ingest(homes, person(1), person(2), typed)
    cli.ingest(list(map(retraction, typed)), outage("A", LATER, 24))
    assert books.states() == ["payee-changed", "open"]


def test_a_home_with_a_new_id_customer_and_account_is_held_once_the_old_id_has_ended(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(customer="K1", **ADDRESS), person(1), outage("A", START, 24))
    sqlite_books.pay()
    ending = connection(active=False, time="2021-01-01 00:00", **ADDRESS)
    cli.ingest(ending, connection("C9", customer="K2", since="2020-01-01", **ADDRESS), person(2))
    assert sqlite_books.states() == ["overpaid", "paid-elsewhere"]


def test_an_erased_customer_may_have_had_the_same_account(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(customer="K1", **ADDRESS), person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli("erase", "K1")
    cli.ingest(connection("C9", customer="K2", since="2020-01-01", **ADDRESS), person(2, 1))
    assert "same-home" in sqlite_books.states()[1]


def test_without_an_address_a_payment_is_carried_from_the_customers_one_other_connection(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(customer="K1"), person(1), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(connection("C8", customer="K1"), connection("C9", customer="K2"), person(2))
    assert "still owed on C1, K1" in cli("release", "C8", "--already-paid", "--reason", "A new meter").err
    assert "does not open again" in cli("release", "C9", "--already-paid", "--reason", "A new meter").err
    cli.ingest(connection(active=False, time="2021-01-01 00:00"))
    cli("returns", "add", f"{sqlite_books.run}-000001")
    assert sqlite_books.states() == ["returned", "paid"]


def test_two_ids_that_came_together_are_both_paid_and_stand_out_in_their_first_run(books):
    cli = books.cli
    table(cli, row("C1", 1), row("C2", 1), row("C3", 3, house=1), row("C4", 1, house=4))
    cli.ingest(outage("A", START, 24))
    [unusual] = cli.json("pay", "--output", "run.xml")["unusual"]
    assert [unusual[name] for name in ("kind", "subject", "others", "amount_cents")] == [
        "same-address",
        "C1",
        ["C2"],
        23000,
    ]
    cli.ingest(outage("B", LATER, 9))
    assert (cli.json("pay", "--dry-run")["unusual"], books.pay()) == ([], 4 * 3500)


def test_they_stand_out_in_a_run_through_billing_too(sqlite_cli):
    table(sqlite_cli, row("C1", 1), row("C2", 2, account=1, house=1))
    sqlite_cli.ingest(outage("A", START, 24))
    assert [each["kind"] for each in sqlite_cli.json("pay", "--dry-run", "--by", "billing")["unusual"]] == [
        "same-address"
    ]
