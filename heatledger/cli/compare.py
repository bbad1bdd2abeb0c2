"""`compare`."""

import sys
from typing import Annotated

import typer

from application.reports.what_if import ComparedRow, Comparison
from domain.money import euros
from heatledger.cli.context import YearFilter, open_ledger
from heatledger.cli.output import ListFormat, print_list


def compare(
    ctx: typer.Context,
    rulebook: Annotated[str, typer.Argument(metavar="RULEBOOK")],
    year: YearFilter = None,
    only: Annotated[str | None, typer.Option(metavar="RULEBOOK", help="Only rows that are under this one now.")] = None,
    form: ListFormat = "table",
) -> None:
    """List the rows that would differ under another rulebook, and the totals. Records nothing."""
    with open_ledger(ctx) as ledger, ledger.reading() as uow:
        comparison = Comparison(uow, rulebook, year=year, only=only)
        found = comparison.differences(ledger.progress)
        print_list(found, ComparedRow.__struct_fields__, form, hide=["status", "other_status"], empty="No row differs.")
    totals = comparison.totals
    more = totals.other_owed_cents - totals.owed_cents
    print(
        f"\n{totals.differing:,} of {totals.rows:,} rows differ.\n"
        f"Owed now: {euros(totals.owed_cents)}, and {euros(totals.pending_cents)} pending.\n"
        f"Owed under {rulebook}: {euros(totals.other_owed_cents)}, and {euros(totals.other_pending_cents)} pending.\n"
        f"Difference in what is owed: {euros(abs(more))} {'less' if more < 0 else 'more'}.",
        file=sys.stdout if form == "table" else sys.stderr,
    )
