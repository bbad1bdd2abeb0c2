"""Finds a customer in the dead letters. These may be anything but events, so they are searched as text."""

import re
from base64 import b64decode
from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import date
from typing import Any
from urllib.parse import unquote

from sqlalchemy import select

from application.intake.dead_letters import OPEN, content_of
from application.privacy.personal_events import Person
from application.privacy.traces import Traces
from domain.calendars import local_date
from domain.events.envelope import of_type
from domain.events.facts import ClaimSubmitted
from infra.database.service_tables import dead_letters as table
from infra.database.sql import Sql, from_micros

# A shorter text, such as "no heat", is in other people's claims too.
_SHORTEST_TEXT = 20
_ESCAPE = re.compile(r'\\+(?:u([0-9a-fA-F]{4})|([/"])|[nrt])')
_BASE64 = re.compile(rb'"data_base64"\s*:\s*"([A-Za-z0-9+/=]+)')
_DAY = re.compile(r'time"?\s*:\s*"?(\d{4}-\d\d-\d\d)')


def dead_letters_of(sql: Sql, person: Person) -> list[int]:
    """Those with their id, one of their traces, or the id or text of one of their claims; and claims and calls about
    their home while they lived there."""
    customer, homes, events = person.customer.id, person.homes, person.events
    claims = of_type(events, ClaimSubmitted)
    texts = {text for claim in claims if len(text := claim.data.text or "") >= _SHORTEST_TEXT}
    ids, words = _any_id({customer, *(claim.subject for claim in claims)}), Traces(person.traces.texts | texts)
    tenancies = [(_any_id([home.connection]), range(home.since, home.until)) for home in homes]

    def is_theirs(text: str, received: date) -> bool:
        # An id that the log does not know could be anything's, so it counts only in a record about a customer.
        if ids.search(text) and (homes or events or "customer" in text):
            return True
        if words.are_in(text):
            return True
        speaks = "claim." in text or ('"description"' in text and '"customer"' in text)
        return speaks and any(home.search(text) and _day(text, received) in days for home, days in tenancies)

    return [
        row.number
        for row in sql.stream(select(table).where(OPEN))
        if any(is_theirs(text, local_date(from_micros(row.received_at))) for text in set(_readings(row)))
    ]


def _any_id(ids: Collection[str]) -> re.Pattern[str]:
    """K-1 is not K-12. And an id such as 12 is in every date, so it counts only where an id belongs."""
    anywhere = r"(?<![\w-]){}(?![\w-])"
    as_field = r"""(?:key|subject|customer|connections?)["']?\s*[:=]\s*\[?\s*["']?{}(?![\w.:-])"""
    weak = {name for name in ids if len(name) < 3 or (name.isdigit() and len(name) < 7)}
    return re.compile("|".join((as_field if name in weak else anywhere).format(re.escape(name)) for name in ids))


def _day(text: str, otherwise: date) -> int:
    with suppress(ValueError):
        if found := _DAY.search(text):
            return date.fromisoformat(found[1]).toordinal()
    return otherwise.toordinal()


def _readings(row: Any) -> Iterator[str]:
    key, value, headers = content_of(row)
    labels = b"\n".join(name.encode() + b": " + (content or b"") for name, content in [("key", key), *headers])
    parts = [value or b""]
    for packed in _BASE64.findall(parts[0]):
        with suppress(ValueError):
            parts.append(b64decode(packed + b"=="))
    # Without its zero bytes, western text in UTF-16 or UTF-32 reads as it does in a single-byte encoding.
    whole = b"\n".join([labels, *parts]).replace(b"\0", b"")
    texts = [whole.decode(errors="replace"), whole.decode("cp1252", "replace")]
    for part in (*parts, key, *(content for _, content in headers)):
        if part and b"\0" in part:
            texts += [part.decode(name, "replace") for name in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")]
    for text in texts:
        yield from (text, _unescaped(text), unquote(text))


def _unescaped(text: str) -> str:
    plain = _ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else found[2] or " ", text)
    return plain.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
