"""A letter as it is stored, and its two layouts."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct

from application.letters.address import AddressProblem
from domain.events.facts import Language

# A PDF is set in memory, so a large outage's letters come in several files.
LETTERS_IN_A_PDF = 500
_WIDTH = 78


class Passage(Struct, frozen=True):
    heading: str
    paragraphs: list[str]


class Letter(Struct, frozen=True):
    language: Language
    sender: str
    contact: str
    recipient: list[str]
    # The date and the reference, each with its label.
    details: list[tuple[str, str]]
    subject: str
    greeting: str
    opening: str
    answer: list[str]
    passages: list[Passage]
    closing: str
    # The sum and the articles, below the signature. A letter of release 1.0 has those among its passages.
    annex_heading: str = ""
    annex: list[Passage] = []
    # None if it can be posted. Release 1.0 did not check that.
    address_problem: AddressProblem | Literal["unchecked"] | None = "unchecked"


def as_text(letters: Sequence[Letter]) -> bytes:
    """A form feed stands between two letters."""
    return "\f\n".join(map(_text, letters)).encode()


def _text(letter: Letter) -> str:
    blocks = [f"{letter.sender}\n{letter.contact}".strip(), "\n".join(map(_wrapped, letter.recipient))]
    blocks += ["\n".join(f"{label}: {value}" for label, value in letter.details), letter.subject]
    blocks += map(_wrapped, (letter.greeting, letter.opening, *letter.answer))
    blocks += [*map(_passage, letter.passages), f"{letter.closing}\n{letter.sender}"]
    if letter.annex:
        blocks += [f"{'-' * _WIDTH}\n{letter.annex_heading}", *map(_passage, letter.annex)]
    return "\n\n".join(blocks) + "\n"


def _passage(passage: Passage) -> str:
    bullet = "- " if len(passage.paragraphs) > 1 else ""
    return "\n".join([_wrapped(passage.heading), *(_wrapped(text, bullet) for text in passage.paragraphs)])


def _wrapped(paragraph: str, bullet: str = "") -> str:
    # An amount stays on one line with its sign.
    whole = paragraph.replace("€ ", "€\xa0")
    return textwrap.fill(whole, _WIDTH, initial_indent=bullet, subsequent_indent=" " * len(bullet)).replace("\xa0", " ")


def as_pdf(letters: Sequence[Letter]) -> bytes:
    from infra.files.pdf import render_pdf  # typst is slow to load

    return render_pdf(Path(__file__).with_name("letter.typ"), letters)
