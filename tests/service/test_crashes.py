"""Nothing is lost when processes are killed and the database restarts."""

import asyncio
import json
import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from datetime import timedelta
from itertools import count

import httpx
import pytest

from application.ledger import Ledger
from application.outbox import relay
from application.upkeep.monitoring import vitals
from infra.database.sql import batches
from infra.settings import Settings
from tests.conftest import NOW
from tests.support.events import at, connection, customer, event, flatten, outage, retraction
from tests.support.messages import binary, structured
from tests.support.server import until

EVENTS = 20_000


def good_events(chance):
    homes = [
        (connection(f"C{n}", segment=f"S{n // 5}", network=f"N{n // 250}"), customer(f"K-C{n}")) for n in range(3000)
    ]
    events, start = flatten(homes), at("2024-01-01 00:00+01:00")
    for number in range(1500):
        began, scope = start + timedelta(minutes=chance.randrange(10**6)), {"segments": [f"S{chance.randrange(600)}"]}
        events += outage(f"O{number}", began, chance.randrange(1, 30), scope=scope)
        if number % 10 == 0:
            events.append(retraction(events[-chance.randint(2, 3)]))
    hours = range(EVENTS - len(events))
    return events + [event("temperature.observed", "260", start + timedelta(hours=n), celsius=n % 20) for n in hours]


def record_of(topics, stated, mode=structured):
    is_registry = stated["type"].split(".")[1] in ("connection", "customer")
    return topics.registry if is_registry else topics.events, stated["subject"].encode(), *mode(stated)


def shuffled_with_bad_ones(topics, events, chance):
    """Each record, and whether it is bad."""
    records = [
        (record_of(topics, e, chance.choice((structured, binary))), False) for e in events + chance.sample(events, 2000)
    ]
    for number in range(20):
        values = b'{"specversion": "1.0"', None, b"null", b"\xff\xfe%d" % number, b"[" * 5000
        records += [((topics.events, b"%d" % number, value, [("note", b"\xff")]), True) for value in values]
        records.append(((topics.events, *record_of(topics, connection(f"X{number}"))[1:]), True))
        records.append((record_of(topics, connection(f"Y{number}", rulebook="unknown")), True))
    huge = event("outage.restored", "O1", "2025-01-01 00:00", description="x" * (1 << 20))
    records.append((record_of(topics, huge), True))
    chance.shuffle(records)
    # A conflict shares its original's key and comes after it, so that it is the one that is refused.
    return records + [
        (record_of(topics, {**e, "time": "2019-01-01T00:00:00Z"}), True) for e in chance.sample(events, 30)
    ]


def whole_log(ledger):
    with ledger.database.reading() as sql:
        uow = ledger.unit_of_work(sql)
        events = [e for batch in uow.log.read(0, uow.position) for e in uow.log.personal.reveal(batch)]
    return {(e.source, e.id): (e.subject, e.time, e.data) for e in events}


