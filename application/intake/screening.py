"""The half of recording that needs no database: who may send what, and each event's stored form."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from msgspec import Struct

from domain.calendars import HOUR
from domain.errors import InvalidEvent, LedgerError, Message, Refusal
from domain.events.envelope import OWN_SOURCE, AnyEvent
from domain.events.facts import ConnectionRegistered, EventRetracted
from domain.events.rights import MAY_SEND, Sender
from domain.rules.rulebook import Rulebooks
from infra.database.sql import batches
from infra.eventlog.mapper import Prepared, prepare

BATCH = 10_000


class Incoming(Struct, frozen=True, gc=False):
    """An event, and where it came from: "events.jsonl, line 3"."""

    place: str
    event: AnyEvent


class Screened(Struct, array_like=True, gc=False):
    """With both an event and a refusal, it is refused only if it is new: a duplicate stays harmless."""

    place: str
    prepared: Prepared | None
    refusal: Refusal | None = None


def screen(items: Iterable[Incoming | Refusal], check: "Checks") -> Iterator[list[Screened]]:
    for batch in batches(items, BATCH):
        yield [_screened(item, check) for item in batch]


def _screened(item: Incoming | Refusal, check: "Checks") -> Screened:
    if isinstance(item, Refusal):
        return Screened(item.place, None, item)
    prepared = None
    try:
        check.rights(item.event)
        prepared = prepare(item.event)
        check.content(item.event)
    except InvalidEvent as error:
        return Screened(item.place, prepared, Refusal(item.place, str(error), error.kind, error.message))
    return Screened(item.place, prepared)


class Checks:
    def __init__(self, sender: Sender, rulebooks: Rulebooks, clock: datetime) -> None:
        self.sender, self.rulebooks = sender, rulebooks
        self.topics = MAY_SEND[sender.role]
        self.latest = clock + HOUR
        self.known_terms: set[tuple[str, str | None]] = set()

    def rights(self, event: AnyEvent) -> None:
        data, bound = event.data, self.sender.source
        if data.TOPIC not in self.topics:
            raise InvalidEvent(
                Message("not-allowed", f"the role {self.sender.role} may not send {data.TOPIC}"), "forbidden"
            )
        if bound is not None:
            aimed_at = data.source if isinstance(data, EventRetracted) else None
            if event.source != bound or aimed_at not in (None, bound):
                raise InvalidEvent(f"this sender may send and retract only events of source {bound!r}", "forbidden")

    def content(self, event: AnyEvent) -> None:
        if event.time > self.latest:
            raise InvalidEvent(
                Message("ahead", f"`time` ({event.time.isoformat()}) is more than an hour ahead of the clock")
            )
        if event.source == OWN_SOURCE:
            raise InvalidEvent(f"the source {OWN_SOURCE!r} is kept for the product's own events")
        data = event.data
        if type(data) is ConnectionRegistered and (data.rulebook, data.size) not in self.known_terms:
            self._terms(data.rulebook, data.size)

    def _terms(self, rulebook: str, size: str | None) -> None:
        try:
            versions = self.rulebooks.named(rulebook).versions
        except LedgerError as error:
            raise InvalidEvent(error.message or str(error)) from None
        sizes = {name for rules in versions if rules.tariff for name in rules.tariff.sizes} or self.rulebooks.sizes
        if size is not None and size not in sizes:
            raise InvalidEvent(
                Message(
                    "unknown-size",
                    f"unknown size {size!r} for {rulebook}; use one of {', '.join(sorted(sizes))}",
                    size=size,
                    rulebook=rulebook,
                )
            )
        self.known_terms.add((rulebook, size))
