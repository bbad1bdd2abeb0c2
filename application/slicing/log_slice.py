"""A slice of the log up to a position: gathered with today's read models, and then handed to the stages."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

from domain.events.envelope import Aggregate, AnyEvent, Data, Event, of_type
from domain.events.facts import EventRetracted
from infra.database.sql import Sql, batches
from infra.eventlog.event_log import EventLog
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork

A = TypeVar("A", bound=Aggregate)


class LogSlice:
    """Events with their retractions. Too many do no harm; too few would give another answer."""

    def __init__(self, uow: UnitOfWork) -> None:
        # The log's own database has today's read models, also when `uow` is a replay.
        self.today, self.position, self.rulebooks = uow.log.sql, uow.position, uow.rulebooks
        self.log = EventLog(self.today)
        self._then = replace(uow, sql=self.today, log=self.log)
        self._events: dict[int, AnyEvent] = {}

    def __len__(self) -> int:
        return len(self._events)

    def in_order(self) -> list[AnyEvent]:
        return [self._events[position] for position in sorted(self._events)]

    def look_up(self, kind: type[A], subjects: Iterable[str]) -> dict[str, A]:
        """As they stood at the position, without adding them. Those that had no event yet are left out."""
        return self._then.load_all(kind, subjects)

    def add(self, subjects: Iterable[Aggregate]) -> None:
        self._events.update((event.position, event) for subject in subjects for event in subject.changes())

    def add_events(self, events: Iterable[AnyEvent]) -> list[AnyEvent]:
        """Returns those that had been recorded by then."""
        known = [event for event in events if event.position <= self.position]
        retracted_at = retractions.retracted_by(self.today, [event.position for event in known]).values()
        theirs = self.log.at([position for position in retracted_at if position <= self.position])
        self._events.update((event.position, event) for event in (*known, *theirs))
        return known

    def add_streams(self, stream: str, subjects: Iterable[str]) -> list[AnyEvent]:
        return self.add_events(self.log.streams(stream, subjects))


class SlicedLog(EventLog):
    """Hands the stages only these events. What they look up by subject or position comes from the whole log."""

    def __init__(self, sql: Sql, events: list[AnyEvent]) -> None:
        super().__init__(sql)
        self._handed = events

    def read(self, after: int, upto: int, kinds: Iterable[type[Data]] = ()) -> Iterator[list[AnyEvent]]:
        wanted = set(kinds)
        new = (e for e in self._handed if after < e.position <= upto and (not wanted or type(e.data) in wanted))
        return batches(new, self.log_section_size)

    def retractions(self, after: int, upto: int) -> Iterator[list[Event[EventRetracted]]]:
        return (of_type(events, EventRetracted) for events in self.read(after, upto, [EventRetracted]))
