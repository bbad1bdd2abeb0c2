"""The event log, as one transaction sees it."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import starmap
from operator import attrgetter
from typing import Any

from eventsourcing.application import Application
from eventsourcing.utils import Environment, EnvType

from domain.events.envelope import RETRACTIONS, AnyEvent, Data, Event, stream_id
from domain.events.facts import EventRetracted
from domain.events.rights import Sender
from infra.database.sql import Sql
from infra.eventlog.mapper import Envelope, EventMapper, Prepared, decode, decode_envelope, stamped
from infra.eventlog.personal import PersonalStore
from infra.eventlog.recorder import Recorder, identity_of

Identity = tuple[str, str]
_INSTANT = timedelta(microseconds=1)
_by_position = attrgetter("position")


class EventLog(Application[str]):
    log_section_size = 20_000
    recorder: Recorder

    def __init__(self, sql: Sql) -> None:
        self.sql = sql
        self.personal = PersonalStore(sql)
        self._step: datetime | None = None
        super().__init__()

    def construct_env(self, name: str, env: EnvType | None = None) -> Environment:
        # The library would read any variable of the process as a setting of its own.
        return Environment(name, {})

    def construct_mapper(self) -> EventMapper:
        return EventMapper()

    def construct_recorder(self) -> Recorder:
        return Recorder(self.sql)

    def head(self) -> int:
        return self.recorder.max_notification_id() or 0

    def append(self, ready: Sequence[Prepared], sender: Sender, clock: datetime) -> None:
        """Records new events. The transaction must hold Lock.LOG."""
        first = self.head() + 1
        # Recording times only go forward, so that a moment names a position, and the events of one step.
        if self._step is None:
            self._step = max([clock.astimezone(UTC), *(last.recorded_at + _INSTANT for last in self.at([first - 1]))])
        stored = stamped(ready, first, sender, self._step)
        self.recorder.insert_events(stored, identities=[each.identity for each in ready])
        self.personal.add([(position, e.personal) for position, e in enumerate(ready, first) if e.personal])

    def read(self, after: int, upto: int, kinds: Iterable[type[Data]] = ()) -> Iterator[list[AnyEvent]]:
        """The events between two positions, in batches."""
        topics = [kind.TOPIC for kind in kinds]
        # Each query spans few positions. Without statistics, PostgreSQL may sort all that it spans.
        for first in range(after + 1, upto + 1, self.log_section_size):
            last = min(upto, first + self.log_section_size - 1)
            if rows := self.recorder.select_between(first, last, topics):
                yield list(starmap(decode, rows))

    def retractions(self, after: int, upto: int) -> Iterator[list[Event[EventRetracted]]]:
        while batch := self.recorder.select_events(RETRACTIONS, gt=after, lte=upto, limit=self.log_section_size):
            yield [decode(stored.topic, stored.state) for stored in batch]
            after = batch[-1].originator_version

    def streams(self, kind: str, subjects: Iterable[str]) -> list[AnyEvent]:
        """All events about these subjects, retracted ones too."""
        return _decoded(self.recorder.select_states("stream", [stream_id(kind, subject) for subject in subjects]))

    def sealed_streams(self, kind: str, subjects: Iterable[str]) -> list[tuple[AnyEvent, str | None]]:
        """The same in no order, each with the stored form of its personal fields."""
        rows = self.recorder.select_with_personal([stream_id(kind, subject) for subject in subjects])
        return [(decode(topic, state), content) for topic, state, content in rows]

    def envelopes(self, kind: str, subjects: Iterable[str]) -> Iterator[tuple[str, Envelope, str | None]]:
        """Again the same, with just the topic and the envelope in place of the event."""
        rows = self.recorder.select_with_personal([stream_id(kind, subject) for subject in subjects])
        return ((topic, decode_envelope(topic, state), content) for topic, state, content in rows)

    def positions(self, kind: str, subjects: Iterable[str]) -> Iterator[tuple[str, int]]:
        """The subject and position of the same events."""
        found = self.recorder.select_versions([stream_id(kind, subject) for subject in subjects])
        return ((stream[len(kind) + 1 :], position) for stream, position in found)

    def at(self, positions: Collection[int]) -> list[AnyEvent]:
        return _decoded(self.recorder.select_states("position", positions))

    def find(self, identities: Iterable[Identity]) -> dict[Identity, AnyEvent]:
        return {(event.source, event.id): event for event in self.identified(list(starmap(identity_of, identities)))}

    def identified(self, identities: Collection[str]) -> list[AnyEvent]:
        return _decoded(self.recorder.select_states("identity", identities))

    def position_at(self, moment: datetime) -> int:
        """How long the log was at that moment."""
        return bisect_right(range(1, self.head() + 1), moment, key=lambda position: self.at([position])[0].recorded_at)


def _decoded(rows: Sequence[Any]) -> list[AnyEvent]:
    return sorted([decode(topic, state) for topic, state in rows], key=_by_position)
