"""The one way into the log, for files, requests, messages and forms alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from uuid import uuid4

from msgspec import Struct

from application.ledger import Ledger
from domain.calendars import HOUR
from domain.cloudevents import same_meaning
from domain.errors import InvalidEvent, LedgerError, Refusal
from domain.events import OWN_SOURCE, AnyEvent, Data, Event
from domain.facts import ConnectionRegistered, EventRetracted
from domain.rights import MAY_SEND, Sender
from domain.rulebook import Rulebooks
from infra.database import Lock
from infra.log import EventLog, Identity
from infra.personal import without_personal
from infra.sql import Sql, batches

BATCH = 10_000
# Past this many, refusals are counted but not kept, so that a wholly wrong file can't fill the memory.
MOST_REFUSALS = 10_000


class Incoming(Struct, frozen=True, gc=False):
    """An event, and where it came from: "events.jsonl, line 3"."""

    place: str
    event: AnyEvent


@dataclass
class Receipt:
    recorded: int = 0
    duplicates: int = 0
    refused: int = 0
    refusals: list[Refusal] = field(default_factory=list)
    # The positions that the recorded events got.
    positions: range = range(0)

    def refuse(self, refusal: Refusal) -> None:
        self.refused += 1
        if len(self.refusals) < MOST_REFUSALS:
            self.refusals.append(refusal)


class Refused(LedgerError):
    """Some input was bad, so none of it was recorded."""

    def __init__(self, receipt: Receipt) -> None:
        super().__init__("\n".join(map(str, receipt.refusals)))
        receipt.recorded, receipt.positions = 0, range(0)
        self.receipt = receipt


def record(
    ledger: Ledger,
    items: Iterable[Incoming | Refusal],
    sender: Sender,
    *,
    skip_bad: bool = False,
    dry_run: bool = False,
) -> Receipt:
    """All or nothing, unless `skip_bad`. When it returns, the events are committed; read models follow later."""
    with ledger.database.writing(Lock.LOG) as sql:
        receipt = record_in(ledger, sql, items, sender, skip_bad=skip_bad)
        if dry_run:
            sql.undo()
    return receipt


def record_in(
    ledger: Ledger, sql: Sql, items: Iterable[Incoming | Refusal], sender: Sender, *, skip_bad: bool = False
) -> Receipt:
    """The same within a transaction that holds Lock.LOG. Raises Refused, which must undo that transaction."""
    log, receipt, clock = EventLog(sql), Receipt(), ledger.clock()
    check, first = Checks(sender, ledger.rulebooks, clock), log.head() + 1
    for batch in batches(items, BATCH):
        new = _sift(log, batch, check, receipt)
        if new:
            log.append(new, sender, clock)
        receipt.recorded += len(new)
        ledger.progress("Recording events", receipt.recorded + receipt.duplicates + receipt.refused, 0)
    if receipt.refused and not skip_bad:
        raise Refused(receipt)
    receipt.positions = range(first, first + receipt.recorded)
    return receipt


def decide(ledger: Ledger, log: EventLog, decisions: Iterable[tuple[str, Data]], sender: Sender) -> None:
    """Records the product's own events, each with its subject. The transaction must hold Lock.LOG."""
    clock, stem = ledger.clock(), uuid4().hex[:12]
    for batch in batches(enumerate(decisions, 1), BATCH):
        log.append(
            [Event(OWN_SOURCE, f"{stem}-{n}", subject, clock, data) for n, (subject, data) in batch], sender, clock
        )


def _sift(log: EventLog, batch: Sequence[Incoming | Refusal], check: "Checks", receipt: Receipt) -> list[AnyEvent]:
    """The events that are new. The others are counted as duplicates or refused."""
    stored = log.find([(item.event.source, item.event.id) for item in batch if type(item) is Incoming])
    known = {(event.source, event.id): event for event in log.personal.reveal(list(stored.values()))}
    new: dict[Identity, AnyEvent] = {}
    for item in batch:
        if isinstance(item, Refusal):
            receipt.refuse(item)
            continue
        event = item.event
        identity = event.source, event.id
        earlier = known.get(identity) or new.get(identity)
        try:
            check.rights(event)
            if earlier is None:
                check.content(event)
                new[identity] = event
            # One that is still sealed was erased. It is the same if the rest is, and its personal fields stay gone.
            elif same_meaning(earlier, without_personal(event) if earlier.seal else event):
                receipt.duplicates += 1
            else:
                cause = f"source {event.source!r} has already sent id {event.id!r}, with other content"
                raise InvalidEvent(f"conflict: {cause}; to correct it, retract it and use a new id", "conflict")
        except InvalidEvent as error:
            receipt.refuse(Refusal(item.place, str(error), error.kind))
    return list(new.values())


class Checks:
    def __init__(self, sender: Sender, rulebooks: Rulebooks, clock: datetime) -> None:
        self.sender, self.rulebooks = sender, rulebooks
        self.topics = MAY_SEND[sender.role]
        self.latest = clock + HOUR
        self.known_terms: set[tuple[str, str | None]] = set()

    def rights(self, event: AnyEvent) -> None:
        data, bound = event.data, self.sender.source
        if data.TOPIC not in self.topics:
            raise InvalidEvent(f"the role {self.sender.role} may not send {data.TOPIC}", "forbidden")
        if bound is not None:
            aimed_at = data.source if isinstance(data, EventRetracted) else None
            if event.source != bound or aimed_at not in (None, bound):
                raise InvalidEvent(f"this sender may send and retract only events of source {bound!r}", "forbidden")

    def content(self, event: AnyEvent) -> None:
        if event.time > self.latest:
            raise InvalidEvent(f"`time` ({event.time.isoformat()}) is more than an hour ahead of the clock")
        if event.source == OWN_SOURCE:
            raise InvalidEvent(f"the source {OWN_SOURCE!r} is kept for the product's own events")
        data = event.data
        if type(data) is ConnectionRegistered and (data.rulebook, data.size) not in self.known_terms:
            self._terms(data.rulebook, data.size)

    def _terms(self, rulebook: str, size: str | None) -> None:
        try:
            versions = self.rulebooks.named(rulebook).versions
        except LedgerError as error:
            raise InvalidEvent(str(error)) from None
        sizes = {name for rules in versions if rules.tariff for name in rules.tariff.sizes} or self.rulebooks.sizes
        if size is not None and size not in sizes:
            raise InvalidEvent(f"unknown size {size!r} for {rulebook}; use one of {', '.join(sorted(sizes))}")
        self.known_terms.add((rulebook, size))
