"""What queries and projections work with: the read models, the log up to a position, the rules and the time."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, TypeVar

from eventsourcing.application import AggregateNotFoundError

from domain.calendars import local_date
from domain.events.envelope import Aggregate, AnyEvent, Data, stream_id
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

    @property
    def today(self) -> date:
        return local_date(self.now)

    def standing(self, events: Collection[AnyEvent]) -> list[AnyEvent]:
        gone = retractions.retracted_by(self.sql, [event.position for event in events])
        return [event for event in events if event.position <= self.position and event.position not in gone]

    def load(self, kind: type[A], subject: str) -> A | None:
        def project(_: Any, events: Iterable[Any]) -> A | None:
            standing = self.standing(list(events))
            return kind(subject, standing) if standing else None

        try:
            found: A = self.log.repository.get(
                stream_id(kind.STREAM, subject), version=self.position, projector_func=project
            )
        except AggregateNotFoundError:
            return None
        return found

    def load_many(self, kind: type[A], subjects: Iterable[str]) -> dict[str, A]:
        """Subjects of which no event stands are left out."""
        by_subject = defaultdict(list)
        for event in self.standing(self.log.streams(kind.STREAM, subjects)):
            by_subject[event.subject].append(event)
        return {subject: kind(subject, events) for subject, events in by_subject.items()}

    def changes(self, after: int, kinds: Collection[type[Data]]) -> Iterator["Changes"]:
        """What happened to events of these kinds since a position, in batches."""
        for positions in retractions.withdrawn(self.sql, after):
            yield Changes(removed=_by_kind(e for e in self.log.at(positions) if type(e.data) in kinds), added={})
        for events in self.log.read(after, self.position, kinds):
            gone = retractions.retracted_between(self.sql, events[0].position, events[-1].position)
            standing = (event for event in events if event.position not in gone) if gone else events
            yield Changes(added=_by_kind(standing), removed={}, upto=events[-1].position)


@dataclass(frozen=True)
class Changes:
    """Events that now stand, and events that stood before and no longer do."""

    added: dict[type[Data], list[AnyEvent]]
    removed: dict[type[Data], list[AnyEvent]]
    upto: int = 0

    def of(self, *kinds: type[Data]) -> list[AnyEvent]:
        return [event for kind in kinds for side in (self.added, self.removed) for event in side.get(kind, ())]


def _by_kind(events: Iterable[AnyEvent]) -> dict[type[Data], list[AnyEvent]]:
    sorted_out = defaultdict(list)
    for event in events:
        sorted_out[type(event.data)].append(event)
    return dict(sorted_out)
