"""The desk's way to record a change: if it lowers what is owed or touches a published year, only with a reason."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from application.intake import previewing
from application.intake.previewing import Trial, try_out
from application.intake.recording import Receipt, decide, record_in
from application.intake.screening import Incoming
from application.intake.stakes import untried_stakes
from application.ledger import Ledger
from domain.errors import LedgerError
from domain.events.envelope import Event, of_type
from domain.events.facts import ConnectionRegistered
from domain.events.reasons import ChangeExplained, OutageShift
from domain.events.rights import Sender
from infra.eventlog.event_log import EventLog
from projections.engine.unit_of_work import UnitOfWork


class ReasonNeeded(LedgerError):
    """Nothing was recorded."""


def record_with_reason(
    ledger: Ledger, uow: UnitOfWork, items: Iterable[Incoming], sender: Sender, reason: str
) -> Receipt:
    """Inside `Ledger.writing(MONEY)`. It is tried again here, for the stakes may have grown since the preview."""
    rest = iter(items)
    start = list(islice(rest, previewing.MOST_EVENTS_TRIED + 1))
    is_whole = len(start) <= previewing.MOST_EVENTS_TRIED
    trial = try_out(ledger, uow, start, sender) if is_whole else Trial([], untried_stakes(uow))
    if trial.stakes.need_reason and not reason:
        raise ReasonNeeded("this lowers what is owed or touches a published year, so it needs a reason")
    receipt = record_in(ledger, uow.sql, chain(start, rest), sender)
    if trial.stakes.need_reason and receipt.positions:
        explained = ChangeExplained(
            first=receipt.positions[0],
            last=receipt.positions[-1],
            outages=tuple(OutageShift(effect.outage, *effect.cents("owed")) for effect in trial.effects),
            customers=_customers(start, trial),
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


def _customers(items: Sequence[Incoming], trial: Trial) -> tuple[str, ...]:
    registered = of_type((item.event for item in items), ConnectionRegistered)
    homes = {event.subject for event in registered} | {home for home, _ in trial.stakes.lowered}
    if len(homes) != 1:
        return ()
    names = {event.data.customer for event in registered} | {customer for _, customer in trial.stakes.lowered}
    return tuple(sorted(filter(None, names)))
