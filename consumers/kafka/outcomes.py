"""Sends the outbox to the outcomes topic."""

import asyncio
from collections.abc import Callable

from aiokafka import AIOKafkaProducer

from application.ledger import Ledger
from application.outbox import relay
from consumers.kafka.connection import ensure_topics, explained, producing
from consumers.kafka.pacing import Backoff, pause
from consumers.kafka.records import STRUCTURED
from infra import json_logging

POLL_SECONDS = 0.5


async def send_outcomes(ledger: Ledger, stop: asyncio.Event, postponed: Callable[[], bool]) -> None:
    settings, backoff = ledger.settings, Backoff(stop, "outcomes are held up")
    while not stop.is_set():
        try:
            await ensure_topics(settings, [settings.kafka_outcomes_topic])
            # A new producer after each failure: what the old one still holds must not go out after newer outcomes.
            async with producing(settings) as producer:
                while not stop.is_set():
                    if postponed() or not await _step(ledger, producer):
                        await pause(stop, POLL_SECONDS)
                    backoff.reset()
        except Exception as error:
            await backoff.after(explained(error, settings))


async def _step(ledger: Ledger, producer: AIOKafkaProducer) -> bool:
    """Whether there was something to do."""
    if not await asyncio.to_thread(relay.has_work, ledger):
        return False
    await asyncio.to_thread(relay.fill, ledger)
    topic, session = ledger.settings.kafka_outcomes_topic, ledger.settings.kafka_session_seconds
    parcel = await asyncio.to_thread(relay.collect, ledger, 3 * session)
    if parcel and parcel.outcomes:
        async with asyncio.timeout(2 * session):
            headers = [STRUCTURED]
            sent = [
                await producer.send(topic, event, key.encode(), headers=headers) for _, key, event in parcel.outcomes
            ]
            await asyncio.gather(*sent)
        await asyncio.to_thread(relay.confirm, ledger, parcel)
        json_logging.info("outcomes sent", outcomes=len(sent))
    return parcel is not None
