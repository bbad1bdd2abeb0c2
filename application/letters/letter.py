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


class Invitation(Struct, frozen=True):
    """To the customer's own page."""

    heading: str
    text: str
    url: str
    code_label: str
    code: str
    small_print: str
    # With the code after a #. A browser sends that to no server, so it reaches no log and no referrer.
    link: str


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
    invitation: Invitation | None = None
    # A code for what it asks the customer to do.
    request: str | None = None


def as_text(letters: Sequence[Letter]) -> bytes:
    """A form feed stands between two letters."""
    return "\f\n".join(map(_text, letters)).encode()


def _text(letter: Letter) -> str:
    blocks = [f"{letter.sender}\n{letter.contact}".strip(), "\n".join(map(_wrapped, letter.recipient))]
    blocks += ["\n".join(f"{label}: {value}" for label, value in letter.details), letter.subject]
    blocks += map(_wrapped, (letter.greeting, letter.opening, *letter.answer))
    if online := letter.invitation:
        lines = online.url, f"{online.code_label}: {online.code}", _wrapped(online.small_print)
        blocks.append("\n".join([online.heading, _wrapped(online.text), *lines]))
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

    qr_codes = [letter.invitation and _qr_code(letter.invitation.link) for letter in letters]
    return render_pdf(Path(__file__).with_name("letter.typ"), list(zip(letters, qr_codes, strict=True)))


def _qr_code(link: str) -> str:
    import segno  # slow to load

    # Any mask is valid, and trying all eight would take most of the time.
    svg: str = segno.make_qr(link, error="m", mask=2).svg_inline(light="#fff")
    return svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)
