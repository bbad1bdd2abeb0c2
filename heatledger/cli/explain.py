"""`explain`."""

import textwrap
from typing import Annotated

import typer

from application.explain.claim import explain_claim
from application.explain.entitlement import explain as explain_entitlement
from application.explain.text import Explanation, Sentence, phrases
from application.replay import as_known_at
from domain.events.facts import Language
from heatledger.cli.context import KnownAt, open_ledger
from heatledger.cli.output import ResultFormat, print_json
from heatledger.cli.terminal import printable
from projections.stages import MONEY

WIDTH = 100
_UNBROKEN = "\xa0"


def explain(
    ctx: typer.Context,
    outage: Annotated[str | None, typer.Argument(metavar="OUTAGE")] = None,
    connection: Annotated[str | None, typer.Argument(metavar="CONNECTION")] = None,
    claim: Annotated[str | None, typer.Option(help="Explain this claim instead.")] = None,
    language: Annotated[Language, typer.Option()] = "en",
    known_at: KnownAt = None,
    form: ResultFormat = "text",
) -> None:
    """Say why: the facts and their events, each test with its article, the sum, and what changed later."""
    if (claim is None) == (connection is None) or (claim and outage):
        raise typer.BadParameter("name an OUTAGE and a CONNECTION, or give --claim")
    with open_ledger(ctx) as ledger, as_known_at(ledger, known_at, MONEY) as uow:
        if claim is not None:
            found = explain_claim(uow, claim, language)
        else:
            found = explain_entitlement(uow, outage or "", connection or "", language)
    if form == "json":
        print_json(found)
    else:
        print(as_text(found, language))


def as_text(found: Explanation, language: Language) -> str:
    decides = phrases(language)("decides")
    blocks = [printable(found.title), _wrapped(found.answer)]
    for part in found.parts:
        lines = (
            _wrapped(_line(sentence, decides), "  > " if sentence.decides else "  - ") for sentence in part.sentences
        )
        blocks.append("\n".join([printable(part.heading), *lines]))
    return "\n\n".join(blocks)


def _line(sentence: Sentence, decides: str) -> str:
    article = f" ({sentence.article.replace(' ', _UNBROKEN)})" if sentence.article else ""
    events = f" [{', '.join(sentence.events)}]" if sentence.events else ""
    return f"{sentence.text}{article}{events}{f' {decides}' if sentence.decides else ''}"


def _wrapped(text: str, bullet: str = "") -> str:
    whole = printable(text).replace("€ ", f"€{_UNBROKEN}")
    wrapper = textwrap.TextWrapper(WIDTH, bullet, " " * len(bullet), break_on_hyphens=False, break_long_words=False)
    return wrapper.fill(whole).replace(_UNBROKEN, " ")
