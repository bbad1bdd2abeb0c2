"""Queues the payments and returns of the log, each under its own event id."""

from msgspec import structs

from application.outbox.outcomes import OUTCOMES, Outcome, enqueue, position, set_position
from domain.events.decisions import PaymentMade, PaymentReturned
from domain.events.envelope import AnyEvent
from projections.engine.unit_of_work import View
from projections.stages import OUTAGES

EVENTS_AT_ONCE = 20_000
_POSITION = "payments"


def has_news(view: View) -> bool:
    # No further than the entitlements, so that a payment is told after the rows that it pays.
    return position(view.sql, _POSITION) < OUTAGES.position(view.sql)


def queue_news(view: View) -> None:
    """One bounded step. The transaction must hold Lock.OUTBOX."""
    after = position(view.sql, _POSITION)
    upto = min(after + EVENTS_AT_ONCE, OUTAGES.position(view.sql))
    for events in view.log.read(after, upto, (PaymentMade, PaymentReturned)):
        enqueue(view.sql, list(map(_outcome, events)))
    set_position(view.sql, _POSITION, upto)


def _outcome(event: AnyEvent) -> Outcome:
    topic, fields = event.data.TOPIC, {"payment": event.subject, **structs.asdict(event.data)}
    data = {field.name: fields[field.name] for field in structs.fields(OUTCOMES[topic])}
    return Outcome(event.id, topic, event.data.connection, event.time, data)
