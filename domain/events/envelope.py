"""The envelope that every event shares, and the field types that events are made of."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import Annotated, Any, ClassVar, Generic, NamedTuple, Self, TypeVar

from msgspec import Meta, Struct

TYPE_PREFIX = "heatledger."
# The source of the events that only the product records.
OWN_SOURCE = "heatledger"

Id = Annotated[str, Meta(min_length=1, max_length=200)]
Time = Annotated[datetime, Meta(tz=True)]
Cents = Annotated[int, Meta(ge=0, le=10**13)]

_UNRECORDED = datetime.min.replace(tzinfo=UTC)


class Data(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """What an event states. Each subclass is one event type."""

    # The type after "heatledger.". It is stored, so it never changes.
    TOPIC: ClassVar[str]
    # The kind of thing that the subject names.
    STREAM: ClassVar[str]
    # Fields that are kept outside the log. Each needs a default, which stands in for it there.
    # An event that was stored before its field became personal has it in the log, and no seal.
    PERSONAL: ClassVar[tuple[str, ...]] = ()
    # Personal fields that a sender must give, although they have such a default.
    REQUIRED: ClassVar[tuple[str, ...]] = ()


D = TypeVar("D", bound=Data)


def stream_id(kind: str, subject: str) -> str:
    return f"{kind}:{subject}"


# A retraction does not say what kind of thing its subject is, so all of them share one stream.
RETRACTIONS = "retractions"


class Event(Struct, Generic[D], omit_defaults=True, gc=False):
    """An event, with who recorded it and when once it is in the log."""

    source: str
    id: str
    subject: str
    time: datetime
    data: D
    # Events that are recorded together share this, and no others do. It is their step in the log.
    recorded_at: datetime = _UNRECORDED
    recorded_by: str = ""
    role: str = "admin"
    # A salted digest of the personal fields, so that the hash chain covers them until they are erased.
    seal: str | None = None
    position: int = 0
    format: int = 1

    @property
    def originator_id(self) -> str:
        kind = self.data.STREAM
        return kind if kind == RETRACTIONS else f"{kind}:{self.subject}"


AnyEvent = Event[Any]


def stated_order(event: AnyEvent) -> tuple[datetime, str, str]:
    return event.time, event.source, event.id


def latest(events: Iterable[Event[D]]) -> Event[D] | None:
    """The event that counts among several: never the last to arrive."""
    return max(events, key=stated_order, default=None)


def of_type(events: Iterable[AnyEvent], kind: type[D]) -> list[Event[D]]:
    return [event for event in events if type(event.data) is kind]


# One of the product's own events before it is recorded: its subject, and what it states.
Decision = tuple[str, Data]


class Statement(NamedTuple):
    """A fact that a handler states, before it is checked like any other that comes in."""

    time: datetime
    topic: str
    fields: Mapping[str, Any]


class Retracted(NamedTuple):
    event: AnyEvent
    retraction: AnyEvent


class Aggregate:
    """One subject, as the events that stand describe it.

    A command is a method that changes nothing: it returns the events to record, or raises a LedgerError.
    """

    STREAM: ClassVar[str]

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        self.id = subject
        self.events = sorted(events, key=stated_order)
        # The loader fills this in.
        self.retracted: Sequence[Retracted] = ()

    @property
    def version(self) -> int:
        """Grows with every event and every retraction, so that a form can tell that the subject has changed."""
        return max((event.position for event in self.changes()), default=0)

    def after_all_else(self, now: datetime) -> datetime:
        """A time at which a new event is the latest, also if an earlier one came from a clock that runs ahead."""
        return max(now, self.events[-1].time + timedelta(microseconds=1)) if self.events else now

    def changes(self) -> list[AnyEvent]:
        """All that was ever recorded about it: the events that stand, those that do not, and their retractions."""
        return [*self.events, *(event for pair in self.retracted for event in pair)]

    def ever_stated(self, kind: type[D]) -> list[Event[D]]:
        return of_type([*self.events, *(each.event for each in self.retracted)], kind)

    def as_at(self, step: datetime) -> Self:
        """As it stood when the events of that moment had been recorded."""
        since_retracted = (each.event for each in self.retracted if each.retraction.recorded_at > step)
        return type(self)(self.id, [event for event in (*self.events, *since_retracted) if event.recorded_at <= step])

    def up_to(self, position: int) -> Self:
        """As it stood at that position in the log, which may be in the middle of a step."""
        since_retracted = (each.event for each in self.retracted if each.retraction.position > position)
        return type(self)(self.id, [event for event in (*self.events, *since_retracted) if event.position <= position])
