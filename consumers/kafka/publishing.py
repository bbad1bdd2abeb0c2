"""Sends a file of events to the topics as it is, mistakes included: checking them is the worker's job."""

import asyncio
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import IO, Any

import msgspec
from aiokafka.errors import KafkaError

from consumers.binary_mode import ATTRIBUTES
from consumers.event_files import MAX_ARRAY_BYTES, whole_array
from consumers.kafka.connection import ensure_topics, explained, producing, senders, topic_name
from consumers.kafka.records import STRUCTURED
from domain.errors import LedgerError, Refusal
from domain.events.envelope import TYPE_PREFIX
from domain.events.rights import MAY_SEND
from infra.database.sql import batches
from infra.settings import Settings


class _Address(msgspec.Struct):
    type: str = ""
    subject: str | None = None


_address = msgspec.json.Decoder(_Address).decode


def raw_events(file: IO[bytes], name: str) -> Iterator[bytes]:
    lines = filter(bytes.strip, file)
    first = next(lines, b"").removeprefix(b"\xef\xbb\xbf")
    if b"\0" in first[:4]:
        raise LedgerError(f"{name}: the file must be UTF-8")
    if not first.lstrip().startswith(b"["):
        yield from (line.strip() for line in chain([first], lines) if line)
        return
    for item in whole_array(first + file.read(MAX_ARRAY_BYTES + 1), name):
        if isinstance(item, Refusal):
            raise LedgerError(str(item))
        yield item.raw


async def publish(
    settings: Settings, events: Iterable[bytes], *, topic: str | None, binary: bool, compression: str | None
) -> Counter[str]:
    """Without `topic`, each goes to the first topic that may carry its type. Returns how many went where."""
    known = senders(settings)
    default = topic_name(topic) if topic else next(iter(known))
    routes = {TYPE_PREFIX + kind: name for name in reversed(known) for kind in MAY_SEND[known[name].role] if not topic}
    # A retraction has no effect beyond its topic's rights, so it goes where its subject's events went.
    routes.pop(TYPE_PREFIX + "event.retracted", None)
    elsewhere: dict[str | None, str] = {}
    counts: Counter[str] = Counter()
    try:
        await ensure_topics(settings, {default, *routes.values()})
        async with producing(settings, compression) as producer:
            for batch in batches(events, 20_000):
                sent = []
                for raw in batch:
                    address = _address_of(raw)
                    name = routes.get(address.type) or elsewhere.get(address.subject, default)
                    if name != default:
                        elsewhere[address.subject] = name
                    value, headers = (binary and _in_binary_mode(raw)) or (raw, [STRUCTURED])
                    key = address.subject.encode() if address.subject else None
                    sent.append(await producer.send(name, value, key, headers=headers))
                    counts[name] += 1
                await asyncio.gather(*sent)
    except (KafkaError, OSError) as error:
        if getattr(error, "filename", None):
            raise
        raise LedgerError(f"{explained(error, settings)}. Sending the file again is harmless") from None
    return counts


def _address_of(raw: bytes) -> _Address:
    try:
        return _address(raw)
    except (ValueError, RecursionError):
        return _Address()


def _in_binary_mode(raw: bytes) -> tuple[bytes, list[tuple[str, bytes]]] | None:
    try:
        fields: Any = msgspec.json.decode(raw, type=dict[str, msgspec.Raw])
        headers = [(f"ce_{name}", msgspec.json.decode(fields[name], type=str).encode()) for name in ATTRIBUTES]
    except (ValueError, KeyError, RecursionError):
        return None
    return bytes(fields.get("data", b"{}")), [("content-type", b"application/json"), *headers]
