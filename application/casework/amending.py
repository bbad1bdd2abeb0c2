"""A handler adds to an outage or corrects it. A correction is a retraction and a new event, recorded together."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from application.casework.claiming import SOURCE
from application.intake.difference import Difference
from application.intake.previewing import preview
from application.intake.reasons import record_with_reason
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.errors import LedgerError, Message
from domain.events.cloudevents import make_event
from domain.events.envelope import AnyEvent, stated_order
from domain.events.facts import EventRetracted
from domain.events.rights import Sender
from domain.outages.outage import Outage
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import MONEY


class OutageChanged(LedgerError):
    """Someone else has added to the outage, or retracted from it, since the handler saw it."""


class PastEvent(NamedTuple):
    event: AnyEvent
    retraction: AnyEvent | None

    def is_newer_than(self, version: int) -> bool:
        return any(event and event.position > version for event in self)


@dataclass(frozen=True)
class Amendment:
    # Made when the form is drawn, so that sending it twice records it once.
    id: str
    outage: str
    # The outage's version when the handler began.
    version: int
    # Without a topic, it only retracts.
    topic: str | None = None
    # Without a time, it is the outage's latest statement.
    time: datetime | None = None
    data: Mapping[str, Any] = field(default_factory=dict)
    retracts: AnyEvent | None = None
    # For the retraction, and for a change that needs one.
    reason: str = ""


def history(uow: UnitOfWork, outage: str) -> list[PastEvent]:
    """All its events in the order in which they happened, each with its retraction."""
    events = [event for event in uow.log.streams(Outage.STREAM, [outage]) if event.position <= uow.position]
    withdrawn = retractions.retracted_by(uow.sql, [event.position for event in events])
    by_position = {event.position: event for event in uow.log.at(set(withdrawn.values()))}
    return [PastEvent(e, by_position.get(withdrawn.get(e.position, 0))) for e in sorted(events, key=stated_order)]


def with_words(uow: UnitOfWork, entries: list[PastEvent]) -> list[PastEvent]:
    """The same events, with what callers said."""
    revealed = uow.log.personal.reveal([entry.event for entry in entries])
    return [entry._replace(event=event) for entry, event in zip(entries, revealed, strict=True)]


def preview_amendment(ledger: Ledger, amendment: Amendment, sender: Sender) -> Difference:
    with ledger.reading() as uow:
        items = _events(uow, amendment, ledger.clock())
    return preview(ledger, items, sender)


def amend(ledger: Ledger, amendment: Amendment, sender: Sender) -> None:
    with ledger.writing(MONEY) as uow:
        if not uow.log.find((SOURCE, name) for name in _ids(amendment)):
            record_with_reason(ledger, uow, _events(uow, amendment, ledger.clock()), sender, amendment.reason)


def _ids(amendment: Amendment) -> tuple[str, str]:
    return amendment.id, f"{amendment.id}-retraction"


def _events(uow: UnitOfWork, amendment: Amendment, now: datetime) -> list[Incoming]:
    outage, entries = amendment.outage, history(uow, amendment.outage)
    withdrawn = {event.position for event, gone in entries if gone}
    if uow.load_or_new(Outage, outage).version != amendment.version or (
        amendment.retracts and amendment.retracts.position in withdrawn
    ):
        raise OutageChanged(
            Message("changed", f"outage {outage} has changed since you opened it; nothing was recorded")
        )
    (own_id, retraction_id), stated = _ids(amendment), []
    if target := amendment.retracts:
        aim = {"id": target.id, "source": target.source, "reason": amendment.reason}
        stated.append((retraction_id, now, EventRetracted.TOPIC, aim))
    if amendment.topic:
        alike = [event.time for event, gone in entries if not gone and amendment.topic == event.data.TOPIC]
        time = amendment.time or max([now, *(each + timedelta(microseconds=1) for each in alike)])
        data = {name: value for name, value in amendment.data.items() if value is not None}
        stated.append((own_id, time, amendment.topic, data))
    return [
        Incoming(f"outage {outage}", make_event(source=SOURCE, id=id, subject=outage, time=at, topic=topic, data=data))
        for id, at, topic, data in stated
    ]
