"""The stored form of an event."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, cast

import msgspec
from eventsourcing.persistence import Mapper, StoredEvent

from domain.events.debt_ref import decode_ref, encode_ref
from domain.events.envelope import AnyEvent, Event
from domain.events.rights import Sender
from domain.events.topics import TOPICS
from infra.database.engine import StorageError
from infra.eventlog.personal import joined, split
from infra.eventlog.recorder import Stored, identity_of

# A type whose stored form changes gets the next number, and an upcast from the old one in `decode`.
FORMAT = 1

_encode = msgspec.json.Encoder(enc_hook=encode_ref).encode
_DECODERS = {
    topic: msgspec.json.Decoder(Event[kind], dec_hook=decode_ref).decode  # type: ignore[valid-type]
    for topic, kind in TOPICS.items()
}


def decode(topic: str, state: bytes) -> AnyEvent:
    try:
        event: AnyEvent = _DECODERS[topic](state)
    except (KeyError, msgspec.DecodeError, UnicodeDecodeError):
        raise _unreadable(topic) from None
    if event.format > FORMAT:
        raise _unreadable(topic)
    return event


class Envelope(msgspec.Struct, gc=False):
    """A few fields of a stored event, which are quicker to read than all."""

    subject: str
    position: int
    role: str = "admin"
    seal: str | None = None
    format: int = 1


_decode_envelope = msgspec.json.Decoder(Envelope).decode


def decode_envelope(topic: str, state: bytes) -> Envelope:
    try:
        envelope = _decode_envelope(state)
    except (msgspec.DecodeError, UnicodeDecodeError):
        raise _unreadable(topic) from None
    if envelope.format > FORMAT:
        raise _unreadable(topic)
    return envelope


def _unreadable(topic: str) -> StorageError:
    return StorageError(
        f"the log holds a {topic!r} event that this release can't read. "
        "If a newer release wrote it, upgrade heatledger; otherwise `heatledger verify` finds the damage"
    )


class Prepared(msgspec.Struct, array_like=True, gc=False):
    """An event that is ready to be stored. Its state still lacks who recorded it, when, and where."""

    identity: str
    stream: str
    topic: str
    state: bytes
    personal: str | None


def prepare(event: AnyEvent) -> Prepared:
    event, content = split(event) if event.data.PERSONAL else (event, None)
    return Prepared(identity_of(event.source, event.id), event.originator_id, event.data.TOPIC, _encode(event), content)


def event_of(prepared: Prepared) -> AnyEvent:
    return joined(decode(prepared.topic, prepared.state), prepared.personal)


def stamped(ready: Sequence[Prepared], first: int, sender: Sender, at: datetime) -> list[StoredEvent]:
    """The events as stored from this position on. The last fields are added as text, for they are nearly the same."""
    stamp = {"recorded_at": at, "recorded_by": sender.name} | ({} if sender.role == "admin" else {"role": sender.role})
    fields = _encode(stamp)[1:-1]
    stored = [
        Stored(
            prepared.stream, position, prepared.topic, b'%b,%b,"position":%d}' % (prepared.state[:-1], fields, position)
        )
        for position, prepared in enumerate(ready, first)
    ]
    return cast(list[StoredEvent], stored)


class EventMapper(Mapper[str]):
    def __init__(self) -> None:
        """For reading only: the log writes through `stamped`. msgspec needs no transcoder."""

    def to_domain_event(self, stored_event: StoredEvent) -> Any:
        return decode(stored_event.topic, stored_event.state)
