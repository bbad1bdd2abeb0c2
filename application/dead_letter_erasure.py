"""Finds a customer in the dead letters. These may be anything but events, so they are searched as text."""

import re
import unicodedata
from base64 import b64decode
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

from sqlalchemy import select

from application.dead_letters import OPEN, content_of
from infra.service_tables import dead_letters as table
from infra.sql import Sql

_ESCAPE = re.compile(r'\\+(?:u([0-9a-fA-F]{4})|([/"])|[nrt])')
_BASE64 = re.compile(rb'"data_base64"\s*:\s*"([A-Za-z0-9+/=]+)')
# The types that hold a customer's own words, or words about them.
_WORDS = re.compile(r"claim\.|outage\.reported.*\"description\"|\"description\".*outage\.reported", re.DOTALL)


def naming(
    sql: Sql, *, customer: str, traces: Collection[str], claims: Collection[str], connections: Collection[str]
) -> list[int]:
    """Those that hold the customer's id or one of the `traces` (names, accounts, addresses, texts), that are about
    one of their claims, or that hold a claim or a call about one of their connections."""
    theirs, at_home = _any_id([customer, *claims]), _any_id(connections)
    squeezed = set(filter(None, map(_squeezed, traces)))
    numbers = []
    for row in sql.stream(select(table).where(OPEN)):
        for text in set(_readings(row)):
            flat = _squeezed(text)
            if (
                theirs.search(text)
                or any(t in flat for t in squeezed)
                or (at_home.search(text) and _WORDS.search(text))
            ):
                numbers.append(row.number)
                break
    return numbers


def _any_id(ids: Collection[str]) -> re.Pattern[str]:
    """K-1 is not K-12. And an id such as 12 is in every date, so it counts only where an id belongs."""
    anywhere = r"(?<![\w-]){}(?![\w-])"
    as_field = r"""(?:key|subject|customer|connections?)["']?\s*[:=]\s*\[?\s*["']?{}(?![\w.:-])"""
    patterns = [
        (as_field if len(id) < 3 or (id.isdigit() and len(id) < 7) else anywhere).format(re.escape(id)) for id in ids
    ]
    return re.compile("|".join(patterns) or "(?!)")


def _squeezed(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _readings(row: Any) -> Iterator[str]:
    key, value, headers = content_of(row)
    value = value or b""
    labels = b"\n".join(name.encode() + b": " + (content or b"") for name, content in [("key", key), *headers])
    parts = [value]
    for packed in _BASE64.findall(value):
        with suppress(ValueError):
            parts.append(b64decode(packed + b"=="))
    # Without its zero bytes, Latin text in UTF-16 or UTF-32 reads as Latin-1.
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
