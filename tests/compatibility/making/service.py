"""What a worker leaves in the ledger. It is handed its records, so no broker is needed."""

from application.intake import gaps
from application.outbox import relay
from domain.events.gaps import RecordsMissed
from tests.support.events import outage
from tests.support.messages import Message, drain, message, take


def read_and_send_on_kafka(office):
    ledger = office.ledger
    gaps.note(ledger, RecordsMissed("events", 0, 10, 20, "expired"))
    office.run("missed-records acknowledge 1 --reason", "Made up: sent again")
    gaps.note(ledger, RecordsMissed("events", 1, 0, 5, "new-group"))
    drain(ledger)

    refused = Message(b"made up, and no JSON \xff", key=b"made-up"), Message(b"made up, to be dropped")
    events = outage("K", "2026-05-01 06:00", 2, scope={"connections": ["C-9"]})
    take(ledger, *refused, *map(message, events))
    office.run("dead-letters drop 2 --yes")
    # The outcome of this last outage has not been sent yet.
    ledger.catch_up()
    relay.fill(ledger)
