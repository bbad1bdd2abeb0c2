"""Importing connections again: corrections, moves and customers."""

from datetime import date

from application.ledger import Ledger
from domain.events.envelope import stated_order
from domain.outages.connection import Connection
from infra.settings import Settings
from tests.imports.support import load, logged, refusal, taken
from tests.support.events import at, connection, event, send

HEAD = "connection,network,rulebook,capacity_kw,customer"
FIRST, SECOND = "NL91ABNA0417164300", "NL20INGB0001234567"
MARCH, JUNE = date(2025, 3, 1), date(2025, 6, 1)


def table(*rows, more=""):
    return "\n".join([HEAD + more, *(f"C1,N1,nl-warmtewet,{row}" for row in rows)])


def put(ledger, *rows, more="", **options):
    return taken(ledger, "connections", table(*rows, more=more), **options)


def timeline(ledger, *names):
    with ledger.reading() as uow:
        entries = uow.load(Connection, "C1").timeline()
    return [tuple(getattr(e.data, name) for name in names or ("since", "customer", "capacity_kw")) for *_, e in entries]


def customers(ledger):
    events = sorted((each for each in logged(ledger) if each.data.TOPIC == "customer.registered"), key=stated_order)
    return [(each.data.name, each.data.iban, each.data.email) for each in events]


def test_a_row_can_be_changed_and_changed_back(ledger):
    for capacity, corrected in [(8, 0), (12, 1), (8, 1)]:
        assert put(ledger, f"{capacity},K1").corrected == corrected
        assert timeline(ledger) == [(None, "K1", capacity)]
        assert put(ledger, f"{capacity},K1").recorded == 0


def test_a_changed_customer_without_a_date_is_refused_unless_it_is_a_correction(ledger):
    put(ledger, "8,K1")
    assert "column 'customer': the customer of connection C1 changes from K1 to K2" in refusal(
        ledger, "connections", table("8,K2")
    )
    put(ledger, "8,K2", intent={"correct": True})
    assert timeline(ledger) == [(None, "K2", 8)]


def test_a_move_keeps_the_past_and_both_files_can_be_imported_again(ledger):
    put(ledger, "8,K1")
    put(ledger, "8,K2", intent={"since": MARCH})
    again = [put(ledger, "8,K1"), put(ledger, "8,K2"), put(ledger, "8,K2", intent={"since": MARCH})]
    assert [result.recorded for result in again] == [0, 0, 0]
    put(ledger, "9,K2")
    put(ledger, "8,K1", intent={"since": JUNE})
    assert timeline(ledger) == [(None, "K1", 8), (MARCH, "K2", 9), (JUNE, "K1", 8)]


def test_a_table_of_moves_keeps_the_connection_but_not_its_vacancy(ledger):
    put(ledger, "8,K1,ja", more=",vacant")
    moves = "connection,customer,from\nC1,K2,1-3-2025\n"
    assert [taken(ledger, "connections", moves).recorded for _ in range(2)] == [1, 0]
    assert timeline(ledger, "customer", "capacity_kw", "vacant") == [("K1", 8, True), ("K2", 8, False)]
    assert "C9 is new, and no column gives its network" in refusal(ledger, "connections", moves + "C9,K9,\n")


def test_a_history_in_one_table_is_read_in_any_order(ledger):
    rows = ["8,K2,1-3-2025", "8,K1,", "8,,1-6-2025"]
    put(ledger, *rows, more=",from")
    assert put(ledger, *rows[::-1], more=",from").recorded == 0
    assert timeline(ledger) == [(None, "K1", 8), (MARCH, "K2", 8), (JUNE, None, 8)]


def test_the_same_row_with_a_later_date_needs_the_users_word(ledger):
    put(ledger, "8,K1,", "8,K2,1-3-2025", more=",from")
    later = ("8,K1,", "8,K2,1-6-2025")
    assert "use --correct if that date was wrong" in refusal(ledger, "connections", table(*later, more=",from"))
    put(ledger, *later, more=",from", intent={"correct": True})
    assert timeline(ledger) == [(None, "K1", 8), (JUNE, "K2", 8)]


def test_two_rows_that_disagree_are_both_refused(ledger):
    result = load(ledger, "connections", table("8,K1", "9,K1"), skip_bad=True)
    assert (result.recorded, result.refused) == (0, 2)


def test_a_refused_correction_leaves_the_old_row_standing(ledger):
    put(ledger, "8,K1")
    bad = "connection,rulebook,size,customer,name\nC1,nl-grid-gas,3x25A,K1,Zoë\n"
    assert load(ledger, "connections", bad, skip_bad=True).recorded == 0
    assert timeline(ledger) == [(None, "K1", 8)]


