"""What the worker holds on to, and what it says when the broker refuses its group."""

import asyncio
import weakref

import pytest
from aiokafka.errors import GroupAuthorizationFailedError, InvalidSessionTimeoutError

from consumers.kafka.gap_keeper import GapKeeper
from consumers.kafka.subscription import subscribed
from infra.settings import Settings
from tests.support.broker import Broker, Topics
from tests.support.gateway import Gateway
from tests.support.postgres import free_port
from tests.support.server import DEADLINE

pytestmark = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


async def test_a_finished_batch_is_let_go_without_the_garbage_collector(topics, ledger):
    seen, alive = [], asyncio.Queue()

    async def handle(records):
        alive.put_nowait(sum(record() is not None for record in seen))
        seen.extend(map(weakref.ref, records))

    await topics.send([])
    keeper, counts = GapKeeper(ledger, asyncio.Event(), asyncio.Lock()), []
    async with subscribed(Settings(**topics.settings), [topics.events], handle, keeper), asyncio.timeout(DEADLINE):
        for _ in range(5):
            await topics.send([(topics.events, b"key", b"value", ())])
            counts.append(await alive.get())
    assert counts == [0] * 5


async def test_a_session_that_the_broker_refuses_ends_the_worker_and_names_the_setting(tansu, database_url):
    topics = Topics(f"127.0.0.1:{(port := free_port())}")
    with Broker(advertised_port=port) as broker:
        async with Gateway(port, broker.port, join_error=InvalidSessionTimeoutError.errno):
            with topics.worker(database_url, kafka_session_seconds=3) as worker:
                assert await asyncio.to_thread(worker.wait) == 1
                last = worker.output.splitlines()[-1]
                assert "refuses HEATLEDGER_KAFKA_SESSION_SECONDS=3." in last and "6 seconds or more" in last
                assert "is away" not in worker.output


async def test_a_broker_that_refuses_the_group_is_not_called_away(tansu, database_url):
    topics = Topics(f"127.0.0.1:{(port := free_port())}")
    with Broker(advertised_port=port) as broker:
        async with Gateway(port, broker.port, join_error=GroupAuthorizationFailedError.errno):
            with topics.worker(database_url) as worker:
                refusal = await asyncio.to_thread(worker.wait_for, "the broker refuses")
                assert "GroupAuthorizationFailed" in refusal["cause"] and "is away" not in worker.output
