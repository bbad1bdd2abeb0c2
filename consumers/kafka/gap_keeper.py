"""The ledger's side of a gap, for the consumer. It waits for a database that is away, as a batch does."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from aiokafka import TopicPartition

from application.intake import gaps
from application.ledger import Ledger
from consumers.kafka.connection import BrokerError
from consumers.kafka.pacing import Backoff
from domain.errors import LedgerError
from domain.events.gaps import RecordsMissed
from infra import json_logging

T = TypeVar("T")


def _log(missed: RecordsMissed) -> None:
    json_logging.failure("records were missed", LedgerError(gaps.in_words(missed)), topic=missed.topic)


@dataclass(frozen=True)
class GapKeeper:
    ledger: Ledger
    stop: asyncio.Event
    # While it is held, the worker is not idle and does not leave.
    at_work: asyncio.Lock

    async def note(self, missed: RecordsMissed) -> None:
        await self._patiently(lambda: gaps.note(self.ledger, missed))
        _log(missed)

    async def note_skipped(self, group_offsets: Mapping[TopicPartition, int]) -> None:
        for missed in await self._patiently(lambda: gaps.note_skipped(self.ledger, group_offsets)):
            _log(missed)

    async def note_reached(self, offsets: Mapping[TopicPartition, int]) -> None:
        await self._patiently(lambda: gaps.note_reached(self.ledger, offsets))

    async def note_new_start(self, partition: TopicPartition, offset: int) -> None:
        await self._patiently(lambda: gaps.note_new_start(self.ledger, partition, offset))

    async def passed_to(self, partition: TopicPartition, offset: int) -> int | None:
        found = await self._patiently(lambda: gaps.current(self.ledger))
        return found.passed_to(partition.topic, partition.partition, offset)

    async def _patiently(self, work: Callable[[], T]) -> T:
        backoff = Backoff(self.stop, "a gap is held up")
        async with self.at_work:
            while not self.stop.is_set():
                try:
                    return await asyncio.to_thread(work)
                except Exception as error:
                    await backoff.after(error)
        raise BrokerError("stopping; this gap is left for the next worker")
