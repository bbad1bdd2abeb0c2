"""FastStream, set up so that no record can be skipped. Each of its defaults that is changed here would lose some."""

from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Sequence
from contextlib import asynccontextmanager
from functools import partial
from typing import Any

from aiokafka import ConsumerRecord, TopicPartition
from aiokafka.errors import KafkaError
from faststream import AckPolicy
from faststream.kafka import KafkaBroker
from faststream.kafka.message import KafkaAckableMessage

from consumers.kafka.connection import closing, security, servers
from consumers.kafka.consumer import Consumer
from consumers.kafka.gap_keeper import GapKeeper
from infra.settings import Settings

BATCH = 20_000

Records = Sequence[ConsumerRecord]


class _Batch(KafkaAckableMessage):
    """FastStream acknowledges it once the handler has returned, and so after the database's commit."""

    consumer: Any

    async def ack(self) -> None:
        ends = {(record.topic, record.partition): record.offset + 1 for record in self.raw_message}
        self._let_go()
        await self.consumer.commit_quietly({TopicPartition(*place): end for place, end in ends.items()})

    async def nack(self) -> None:
        self.consumer.failure = self.consumer.failure or KafkaError("a batch was not taken")
        self._let_go()

    def _let_go(self) -> None:
        """The message outlives its batch: its cache refers to itself, and timers keep it in a context variable."""
        self.raw_message = ()


@asynccontextmanager
async def subscribed(
    settings: Settings, topics: Collection[str], handle: Callable[[Records], Awaitable[None]], keeper: GapKeeper
) -> AsyncIterator[Consumer]:
    """Hands batches to `handle` until the block ends. Once the consumer has a `failure`, subscribe anew."""
    broker = KafkaBroker(
        servers(settings),
        security=security(settings),
        client_id="heatledger",
        consumer_only=True,
        metadata_max_age_ms=30_000,
        logger=None,
        apply_types=False,
    )

    # The stock parser fails on a header that is null or not UTF-8, and the stock decoder on a value that is not JSON.
    async def parse(records: Records) -> _Batch:
        return _Batch(records, b"", consumer=subscriber.consumer)

    async def pass_through(batch: _Batch) -> Any:
        return batch

    session_ms = round(settings.kafka_session_seconds * 1000)
    subscriber: Any = broker.subscriber(
        *topics,
        group_id=settings.kafka_group,
        batch=True,
        max_records=BATCH,
        batch_timeout_ms=100,
        max_partition_fetch_bytes=4 << 20,
        # The client would move on without a word. `Consumer` does that itself, once the gap is recorded.
        auto_offset_reset="none",
        isolation_level="read_committed",
        session_timeout_ms=session_ms,
        heartbeat_interval_ms=min(1000, session_ms // 4),
        ack_policy=AckPolicy.NACK_ON_ERROR,
        no_reply=True,
        parser=parse,
        decoder=pass_through,
    )

    async def on_batch(batch: _Batch) -> None:
        await handle(batch.raw_message)

    subscriber(on_batch)
    try:
        stock: Any = await broker.connect()
        broker.config.broker_config.builder = partial(Consumer, settings=settings, keeper=keeper, **stock.keywords)
        await broker.start()
        yield subscriber.consumer
    finally:
        await closing(broker.stop(), 20)
