import dataclasses
from datetime import timedelta

import pytest
from msgspec.structs import replace

from application.casework.paying_the_floor import decide_floor
from application.ledger import Ledger
from application.outbox import entitlements, relay
from infra.database.engine import Lock
from infra.settings import Settings
from projections.stages import OUTAGES
from tests.support.events import TESTER, at, connection, customer, event, outage, retraction, send
from tests.support.messages import drain

HOMES = [(connection(name), customer(f"K-{name}")) for name in ("C1", "C2", "C3")]


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    monkeypatch.setattr(entitlements, "ROWS_AT_ONCE", 2)
    monkeypatch.setattr(relay, "SENT_AT_ONCE", 2)


def told(ledger, *fields):
    return sorted(tuple(outcome["data"][name] for name in fields) for outcome in drain(ledger))


def move_clock(ledger, to):
    ledger.settings = replace(ledger.settings, now=at(to))


def test_an_outcome_has_the_fields_of_its_row(ledger, cli):
    send(ledger, HOMES, outage("O1", "2025-01-14 06:00", 25))
    outcomes = sorted(drain(ledger), key=lambda outcome: outcome["subject"])
    assert [outcome["data"] for outcome in outcomes] == [
        {**row, "revision": 1, "removed": False} for row in cli.json("entitlements")
    ]
    assert [(o["type"], o["subject"]) for o in outcomes] == [("heatledger.entitlement.changed", f"C{n}") for n in "123"]
    assert drain(ledger) == []


def test_only_the_rows_that_changed_are_told_again(ledger):
    send(ledger, HOMES, outage("O1", "2025-01-14 06:00", 25))
    drain(ledger)
    send(
        ledger,
        connection("C2", time="2021-01-01 00:00", vacant=True),
        connection("C3", time="2021-01-01 00:00", building="B"),
    )
    assert told(ledger, "connection", "reason", "revision") == [("C2", "vacant", 2)]


def test_a_row_that_goes_back_to_an_earlier_state_gets_a_new_id(ledger):
    send(ledger, HOMES[0], outage("O1", "2025-01-14 06:00", 25))
    first, vacancy = drain(ledger), connection("C1", time="2021-01-01 00:00", vacant=True)
    send(ledger, vacancy)
    second = drain(ledger)
    send(ledger, retraction(vacancy))
    outcomes = first + second + drain(ledger)
    assert [outcome["data"]["amount_cents"] for outcome in outcomes] == [11_500, 0, 11_500]
    assert len({outcome["id"] for outcome in outcomes}) == 3


def test_a_rebuild_tells_nothing_again(ledger):
    send(ledger, HOMES, outage("O1", "2025-01-14 06:00", 25), outage("O2", "2026-06-01 06:00", None))
    assert len(drain(ledger)) == 6
    move_clock(ledger, "2026-06-03 12:00")
    ledger.rebuild()
    assert drain(ledger) == []


@pytest.mark.parametrize("rebuilt", [False, True])
def test_rows_that_vanish_are_told_even_just_before_a_rebuild(ledger, rebuilt):
    mistake = outage("O1", "2025-01-14 06:00", 25)
    send(ledger, HOMES, mistake)
    drain(ledger)
    send(ledger, list(map(retraction, mistake)))
    if rebuilt:
        ledger.rebuild()
    found = told(ledger, "connection", "removed", "status", "amount_cents")
    assert found == [(name, True, "not-owed", 0) for name in ("C1", "C2", "C3")]
    ledger.rebuild()
    assert drain(ledger) == []


def test_a_row_whose_start_moves_is_withdrawn_before_the_new_one_is_told(ledger):
    send(ledger, HOMES[0], outage("O1", "2025-01-14 06:00", 25))
    drain(ledger)
    send(ledger, event("outage.reported", "O1", "2025-01-14 02:00", scope={"networks": ["N1"]}))
    found = [(o["data"]["start"][11:16], o["data"]["removed"], o["data"]["amount_cents"]) for o in drain(ledger)]
    assert found == [("06:00", True, 0), ("02:00", False, 13_500)]


def test_a_running_row_is_told_when_it_begins_and_when_it_ends(ledger):
    send(ledger, HOMES[0], outage("O1", "2026-06-01 06:00", None))
    assert told(ledger, "reason") == [("ongoing",)]
    move_clock(ledger, "2026-06-02 12:00")
    send(ledger, connection("C1", time="2021-01-01 00:00", building="B"))
    assert drain(ledger) == []
    send(ledger, event("outage.restored", "O1", "2026-06-02 07:00"))
    assert told(ledger, "reason", "amount_cents") == [("compensation", 11_500)]


