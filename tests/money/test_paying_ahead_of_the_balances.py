"""`pay` writes its file, and leaves it to the next reader to bring the balances up to date."""

from pathlib import Path

import pytest

from application.ledger import Ledger
from application.payments import returns, runs
from application.payments.payees import Payee, payees
from domain.errors import LedgerError
from projections.money.accounts.customers import load_customers
from projections.stages import MONEY
from tests.support.events import TESTER, connection, customer, outage, retraction, send
from tests.support.money import settings_with_payer, transfers_in

OTHER_IBAN = "NL02ABNA0123456789"
OWED = connection(), customer(), outage("A", "2025-01-14 06:00", 26)


@pytest.fixture
def paying(database_url):
    with Ledger(settings_with_payer(database_url)) as ledger:
        yield ledger


def test_the_next_command_sees_a_run_that_the_balances_did_not_have_yet(books, paying):
    books.cli.ingest(*OWED)
    done = books.cli("pay", "--output", "run.xml")
    assert [each["cents"] for each in transfers_in(Path("run.xml").read_bytes())] == [11500]
    assert "has not been written" not in done.err
    with paying.reading(MONEY, wait=False) as uow:
        assert not MONEY.is_current(uow)
    assert books.pay() == 0
    assert books.states() == ["paid"] and [run["status"] for run in books.cli.json("runs")] == ["written"]


def test_a_file_is_refused_just_while_a_payment_of_its_own_run_is_open_again(paying):
    send(paying, *OWED)
    first, _ = runs.pay(paying, TESTER)
    send(paying, outage("B", "2025-03-01 06:00", 9))
    second, _ = runs.pay(paying, TESTER)
    file = runs.run_file(paying, second)

    returns.add_return(paying, f"{second}-000001", "on the statement", TESTER)
    with pytest.raises(LedgerError, match="could pay twice"):
        runs.run_file(paying, second)
    assert first.encode() in runs.run_file(paying, first)
    returns.undo_return(paying, f"{second}-000001", "misread", TESTER)
    assert runs.run_file(paying, second) == file


def test_a_payee_is_what_the_customer_is_now(paying):
    mistake, only = customer("undone", time="2021-01-01 00:00", iban=OTHER_IBAN), customer("gone")
    send(paying, customer("plain", language="en"), customer("undone"), mistake, only, retraction(only))
    send(paying, customer("late", time="2022-01-01 00:00", iban=OTHER_IBAN, name="New"), retraction(mistake))
    send(paying, customer("late"), customer("no-account", iban=None))
    names = "plain", "undone", "gone", "late", "no-account", "unknown"
    with paying.reading() as uow:
        found, customers = payees(uow, names), load_customers(uow, names)
    assert found == {
        name: Payee(
            each.current.position, each.details.name, each.iban, each.details.language, name in ("undone", "late")
        )
        for name, each in customers.items()
    }
    assert (len(found), found["late"].iban, found["undone"].iban) == (4, OTHER_IBAN, found["plain"].iban)
