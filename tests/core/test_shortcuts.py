"""Each quick way to look up many things gives what the plain way gives."""

import pytest
from sqlalchemy import select

from domain.events.rights import Sender
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from domain.payments.holds import rules
from domain.payments.holds.evidence import AccountEvidence
from infra.database import sql as sql_module
from infra.database.tables import events
from projections.money.accounts.customers import plain_customers
from tests.support.events import connection, customer, retraction, send


@pytest.mark.parametrize("wanted", [range(10, 30), range(39, 200), range(41, 200), [1, 40, *range(100, 300)]])
def test_among_sparse_finds_what_among_finds(ledger, monkeypatch, wanted):
    monkeypatch.setattr(sql_module, "_MANY", 8)
    send(ledger, [connection(f"C{n}") for n in range(1, 41)])
    with ledger.database.reading() as sql:
        for column, values in (
            (events.c.position, list(wanted)),
            (events.c.stream, [f"connection:C{n}" for n in wanted]),
        ):
            found = sql.values(select(events.c.position).where(sql.among_sparse(column, values)))
            assert sorted(found) == [position for position in wanted if position <= 40]


@pytest.mark.parametrize("at_once", [1, 3, 100])
@pytest.mark.parametrize("names", ["", "a", "abcd", "dcba", "aaaa", "abcabcab", "zéZa1éz"])
def test_sorted_distinct_gives_what_a_sorted_set_gives(monkeypatch, names, at_once):
    monkeypatch.setattr(sql_module, "_SORTED_AT_ONCE", at_once)
    assert sql_module.sorted_distinct(iter(names)) == sorted(set(names))


def test_the_last_change_is_the_same_from_the_end_of_the_log_as_from_its_index(ledger):
    homes = [connection(f"C{n}") for n in range(12)]
    send(ledger, homes, retraction(homes[0]), connection("C1", vacant=True), customer("C2"), retraction(homes[3]))
    send(ledger, retraction(homes[0]), [connection(f"other-{n}") for n in range(50)])
    with ledger.reading() as uow:
        names = {f"C{n}" for n in range(12)}
        versions = {name: each.version for name, each in uow.load_all(Connection, names).items()}
        assert (versions["C0"], versions["C1"], versions["C2"], versions["C3"]) == (13, 14, 3, 16)
        for after in range(uow.position + 1):
            assert uow.last_changed(Connection, names, after) == {c: v for c, v in versions.items() if v > after}


def test_a_customer_is_plain_only_if_loading_them_would_show_nothing_more(ledger, cli):
    gone = customer("retracted")
    send(
        ledger,
        customer("plain", iban="nl91 abna 0417 1643 00"),
        customer("german", iban="DE89370400440532013000"),
        customer("none", iban=None),
        customer("invalid", iban="NL91ABNA0417164301"),
        customer("turkish", iban="TR330006100519786457841326"),
        customer("erased"),
        [customer("changed"), customer("changed", time="2021-01-01 00:00", iban="DE89370400440532013000")],
        [customer("removed", time="2021-01-01 00:00", iban=None), customer("removed")],
        [gone, retraction(gone)],
    )
    send(ledger, customer("own-page"), sender=Sender("a resident", "customer"))
    cli("erase", "erased")
    names = ["plain", "german", "none", "invalid", "turkish", "erased", "changed", "removed", "retracted", "own-page"]
    with ledger.reading() as uow:
        plain, loaded = plain_customers(uow, [*names, "unknown"]), uow.load_all(Customer, names, personal=True)
    unheld = {name: each for name, each in loaded.items() if not list(rules.on_account(AccountEvidence(each)))}
    assert list(unheld) == ["plain", "german"]
    assert plain.ibans == {name: each.iban for name, each in unheld.items()}
    assert plain.versions == {name: each.version for name, each in unheld.items()}
