"""aiokafka's consumer, made to move past an offset only if its record is handed out or its gap is recorded."""

from collections.abc import Mapping
from time import monotonic
from typing import Any

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.errors import (
    CorruptRecordException,
    KafkaError,
    NoOffsetForPartitionError,
    OffsetOutOfRangeError,
    UnsupportedCodecError,
)

from consumers.kafka.connection import explained
from consumers.kafka.gap_keeper import GapKeeper
from domain.events.gaps import GapCause, RecordsMissed
from infra import json_logging
from infra.settings import Settings

# How long a partition with a batch that can't be unpacked is left alone.
RETRY_SECONDS = 5.0
_NO_PARTITION = TopicPartition("", 0)


class Consumer(AIOKafkaConsumer):  # type: ignore[misc]
    """It reads one partition at a time, so that trouble in one costs no record of another."""

    def __init__(self, *topics: str, settings: Settings, keeper: GapKeeper, **options: Any) -> None:
        super().__init__(*topics, **options)
        self.settings, self.keeper = settings, keeper
        # It may have moved past records that nobody got, so after a failure it gives no more.
        self.failure: Exception | None = None
        # Whether a fetch has ended since it joined the group.
        self.has_joined = False
        self._turn = 0
        # The partitions whose group offset has been compared with what the ledger has read.
        self._compared: set[TopicPartition] = set()
        self._last_committed: dict[TopicPartition, int] = {}
        # Partitions with a batch ahead that can't be unpacked, and when to read them again.
        self._suspect: dict[TopicPartition, float] = {}

    async def getmany(self, *, max_records: int, **_: Any) -> dict[TopicPartition, list[ConsumerRecord]]:
        """What has been fetched by now. The batch before must have been handled."""
        if self.failure:
            return {}
        try:
            found = await self._round(max_records)
        except Exception as error:
            self.failure = error
            return {}
        self.has_joined = True
        return found

    async def commit_quietly(self, offsets: Mapping[TopicPartition, int]) -> None:
        try:
            await self.commit(dict(offsets))
            self._last_committed.update(offsets)
        except KafkaError as error:
            # The group has moved on. Whoever has the partitions now gets these records again, as duplicates.
            json_logging.failure("offsets were not committed", explained(error, self.settings))

    async def lags(self) -> dict[TopicPartition, int] | None:
        """None until each partition has been heard from."""
        found = {}
        for partition in self.assignment():
            # A lag that is noted before the comparison would pass for one of release 1.0.
            if partition not in self._compared or (end := self.highwater(partition)) is None:
                return None
            found[partition] = max(0, end - await self.position(partition))
        return found if self.has_joined else None

    async def _round(self, room: int) -> dict[TopicPartition, list[ConsumerRecord]]:
        # This waits for a rebalance and raises the group's errors, also for a worker without partitions.
        await super().getmany(_NO_PARTITION)
        await self._compare_new_partitions()
        handled = self._positions()
        partitions = sorted(each for each in self._compared if self._suspect.get(each, 0) <= monotonic())
        # Each in turn goes first, or a busy one would fill every batch.
        self._turn = (self._turn + 1) % max(1, len(partitions))
        found = {}
        adrift: dict[TopicPartition, int | None] = {}
        for partition in partitions[self._turn :] + partitions[: self._turn]:
            try:
                if records := await self._read(partition, room):
                    found[partition] = records
                    room -= len(records)
            except NoOffsetForPartitionError:
                adrift[partition] = None
            except OffsetOutOfRangeError as error:
                adrift.update(error.args[0])
        if adrift:
            await self._go_to_oldest(adrift)
        elif not found:
            await self._commit_moved({each: handled[each] for each in partitions if each in handled})
        return found

    async def _compare_new_partitions(self) -> None:
        if new := self.assignment() - self._compared:
            await self.keeper.note_skipped({each: await self.committed(each) or 0 for each in sorted(new)})
        self._compared = (self._compared | new) & self.assignment()

    async def _commit_moved(self, positions: Mapping[TopicPartition, int]) -> None:
        """Past offsets without a record too. A transaction's marker would otherwise look missed once it expires."""
        if moved := {each: at for each, at in positions.items() if at != self._last_committed.get(each)}:
            await self.keeper.note_reached(moved)
            await self.commit_quietly(moved)

    async def _read(self, partition: TopicPartition, room: int) -> list[ConsumerRecord]:
        # The client drops what it has unpacked when it fails, so a suspect partition is read record by record.
        steps, most = (room, 1) if partition in self._suspect else (min(room, 1), room)
        records: list[ConsumerRecord] = []
        try:
            for _ in range(steps):
                if not (more := await super().getmany(partition, max_records=most)):
                    break
                records += more[partition]
        except Exception as error:
            if (offset := self._unpacked_to(partition, error)) is None:
                raise
            await self._stop_at(partition, offset, error)
        return records

    async def _go_to_oldest(self, adrift: Mapping[TopicPartition, int | None]) -> None:
        """Each partition has the offset that the broker lacks, or None if the group has no offset for it."""
        for partition, oldest in (await self.beginning_offsets(list(adrift))).items():
            if (wanted := adrift[partition]) is not None or oldest:
                cause: GapCause = "new-group" if wanted is None else "expired" if wanted < oldest else "rewound"
                await self.keeper.note(RecordsMissed(partition.topic, partition.partition, wanted or 0, oldest, cause))
            if wanted is None or wanted > oldest:
                await self.keeper.note_new_start(partition, oldest)
            self._seek_if_ours(partition, oldest)

    async def _stop_at(self, partition: TopicPartition, offset: int, error: Exception) -> None:
        if partition not in self._suspect:
            self._suspect[partition] = 0
            self.seek(partition, self._positions()[partition])
            return
        self.seek(partition, offset)
        if (after := await self.keeper.passed_to(partition, offset)) is not None:
            del self._suspect[partition]
            self._seek_if_ours(partition, after)
            return
        self._suspect[partition] = monotonic() + RETRY_SECONDS
        place = {"topic": partition.topic, "partition": partition.partition, "offset": offset}
        remedy = f"heatledger missed-records pass {partition.topic} {partition.partition} {offset}"
        json_logging.failure("a batch can't be unpacked", error, **place, remedy=remedy)

    def _seek_if_ours(self, partition: TopicPartition, offset: int) -> None:
        if partition in self.assignment():
            self.seek(partition, offset)

    # The client has no public way to ask these two.

    def _positions(self) -> dict[TopicPartition, int]:
        """Of the partitions that have one. `position` would wait for the others."""
        assignment = self._subscription.subscription.assignment
        return {each: at.offset for each, at in assignment.all_consumed_offsets().items()} if assignment else {}

    def _unpacked_to(self, partition: TopicPartition, error: Exception) -> int | None:
        """The offset at which unpacking failed, or None if the error is of another kind."""
        if isinstance(error, KafkaError) and not isinstance(error, CorruptRecordException | UnsupportedCodecError):
            return None
        unpacking = getattr(self._fetcher._records.get(partition), "_partition_records", None)
        return None if unpacking is None else int(unpacking.next_fetch_offset)