def test_an_import_does_not_undo_what_another_source_stated_since(ledger):
    put(ledger, "8,K1")
    send(ledger, connection("C1", time=ledger.clock(), customer="K7", capacity_kw=20))
    assert put(ledger, "8,K1", intent={"correct": True}).recorded == 0
    assert timeline(ledger) == [(None, "K7", 20)]
    assert "may be a move" in refusal(ledger, "connections", table("9,K1"))


def test_each_change_of_account_is_a_later_statement_even_if_the_clock_stands_still(database_url):
    with Ledger(Settings(database_url=database_url), clock=lambda: at("2026-01-01 12:00")) as ledger:
        accounts = [FIRST, SECOND] * 6
        for account in accounts:
            put(ledger, f"8,K1,Zoë,{account}", more=",name,iban")
        assert [iban for _, iban, _ in customers(ledger)] == accounts
        assert "event.retracted" not in {each.data.TOPIC for each in logged(ledger)}
        assert put(ledger, "8,K1,Zoë,nl20 ingb 0001 2345 67", more=",name,iban").recorded == 0


def test_a_changed_account_holds_the_payment_and_a_first_one_does_not(ledger, cli):
    put(ledger, "8,K1,Zoë,", more=",name,iban")
    taken(ledger, "outages", "storing,net,begin,duur,locatie,oorzaak\nS1,N1,3-2-2025 6:00,30:00,net,technisch")
    holds = []
    for account in (FIRST, FIRST, SECOND):
        put(ledger, f"8,K1,Zoë,{account}", more=",name,iban")
        holds += [bool(balance["hold"]) for balance in cli.json("balances")]
    assert holds == [False, False, True]


def test_a_table_without_an_account_column_keeps_the_account(ledger):
    put(ledger, f"8,K1,Zoë,{FIRST},z@example.org", more=",name,iban,email")
    assert put(ledger, "8,K1,Zoë", more=",name").recorded == 0
    assert put(ledger, "9,K1,Zoë Proef", more=",name").corrected == 1
    assert customers(ledger)[-1] == ("Zoë Proef", FIRST, "z@example.org")


def test_an_old_account_in_a_table_does_not_replace_the_one_that_a_handler_gave(ledger):
    put(ledger, f"8,K1,Zoë,{FIRST},", more=",name,iban,email")
    send(ledger, event("customer.registered", "K1", ledger.clock(), name="Zoë", iban=SECOND))
    with_email = [put(ledger, f"8,K1,Zoë,{FIRST},z@example.org", more=",name,iban,email") for _ in range(2)]
    assert [result.recorded for result in with_email] == [1, 0]
    assert customers(ledger)[-1] == ("Zoë", SECOND, "z@example.org")


def test_a_customer_on_several_rows_is_one_customer_with_one_account(ledger):
    rows = table("8,K1,Zoë,", more=",name,iban") + f"\nC2,N1,nl-warmtewet,8,K1,,{FIRST}"
    assert "line 3 gives customer K1 another iban" in refusal(
        ledger, "connections", rows + f"\nC3,N1,nl-warmtewet,8,K1,,{SECOND}"
    )
    taken(ledger, "connections", rows)
    assert customers(ledger) == [("Zoë", FIRST, None)]


def test_an_account_with_a_wrong_checksum_is_kept_and_warned_of(ledger):
    assert "is not valid" in put(ledger, "8,K1,Zoë,NL92ABNA0417164300", more=",name,iban").warnings[0]
    assert not put(ledger, f"8,K1,Zoë,{FIRST}", more=",name,iban").warnings


def test_an_erased_customer_does_not_come_back(ledger, cli):
    for account in (FIRST, SECOND):
        put(ledger, f"8,K1,Zoë,{account}", more=",name,iban")
    cli("erase", "K1")
    for account in (FIRST, SECOND):
        result = put(ledger, f"8,K1,Zoë,{account}", more=",name,iban")
        assert result.recorded == 0 and "has been erased" in result.warnings[0]
    assert customers(ledger) == [("", None, None)] * 2


def test_ids_do_not_depend_on_personal_data(tmp_path):
    ids = []
    for name, account in [("Zoë", FIRST), ("André", SECOND)]:
        with Ledger(Settings(database_url=f"sqlite:///{tmp_path}/{account}.db")) as ledger:
            put(ledger, f"8,K1,{name},{account}", more=",name,iban")
            taken(ledger, "outages", f"outage,network,start,end,description\nS1,N1,3-2-2025 6:00,,{name} belt")
            ids.append([each.id for each in logged(ledger)])
    assert ids[0] == ids[1] and len(ids[0]) == 3
