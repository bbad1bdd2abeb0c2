"""An outage that is written in parts ends as one that is written at once, and nobody takes a part for the whole."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import inspect

from application.ledger import Ledger
from application.outbox import relay
from application.upkeep.verifying import verify
from infra.database.engine import Lock, StorageError
from infra.settings import Settings
from projections.money import queue
from projections.outages import entitlements, stage
from projections.outages.facts import connections
from projections.outages.redoing import rows
from projections.outages.results import summaries
from projections.reports.register import register
from projections.stages import MONEY, OUTAGES
from tests.conftest import NOW
from tests.support.events import at, connection, customer, event, outage, retraction, send
from tests.support.messages import drain

HOMES = [(connection(f"C{n}", segment=f"G{n // 3}"), customer(f"K-C{n}")) for n in range(9)]
STORM = outage("storm", "2025-02-01 06:00", 26)
RUNNING, RESTORED = STORM[:2], STORM[2]
# The first report is for the homes of the last part. It moves the start of those in the earlier parts.
SPREADING = [
    outage("storm", "2025-02-01 06:00", 26, scope={"segments": ["G2"]}),
    event("outage.reported", "storm", "2025-02-01 12:00", scope={"segments": ["G0", "G1"]}),
]
LATER = outage("later", "2025-06-01 06:00", 10)


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(rows, "CONNECTIONS_AT_ONCE", 3)


def one_part(ledger):
    with ledger.database.writing(Lock.PROJECTIONS) as sql:
        uow = ledger.unit_of_work(sql)
        OUTAGES.catch_up(uow, most_parts=0)
        return OUTAGES.catch_up(uow, most_parts=1)


def rows_so_far(ledger):
    with ledger.reading(wait=False) as uow:
        return [(row.outage, row.connection, row.amount_cents) for row in entitlements.rows(uow)]


@pytest.mark.parametrize(
    "steps",
    [
        pytest.param([STORM], id="new"),
        pytest.param([RUNNING, RESTORED], id="restored"),
        pytest.param([SPREADING], id="spreading"),
        pytest.param([STORM, [retraction(each) for each in STORM]], id="retracted"),
        pytest.param([[STORM, LATER], retraction(STORM[0])], id="no-longer-reported"),
        pytest.param([LATER, STORM], id="ends-the-exemption-of-a-later-one"),
        pytest.param([[STORM, outage("beside", "2025-02-02 00:00", 20)]], id="merged"),
        pytest.param(
            [STORM, [connection(f"C{n}", time="2021-01-01 00:00", network="N2") for n in range(5)]], id="left"
        ),
    ],
)
def test_in_parts_it_ends_as_it_would_at_once(ledger, monkeypatch, steps):
    send(ledger, HOMES)
    for events in steps:
        send(ledger, events)
        assert not one_part(ledger)
        ledger.catch_up(MONEY)
    monkeypatch.setattr(rows, "CONNECTIONS_AT_ONCE", 1000)
    assert verify(ledger, None).problems == []


def test_a_report_for_a_later_part_moves_the_start_of_an_earlier_one(ledger):
    send(ledger, HOMES, SPREADING)
    with ledger.reading() as uow:
        assert {row.start for row in entitlements.rows(uow)} == {at("2025-02-01 06:00")}
        assert summaries.stored(uow.sql, ["storm"])["storm"].summary.affected == 9


def test_between_two_parts_events_are_recorded_and_wait_their_turn(ledger):
    send(ledger, HOMES, STORM)
    assert not one_part(ledger)
    assert len(rows_so_far(ledger)) == 3
    send(ledger, retraction(STORM[0]))
    assert not one_part(ledger)
    assert len(rows_so_far(ledger)) == 6
    ledger.catch_up()
    assert rows_so_far(ledger) == []


def test_half_a_storm_is_not_published_or_put_in_a_register_and_counts_as_behind(ledger):
    send(ledger, HOMES, STORM)
    one_part(ledger)
    assert not relay.has_work(ledger)
    with ledger.reading(wait=False) as uow:
        assert OUTAGES.behind(uow.sql, uow.log.head()) == 1
        with pytest.raises(StorageError, match="a large outage is being worked out"):
            register(uow, 2025)
    assert len(drain(ledger)) == 9


def test_a_reader_who_waits_finishes_a_storm_that_another_began_after_it_had_caught_up(ledger, monkeypatch):
    send(ledger, HOMES)
    catch_up = ledger.catch_up

    def and_then_a_storm_begins(*stages):
        catch_up(*stages)
        monkeypatch.setattr(ledger, "catch_up", catch_up)
        send(ledger, STORM)
        one_part(ledger)

    monkeypatch.setattr(ledger, "catch_up", and_then_a_storm_begins)
    with ledger.reading() as uow:
        assert len(list(entitlements.rows(uow))) == 9


def test_a_server_on_sqlite_works_in_smaller_parts_and_gets_the_same(database_url, monkeypatch):
    monkeypatch.setattr(rows, "CONNECTIONS_AT_ONCE", 8)
    monkeypatch.setattr(queue, "NAMES_AT_ONCE", 4)
    with Ledger(Settings(database_url=database_url, now=at(NOW)), serving=True) as ledger:
        send(ledger, HOMES, STORM)
        parts = []
        for each in (OUTAGES, MONEY):
            with ledger.database.writing(each.lock) as sql:
                each.catch_up(ledger.unit_of_work(sql), most_parts=0)
                parts.append(each.parts_left(sql))
            ledger.catch_up(each)
        # Those of the money are for accounts and for balances.
        assert parts == ([2, 3 + 3] if ledger.database.is_postgres else [5, 9 + 9])
        monkeypatch.undo()
        assert verify(ledger, None).problems == []


def test_on_sqlite_a_writer_gets_its_turn_before_the_last_part(sqlite_url, monkeypatch):
    with Ledger(Settings(database_url=sqlite_url, now=at(NOW))) as ledger, ThreadPoolExecutor(1) as other:
        send(ledger, HOMES, STORM)
        posts, seen = [], []

        def post_once(task, *_):
            if "parts to go" in task and not posts:
                posts.append(other.submit(send, ledger, LATER))

        def until_posted(_busy_seconds):
            if posts:
                seen.append((posts[0].result().recorded, len(rows_so_far(ledger))))

        ledger.progress = post_once
        monkeypatch.setattr(ledger.database, "give_way", until_posted)
        ledger.catch_up(OUTAGES)
    assert seen[0] == (3, 3)


def test_on_postgresql_all_parts_are_one_transaction(postgres_url):
    seen = []
    with Ledger(Settings(database_url=postgres_url, now=at(NOW))) as ledger:
        send(ledger, HOMES, STORM)
        ledger.progress = lambda *_: seen.append(len(rows_so_far(ledger)))
        ledger.catch_up(OUTAGES)
        assert len(seen) >= 3
        assert set(seen) == {0}
        assert len(rows_so_far(ledger)) == 9


@pytest.mark.unmigrated
def test_a_first_load_that_is_indexed_afterwards_has_all_its_indexes(ledger, monkeypatch):
    monkeypatch.setattr(stage, "WORTH_INDEXING_AFTERWARDS", 1)
    send(ledger, HOMES, STORM)
    with ledger.reading() as uow:
        table = connections.table
        made = {index["name"] for index in inspect(uow.sql.connection).get_indexes(table.name)}
        assert made == {index.name for index in table.indexes}
        assert len(list(entitlements.rows(uow))) == 9
