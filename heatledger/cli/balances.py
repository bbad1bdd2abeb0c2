"""`balances`, `release`, `settle` and `recoveries`."""

from datetime import date
from typing import Annotated

import typer
from msgspec.structs import asdict

from application.payments import holds
from domain.calendars import local_date
from domain.money import euros
from heatledger.cli.context import DryRun, YearFilter, open_ledger, operator, parse_date
from heatledger.cli.lists import ConnectionFilter
from heatledger.cli.output import ListFormat, print_list
from heatledger.cli.terminal import printable, warn
from projections.money.balances import BalanceLine, BalanceState, lines
from projections.reports.recoveries import Recovery
from projections.reports.recoveries import recoveries as recoveries_of
from projections.stages import MONEY


def balances(
    ctx: typer.Context,
    connection: ConnectionFilter = None,
    customer: Annotated[str | None, typer.Option(help="Only this customer.")] = None,
    state: Annotated[BalanceState | None, typer.Option()] = None,
    form: ListFormat = "table",
) -> None:
    """List what each customer is owed on each connection, what was paid, and why a balance is held."""
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        found = lines(uow, connection=connection, customer=customer, state=state)
        print_list(found, BalanceLine.__struct_fields__, form, empty="No balances.")


def release(
    ctx: typer.Context,
    connection: Annotated[str, typer.Argument(metavar="CONNECTION")],
    reason: Annotated[str, typer.Option(help="What you checked.")],
    customer: Annotated[str | None, typer.Argument(metavar="[CUSTOMER]", help="If it has had several.")] = None,
) -> None:
    """Lift the holds that are on a balance now. A new cause holds it again."""
    with open_ledger(ctx) as ledger:
        line, _, were_on = holds.release(ledger, connection, customer, reason, operator())
    lifted = ", ".join(dict.fromkeys(hold.kind for hold in were_on if hold.cause))
    print(printable(f"Released {lifted} on {line.connection}, {line.customer}: {euros(line.balance_cents)}."))
    for hold in were_on:
        if hold.cause is None:
            warn(f"it is still held for {hold.kind}, which must be mended")


def settle(
    ctx: typer.Context,
    before: Annotated[
        date, typer.Option(parser=parse_date, metavar="DATE", help="Outages and decisions before this day.")
    ],
    dry_run: DryRun = False,
) -> None:
    """Mark what is owed for earlier days as paid by another system. It can't be undone: try --dry-run first."""
    with open_ledger(ctx) as ledger:
        done = holds.settle(ledger, before, operator(), dry_run=dry_run)
        if before > local_date(ledger.clock()):
            warn(f"{before} lies in the future, so this takes in all that is owed today")
    if dry_run:
        records = ({**asdict(found), "paid_for": [about for about, _ in found.covers]} for found in done.balances)
        print_list(records, ["connection", "customer", "amount_cents", "paid_for"], "table", empty="No balances.")
    total = euros(sum(found.amount_cents for found in done.balances))
    print(f"{'Would mark' if dry_run else 'Marked'} {total} as paid elsewhere; balances: {len(done.balances):,}.")
    if done.pending_rows:
        warn(
            f"rows of those days that are still pending: {done.pending_rows:,}. "
            "Settle again once they are owed, or a run pays them"
        )


def recoveries(ctx: typer.Context, year: YearFilter = None, form: ListFormat = "table") -> None:
    """List, by building, the compensation for faults in its own pipework.

    What was paid can be recovered from the owner, unless you maintain that pipework (Warmtewet art. 3d lid 2).
    """
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        print_list(recoveries_of(uow, year), Recovery.__struct_fields__, form, empty="Nothing to recover.")
