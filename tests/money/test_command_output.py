"""What the commands about money say of odd input and odd balances."""

from tests.support.events import connection, customer, outage

START = "2025-01-14 06:00"


def test_a_reason_that_is_not_utf8_is_refused_and_nothing_is_recorded(books):
    cli = books.cli
    cli.ingest(connection(rulebook="four-energy-2022"), customer(), outage("A", START, 24))
    cli.ingest(customer(time="2025-03-01 00:00", iban="NL02ABNA0123456789"))
    before = cli("export").out
    for command in (("pay-floor", "A"), ("release", "C1"), ("publish", 2025)):
        assert "--reason" in cli(*command, "--reason", "caf\udce9", code=2).err
    assert "--reason holds a byte that is not UTF-8" in cli("pay-floor", "A", "--reason=caf\udce9", code=2).err
    assert cli("export").out == before


def test_interest_that_is_held_is_listed_with_its_amount_and_its_hold(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(), customer(), outage("A", START, 24))
    sqlite_books.pay()
    cli.ingest(customer(time="2025-03-01 00:00", iban="NL02ABNA0123456789"))
    [held] = cli.json("pay", "--with-interest", "--dry-run")["held"]
    assert (held["balance_cents"], held["hold"]) == (0, "iban-changed")
    euros, cents = divmod(held["interest_cents"], 100)
    text = cli("pay", "--with-interest", "--dry-run").out
    assert f"Held: € 0.00, and € {euros}.{cents:02} in interest" in text and "iban-changed" in text
