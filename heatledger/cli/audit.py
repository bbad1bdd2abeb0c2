"""`audit`: for someone who does not trust the supplier."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from application.upkeep import auditing
from domain.calendars import local_date
from domain.errors import LedgerError
from domain.money import euros
from heatledger.cli.context import parse_hash
from heatledger.cli.ingest import spool
from heatledger.cli.output import ResultFormat, print_json
from heatledger.cli.terminal import ProgressLine, printable, warn


def audit(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="From `export --for-audit`. - is standard input.")],
    head: Annotated[
        list[str] | None, typer.Option(metavar="HASH", help="A hash that was published or kept. May be repeated.")
    ] = None,
    form: ResultFormat = "text",
) -> None:
    """Check an export's hash chain, and compute every edition and run again. It uses no database and no settings."""
    heads = list(map(parse_hash, head or ()))
    with ExitStack() as stack, ProgressLine() as progress:
        opened = stack.enter_context(file.open("rb")) if file.is_file() else spool(file, stack)
        result = auditing.audit(opened, str(file), heads, progress)
    if form == "json":
        print_json({"ok": not result.problems, **asdict(result)})
    elif result.events is not None:
        for line in _what_agrees(result, any_head=bool(heads)):
            print(printable(line))
    for note in result.notes:
        warn(note)
    if result.problems:
        raise LedgerError("\n".join(result.problems))
    if form != "json":
        print("No difference was found, but see the warnings." if result.notes else "No difference was found.")


def _what_agrees(result: auditing.Audit, *, any_head: bool) -> Iterator[str]:
    yield f"The hash chain of {result.events:,} events is whole. Head hash: {result.head}"
    for head, length in result.heads.items():
        yield f"The log begins with the {length:,} events that had the hash {head}."
    if not any_head:
        yield "No --head was given, so this does not show that the log is the one that was published."
    for each in result.editions:
        figures = f"outages: {each.outages:,}, compensation: {euros(each.compensation_cents)}"
        figures += f", as of {local_date(each.as_of)}"
        yield f"Edition {each.edition} of {each.year} agrees with the events and rules of its time ({figures})."
    for run in result.runs:
        figures = f"payments: {run.payments:,}, in all: {euros(run.amount_cents + run.interest_cents)}"
        when = "when it was adopted from its file" if run.adopted else "at its time"
        yield f"Run {run.run} paid what was owed {when} ({figures})."
    if shipped := sorted({text.rulebook for text in result.rulebooks if text.shipped}):
        yield f"Rulebooks as heatledger ships them: {', '.join(shipped)}."
    for text in result.rulebooks:
        if not text.shipped:
            yield f"The supplier's own text of rulebook {text.rulebook} is in the file, under {text.sha256}. Read it."
    yield from result.limits
