"""The events that bear on one connection in one outage, in words."""

from datetime import date

from application.explain.text import Sentence, cited
from application.phrases import Phrases
from domain.events.envelope import AnyEvent, Event, stated_order
from domain.events.facts import (
    AccessDelayed,
    ConnectionRegistered,
    OutageAnnounced,
    OutageClassified,
    OutageReported,
    OutageRestored,
)
from domain.events.scope import ScopeKey
from domain.outages.connection import keys_of
from domain.outages.outage import Outage
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork


def reaches(event: AnyEvent, connection: str, keys: set[ScopeKey]) -> bool:
    if isinstance(event.data, AccessDelayed):
        return event.data.connection == connection
    scope = getattr(event.data, "scope", None)
    return scope is None or not keys.isdisjoint(scope.entries())


def registration_fact(say: Phrases, registered: Event[ConnectionRegistered], day: date) -> Sentence:
    facts = registered.data
    whose = say("fact.customer", customer=facts.customer) if facts.customer else say("fact.no-customer")
    text = say("fact.registered", day=say.day(day), connection=registered.subject, network=facts.network, whose=whose)
    return Sentence(text, events=cited(registered))


def outage_facts(
    uow: UnitOfWork, say: Phrases, outage: Outage, registered: Event[ConnectionRegistered]
) -> list[Sentence]:
    """The first report is always among them, for it sets the outage's day. Retracted events are marked so."""
    connection, keys = registered.subject, keys_of(registered.subject, registered.data)
    events = [event for event in uow.log.streams(Outage.STREAM, [outage.id]) if event.position <= uow.position]
    withdrawn = retractions.retracted_by(uow.sql, [event.position for event in events])
    by_position = {event.position: event for event in uow.log.at(set(withdrawn.values()))}
    sentences = []
    for event in sorted(events, key=stated_order):
        here = reaches(event, connection, keys)
        if not here and event.position != outage.reports[0].position:
            continue
        text = describe(say, event) if here else say("fact.reported-elsewhere", time=say.time(event.time))
        if event.position in withdrawn:
            retraction = by_position[withdrawn[event.position]]
            text = f"{text} {say('fact.retracted', reason=retraction.data.reason)}"
            sentences.append(Sentence(text, events=cited(event, retraction), retracted=True))
            continue
        if remark := _remark(outage, event):
            text = f"{text} {say(remark)}"
        sentences.append(Sentence(text, events=cited(event)))
    return sentences


def _remark(outage: Outage, event: AnyEvent) -> str | None:
    if isinstance(event.data, OutageClassified) and outage.classification:
        return None if event.position == outage.classification.position else "fact.replaced"
    if isinstance(event.data, OutageAnnounced):
        valid = any(event.position == other.position for other in outage.valid_announcements)
        return None if valid else "fact.announcement-ignored"
    return None


def describe(say: Phrases, event: AnyEvent) -> str:
    """One of an outage's events."""
    data, time = event.data, say.time(event.time)
    if isinstance(data, OutageReported):
        text = say(f"fact.reported.{data.by}", time=time)
        return text if data.service == "both" else f"{text} {say(f'fact.service.{data.service}')}"
    if isinstance(data, OutageClassified):
        where = say(f"location.{data.location}") + (f" ({say(f'voltage.{data.voltage}')})" if data.voltage else "")
        return say("fact.classified", location=where, cause=say(f"cause.{data.cause}"))
    if isinstance(data, OutageAnnounced):
        return say("fact.announced", time=time, since=say.time(data.since), until=say.time(data.until))
    return say("fact.restored" if isinstance(data, OutageRestored) else "fact.access", time=time)
