"""Queues the payments and returns of the log, each under its own event id."""

from msgspec import structs

from application.outbox.outcomes import OUTCOMES, Outcome, enqueue, position, set_position
from domain.events.decisions import PaymentMade, PaymentReinstated, PaymentReturned
from domain.events.envelope import AnyEvent
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import OUTAGES

EVENTS_AT_ONCE = 20_000
_POSITION = "payments"


def has_news(uow: UnitOfWork) -> bool:
    # No further than the entitlements, so that a payment is told after the rows that it pays.
    return position(uow.sql, _POSITION) < OUTAGES.checkpoint(uow.sql) and not OUTAGES.parts_left(uow.sql)


def queue_news(uow: UnitOfWork) -> None:
    """One bounded step. The transaction must hold Lock.OUTBOX."""
    after = position(uow.sql, _POSITION)
    upto = min(after + EVENTS_AT_ONCE, OUTAGES.checkpoint(uow.sql))
    for events in uow.log.read(after, upto, (PaymentMade, PaymentReturned, PaymentReinstated)):
        # A reader who adds up must not be told twice that a payment is open again.
        news = (event for event in events if not (isinstance(event.data, PaymentReturned) and event.data.restated))
        enqueue(uow.sql, list(map(_outcome, news)))
    set_position(uow.sql, _POSITION, upto)


def _outcome(event: AnyEvent) -> Outcome:
    topic, fields = event.data.TOPIC, {"payment": event.subject, **structs.asdict(event.data)}
    data = {field.name: fields[field.name] for field in structs.fields(OUTCOMES[topic])}
    return Outcome(event.id, topic, event.data.connection, event.time, data)
