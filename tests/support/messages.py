"""Kafka records without a broker, for the tests of what is done with them."""

import json
from dataclasses import dataclass, field
from itertools import count

from application.intake import dead_letters
from application.outbox import relay
from consumers.kafka.records import decode_record
from domain.events.rights import Sender

SENDERS = {"events": Sender("kafka:events", "publisher"), "registry": Sender("kafka:registry", "registry")}
_offsets = count()


@dataclass
class Message:
    value: bytes | None
    topic: str = "events"
    key: bytes | None = None
    headers: tuple = ()
    partition: int = 0
    offset: int = field(default_factory=lambda: next(_offsets))
    timestamp: int = 1


def structured(stated):
    return json.dumps(stated).encode(), ()


def binary(stated):
    headers = tuple((f"ce_{name}", value.encode()) for name, value in stated.items() if name != "data")
    return json.dumps(stated["data"]).encode(), headers


def message(stated, topic="events", mode=structured):
    value, headers = mode(stated)
    return Message(value, topic, headers=headers)


def take(ledger, *messages):
    return dead_letters.take(ledger, messages, SENDERS, decode_record)


def drain(ledger):
    """The outcomes that a worker would send now."""
    ledger.catch_up()
    sent = []
    while relay.has_work(ledger):
        relay.fill(ledger)
        parcel = relay.collect(ledger, 60)
        if parcel.outcomes:
            sent += [json.loads(event) for *_, event in parcel.outcomes]
            relay.confirm(ledger, parcel)
    return sent
