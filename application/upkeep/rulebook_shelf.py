"""The rulebooks that the log names, to replay it under the rules of each decision's time."""

from contextlib import suppress
from hashlib import sha256

import msgspec

from domain.events.envelope import AnyEvent
from domain.rules.rulebook import Rulebook, Rulebooks
from infra.files.rulebook_files import texts_in_1_0
from projections.engine import rulebook_texts
from projections.engine.unit_of_work import UnitOfWork

_NO_TEXT = b"[]"


class Shelf:
    def __init__(self, uow: UnitOfWork) -> None:
        named = rulebook_texts.named_in_log(uow)
        texts = rulebook_texts.find(uow, {digest for _, digest in named})
        # Both are by name and hash.
        self.books: dict[tuple[str, str], Rulebook] = {}
        for name, digest in named:
            with suppress(KeyError, msgspec.DecodeError):
                self.books[name, digest] = _book(name, texts[digest])
        self.lacking = {key: position for key, position in named.items() if key not in self.books}
        # A replay needs rules for every connection, also where a text is lacking or an edition of 1.0 names none.
        self._in_force = {
            **{name: _book(name, _NO_TEXT) for name, _ in named},
            **uow.rulebooks,
            **{name: _book(name, text) for name, text in texts_in_1_0(uow.settings.rulebook_folder).items()},
            **{name: book for (name, _), book in reversed(self.books.items())},
        }

    def at(self, decision: AnyEvent) -> tuple[Rulebooks, list[str]]:
        """Those that it rested on, and the names of those whose text is lacking. Ask in the order of the log."""
        named = rulebook_texts.named_by(decision.data).items()
        self._in_force |= {name: self.books[name, digest] for name, digest in named if (name, digest) in self.books}
        return Rulebooks(self._in_force), sorted(name for name, digest in named if (name, digest) in self.lacking)


def _book(name: str, text: bytes) -> Rulebook:
    return Rulebook(name, name, None, None, rulebook_texts.versions_in(text), sha256(text).hexdigest())
