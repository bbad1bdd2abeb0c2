"""`letters`."""

import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import quote

import typer

from application.ledger import Ledger
from application.letters.batch import Unpostable, unpostable
from application.letters.letter import as_pdf, as_text
from application.letters.sending import send_letters
from application.letters.writing import Filed, Written, read_in_parts, write_for_claim, write_for_outage
from application.records import csv_bytes
from domain.errors import LedgerError
from domain.events.facts import Language
from heatledger.cli.context import open_ledger, operator
from heatledger.cli.output import check_replaceable, output_file, write_table
from heatledger.cli.terminal import warn
from infra.mail import MailServer, ServerAway, TryLater

_APART = "-no-address"
_MOST_LISTED = 10


def letters(
    ctx: typer.Context,
    outage: Annotated[str | None, typer.Argument(metavar="OUTAGE")] = None,
    connection: Annotated[str | None, typer.Argument(metavar="[CONNECTION]", help="Default: all it reached.")] = None,
    claim: Annotated[str | None, typer.Option(help="Answer this claim instead.")] = None,
    language: Annotated[Language | None, typer.Option(help="Default: each customer's own.")] = None,
    form: Annotated[Literal["text", "pdf"] | None, typer.Option("--format", help="Default: by --output.")] = None,
    output: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    send: Annotated[bool, typer.Option("--send", help="E-mail them. The rest go to a PDF for the post.")] = False,
) -> None:
    """Write and record letters: what the customer gets or why not, the sum, the article, and where to complain."""
    if (outage is None) == (claim is None):
        raise typer.BadParameter("name an OUTAGE, or give --claim")
    if send and output is None and form != "text":
        output = Path(f"letters-{quote(outage or claim or '', safe='')[:100]}.pdf")
    pdf = form == "pdf" or (form is None and output is not None and output.suffix.lower() == ".pdf")
    if pdf and (output is None or str(output) == "-"):
        raise typer.BadParameter("a PDF needs a file", param_hint="--output")
    if output and not output.parent.is_dir():
        raise LedgerError(f"{output}: that folder does not exist")
    if output and str(output) != "-":
        check_replaceable(output)
    with open_ledger(ctx) as ledger:
        batch = _Batch(MailServer(ledger.settings) if send else None)
        if outage is not None:
            parts = write_for_outage(ledger, outage, operator(), connection=connection, language=language)
        else:
            parts = iter([write_for_claim(ledger, claim or "", operator(), language=language)])
        _fill(ledger, batch, parts)
        is_file = output is not None and str(output) != "-" and (output.is_file() or not output.exists())
        save = partial(_save_pdf if pdf else _save_text, ledger)
        if output and is_file and batch.postable and batch.apart:
            save(batch.postable, output)
            save(batch.apart, output.with_stem(output.stem + _APART))
        elif batch.postable or batch.apart:
            save([*batch.postable, *batch.apart], output)
        elif output and output.is_file():
            warn(f"nothing is for the post; {output} is an older file")
    if batch.listed:
        _list(batch.listed, output if is_file and not (connection or claim) else None)
    if batch.failure:
        raise LedgerError(f"not every e-mail could be sent: {batch.failure}. Ask again later; nothing is sent twice")


@dataclass
class _Batch:
    """The letters by the names of their documents, for a storm's do not fit in memory."""

    server: MailServer | None
    postable: list[str] = field(default_factory=list)
    apart: list[str] = field(default_factory=list)
    listed: list[Unpostable] = field(default_factory=list)
    mailed: Counter[str] = field(default_factory=Counter)
    failure: TryLater | None = None


def _fill(ledger: Ledger, batch: _Batch, parts: Iterable[Written]) -> None:
    total = new = skipped = 0
    for part in parts:
        total, new, skipped = total + len(part.letters), new + part.new, skipped + part.skipped
        on_paper = _mail(ledger, batch, batch.server, part.letters) if batch.server else part.letters
        batch.listed += unpostable(on_paper)
        for each in on_paper:
            (batch.apart if each.letter.address_problem else batch.postable).append(each.document)
        if isinstance(batch.failure, ServerAway):
            break
    if not total:
        raise LedgerError("there is nobody to write to: no customer is on record, or they have been erased")
    if skipped:
        warn(f"connections without a letter, for they have no customer or an erased one: {skipped:,}")
    print(f"Letters: {total:,}, of which {total - new:,} had been written before.", file=sys.stderr)
    if batch.server:
        counts = ", ".join(f"{what}: {count:,}" for what, count in batch.mailed.items())
        print(f"E-mails {counts}. For the post: {len(batch.postable) + len(batch.apart):,}.", file=sys.stderr)


def _mail(ledger: Ledger, batch: _Batch, server: MailServer, filed: list[Filed]) -> list[Filed]:
    """Gives those for the post."""
    mailing = send_letters(ledger, server, filed, operator())
    batch.mailed.update(
        {
            "sent": mailing.sent,
            "sent before": mailing.sent_before,
            "refused": mailing.refused,
            "not sent": mailing.unsent,
        }
    )
    batch.failure = mailing.failure or batch.failure
    return sorted(mailing.for_the_post, key=lambda each: each.connection)


def _save_pdf(ledger: Ledger, documents: list[str], output: Path | None) -> None:
    assert output
    for number, part in enumerate(read_in_parts(ledger, documents), 1):
        path = output if number == 1 else output.with_stem(f"{output.stem}-{number}")
        with output_file(path, private=True) as file:
            file.write(as_pdf(part))
        print(f"Wrote {path}", file=sys.stderr)


def _save_text(ledger: Ledger, documents: list[str], output: Path | None) -> None:
    with output_file(output, private=True) as file:
        for number, part in enumerate(read_in_parts(ledger, documents)):
            file.write(b"\f\n" * bool(number) + as_text(part))
    if output and str(output) != "-":
        print(f"Wrote {output}", file=sys.stderr)


def _list(listed: list[Unpostable], beside: Path | None) -> None:
    warn(f"letters that can't be posted, for they lack a full address: {len(listed):,}")
    write_table(listed[:_MOST_LISTED] if beside else listed, ["connection", "customer", "problem"], sys.stderr)
    if beside:
        path = beside.with_name(f"{beside.stem}{_APART}-list.csv")
        with output_file(path, private=True) as file:
            file.write(csv_bytes((each._asdict() for each in listed), Unpostable._fields, for_excel=True))
        print(f"Wrote {path}, which lists them all", file=sys.stderr)
