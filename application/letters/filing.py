"""Stored letters. A letter's name, which the log holds, is the digest of its content.

That content has a salt, which goes when the letter is erased. The name then can't be used to test a guess at it.
"""

from collections.abc import Collection
from hashlib import sha256
from os import urandom
from typing import NamedTuple

import msgspec
from msgspec.structs import asdict

from application.letters.letter import Letter
from domain.errors import LedgerError, Message
from infra.database import documents
from infra.database.sql import Sql

PREFIX = "letter/"
_decode = msgspec.json.Decoder(Letter).decode


class ChangedLetter(LedgerError):
    """It is not the letter that was written."""


class Fetched(NamedTuple):
    """Those that are gone are in neither."""

    whole: dict[str, Letter]
    changed: list[str]

    def or_refuse(self) -> dict[str, Letter]:
        if self.changed:
            text = f"{self.changed[0]} was changed after it was written, and is not handed out; write the letter again"
            raise ChangedLetter(Message("letter-changed", text))
        return self.whole


def as_document(letter: Letter) -> tuple[str, bytes]:
    """Its name and its content."""
    content = msgspec.json.encode({**asdict(letter), "salt": urandom(16).hex()})
    return _name_of(content), content


def has_digest(name: str) -> bool:
    """Release 1.0 gave a letter a random name, of half the length."""
    return len(name) == len(PREFIX) + 64


def fetch(sql: Sql, names: Collection[str]) -> Fetched:
    found = Fetched({}, [])
    for name, content in documents.fetch(sql, list(names)).items():
        if letter := _read(name, content):
            found.whole[name] = letter
        else:
            found.changed.append(name)
    return found


def _name_of(content: bytes) -> str:
    return PREFIX + sha256(content).hexdigest()


def _read(name: str, content: bytes) -> Letter | None:
    if has_digest(name) and name != _name_of(content):
        return None
    try:
        return _decode(content)
    except (msgspec.DecodeError, UnicodeDecodeError):
        return None