async def test_two_workers_lose_nothing_while_one_is_killed_and_the_database_restarts(
    topics, own_postgres, sqlite_cli, sqlite_url
):
    chance, url = random.Random(4), own_postgres.url
    events = good_events(chance)
    records = shuffled_with_bad_ones(topics, events, chance)
    parts, bad = iter(batches(records, len(records) // 40 + 1)), {}

    async def send(how_many):
        for _, part in zip(range(how_many), parts, strict=False):
            places = await topics.send([record for record, _ in part], compression="gzip")
            bad.update({place: record[2] for place, (record, is_bad) in zip(places, part, strict=True) if is_bad})

    async def send_until(condition):
        """Sends what a worker must take to be caught in the act: a part, and then duplicates for as long as needed."""
        await send(4)
        async with asyncio.timeout(120):
            while not condition():
                await topics.send([record_of(topics, stated) for stated in chance.sample(events, 50)])
                await asyncio.sleep(0.1)

    settings = {"kafka_session_seconds": 6, "now": NOW}
    with topics.worker(url, **settings) as steady, topics.worker(url, **settings) as victim:
        for _ in range(3):
            await send_until(lambda: victim.logged("batch"))
            await send(3)
            victim.kill()
            victim.start()
        await send_until(lambda: victim.logged("batch"))
        await send(3)
        own_postgres.stop("immediate")
        await send(3)
        until(lambda: steady.logged("a batch is held up") or victim.logged("a batch is held up"), "a back-off")
        own_postgres.start()
        await send(40)

        with Ledger(Settings(database_url=url, now=at(NOW))) as ledger:

            def is_done():
                found = vitals(ledger, with_money=False)
                all_in = found.events >= EVENTS and found.dead_letters >= len(bad)
                lags = [*found.projection_lag.values(), *(lag.records for lag in found.consumer_lag)]
                return all_in and not any(lags) and not relay.has_work(ledger)

            until(is_done, "the workers", 240)
            assert (steady.stop(), victim.stop()) == (0, 0)
            consumed = whole_log(ledger)

    assert sqlite_cli.ingest(events)["recorded"] == EVENTS
    with Ledger(Settings(database_url=sqlite_url)) as ingested:
        assert consumed == whole_log(ingested)
    for name in ("outages", "entitlements"):
        rows = sqlite_cli.json(name)
        assert sqlite_cli.json(name, "--database-url", url) == rows
    letters = sqlite_cli.json("dead-letters", "--database-url", url)
    found = sorted(((row["topic"], row["partition"], row["offset"]), row["size"]) for row in letters)
    assert found == sorted((place, value and len(value)) for place, value in bad.items())

    # Someone who follows the outcomes ends with the same rows.
    followed = {}
    for record in await topics.read(topics.outcomes):
        row = json.loads(record.value)["data"]
        followed[row["outage"], row["connection"], row["start"]] = row
    standing = [{name: row[name] for name in rows[0]} for _, row in sorted(followed.items()) if not row["removed"]]
    assert len(rows) > 5000
    assert standing == rows


def test_every_event_that_got_a_2xx_is_there_after_the_server_is_killed(serve, database_url):
    confirmed, numbers = [], count()

    def post_until_it_dies(client):
        with suppress(httpx.TransportError):
            while True:
                batch = [connection(f"C{next(numbers)}") for _ in range(5)]
                answer = client.post("/api/events", json=batch)
                assert answer.status_code == 200
                confirmed.extend(stated["id"] for stated in batch)

    with serve(database_url) as server, ThreadPoolExecutor(8) as pool:
        for _ in range(3):
            goal, clients = len(confirmed) + 300, [server.client("registry") for _ in range(8)]
            posting = [pool.submit(post_until_it_dies, client) for client in clients]
            try:
                until(lambda: len(confirmed) >= goal, "posts")  # noqa: B023
            finally:
                server.kill()
            for each in posting:
                each.result()
            server.start()
        assert server.stop() == 0
    with Ledger(Settings(database_url=database_url)) as ledger:
        kept = {name for _, name in whole_log(ledger)}
    assert set(confirmed) <= kept
    assert len(kept) % 5 == 0


@pytest.mark.unmigrated
async def test_servers_and_workers_can_all_start_at_once_on_an_empty_database(serve, topics, database_url, cli):
    await topics.send([record_of(topics, stated) for stated in [connection(), *outage("O1", "2025-01-14 06:00", 25)]])
    processes = [serve(database_url), serve(database_url), topics.worker(database_url), topics.worker(database_url)]
    with ExitStack() as stack:
        await asyncio.gather(*(asyncio.to_thread(stack.enter_context, process) for process in processes))
        until(lambda: [row["status"] for row in cli.json("entitlements")] == ["owed"], "the events")
        for server in processes[:2]:
            client = server.client("handler")
            until(lambda: client.get("/api/entitlements").json().get("items"), "the rows")  # noqa: B023
        for worker in processes[2:]:
            worker.wait_for("consuming")
        assert [process.stop() for process in processes] == [0] * 4
        lines = [json.loads(line) for process in processes for line in process.output.splitlines()]
    assert [line for line in lines if line["logger"] == "heatledger" and line["level"] == "error"] == []
