"""The rules that runs, settlements, letters and editions rested on, kept under their hashes."""

from collections.abc import Collection, Iterable
from hashlib import sha256

from domain.rules.rulebook import Rulebooks, text_of
from infra.database import documents
from infra.database.sql import Sql

PREFIX = "rulebook/"


def keep(sql: Sql, books: Rulebooks) -> dict[str, str]:
    """Returns each rulebook's hash."""
    store(sql, (text_of(book.versions) for book in books.values()))
    return books.hashes()


def store(sql: Sql, texts: Iterable[bytes]) -> None:
    named = {PREFIX + sha256(text).hexdigest(): text for text in texts}
    kept = documents.fetch(sql, named)
    documents.store(sql, {name: text for name, text in named.items() if kept.get(name) != text})


def fetch(sql: Sql, hashes: Collection[str]) -> dict[str, bytes]:
    """The texts of those that were kept, and still match their hash."""
    texts = documents.fetch(sql, [PREFIX + digest for digest in hashes]).values()
    return {digest: text for text in texts if (digest := sha256(text).hexdigest()) in hashes}
