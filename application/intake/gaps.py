"""Records the gaps in what was read from Kafka. They are read from the log itself, so no read model is needed."""

from collections.abc import Callable, Collection, Mapping

from application.intake import bookmarks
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
    "skipped": "the group is past offsets {first} to {last}, which this database has not read, as after a restore; "
    "a new HEATLEDGER_KAFKA_GROUP reads them",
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


def note_skipped(ledger: Ledger, group_offsets: Mapping[bookmarks.Place, int]) -> list[RecordsMissed]:
    """Records a gap wherever the group is ahead of what this ledger has read."""
    if _are_reached(ledger, group_offsets):
        return []
    skipped = []
    with ledger.database.writing(Lock.LOG) as sql:
        for place, offset in group_offsets.items():
            if (read := bookmarks.read_to(sql, place, offset)) < offset:
                missed = RecordsMissed(*place, read, offset, "skipped")
                decide(ledger, EventLog(sql), load(sql).note(missed), Sender(f"kafka:{missed.topic}"))
                skipped.append(missed)
        bookmarks.advance(sql, group_offsets)
    return skipped


def note_reached(ledger: Ledger, offsets: Mapping[bookmarks.Place, int]) -> None:
    if not _are_reached(ledger, offsets):
        with ledger.database.writing(Lock.LOG) as sql:
            bookmarks.advance(sql, offsets)


def _are_reached(ledger: Ledger, offsets: Mapping[bookmarks.Place, int]) -> bool:
    """They usually are, and then a worker that joins need not wait for other writers."""
    with ledger.database.reading() as sql:
        return not bookmarks.beyond(sql, offsets)


def note_new_start(ledger: Ledger, place: bookmarks.Place, offset: int) -> None:
    """The topic may have been made anew, and then the old bookmark says nothing."""
    with ledger.database.writing(Lock.LOG) as sql:
        bookmarks.put(sql, place, offset)


def pass_batch(ledger: Ledger, batch: RecordsMissed, sender: Sender) -> None:
    """The worker that has the partition finds this, and goes on after the batch."""
    _decide(ledger, lambda gaps: gaps.pass_batch(batch), sender)


def acknowledge(ledger: Ledger, numbers: Collection[int], reason: str, sender: Sender) -> None:
    _decide(ledger, lambda gaps: gaps.acknowledge(numbers, reason), sender)


def _decide(ledger: Ledger, command: Callable[[Gaps], list[Decision]], sender: Sender) -> None:
    with ledger.database.writing(Lock.LOG) as sql:
        decide(ledger, EventLog(sql), command(load(sql)), sender)
