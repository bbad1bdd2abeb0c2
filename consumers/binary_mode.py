"""CloudEvents in binary mode, where the attributes travel as headers and the body is the data."""

import re
from collections.abc import Mapping

import msgspec

from domain.errors import InvalidEvent

ATTRIBUTES = ("specversion", "source", "id", "type", "subject", "time")

_QUOTED = re.compile(rb'"((?:[^"\\]|\\.)*)"')
_ESCAPED = re.compile(rb"\\(.)")
_one_value = msgspec.json.Decoder(msgspec.Raw).decode


def unquoted(header: bytes) -> bytes:
    """An HTTP header's value, if all of it is one quoted string (RFC 9110, 5.6.4). Kafka's headers have no quoting."""
    found = _QUOTED.fullmatch(header)
    return _ESCAPED.sub(rb"\1", found[1]) if found else header


def as_structured(attributes: Mapping[str, bytes], body: bytes | None) -> bytes:
    """The same event as one JSON object. `attributes` has the names without their prefix."""
    fields: dict[str, object] = {}
    for name in ATTRIBUTES:
        if name not in attributes:
            raise InvalidEvent(f"binary mode: the header for `{name}` is missing")
        try:
            fields[name] = attributes[name].decode()
        except UnicodeDecodeError:
            raise InvalidEvent(f"binary mode: the header for `{name}` is not UTF-8") from None
    try:
        # Checked on its own, so that a body can't close the object and add attributes.
        fields["data"] = _one_value(body or b"{}")
    except msgspec.DecodeError as error:
        raise InvalidEvent(f"not valid JSON: {error}") from None
    except RecursionError:
        raise InvalidEvent("the event is nested too deeply") from None
    return msgspec.json.encode(fields)
