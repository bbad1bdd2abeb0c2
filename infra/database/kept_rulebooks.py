"""The rules that runs and settlements rested on, kept under their hashes. They tell what a later change has added."""

from collections.abc import Collection
from hashlib import sha256

import msgspec

from domain.rules.compensation_terms import Rules
from domain.rules.rulebook import Rulebooks, text_of
from infra.database import documents
from infra.database.sql import Sql

_PREFIX = "rulebook/"


def keep(sql: Sql, books: Rulebooks) -> dict[str, str]:
    """Returns each rulebook's hash."""
    texts = {_PREFIX + book.digest: text_of(book.versions) for book in books.values()}
    kept = documents.fetch(sql, texts)
    documents.store(sql, {name: text for name, text in texts.items() if kept.get(name) != text})
    return books.hashes()


def fetch(sql: Sql, hashes: Collection[str]) -> dict[str, tuple[Rules, ...]]:
    """The versions of those that were kept, and still match their hash."""
    texts = documents.fetch(sql, [_PREFIX + digest for digest in hashes]).values()
    found = {sha256(text).hexdigest(): text for text in texts}
    return {digest: msgspec.json.decode(found[digest], type=tuple[Rules, ...]) for digest in hashes if digest in found}
