"""What earlier imports stated, and the events that bring that in line with a file.

An imported event's id is its slot, which follows from what it is about, and a number that counts how often that
slot has been stated. The import withdraws it with a retraction whose id follows from that. So the log itself tells
what the last import said, whatever a handler has retracted or overruled since.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from hashlib import blake2b
from typing import Any

import msgspec

from application.importing.result import ImportResult
from application.importing.rows import Row, Rows
from domain.events.cloudevents import make_event
from domain.events.decisions import CustomerErased
from domain.events.envelope import OWN_SOURCE, AnyEvent, Event
from domain.events.facts import EventRetracted
from projections.engine.unit_of_work import UnitOfWork

SOURCE = "heatledger-import"
_INSTANT = timedelta(microseconds=1)


@dataclass(frozen=True)
class Intent:
    """How to take a change that can mean two things."""

    # Changes to known connections hold from this date.
    since: date | None = None
    # The file is right, and what was stated before was wrong.
    correct: bool = False
    # The file holds further rows, and what was stated before stays.
    add: bool = False
    # The network and rulebook of new connections, where the table has no column for them. Known ones keep theirs.
    for_new: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Comparison:
    uow: UnitOfWork
    rows: Rows
    intent: Intent
    result: ImportResult
    clock: datetime
    dry_run: bool
    skip_bad: bool

    def after(self, events: Iterable[AnyEvent]) -> datetime:
        """A time at which a new statement is the latest, also if the clock has gone back."""
        return max([self.clock, *(event.time + _INSTANT for event in events)])


@dataclass(slots=True)
class Change:
    """What a file changes about one subject. It is recorded whole or not at all."""

    rows: Sequence[Row]
    events: list[AnyEvent] = field(default_factory=list)
    duplicates: int = 0
    corrected: int = 0


@dataclass(slots=True)
class Past:
    """One subject's events, in the order of the log."""

    imported: list[AnyEvent] = field(default_factory=list)
    # By slot: those that no import has withdrawn.
    stated: dict[str, AnyEvent] = field(default_factory=dict)
    # The facts of any source that nobody has retracted.
    standing: list[AnyEvent] = field(default_factory=list)
    # By slot: how often it has been stated.
    counts: dict[str, int] = field(default_factory=dict)
    erased: bool = False

    def next_id(self, slot: str) -> str:
        return f"{slot}-{self.counts.get(slot, 0) + 1}"


def digest(*parts: Any) -> str:
    """Never of personal fields: a digest of an account number can be guessed."""
    return blake2b(msgspec.json.encode(parts), digest_size=12).hexdigest()


def short(subject: str) -> str:
    """A subject as part of an id. Ids in the order of their subjects keep a large import's index writes together."""
    return subject if len(subject) < 100 else subject[:100] + digest(subject)


def pasts(uow: UnitOfWork, stream: str, subjects: Iterable[str]) -> dict[str, Past]:
    """Subjects without any event are left out."""
    events = uow.log.personal.reveal(uow.log.streams(stream, subjects))
    standing = {event.position for event in uow.standing(events)}
    withdrawn = uow.log.find((SOURCE, _withdrawal_id(event)) for event in events if event.source == SOURCE)
    found: defaultdict[str, Past] = defaultdict(Past)
    for event in events:
        past = found[event.subject]
        past.erased |= event.seal is not None or type(event.data) is CustomerErased
        if event.position in standing and event.source != OWN_SOURCE:
            past.standing.append(event)
        if event.source == SOURCE:
            past.imported.append(event)
            slot = event.id.rpartition("-")[0]
            past.counts[slot] = past.counts.get(slot, 0) + 1
            if (SOURCE, _withdrawal_id(event)) not in withdrawn:
                past.stated[slot] = event
    return dict(found)


def statement(event_id: str, subject: str, time: datetime, topic: str, data: Any) -> AnyEvent:
    return make_event(source=SOURCE, id=event_id, subject=subject, time=time, topic=topic, data=data)


def withdrawal(event: AnyEvent, clock: datetime) -> AnyEvent:
    data = EventRetracted(id=event.id, reason="corrected by a later import")
    return Event(SOURCE, _withdrawal_id(event), event.subject, clock, data)


def _withdrawal_id(event: AnyEvent) -> str:
    return f"{event.id}-retracted"
