"""Erasing one customer does not let another's money through unseen."""

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage, retraction

START, LATER = "2025-01-14 06:00", "2025-03-01 06:00"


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
    assert (books.states(), books.pay()) == (["overpaid", "paid-to-erased"], 0)
    assert "paid to an erased customer" in " ".join(cli("explain", "A", "C9").out.split())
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
    assert books.states() == ["overpaid", "open", "open", "paid-to-erased, new-connection"]
    cli("release", "C4", "--hold", "paid-to-erased", "--reason", "Someone else")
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
