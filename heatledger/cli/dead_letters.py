"""`dead-letters`, and its `show`, `replay` and `drop`."""

import sys
from typing import Annotated, Literal

import typer

from application.intake import dead_letters
from application.intake.dead_letters import DeadLetter, Replayed
from application.ledger import Ledger
from consumers.kafka.records import decode_record
from heatledger.cli.context import open_ledger, operator
from heatledger.cli.output import ListFormat, print_list
from heatledger.cli.terminal import printable, warn

app = typer.Typer(add_completion=False, rich_markup_mode=None)

Numbers = Annotated[list[int] | None, typer.Argument(metavar="[NUMBER]...", min=1, max=2**62)]
All = Annotated[bool, typer.Option("--all", help="All that are waiting.")]
Yes = Annotated[bool, typer.Option("--yes", help="Do it. Without this you get a preview.")]
_NONE = "No dead letters."


@app.callback(invoke_without_command=True)
def list_(ctx: typer.Context, form: ListFormat = "table") -> None:
    """List the Kafka records that could not be taken."""
    if ctx.invoked_subcommand is None:
        with open_ledger(ctx) as ledger, ledger.database.reading() as sql:
            print_list(dead_letters.waiting(sql), DeadLetter.__struct_fields__, form, empty=_NONE)


@app.command()
def show(ctx: typer.Context, number: Annotated[int, typer.Argument(metavar="NUMBER", min=1, max=2**62)]) -> None:
    """Write a record's value to standard output, byte for byte. Its key and headers go to standard error."""
    with open_ledger(ctx) as ledger, ledger.database.reading() as sql:
        key, value, headers = dead_letters.content(sql, number)
    warn(_as_text(key), "key")
    for name, content in headers:
        warn(f"{name}: {_as_text(content)}", "header")
    if sys.stdout.isatty():
        print(printable(_as_text(value)))
    else:
        sys.stdout.buffer.write(value or b"")


@app.command()
def replay(
    ctx: typer.Context,
    numbers: Numbers = None,
    everything: All = False,
    role: Annotated[Literal["publisher", "registry"] | None, typer.Option(help="Default: its topic's rights.")] = None,
    yes: Yes = False,
    form: ListFormat = "table",
) -> None:
    """Try records again, for instance after adding a rulebook. Those that are refused again stay."""
    with open_ledger(ctx) as ledger:
        chosen = _chosen(ledger, numbers, everything)
        results = dead_letters.replay(ledger, chosen, operator().name, decode_record, role=role, dry_run=not yes)
    print_list(results, Replayed.__struct_fields__, form, empty=_NONE)
    if results and not yes:
        warn("this is a preview, and nothing was recorded; add --yes to do it", "note")
    elif any(result.result == "refused" for result in results):
        raise typer.Exit(1)


@app.command()
def drop(
    ctx: typer.Context, numbers: Numbers = None, everything: All = False, yes: Yes = False, form: ListFormat = "table"
) -> None:
    """Throw records away for good."""
    with open_ledger(ctx) as ledger:
        chosen = _chosen(ledger, numbers, everything)
        with ledger.database.reading() as sql:
            print_list(dead_letters.waiting(sql, chosen), DeadLetter.__struct_fields__, form, empty=_NONE)
        if yes:
            warn(f"dropped: {dead_letters.drop(ledger, chosen):,}", "note")
        elif chosen:
            warn("this is a preview, and nothing was dropped; add --yes to do it", "note")


def _chosen(ledger: Ledger, numbers: list[int] | None, everything: bool) -> list[int]:
    if bool(numbers) == everything:
        raise typer.BadParameter("give either numbers or --all")
    with ledger.database.reading() as sql:
        return dead_letters.chosen(sql, numbers or None)


def _as_text(content: bytes | None) -> str:
    return "(none)" if content is None else content.decode(errors="backslashreplace")
