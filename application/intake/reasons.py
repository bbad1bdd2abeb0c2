"""The desk's way to record a change: if it lowers what is owed or touches a published year, only with a reason."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain, islice

from application.intake import previewing
from application.intake.previewing import try_out, untried
from application.intake.recording import Receipt, decide, record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.errors import LedgerError
from domain.events.envelope import Event, of_type
from domain.events.facts import ConnectionRegistered
from domain.events.reasons import ChangeExplained, OutageShift
from domain.events.rights import Sender
from domain.payments.balances.balance import Key
from infra.eventlog.event_log import EventLog
from projections.engine.unit_of_work import UnitOfWork


class ReasonNeeded(LedgerError):
    """Nothing was recorded."""


def record_with_reason(
    ledger: Ledger, uow: UnitOfWork, items: Iterable[Incoming], sender: Sender, reason: str
) -> Receipt:
    """Inside `Ledger.writing(MONEY)`. It is tried again here, for the difference may have grown since the preview."""
    rest = iter(items)
    start = list(islice(rest, previewing.MOST_EVENTS_TRIED + 1))
    if len(start) > previewing.MOST_EVENTS_TRIED:
        difference = untried(uow)
    else:
        difference, _ = try_out(ledger, uow, lambda: record_in(ledger, uow.sql, start, sender))
    if difference.needs_reason and not reason:
        raise ReasonNeeded("this lowers what is owed or touches a published year, so it needs a reason")
    receipt = record_in(ledger, uow.sql, chain(start, rest), sender)
    if difference.needs_reason and receipt.positions:
        explained = ChangeExplained(
            first=receipt.positions[0],
            last=receipt.positions[-1],
            outages=tuple(OutageShift(rows.outage, *rows.cents("owed")) for rows in difference.outages),
            customers=_customers(start, difference.lowered),
            reason=reason,
        )
        decide(ledger, EventLog(uow.sql), [(ChangeExplained.SUBJECT, explained)], sender)
    return receipt


def reasons_for(
    uow: UnitOfWork, positions: Sequence[int], *, outage: str | None = None, personal: bool = False
) -> list[Event[ChangeExplained]]:
    """Those given for these events, or for a change to this outage's rows. With `personal`, they have their text."""
    found = [
        event
        for event in uow.log.streams(ChangeExplained.STREAM, [ChangeExplained.SUBJECT])
        if event.position <= uow.position
        and (any(map(event.data.covers, positions)) or (outage and event.data.shift_of(outage)))
    ]
    return uow.log.personal.reveal(found) if personal else found


def _customers(items: Sequence[Incoming], lowered: Collection[Key]) -> tuple[str, ...]:
    registered = of_type((item.event for item in items), ConnectionRegistered)
    homes = {event.subject for event in registered} | {home for home, _ in lowered}
    if len(homes) != 1:
        return ()
    names = {event.data.customer for event in registered} | {customer for _, customer in lowered}
    return tuple(sorted(filter(None, names)))
