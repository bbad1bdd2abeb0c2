"""CloudEvents 1.0 in JSON, checked and turned into events. Every way in ends here."""

import re
from base64 import b64decode
from collections.abc import Mapping
from datetime import UTC
from typing import Any, Literal

import msgspec
from msgspec import Raw, Struct

from domain.errors import InvalidEvent, Message
from domain.events.envelope import TYPE_PREFIX, AnyEvent, Data, Event, Id, Time
from domain.events.facts import FACTS, YEARS
from domain.events.validation import plain_words

MAX_EVENT_BYTES = 1 << 20
_NO_FIELDS, _NULL = Raw(b"{}"), Raw(b"null")


class _Envelope(Struct, gc=False):
    specversion: Literal["1.0"]
    source: Id
    id: Id
    type: str
    subject: Id
    time: Time
    data: Raw = _NULL
    data_base64: str | None = None
    # Read only beside `data_base64`, so elsewhere it can be anything.
    datacontenttype: Raw = _NULL


_decode_envelope = msgspec.json.Decoder(_Envelope).decode
_one_value = msgspec.json.Decoder(Raw).decode
_KINDS = {TYPE_PREFIX + kind.TOPIC: (kind, msgspec.json.Decoder(kind).decode) for kind in FACTS}
# The escape for NUL, behind an even number of backslashes. PostgreSQL can't hold it in text.
_BACKSLASH = ord("\\")
_NUL = re.compile(rb"(?<!\\)(?:\\\\)*\\u0000")


def is_json(content_type: str) -> bool:
    media = content_type.partition(";")[0].strip().lower()
    return media in ("", "application/json", "text/json") or media.endswith("+json")


def parse_event(raw: bytes) -> AnyEvent:
    """One event from its JSON. Raises InvalidEvent with the cause."""
    if len(raw) > MAX_EVENT_BYTES:
        raise InvalidEvent(Message("event-large", "the event is larger than 1 MiB"), "too-large")
    try:
        envelope = _decode_envelope(raw)
    except msgspec.ValidationError as error:
        raise InvalidEvent(plain_words(error, _Envelope)) from None
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        cause = "it is not UTF-8" if isinstance(error, UnicodeDecodeError) else error
        raise InvalidEvent(f"not valid JSON: {cause}") from None
    except RecursionError:
        raise InvalidEvent("the event is nested too deeply") from None
    if envelope.type not in _KINDS:
        raise InvalidEvent(f"unknown type {envelope.type[:80]!r}; the types are {', '.join(_KINDS)}")
    if envelope.data_base64 is not None:
        envelope.data = _unpacked(envelope.data_base64, envelope)
        # For the search for NUL below.
        raw += envelope.data
    kind, decode = _KINDS[envelope.type]
    try:
        data = decode(_NO_FIELDS if envelope.data == _NULL else envelope.data)
    except msgspec.DecodeError as error:
        raise InvalidEvent(Message("event-invalid", f"{kind.TOPIC}: {plain_words(error, kind, 'data')}")) from None
    except UnicodeDecodeError:
        raise InvalidEvent("not valid JSON: it is not UTF-8") from None
    for name in kind.REQUIRED:
        if not getattr(data, name).strip():
            raise InvalidEvent(Message("event-invalid", f"{kind.TOPIC}: missing field `{name}` in `data`"))
    if envelope.time.year not in YEARS:
        raise InvalidEvent(Message("event-year", f"`time` must lie in the years {YEARS[0]} to {YEARS[-1]}"))
    if _BACKSLASH in raw and _NUL.search(raw):
        raise InvalidEvent("text must not hold the NUL character")
    return Event(envelope.source, envelope.id, envelope.subject, envelope.time.astimezone(UTC), data)


def _unpacked(packed: str, envelope: _Envelope) -> Raw:
    if envelope.data != _NULL:
        raise InvalidEvent("send `data` or `data_base64`, not both")
    try:
        holds_json = is_json(msgspec.json.decode(envelope.datacontenttype, type=str | None) or "")
    except (msgspec.DecodeError, UnicodeDecodeError):
        holds_json = False
    if not holds_json:
        raise InvalidEvent("`data_base64` must hold JSON, but `datacontenttype` says otherwise")
    try:
        return _one_value(b64decode(packed, validate=True) or b"null")
    except msgspec.DecodeError as error:
        raise InvalidEvent(f"`data_base64` is not valid JSON: {error}") from None
    except RecursionError:
        raise InvalidEvent("the event is nested too deeply") from None
    except ValueError:
        raise InvalidEvent("`data_base64` is not valid base64") from None


def split_batch(raw: bytes, most_values: int) -> list[Raw]:
    """The events of a JSON array, each still as text. Raises msgspec.DecodeError if it is no such array."""
    # Each item costs memory, however short it is. Counting commas tells their number at once, or more.
    if raw.count(b",") > most_values:
        raise InvalidEvent(f"the array holds too many values: more than {most_values:,}", "too-large")
    try:
        return msgspec.json.decode(raw, type=list[Raw])
    except RecursionError:
        raise InvalidEvent("the array is nested too deeply") from None


def make_event(*, source: str, id: str, subject: str, time: object, topic: str, data: Mapping[str, Any]) -> AnyEvent:
    """An event from a table row, a form or a command, under the same checks as one that was sent."""
    fields = {"specversion": "1.0", "source": source, "id": id, "subject": subject, "time": time}
    try:
        return parse_event(msgspec.json.encode({**fields, "type": TYPE_PREFIX + topic, "data": data}))
    except UnicodeEncodeError:
        raise InvalidEvent("text must be valid Unicode") from None


def data_schemas(ref_template: str = "#/$defs/{name}") -> dict[str, Any]:
    """The JSON Schema of each type's `data`, by class name, with the parts that they share."""
    _, components = msgspec.json.schema_components(FACTS, ref_template=ref_template)
    for kind in FACTS:
        schema = components[kind.__name__]
        for name in kind.REQUIRED:
            schema["required"].append(name)
            schema["properties"][name] = {"type": "string", "minLength": 1}
    return components


def same_meaning(one: AnyEvent, other: AnyEvent) -> bool:
    """Whether two events with one source and id state the same, however they were spelled."""
    if type(one.data) is not type(other.data) or (one.subject, one.time) != (other.subject, other.time):
        return False
    return bool(one.data == other.data) or _meaning(one.data, one.source) == _meaning(other.data, one.source)


def _meaning(data: Data, source: str) -> dict[str, Any]:
    fields = msgspec.structs.asdict(data)
    if fields.get("scope"):
        fields["scope"] = fields["scope"].entries()
    if "source" in fields:
        fields["source"] = fields["source"] or source
    return fields
