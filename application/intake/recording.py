"""The one way into the log, for files, requests, messages and forms alike."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from uuid import uuid4

from application.intake.screening import BATCH, Checks, Incoming, Screened, screen
from application.ledger import Ledger
from domain.errors import LedgerError, Message, Refusal
from domain.events.cloudevents import same_meaning
from domain.events.envelope import OWN_SOURCE, AnyEvent, Decision, Event
from domain.events.rights import Sender
from infra.database.engine import Lock
from infra.database.sql import Sql, batches
from infra.eventlog.event_log import EventLog
from infra.eventlog.mapper import Prepared, event_of, prepare
from infra.eventlog.personal import without_personal
from infra.eventlog.recorder import identity_of

# Past this many, refusals are counted but not kept, so that a wholly wrong file can't fill the memory.
MOST_REFUSALS = 10_000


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

    @property
    def message(self) -> Message | None:
        return next((each.coded for each in self.receipt.refusals if isinstance(each.coded, Message)), None)


def record(
    ledger: Ledger,
    items: Iterable[Incoming | Refusal],
    sender: Sender,
    *,
    skip_bad: bool = False,
    dry_run: bool = False,
) -> Receipt:
    """All or nothing, unless `skip_bad`. When it returns, the events are committed; read models follow later."""
    return record_screened(ledger, _screen(ledger, items, sender), sender, skip_bad=skip_bad, dry_run=dry_run)


def record_screened(
    ledger: Ledger, screened: Iterable[list[Screened]], sender: Sender, *, skip_bad: bool, dry_run: bool
) -> Receipt:
    with ledger.database.writing(Lock.LOG, dry_run=dry_run) as sql:
        return _take(ledger, EventLog(sql), screened, sender, skip_bad)


def record_in(
    ledger: Ledger, sql: Sql, items: Iterable[Incoming | Refusal], sender: Sender, *, skip_bad: bool = False
) -> Receipt:
    """The same within a transaction that holds Lock.LOG. Raises Refused, which must undo that transaction."""
    return _take(ledger, EventLog(sql), _screen(ledger, items, sender), sender, skip_bad)


def decide(ledger: Ledger, log: EventLog, decisions: Iterable[Decision], sender: Sender) -> None:
    """Records the product's own events, each with its subject. The transaction must hold Lock.LOG."""
    clock, stem = ledger.clock(), uuid4().hex[:12]
    for batch in batches(enumerate(decisions, 1), BATCH):
        events = (Event(OWN_SOURCE, f"{stem}-{n}", subject, clock, data) for n, (subject, data) in batch)
        log.append(list(map(prepare, events)), sender, clock)


def is_recorded(ledger: Ledger, event: AnyEvent) -> bool:
    """Whether the log has an event with its source and id, about the same subject."""
    with ledger.database.reading() as sql:
        return any(each.subject == event.subject for each in EventLog(sql).find([(event.source, event.id)]).values())


def _screen(ledger: Ledger, items: Iterable[Incoming | Refusal], sender: Sender) -> Iterator[list[Screened]]:
    return screen(items, Checks(sender, ledger.rulebooks, ledger.clock()))


def _take(ledger: Ledger, log: EventLog, screened: Iterable[list[Screened]], sender: Sender, skip_bad: bool) -> Receipt:
    receipt, clock, first = Receipt(), ledger.clock(), log.head() + 1
    for batch in screened:
        if new := _sift(log, batch, receipt):
            log.append(new, sender, clock)
        receipt.recorded += len(new)
        ledger.progress("Recording events", receipt.recorded + receipt.duplicates + receipt.refused, 0)
    if receipt.refused and not skip_bad:
        raise Refused(receipt)
    receipt.positions = range(first, first + receipt.recorded)
    return receipt


def _sift(log: EventLog, batch: Sequence[Screened], receipt: Receipt) -> list[Prepared]:
    """Those that are new. The others are counted as duplicates or refused."""
    identities = [item.prepared.identity for item in batch if item.prepared]
    stored = log.personal.reveal(log.identified(identities))
    if not stored and len(set(identities)) == len(batch) and not any(item.refusal for item in batch):
        return [item.prepared for item in batch if item.prepared]
    known = {identity_of(event.source, event.id): event for event in stored}
    new: dict[str, Prepared] = {}
    for item in batch:
        prepared = item.prepared
        if prepared and (prepared.identity in known or prepared.identity in new):
            event, earlier = event_of(prepared), known.get(prepared.identity) or event_of(new[prepared.identity])
            # One that is still sealed was erased. It is the same if the rest is, and its personal fields stay gone.
            if same_meaning(earlier, without_personal(event) if earlier.seal else event):
                receipt.duplicates += 1
            else:
                cause = f"source {event.source!r} has already sent id {event.id!r}, with other content"
                mend = "to correct it, retract it and use a new id"
                message = Message("conflict", f"conflict: {cause}; {mend}")
                receipt.refuse(Refusal(item.place, str(message), "conflict", message))
        elif item.refusal:
            receipt.refuse(item.refusal)
        elif prepared:
            new[prepared.identity] = prepared
    return list(new.values())
