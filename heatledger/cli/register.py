"""`register`, `publish` and `report`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from application.records import Record, plain
from application.replay import as_known_at
from application.reports import editions
from application.reports.edition_changes import CHANGE_KINDS
from application.reports.regulator import report as report_of
from domain.events.facts import Language
from domain.events.reasons import LONGEST_REASON
from heatledger.cli.context import DryRun, KnownAt, Year, open_ledger, operator
from heatledger.cli.document_text import document_text, table_text
from heatledger.cli.output import ResultFormat, output_file, print_json
from heatledger.cli.terminal import warn
from heatledger.documents.changes import changes_table
from heatledger.documents.layout import MEDIA_TYPES, Form, phrases
from heatledger.documents.register import register_document, render_register
from heatledger.documents.report import render_report, report_document
from projections.reports.register import register as register_of
from projections.stages import MONEY

AnyForm = Literal["table", "json", "csv", "xlsx", "html", "pdf"]
FormOption = Annotated[
    AnyForm | None, typer.Option("--format", help="By default what the name of --output ends in, or else a table.")
]
Output = Annotated[Path | None, typer.Option(metavar="FILE", help="Write to this file.")]
LanguageOption = Annotated[Language, typer.Option(help="The language of xlsx, html and pdf.")]
Reason = Annotated[str | None, typer.Option(metavar="TEXT", help="Why there is a new edition. It is public for good.")]


def register(
    ctx: typer.Context,
    year: Year,
    form: FormOption = None,
    output: Output = None,
    language: LanguageOption = "nl",
    known_at: KnownAt = None,
) -> None:
    """Show a year's register of outages as it stands, with its indicators."""
    file_form = _file_form(form, output)
    with open_ledger(ctx) as ledger, as_known_at(ledger, known_at) as uow:
        found, supplier = register_of(uow, year), ledger.settings.supplier_name
    if file_form:
        _write(render_register(found, file_form, language, supplier), output)
    else:
        _write(document_text(found, register_document(phrases("en"), found, supplier)).encode(), output)


def publish(
    ctx: typer.Context, year: Year, reason: Reason = None, dry_run: DryRun = False, form: ResultFormat = "text"
) -> None:
    """Make a year's register, as it stands, the public edition. Earlier editions stay readable."""
    reason = _checked(reason)
    with open_ledger(ctx) as ledger:
        if dry_run:
            with ledger.reading() as uow:
                draft = editions.preview(uow, year)
            found, new, changes = draft.register, not draft.unchanged, draft.changes
            number = (draft.latest.number if draft.latest else 0) + new
        else:
            done = editions.publish(ledger, year, operator(), reason=reason)
            found, new, changes, number = done.edition.register, done.new, done.changes, done.edition.number
    if running := sum(line.end is None for line in found.outages):
        warn(f"outages that are still running are listed without an end: {running:,}")
    if unclassified := sum(line.cause is None for line in found.outages):
        warn(f"outages that are not classified are listed without a cause: {unclassified:,}")
    if new and number > 1 and not reason:
        warn("the edition says that no reason was given for it; --reason gives one")
    counts = {kind: sum(each.change == kind for each in changes) for kind in CHANGE_KINDS}
    if new and number == 1:
        counts["added"] = found.totals.outages
    if form == "json":
        told: Record = {"year": year, "edition": number, "new": new, "outages": found.totals.outages}
        print_json(told | counts | {"reason": reason if new else None, "changes": plain(changes)})
    elif not new:
        print(f"The register of {year} has not changed since edition {number}, so there is no new edition.")
    else:
        print(f"{'Would publish' if dry_run else 'Published'} edition {number} of the register of {year}.")
        since = f" ({', '.join(f'{count:,} {name}' for name, count in counts.items())})" if number > 1 else ""
        print(f"Outages: {found.totals.outages:,}{since}. `heatledger serve` shows editions at /register/{year}.")
        if changes:
            print("", *table_text(changes_table(phrases("en"), changes, number - 1)), sep="\n")


def _checked(reason: str | None) -> str | None:
    if reason is None:
        return None
    text = " ".join(reason.split())
    if not (0 < len(text) <= LONGEST_REASON and text.isprintable()):
        raise typer.BadParameter(f"give 1 to {LONGEST_REASON} printable characters", param_hint="--reason")
    return text


def report(
    ctx: typer.Context, year: Year, form: FormOption = None, output: Output = None, language: LanguageOption = "nl"
) -> None:
    """Report a year to the regulator: the register, payment, exemptions, notice of work, and answers to claims."""
    file_form = _file_form(form, output)
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        found, supplier = report_of(uow, year), ledger.settings.supplier_name
    if file_form:
        _write(render_report(found, file_form, language, supplier), output)
    else:
        _write(document_text(found.register, report_document(phrases("en"), found, supplier)).encode(), output)


def _file_form(form: AnyForm | None, output: Path | None) -> Form | None:
    """None is the table for the terminal."""
    if form is None:
        return next((known for known in MEDIA_TYPES if output and output.suffix.lower() == f".{known}"), None)
    if form in ("xlsx", "pdf") and output is None and sys.stdout.isatty():
        raise typer.BadParameter(f"a terminal can't show {form}; add --output FILE", param_hint="--format")
    return None if form == "table" else form


def _write(content: bytes, output: Path | None) -> None:
    with output_file(output) as file:
        file.write(content)
    if output and str(output) != "-":
        print(f"Wrote {output}", file=sys.stderr)
