"""A Kafka record as a CloudEvent, in structured or binary mode."""

from application.intake.dead_letters import Headers
from consumers.binary_mode import as_structured
from domain.errors import InvalidEvent
from domain.events.cloudevents import is_json, parse_event
from domain.events.envelope import AnyEvent

STRUCTURED = ("content-type", b"application/cloudevents+json")


def decode_record(value: bytes | None, headers: Headers) -> AnyEvent:
    """Headers that are not CloudEvents' own are never read, so they can hold anything."""
    if headers and STRUCTURED not in headers:
        named = {name.lower(): content for name, content in headers if content is not None}
        content_type = named.get("content-type", b"").decode("latin-1").lower()
        attributes = {name[3:]: content for name, content in named.items() if name.startswith("ce_")}
        if attributes and not content_type.startswith("application/cloudevents"):
            if not is_json(content_type):
                raise InvalidEvent(f"binary mode: the data must be JSON, not {content_type[:80]!r}")
            return parse_event(as_structured(attributes, value))
    if value is None:
        raise InvalidEvent("the record has no value; to take an event back, send a retraction")
    return parse_event(value)
