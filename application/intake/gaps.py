"""Records the gaps in what was read from Kafka. They are read from the log itself, so no read model is needed."""

from collections.abc import Callable, Collection

from application.intake.recording import decide
from application.ledger import Ledger
from domain.events.envelope import Decision
from domain.events.gaps import SUBJECT, Gap, GapCause, Gaps, RecordsMissed
from domain.events.rights import Sender
from infra.database.engine import Lock
from infra.database.sql import Sql
from infra.eventlog.event_log import EventLog

_CAUSES: dict[GapCause, str] = {
    "expired": "the broker removed offsets {first} to {last} before they were read",
    "new-group": "offsets {first} to {last} were gone when this group began; harmless if they were read or not needed",
    "rewound": "the broker no longer reaches offset {first}, so it has lost records or the topic was made anew",
    "unreadable": "offsets {first} to {last} could not be unpacked, and were passed",
}


def load(sql: Sql) -> Gaps:
    return Gaps(SUBJECT, EventLog(sql).streams(Gaps.STREAM, [SUBJECT]))


def current(ledger: Ledger) -> Gaps:
    with ledger.database.reading() as sql:
        return load(sql)


def in_words(gap: Gap | RecordsMissed) -> str:
    return f"partition {gap.partition}: {_CAUSES[gap.cause].format(first=gap.offset, last=gap.next_offset - 1)}"


def note(ledger: Ledger, missed: RecordsMissed) -> None:
    _decide(ledger, lambda gaps: gaps.note(missed), Sender(f"kafka:{missed.topic}"))


def pass_batch(ledger: Ledger, batch: RecordsMissed, sender: Sender) -> None:
    """The worker that has the partition finds this, and goes on after the batch."""
    _decide(ledger, lambda gaps: gaps.pass_batch(batch), sender)


def acknowledge(ledger: Ledger, numbers: Collection[int], reason: str, sender: Sender) -> None:
    _decide(ledger, lambda gaps: gaps.acknowledge(numbers, reason), sender)


def _decide(ledger: Ledger, command: Callable[[Gaps], list[Decision]], sender: Sender) -> None:
    with ledger.database.writing(Lock.LOG) as sql:
        decide(ledger, EventLog(sql), command(load(sql)), sender)
