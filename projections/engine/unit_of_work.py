"""What queries and projections work with: the read models, the log up to a position, the rules and the time."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import chain
from typing import Any, TypeVar

from domain.calendars import local_date
from domain.events.envelope import Aggregate, AnyEvent, Data, Retracted, stream_id
from domain.events.topics import TOPICS
from domain.rules.rulebook import Rulebooks
from infra.database.sql import Sql
from infra.eventlog.event_log import EventLog
from infra.settings import Settings
from projections.engine import retractions

A = TypeVar("A", bound=Aggregate)


@dataclass(frozen=True)
class UnitOfWork:
    """In a replay, `sql` is another database than the log's. So no query joins a read model to the log."""

    sql: Sql
    log: EventLog
    position: int
    rulebooks: Rulebooks
    settings: Settings
    now: datetime
    # Others wait to record for as long as a part takes, so parts are small, although more of them take longer.
    small_parts: bool = field(default=False, kw_only=True)

    def part_size(self, usual: int) -> int:
        return max(1, usual // 4) if self.small_parts else usual

    @property
    def today(self) -> date:
        return local_date(self.now)

    def standing(self, events: Collection[AnyEvent]) -> list[AnyEvent]:
        gone = retractions.retracted_by(self.sql, [event.position for event in events])
        return [event for event in events if event.position <= self.position and event.position not in gone]

    def load(self, kind: type[A], subject: str, *, personal: bool = False) -> A | None:
        """None if no event stands. With `personal`, the events have their personal fields."""
        found = self.load_or_new(kind, subject, personal=personal)
        return found if found.events else None

    def load_or_new(self, kind: type[A], subject: str, *, personal: bool = False) -> A:
        """For a command, which may be the first about its subject."""

        def build(_: Any, stored: Iterable[Any]) -> A:
            events = self.log.personal.reveal(list(stored)) if personal else list(stored)
            return self._aggregates(kind, events).get(subject) or kind(subject, ())

        found: A = self.log.repository.get(stream_id(kind.STREAM, subject), version=self.position, projector_func=build)
        return found

    def load_many(self, kind: type[A], subjects: Iterable[str], *, personal: bool = False) -> dict[str, A]:
        """Subjects of which no event stands are left out."""
        found = self.load_all(kind, subjects, personal=personal)
        return {subject: aggregate for subject, aggregate in found.items() if aggregate.events}

    def load_all(self, kind: type[A], subjects: Iterable[str], *, personal: bool = False) -> dict[str, A]:
        """Also those of which every event has been retracted."""
        events = self.log.streams(kind.STREAM, subjects)
        return self._aggregates(kind, self.log.personal.reveal(events) if personal else events)

    def has_heard_of(self, kind: type[Aggregate], subject: str) -> bool:
        """Also if all its events have been retracted."""
        return bool(self.load_or_new(kind, subject).version)

    def _aggregates(self, kind: type[A], events: Collection[AnyEvent]) -> dict[str, A]:
        gone = retractions.retracted_by(self.sql, [event.position for event in events])
        retraction_at = {event.position: event for event in self.log.at(set(gone.values()))}
        standing: defaultdict[str, list[AnyEvent]] = defaultdict(list)
        retracted: defaultdict[str, list[Retracted]] = defaultdict(list)
        for event in (event for event in events if event.position <= self.position):
            if gone.get(event.position, self.position + 1) <= self.position:
                retracted[event.subject].append(Retracted(event, retraction_at[gone[event.position]]))
            else:
                standing[event.subject].append(event)
        found = {subject: kind(subject, standing.get(subject, ())) for subject in {**standing, **retracted}}
        for subject, theirs in retracted.items():
            found[subject].retracted = theirs
        return found

    def last_changed(self, kind: type[Aggregate], subjects: Collection[str], after: int = 0) -> dict[str, int]:
        """The version of each of these subjects, if it lies after that position."""
        # Passing over an event of another kind is much quicker than looking a subject up.
        if self.position - after < 5 * len(subjects):
            gone = retractions.since(self.sql, after)
            kinds = [each for each in TOPICS.values() if each.STREAM == kind.STREAM]
            tail = chain(self.log.at(gone), *self.log.read(after, self.position, kinds))
            subject_at = {e.position: e.subject for e in tail if e.data.STREAM == kind.STREAM and e.subject in subjects}
        else:
            subject_at = {n: subject for subject, n in self.log.positions(kind.STREAM, subjects) if n <= self.position}
            gone = retractions.retracted_by(self.sql, subject_at)
        changes = sorted((max(n, gone.get(n, 0)), subject) for n, subject in subject_at.items())
        return {subject: version for version, subject in changes if version > after}

    def recorded(self, after: int, kinds: Collection[type[Data]]) -> Iterator["Changes"]:
        """Like `changes`, but with the events that were retracted before anyone looked: holds go by those too."""
        yield from self._withdrawn(after, kinds)
        for events in self.log.read(after, self.position, kinds):
            yield Changes(added=_by_kind(events), removed={}, upto=events[-1].position)

    def _withdrawn(self, after: int, kinds: Collection[type[Data]]) -> Iterator["Changes"]:
        for positions in retractions.withdrawn(self.sql, after):
            yield Changes(removed=_by_kind(e for e in self.log.at(positions) if type(e.data) in kinds), added={})

    def changes(self, after: int, kinds: Collection[type[Data]]) -> Iterator["Changes"]:
        """What happened to events of these kinds since a position, in batches."""
        yield from self._withdrawn(after, kinds)
        for events in self.log.read(after, self.position, kinds):
            gone = retractions.retracted_between(self.sql, events[0].position, events[-1].position)
            standing = (event for event in events if event.position not in gone) if gone else events
            yield Changes(added=_by_kind(standing), removed={}, upto=events[-1].position, recorded=events)


@dataclass(frozen=True)
class Changes:
    """Events that now stand, and events that stood before and no longer do."""

    added: dict[type[Data], list[AnyEvent]]
    removed: dict[type[Data], list[AnyEvent]]
    upto: int = 0
    # The batch as it is in the log, with those that no longer stand.
    recorded: Sequence[AnyEvent] = ()

    def of(self, *kinds: type[Data]) -> list[AnyEvent]:
        return [event for kind in kinds for side in (self.added, self.removed) for event in side.get(kind, ())]


def _by_kind(events: Iterable[AnyEvent]) -> dict[type[Data], list[AnyEvent]]:
    sorted_out = defaultdict(list)
    for event in events:
        sorted_out[type(event.data)].append(event)
    return dict(sorted_out)
