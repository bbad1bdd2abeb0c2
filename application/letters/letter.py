"""A letter as it is stored, and its two layouts."""

import textwrap
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from domain.events.facts import Language

# A PDF is set in memory, so a large outage's letters come in several files.
LETTERS_IN_A_PDF = 500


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


def as_text(letters: Sequence[Letter]) -> bytes:
    """A form feed stands between two letters."""
    return "\f\n".join(map(_text, letters)).encode()


def _text(letter: Letter) -> str:
    def wrapped(paragraph: str, bullet: str = "") -> str:
        # An amount stays on one line with its sign.
        whole = paragraph.replace("€ ", "€\xa0")
        return textwrap.fill(whole, 78, initial_indent=bullet, subsequent_indent=" " * len(bullet)).replace("\xa0", " ")

    blocks = [f"{letter.sender}\n{letter.contact}".strip(), "\n".join(map(wrapped, letter.recipient))]
    blocks += ["\n".join(f"{label}: {value}" for label, value in letter.details), letter.subject]
    blocks += map(wrapped, (letter.greeting, letter.opening, *letter.answer))
    for passage in letter.passages:
        bullet = "- " if len(passage.paragraphs) > 1 else ""
        blocks.append("\n".join([wrapped(passage.heading), *(wrapped(text, bullet) for text in passage.paragraphs)]))
    return "\n\n".join([*blocks, f"{letter.closing}\n{letter.sender}"]) + "\n"


def as_pdf(letters: Sequence[Letter]) -> bytes:
    from infra.files.pdf import render_pdf  # typst is slow to load

    return render_pdf(Path(__file__).with_name("letter.typ"), letters)
