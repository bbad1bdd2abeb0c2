"""Rulebooks: dated versions of the rules, built from documents that may extend one another."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from hashlib import sha256
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from domain.errors import LedgerError, Message
from domain.events.validation import error_path, plain_words
from domain.rules.compensation_terms import Rules


class Document(Struct, frozen=True, forbid_unknown_fields=True):
    """A rulebook as written. Each version states only what differs from what went before."""

    id: Annotated[str, Meta(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,199}$")]
    title: str
    versions: Annotated[list[dict[str, Any]], Meta(min_length=1)]
    extends: str | None = None
    note: str | None = None


class InvalidRulebook(LedgerError):
    def __init__(self, rulebook: str, path: list[str], cause: str) -> None:
        super().__init__(cause)
        self.rulebook = rulebook
        self.path = path


@dataclass(frozen=True)
class Rulebook:
    id: str
    title: str
    extends: str | None
    note: str | None
    versions: tuple[Rules, ...]
    digest: str

    def on(self, day: date) -> Rules | None:
        for rules in reversed(self.versions):
            if rules.since is None or rules.since <= day:
                return rules
        return None

    def in_force_since(self, rules: Rules) -> date | None:
        """A version that only changes the caution is no new version of the law or the terms."""
        for earlier in reversed(self.versions[: self.versions.index(rules)]):
            if replace(earlier, since=rules.since, caution=rules.caution) != rules:
                break
            rules = earlier
        return rules.since


class Rulebooks(Mapping[str, Rulebook]):
    def __init__(self, books: Mapping[str, Rulebook]) -> None:
        self._books = dict(books)
        versions = [rules for book in books.values() for rules in book.versions]
        self.sizes = {size for rules in versions if rules.tariff for size in rules.tariff.sizes}
        self.look_back_months = max((r.first_outage.look_back_months for r in versions if r.first_outage), default=0)
        # How far apart two spells can be and still bear on each other's row.
        self.longest_gap = timedelta(hours=max((r.adding_up.gap_hours for r in versions if r.adding_up), default=0))

    def __getitem__(self, name: str) -> Rulebook:
        return self._books[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._books)

    def __len__(self) -> int:
        return len(self._books)

    def named(self, name: str) -> Rulebook:
        try:
            return self._books[name]
        except KeyError:
            raise LedgerError(
                Message(
                    "unknown-rulebook",
                    f"unknown rulebook {name!r}; the rulebooks are {', '.join(sorted(self))}. "
                    "Your own are read from the folder that HEATLEDGER_RULEBOOKS names",
                    name=name,
                )
            ) from None

    def rules(self, name: str, day: date) -> Rules | None:
        return self.named(name).on(day)

    def hashes(self) -> dict[str, str]:
        return {name: book.digest for name, book in self.items()}

    def fingerprint(self, name: str) -> str:
        """Changes whenever an answer under this rulebook might: with its own text or that of its floor."""
        book = self.named(name)
        floors = sorted({rules.floor.rulebook for rules in book.versions if rules.floor})
        return "+".join([book.digest, *(self.named(floor).digest for floor in floors)])


def text_of(versions: Sequence[Rules]) -> bytes:
    """What a rulebook's hash is taken of."""
    return msgspec.json.encode(versions, order="sorted")


def build_rulebooks(documents: Mapping[str, Document]) -> Rulebooks:
    books = {name: _build(document, documents) for name, document in documents.items()}
    for book in books.values():
        for rules in book.versions:
            if rules.floor and rules.floor.rulebook not in books:
                raise InvalidRulebook(book.id, ["versions"], f"the floor {rules.floor.rulebook!r} is no known rulebook")
    return Rulebooks(books)


def _build(document: Document, documents: Mapping[str, Document]) -> Rulebook:
    versions = []
    starts = _starts(document)
    for since, fields in _timeline(document, documents, ()):
        try:
            versions.append(msgspec.convert({**fields, "from": None if since == date.min else since}, Rules))
        except msgspec.ValidationError as error:
            index = sum(start <= since for start in starts) - 1
            path = ["versions", str(index), *error_path(error)]
            raise InvalidRulebook(document.id, path, plain_words(error, Rules)) from None
    digest = sha256(text_of(versions)).hexdigest()
    return Rulebook(document.id, document.title, document.extends, document.note, tuple(versions), digest)


def _starts(document: Document) -> list[date]:
    starts: list[date] = []
    for index, version in enumerate(document.versions):
        path = ["versions", str(index)]
        try:
            start = msgspec.convert(version.get("from") or date.min, date)
        except msgspec.ValidationError:
            raise InvalidRulebook(document.id, [*path, "from"], "`from` must be a date, such as 2025-01-01") from None
        if starts and start <= starts[-1]:
            raise InvalidRulebook(document.id, path, "each version needs a `from` date later than the one before")
        for name, section in version.items():
            known = name in Rules.__struct_encode_fields__ and name != "exempt"
            if known and isinstance(section, dict) and "article" not in section:
                cause = f"`{name}` needs an `article`: the place in the terms that these figures come from"
                raise InvalidRulebook(document.id, [*path, name], cause)
        starts.append(start)
    return starts


def _timeline(
    document: Document, documents: Mapping[str, Document], seen: tuple[str, ...]
) -> list[tuple[date, dict[str, Any]]]:
    """The complete fields for each date on which this rulebook, or the one it extends, changes."""
    if document.id in seen:
        raise InvalidRulebook(document.id, ["extends"], f"rulebooks extend each other in a circle: {', '.join(seen)}")
    inherited: list[tuple[date, dict[str, Any]]] = []
    if document.extends:
        if document.extends not in documents:
            cause = f"it extends {document.extends!r}, which is none of {', '.join(sorted(documents))}"
            raise InvalidRulebook(document.id, ["extends"], cause)
        inherited = _timeline(documents[document.extends], documents, (*seen, document.id))
    own = list(zip(_starts(document), document.versions, strict=True))
    first = max(own[0][0], inherited[0][0]) if inherited else own[0][0]
    timeline = []
    for since in sorted({max(start, first) for start, _ in (*own, *inherited)}):
        fields: dict[str, Any] = next((known for start, known in reversed(inherited) if start <= since), {})
        for start, changes in own:
            if start <= since:
                fields = _overlay(fields, changes)
        timeline.append((since, fields))
    return timeline


def _overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    # Whoever states a cap of their own also says whether it is a total.
    if "cents" in changes or "times_contract_value" in changes:
        merged.pop("in_total", None)
    for name, value in changes.items():
        both_maps = isinstance(value, dict) and isinstance(base.get(name), dict)
        merged[name] = _overlay(base[name], value) if both_maps else value
    return merged
