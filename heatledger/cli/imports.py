"""`import`: tables and KNMI files."""

import sys
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import Annotated, cast

import typer

from consumers.tables.cells import BadCell
from consumers.tables.connections import as_date
from consumers.tables.importing import ImportResult, Intent, Kind, Reading, check_options, import_file
from consumers.tables.options import DateOrder, DecimalMark, DoubledHour, DurationUnit, load_mapping, mapping_text
from heatledger.cli.bank import import_bank
from heatledger.cli.context import DryRun, SkipBad, open_ledger, operator
from heatledger.cli.ingest import follow_up, report, report_refused, spool
from heatledger.cli.output import ResultFormat, output_file, write_table
from heatledger.cli.terminal import printable, warn

app = typer.Typer(add_completion=False, rich_markup_mode=None, help="Record a table, a KNMI file or a bank file.")


def _parse_date(text: str) -> date:
    try:
        return as_date(text or "none", month_first=False)
    except BadCell:
        raise typer.BadParameter("write a date such as 2025-02-03") from None


File = Annotated[Path, typer.Argument(metavar="FILE", help="CSV, xlsx, xls, ods or zip; - is standard input.")]
Columns = Annotated[
    list[str] | None,
    typer.Option("--map", metavar="FIELD=COLUMN", help="Read a field from this column, from A+B, or from none."),
]
Values = Annotated[list[str] | None, typer.Option("--set", metavar="FIELD=VALUE", help="Where the file has no value.")]
Words = Annotated[
    list[str] | None, typer.Option("--word", metavar="FIELD:WORD=VALUE", help="What a word of your own stands for.")
]
Saved = Annotated[Path | None, typer.Option("--mapping", metavar="FILE", help="Saved columns, words and options.")]
SaveTo = Annotated[Path | None, typer.Option("--save-mapping", metavar="FILE", help="Save them, to use again.")]
Sheet = Annotated[str | None, typer.Option(help="The name or number of a workbook's sheet.")]
Zone = Annotated[str | None, typer.Option(help="Of times without an offset. Default: Europe/Amsterdam.")]
Dates = Annotated[DateOrder | None, typer.Option(help="Default: day first, unless the file shows otherwise.")]
Mark = Annotated[DecimalMark | None, typer.Option(help="The decimal mark, for numbers such as 1.250.")]
Encoding = Annotated[str | None, typer.Option(help="Of a text that is not UTF-8, UTF-16 or cp1252.")]
Correct = Annotated[bool, typer.Option("--correct", help="The file is right, and what was stated before is wrong.")]
Add = Annotated[bool, typer.Option("--add", help="The file holds further rows; earlier ones stay.")]
Since = Annotated[
    date | None,
    typer.Option("--from", parser=_parse_date, metavar="DATE", help="Changes to known connections hold from then."),
]
Doubled = Annotated[DoubledHour | None, typer.Option(help="Which time is meant when the clocks go back.")]
Unit = Annotated[DurationUnit | None, typer.Option(help="Of an outage's duration, where that is a bare number.")]


@app.command("weather", help="Record KNMI's hourly temperatures.")
@app.command("outages", help="Record a table of outages. A row that has changed is a correction.")
@app.command("connections", help="Record a table of connections and their customers.")
def import_table(
    ctx: typer.Context,
    file: File,
    dry_run: DryRun = False,
    skip_bad: SkipBad = False,
    columns: Columns = None,
    values: Values = None,
    words: Words = None,
    mapping: Saved = None,
    save_mapping: SaveTo = None,
    sheet: Sheet = None,
    timezone: Zone = None,
    dates: Dates = None,
    decimal: Mark = None,
    duration_unit: Unit = None,
    encoding: Encoding = None,
    doubled_hour: Doubled = None,
    since: Since = None,
    correct: Correct = False,
    add: Add = False,
    form: ResultFormat = "text",
) -> None:
    kind = cast(Kind, ctx.info_name)
    typed = Reading(
        columns=_pairs(columns, "--map FIELD=COLUMN"),
        values=_pairs(values, "--set FIELD=VALUE"),
        words=_words(words),
        sheet=sheet,
        timezone=timezone,
        dates=dates,
        decimal=decimal,
        duration_unit=duration_unit,
        encoding=encoding,
        doubled_hour=doubled_hour,
    )
    intent = Intent(since, correct, add)
    try:
        check_options(kind, typed, intent)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None
    reading = load_mapping(mapping).overruled_by(typed) if mapping else typed
    if save_mapping:
        _save(reading, save_mapping, file)
    with ExitStack() as stack:
        content = stack.enter_context(file.open("rb")) if file.is_file() else spool(file, stack)
        ledger = stack.enter_context(open_ledger(ctx))
        name = "standard input" if str(file) == "-" else str(file)
        result = import_file(
            ledger, content, name, kind, operator(), reading=reading, intent=intent, skip_bad=skip_bad, dry_run=dry_run
        )
        if result.unread and kind != "weather":
            warn(f"{name}: columns not read: {', '.join(result.unread)}")
        for warning in result.warnings:
            warn(warning)
        if not result.accepted:
            report_refused(result.receipt, form, result.summary(), corrected=0)
        if not dry_run:
            follow_up(ledger, result.receipt)
    if dry_run and form != "json":
        _preview(result)
    report(result.receipt, form, dry_run=dry_run, corrected=result.corrected)


def _pairs(given: list[str] | None, usage: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in given or ():
        name, equals, value = map(str.strip, text.partition("="))
        if not (name and equals):
            raise typer.BadParameter(f"write {usage}, not {text!r}")
        if pairs.setdefault(name, value) != value:
            raise typer.BadParameter(f"{name!r} is given twice in {usage}")
    return pairs


def _words(given: list[str] | None) -> dict[str, dict[str, str]]:
    words: dict[str, dict[str, str]] = {}
    for name, value in _pairs(given, "--word FIELD:WORD=VALUE").items():
        field, _, word = name.partition(":")
        if not word:
            raise typer.BadParameter(f"write --word FIELD:WORD=VALUE, not {name!r}")
        words.setdefault(field, {})[word] = value
    return words


def _save(reading: Reading, path: Path, table: Path) -> None:
    if path.suffix not in (".yaml", ".yml") or path.resolve() == table.resolve():
        raise typer.BadParameter("--save-mapping needs a file of its own, whose name ends in .yaml")
    with output_file(path) as file:
        file.write(mapping_text(reading).encode())


def _preview(result: ImportResult) -> None:
    print(printable("Read: " + ", ".join(f"{field} from {name!r}" for field, name in result.columns.items())))
    rows = result.preview[:5]
    names = list(dict.fromkeys(name for row in rows for name, value in row.items() if value is not None))
    write_table([{name: row.get(name) for name in names} for row in rows], names, sys.stdout, empty="No rows.")


app.command("bank")(import_bank)
