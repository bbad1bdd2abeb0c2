"""`register`, `publish` and `report`."""

import sys
from dataclasses import asdict
from io import StringIO
from pathlib import Path
from typing import Annotated, Literal

import typer

from application.replay import as_known_at
from application.reports import editions
from application.reports.regulator import report as report_of
from domain.events.editions import Register, RegisterLine
from domain.events.facts import Language
from heatledger.cli.context import DryRun, KnownAt, Year, open_ledger, operator
from heatledger.cli.output import ResultFormat, output_file, print_json, write_table
from heatledger.cli.terminal import printable, warn
from heatledger.documents.layout import MEDIA_TYPES, Document, Form, Table, phrases, shown, shown_row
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
        _write(_as_text(found, register_document(phrases("en"), found, supplier)), output)


def publish(ctx: typer.Context, year: Year, dry_run: DryRun = False, form: ResultFormat = "text") -> None:
    """Make a year's register, as it stands, the public edition. Earlier editions stay readable."""
    with open_ledger(ctx) as ledger:
        if dry_run:
            with ledger.reading() as uow:
                draft = editions.preview(uow, year)
            found, new, changes = draft.register, not draft.unchanged, draft.changes
            number = (draft.latest.number if draft.latest else 0) + new
        else:
            done = editions.publish(ledger, year, operator())
            found, new, changes, number = done.edition.register, done.new, done.changes, done.edition.number
    if running := sum(line.end is None for line in found.outages):
        warn(f"outages that are still running are listed without an end: {running:,}")
    if unclassified := sum(line.cause is None for line in found.outages):
        warn(f"outages that are not classified are listed without a cause: {unclassified:,}")
    counts = {name: len(outages) for name, outages in asdict(changes).items()}
    if form == "json":
        print_json({"year": year, "edition": number, "new": new, "outages": found.totals.outages, **counts})
    elif not new:
        print(f"The register of {year} has not changed since edition {number}, so there is no new edition.")
    else:
        print(f"{'Would publish' if dry_run else 'Published'} edition {number} of the register of {year}.")
        since = f" ({', '.join(f'{count:,} {name}' for name, count in counts.items())})" if number > 1 else ""
        print(f"Outages: {found.totals.outages:,}{since}. `heatledger serve` shows editions at /register/{year}.")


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
        _write(_as_text(found.register, report_document(phrases("en"), found, supplier)), output)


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


def _as_text(found: Register, document: Document) -> bytes:
    """The long list comes first, so that the figures stay on the screen."""
    out = StringIO()
    names = [name for name in RegisterLine.__struct_fields__ if name != "description"]
    write_table(found.outages, names, out, empty=document.outages.empty)
    return f"{out.getvalue()}\n{_summary_text(document)}".encode()


def _summary_text(document: Document) -> str:
    say, lines = phrases("en"), [document.title, ""]
    lines += [f"{f.label + ':':<18}{shown(say, f.value, f.kind)}, {f.hint}" for f in document.figures]
    for chart in document.charts:
        if chart.key == "band":
            lines.append(f"{chart.title + ':':<18}" + ", ".join(f"{bar.key} {bar.count:,}" for bar in chart.bars))
    for table in document.tables:
        lines += ["", table.title, *(_table_lines(table) if table.rows else [table.empty])]
    if document.facts:
        lines += ["", *(f"{fact.label}: {shown(say, fact.value, fact.kind)}" for fact in document.facts)]
    return "".join(f"{line}\n" for line in lines)


def _table_lines(table: Table) -> list[str]:
    say, head = phrases("en"), [column.label for column in table.columns]
    rows = [list(map(printable, shown_row(say, table, row))) for row in (*table.rows, table.total) if row]
    widths = [max(map(len, cells)) for cells in zip(head, *rows, strict=True)]
    aligns = [str.rjust if column.numeric else str.ljust for column in table.columns]
    return [
        "  ".join(align(cell, width) for align, cell, width in zip(aligns, row, widths, strict=True)).rstrip()
        for row in (head, ["-" * width for width in widths], *rows)
    ]
