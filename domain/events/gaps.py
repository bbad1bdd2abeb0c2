"""Kafka records that never reached the log, and who has looked into that."""

from collections.abc import Collection
from datetime import datetime
from functools import cached_property
from typing import ClassVar, Literal

from msgspec import Struct
from msgspec.structs import replace

from domain.errors import LedgerError, Message
from domain.events.envelope import Aggregate, Data, Decision, Event, of_type
from domain.events.reasons import LONGEST_REASON

GapCause = Literal["expired", "new-group", "rewound", "skipped", "unreadable"]
# All gaps share one subject, so that they are numbered and read together.
SUBJECT = "kafka"


class RecordsMissed(Data, frozen=True):
    """Reading stood at `offset`, and goes on at `next_offset`."""

    TOPIC: ClassVar[str] = "records.missed"
    STREAM: ClassVar[str] = "gaps"

    topic: str
    partition: int
    offset: int
    next_offset: int
    cause: GapCause
    # Only an operator gives one.
    reason: str | None = None

    @property
    def records(self) -> int | None:
        """At most, as an offset need not hold a record. None where it is not known that any was missed."""
        return self.next_offset - self.offset if self.cause in ("expired", "unreadable") else None

    def covers(self, topic: str, partition: int, offset: int) -> bool:
        same_partition = (self.topic, self.partition) == (topic, partition)
        return same_partition and (self.offset == offset or self.offset < offset < self.next_offset)


class GapAcknowledged(Data, frozen=True):
    TOPIC: ClassVar[str] = "gap.acknowledged"
    STREAM: ClassVar[str] = "gaps"

    gap: int
    reason: str


GAP_EVENTS: tuple[type[Data], ...] = (RecordsMissed, GapAcknowledged)


class Gap(Struct, frozen=True):
    number: int
    topic: str
    partition: int
    offset: int
    next_offset: int
    records: int | None
    cause: GapCause
    found: datetime
    acknowledged_by: str | None
    reason: str | None


class Gaps(Aggregate):
    STREAM = "gaps"

    @cached_property
    def _missed(self) -> dict[int, Event[RecordsMissed]]:
        return dict(enumerate(sorted(of_type(self.events, RecordsMissed), key=lambda event: event.position), 1))

    @cached_property
    def all(self) -> list[Gap]:
        acknowledged = {event.data.gap: event for event in of_type(self.events, GapAcknowledged)}
        return [_gap(number, event, acknowledged.get(number)) for number, event in self._missed.items()]

    @property
    def open(self) -> list[Gap]:
        return [gap for gap in self.all if gap.acknowledged_by is None]

    def passed_to(self, topic: str, partition: int, offset: int) -> int | None:
        """Where to go on, if an operator has passed the batch at this offset."""
        passed = (event.data for event in self._missed.values() if event.data.cause == "unreadable")
        return max((each.next_offset for each in passed if each.covers(topic, partition, offset)), default=None)

    def note(self, missed: RecordsMissed) -> list[Decision]:
        """Leaves out what an open gap has. Not what an acknowledged one has: offsets repeat in a topic made anew."""
        for known in (self._missed[gap.number].data for gap in self.open):
            if known.cause == missed.cause and known.covers(missed.topic, missed.partition, missed.offset):
                if missed.cause == "rewound" or missed.next_offset <= known.next_offset:
                    return []
                missed = replace(missed, offset=known.next_offset)
        return [(SUBJECT, missed)]

    def pass_batch(self, batch: RecordsMissed) -> list[Decision]:
        _check_reason(batch.reason or "")
        return [] if self.passed_to(batch.topic, batch.partition, batch.offset) else [(SUBJECT, batch)]

    def acknowledge(self, numbers: Collection[int], reason: str) -> list[Decision]:
        _check_reason(reason)
        if unknown := sorted(set(numbers).difference(gap.number for gap in self.open)):
            text = f"no gap {unknown[0]} is open; `heatledger missed-records` lists those that are"
            raise LedgerError(Message("changed", text))
        return [(SUBJECT, GapAcknowledged(gap=number, reason=reason.strip())) for number in sorted(set(numbers))]


def _check_reason(reason: str) -> None:
    if not 0 < len(reason.strip()) <= LONGEST_REASON:
        raise LedgerError(f"give a reason of 1 to {LONGEST_REASON} characters")


def _gap(number: int, event: Event[RecordsMissed], acknowledged: Event[GapAcknowledged] | None) -> Gap:
    missed = event.data
    return Gap(
        number=number,
        topic=missed.topic,
        partition=missed.partition,
        offset=missed.offset,
        next_offset=missed.next_offset,
        records=missed.records,
        cause=missed.cause,
        found=event.recorded_at,
        acknowledged_by=acknowledged.recorded_by if acknowledged else None,
        reason=acknowledged.data.reason if acknowledged else missed.reason,
    )
