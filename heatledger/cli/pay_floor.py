"""`pay-floor`: one decision by which an outage's rows count at least at their floor."""

from typing import Annotated

import typer

from application.casework.paying_the_floor import FloorOutcome, decide_floor
from domain.money import euros
from heatledger.cli.context import DryRun, open_ledger, operator
from heatledger.cli.output import ResultFormat, print_json


def pay_floor(
    ctx: typer.Context,
    outage: Annotated[str, typer.Argument(metavar="OUTAGE")],
    reason: Annotated[str, typer.Option(help="For colleagues; the customer does not read it.")],
    undo: Annotated[bool, typer.Option("--undo", help="Take it back. What was paid then counts as overpaid.")] = False,
    dry_run: DryRun = False,
    form: ResultFormat = "table",
) -> None:
    """Let all rows of an outage count at least at their floor, also after corrections. The next run pays it."""
    with open_ledger(ctx) as ledger:
        found = decide_floor(ledger, outage, reason, operator(), undo=undo, dry_run=dry_run)
    if form == "json":
        sums = {"difference_cents": found.difference.owed_cents, "raised_awards": found.raised_awards}
        print_json({"outage": outage, "recorded": found.is_new and not dry_run, **sums})
    elif found.is_new:
        print("\n".join(_in_words(outage, found, undo=undo, dry_run=dry_run)))
    else:
        print(
            f"The floor of outage {outage} {'is not being' if undo else 'is already being'} paid. Nothing was recorded."
        )


def _in_words(outage: str, found: FloorOutcome, *, undo: bool, dry_run: bool) -> list[str]:
    verb, how = "would count" if dry_run else "now count", "as their terms say" if undo else "at least at their floor"
    lines = [f"The rows of outage {outage} {verb} {how}."]
    for rows in found.difference.outages:
        before, after = rows.cents("owed")
        if before != after:
            lines.append(f"  {rows.outage}: from {euros(before, 'en')} to {euros(after, 'en')}")
    if found.raised_awards:
        lines.append(f"Awards below the floor, which {'fall back' if undo else 'rise to it'}: {found.raised_awards}.")
    direction = "less" if found.difference.owed_cents < 0 else "more"
    lines.append(f"With awards counted in, {euros(abs(found.difference.owed_cents), 'en')} {direction} is owed.")
    if undo:
        lines.append("What was paid stays paid: it counts as overpaid, and is set off against later compensation.")
    return [*lines, "Nothing was recorded."] if dry_run else lines