def test_a_claim_term_that_runs_out_is_told_without_any_event(ledger):
    move_clock(ledger, "2025-07-14 23:59")
    cold = event("temperature.observed", "260", "2025-01-14 07:00", celsius=2)
    send(ledger, connection(rulebook="boex-2014", station="260"), cold, outage("O1", "2025-01-14 06:00", 5))
    assert told(ledger, "reason") == [("claim-needed",)]
    move_clock(ledger, "2025-07-15 00:00")
    assert told(ledger, "status", "reason") == [("not-owed", "claim-expired")]
    assert drain(ledger) == []


def test_what_the_broker_did_not_confirm_is_sent_again_as_it_was_by_one_sender_at_a_time(ledger):
    send(ledger, HOMES[0], outage("O1", "2025-01-14 06:00", 25))
    ledger.catch_up()
    relay.fill(ledger)
    first = relay.collect(ledger, 30)
    assert relay.collect(ledger, 30) is None

    later = ledger.clock() + timedelta(seconds=31)
    ledger.clock = lambda: later
    second = relay.collect(ledger, 30)
    assert second.outcomes == first.outcomes != []
    relay.confirm(ledger, first)
    assert relay.has_work(ledger)
    relay.confirm(ledger, second)
    assert not relay.has_work(ledger)


def pay(cli):
    cli(
        "pay",
        "--output",
        "run.xml",
        "--payer-name",
        "Made-up Heat",
        "--payer-iban",
        "NL02ABNA0123456789",
        "--payer-bic",
        "ABNANL2A",
    )
    return cli.json("runs")[0]["run"]


def test_a_payment_is_told_after_its_row_and_so_is_its_return(ledger, cli):
    send(ledger, HOMES[0], outage("O1", "2025-01-14 06:00", 25))
    run = pay(cli)
    cli("runs", "cancel", run, "--reason", "never sent")
    row, made, returned = drain(ledger)
    assert [o["type"].partition(".")[2] for o in (row, made, returned)] == [
        "entitlement.changed",
        "payment.made",
        "payment.returned",
    ]
    assert made["data"].items() >= {"run": run, "connection": "C1", "customer": "K-C1", "amount_cents": 11_500}.items()
    assert made["data"].pop("by") == "bank" and returned["data"] == {**made["data"], "how": "cancelled"}
    ledger.rebuild()
    assert drain(ledger) == []


def test_a_restored_ledger_tells_only_what_had_not_been_told(ledger, cli, tmp_path):
    mistake = outage("O2", "2025-02-14 06:00", 1, scope={"connections": ["C2"]})
    send(ledger, HOMES[0], connection("C2", network="N2"), outage("O1", "2025-01-14 06:00", 25), mistake)
    pay(cli)
    assert len(drain(ledger)) == 3
    send(ledger, list(map(retraction, mistake)))
    cli("export", "--output", "all.jsonl")
    url = f"sqlite:///{tmp_path}/copy.db"
    with Ledger(Settings(database_url=url, now=ledger.settings.now)) as copy:
        assert drain(copy) == []
        cli("restore", "all.jsonl", "--database-url", url)
        assert told(copy, "outage", "removed") == [("O2", True)]


def test_read_models_that_know_less_than_was_told_withdraw_nothing(ledger):
    send(ledger, HOMES, outage("O1", "2025-01-14 06:00", 25))
    drain(ledger)
    with ledger.database.writing(Lock.PROJECTIONS) as sql:
        OUTAGES.catch_up(dataclasses.replace(ledger.unit_of_work(sql), position=0), rebuild=True)
    assert not relay.has_work(ledger)
    assert drain(ledger) == []


def test_a_decision_to_pay_the_floor_is_told(ledger):
    send(ledger, connection(rulebook="four-energy-2022"), outage("O1", "2025-01-14 06:00", 24, cause="third-party"))
    assert told(ledger, "amount_cents", "below_floor_cents") == [(0, 11_500)]
    decide_floor(ledger, "O1", "The statute goes first", TESTER)
    assert told(ledger, "status", "reason", "amount_cents", "below_floor_cents") == [("owed", "floor", 11_500, 0)]
