"""The shape of an explanation. A terminal, a page and a letter each lay it out in their own way."""

from functools import cache
from typing import Literal

from msgspec import Struct

from application.phrases import FOLDER, Phrases
from domain.events.envelope import AnyEvent
from domain.events.facts import Language

PartKind = Literal["facts", "tests", "sum", "note", "floor", "caution", "claims", "payments", "changes"]


class Sentence(Struct, frozen=True):
    text: str
    article: str | None = None
    # The source and id of each event that it rests on.
    events: tuple[str, ...] = ()
    decides: bool = False
    retracted: bool = False


class Part(Struct, frozen=True):
    kind: PartKind
    heading: str
    sentences: list[Sentence]


class Explanation(Struct, frozen=True):
    title: str
    answer: str
    amount_cents: int
    customer: str | None
    rulebook: str | None
    parts: list[Part]


@cache
def phrases(language: Language) -> Phrases:
    return Phrases(language, *(FOLDER / f"{name}.yaml" for name in ("explain", "claims", "money", "letters", "floors")))


def cited(*events: AnyEvent) -> tuple[str, ...]:
    return tuple(f"{event.source}/{event.id}" for event in events)


def parts(say: Phrases, *found: tuple[PartKind, list[Sentence]]) -> list[Part]:
    """Those that have something to say, under their usual headings."""
    return [Part(kind, say(f"heading.{kind}"), sentences) for kind, sentences in found if sentences]
