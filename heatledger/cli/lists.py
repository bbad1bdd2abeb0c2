"""`outages` and `entitlements`."""

from typing import Annotated, Literal

import typer

from application.replay import as_known_at
from domain.compensation.assessment import Status
from domain.compensation.entitlement import Entitlement
from heatledger.cli.context import KnownAt, YearFilter, open_ledger
from heatledger.cli.output import ListFormat, print_list
from projections.outages.entitlements import Selection, rows
from projections.outages.results import summaries
from projections.reports.register import OutageLine, outage_lines

OutageFilter = Annotated[str | None, typer.Option(help="Only this outage.")]
ConnectionFilter = Annotated[str | None, typer.Option(help="Only this connection.")]


def outages(
    ctx: typer.Context,
    outage: OutageFilter = None,
    year: YearFilter = None,
    status: Annotated[Literal["announced", "running", "restored"] | None, typer.Option()] = None,
    form: ListFormat = "table",
) -> None:
    """List every outage, with its duration against 4, 8 and 24 hours."""
    with open_ledger(ctx) as ledger, ledger.reading() as uow:
        lines = outage_lines(uow, summaries.in_order(uow.sql, year=year, status=status, outage=outage))
        print_list(lines, OutageLine.__struct_fields__, form, hide=["description"], empty="No outages.")


def entitlements(
    ctx: typer.Context,
    outage: OutageFilter = None,
    connection: ConnectionFilter = None,
    year: YearFilter = None,
    status: Annotated[Status | None, typer.Option()] = None,
    known_at: KnownAt = None,
    form: ListFormat = "table",
) -> None:
    """List one row for each spell of each connection: what it is owed, and why."""
    selection = Selection(outage, connection, year, status)
    with open_ledger(ctx) as ledger, as_known_at(ledger, known_at, only=selection) as uow:
        found = rows(uow, selection)
        print_list(found, Entitlement.__struct_fields__, form, hide=["below_floor_cents"], empty="No rows.")
