"""`letters`."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Literal

import typer

from application.letters.letter import Letter, as_pdf, as_text
from application.letters.writing import Written, write_for_claim, write_for_outage
from domain.errors import LedgerError
from domain.events.facts import Language
from heatledger.cli.context import open_ledger, operator
from heatledger.cli.output import output_file
from heatledger.cli.terminal import warn


def letters(
    ctx: typer.Context,
    outage: Annotated[str | None, typer.Argument(metavar="OUTAGE")] = None,
    connection: Annotated[str | None, typer.Argument(metavar="[CONNECTION]", help="Default: all it reached.")] = None,
    claim: Annotated[str | None, typer.Option(help="Answer this claim instead.")] = None,
    language: Annotated[Language | None, typer.Option(help="Default: each customer's own.")] = None,
    form: Annotated[Literal["text", "pdf"] | None, typer.Option("--format", help="Default: by --output.")] = None,
    output: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
) -> None:
    """Write and record letters: what the customer gets or why not, the sum, the article, and where to complain."""
    if (outage is None) == (claim is None):
        raise typer.BadParameter("name an OUTAGE, or give --claim")
    pdf = form == "pdf" or (form is None and output is not None and output.suffix.lower() == ".pdf")
    if pdf and (output is None or str(output) == "-"):
        raise typer.BadParameter("a PDF needs a file", param_hint="--output")
    if output and not output.parent.is_dir():
        raise LedgerError(f"{output}: that folder does not exist")
    with open_ledger(ctx) as ledger:
        if outage is not None:
            parts = write_for_outage(ledger, outage, operator(), connection=connection, language=language)
        else:
            parts = iter([write_for_claim(ledger, claim or "", operator(), language=language)])
        if pdf and output:
            for number, part in enumerate(_counted(parts), 1):
                path = output if number == 1 else output.with_stem(f"{output.stem}-{number}")
                with output_file(path, private=True) as file:
                    file.write(as_pdf(part))
                print(f"Wrote {path}", file=sys.stderr)
        else:
            with output_file(output, private=True) as file:
                for number, part in enumerate(_counted(parts)):
                    file.write(b"\f\n" * bool(number) + as_text(part))


def _counted(parts: Iterable[Written]) -> Iterator[list[Letter]]:
    total = new = skipped = 0
    for part in parts:
        total, new, skipped = total + len(part.letters), new + part.new, skipped + part.skipped
        if part.letters:
            yield part.letters
    if not total:
        raise LedgerError("there is nobody to write to: no customer is on record, or they have been erased")
    if skipped:
        warn(f"connections without a letter, for they have no customer or an erased one: {skipped:,}")
    print(f"Letters: {total:,}, of which {total - new:,} had been written before.", file=sys.stderr)
