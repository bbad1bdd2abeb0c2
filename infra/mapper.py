"""The stored form of an event."""

from typing import Any, cast

import msgspec
from eventsourcing.persistence import Mapper, StoredEvent

from domain.events import AnyEvent, Event
from domain.topics import TOPICS
from infra.database import StorageError
from infra.recorder import Stored

# A type whose stored form changes gets the next number, and an upcast from the old one in `decode`.
FORMAT = 1

_encode = msgspec.json.Encoder().encode
_DECODERS = {topic: msgspec.json.Decoder(Event[kind]).decode for topic, kind in TOPICS.items()}  # type: ignore[valid-type]


def decode(topic: str, state: bytes) -> AnyEvent:
    try:
        event: AnyEvent = _DECODERS[topic](state)
    except (KeyError, msgspec.DecodeError, UnicodeDecodeError):
        raise _unreadable(topic) from None
    if event.format > FORMAT:
        raise _unreadable(topic)
    return event


def _unreadable(topic: str) -> StorageError:
    return StorageError(
        f"the log holds a {topic!r} event that this release can't read. "
        "If a newer release wrote it, upgrade heatledger; otherwise `heatledger verify` finds the damage"
    )


class EventMapper(Mapper[str]):
    def __init__(self) -> None:
        """Needs no transcoder: msgspec encodes the events by their types."""

    def to_stored_event(self, domain_event: Any) -> StoredEvent:
        stored = Stored(
            domain_event.originator_id, domain_event.position, domain_event.data.TOPIC, _encode(domain_event)
        )
        return cast(StoredEvent, stored)

    def to_domain_event(self, stored_event: StoredEvent) -> Any:
        return decode(stored_event.topic, stored_event.state)
