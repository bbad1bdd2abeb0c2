"""The Kafka topics as an AsyncAPI 3 document. It names no broker, so anyone may read it."""

from typing import Any

from application.outbox.outcomes import OUTCOMES
from consumers.kafka.connection import senders
from domain.events.envelope import TYPE_PREFIX
from domain.events.facts import FACTS
from domain.events.rights import MAY_SEND
from heatledger.api import schemas
from infra.settings import Settings

_IN = "CloudEvents in structured mode, or in binary mode with `ce_` headers, keyed by subject, with a {}'s rights."
_OUT = "CloudEvents in structured mode, keyed by connection. Each comes at least once, always with the same id."


def asyncapi(settings: Settings, version: str) -> dict[str, Any]:
    kinds: dict[str, type] = {**{kind.TOPIC: kind for kind in FACTS}, **OUTCOMES}
    payloads = {kind.TOPIC: schemas.ref(f"{kind.__name__}Event") for kind in FACTS}
    payloads |= {topic: schemas.envelope(topic, kind.__name__) for topic, kind in OUTCOMES.items()}
    uses = [
        (name, "receive", _IN.format(sender.role), sorted(MAY_SEND[sender.role]))
        for name, sender in senders(settings).items()
    ]
    uses.append((settings.kafka_outcomes_topic, "send", _OUT, list(OUTCOMES)))
    return {
        "asyncapi": "3.0.0",
        "info": {"title": "heatledger", "version": version},
        "defaultContentType": "application/cloudevents+json",
        "channels": {
            name: {
                "address": name,
                "description": description,
                "messages": {topic: {"$ref": f"#/components/messages/{topic}"} for topic in topics},
            }
            for name, _, description, topics in uses
        },
        "operations": {
            f"{action}.{name}": {"action": action, "channel": {"$ref": f"#/channels/{name}"}}
            for name, action, *_ in uses
        },
        "components": {
            "messages": {
                topic: {"name": TYPE_PREFIX + topic, "summary": kinds[topic].__doc__, "payload": payload}
                for topic, payload in payloads.items()
            },
            "schemas": schemas.event_schemas() | schemas.of_structs(set(OUTCOMES.values())),
        },
    }
