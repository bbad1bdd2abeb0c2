"""`balances`, `release`, `settle` and `recoveries`."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Annotated

import typer
from msgspec.structs import asdict

from application.payments import holds, settling
from application.payments.holds import Released
from application.payments.unknown_rates import rates_warning
from application.upkeep.findings import first_few
from domain.money import euros
from domain.payments.balances.balance import Key
from domain.payments.holds.kinds import HoldKind, kinds_of
from heatledger.cli.context import DryRun, YearFilter, open_ledger, operator, parse_date
from heatledger.cli.lists import ConnectionFilter
from heatledger.cli.output import ListFormat, print_list
from heatledger.cli.terminal import printable, warn
from infra.files.interest_files import load_rates
from projections.money.balances.balances import BalanceLine, BalanceState, lines
from projections.money.balances.balances import balances as balance_details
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
        rates, unknown = load_rates(uow.settings.interest_rates), set[date]()

        def noting_rates() -> Iterator[BalanceLine]:
            for line, balance, _ in balance_details(uow, connection=connection, customer=customer, state=state):
                unknown.update(balance.unknown_rates(uow.today, rates) if line.interest_cents else ())
                yield line

        print_list(noting_rates(), BalanceLine.__struct_fields__, form, empty="No balances.")
    if unknown:
        warn(rates_warning(unknown))


def release(
    ctx: typer.Context,
    reason: Annotated[str, typer.Option(help="What you checked.")],
    connection: Annotated[str | None, typer.Argument(metavar="[CONNECTION]")] = None,
    customer: Annotated[str | None, typer.Argument(metavar="[CUSTOMER]", help="If it has had several.")] = None,
    kind: Annotated[HoldKind | None, typer.Option("--hold", metavar="KIND", help="Only this kind of hold.")] = None,
    already_paid: Annotated[
        bool, typer.Option("--already-paid", help="The earlier payment was for this debt.")
    ] = False,
    iban: Annotated[str | None, typer.Option(help="The IBAN that you checked. Refuses if it has changed.")] = None,
    everything: Annotated[bool, typer.Option("--all", help="On all balances. Needs --hold.")] = False,
    yes: Annotated[bool, typer.Option("--yes", help="With --all: do it. Without this you get a preview.")] = False,
) -> None:
    """Lift the holds that are on a balance now. A new cause holds it again."""
    if everything == (connection is not None) or (everything and kind is None):
        raise typer.BadParameter("name a CONNECTION, or give --all with --hold KIND")
    if everything and iban:
        raise typer.BadParameter("it is for one CONNECTION", param_hint="--iban")
    with open_ledger(ctx) as ledger:
        if connection is not None:
            done = holds.release(
                ledger,
                connection,
                customer,
                reason,
                operator(),
                kind=kind,
                already_paid=already_paid,
                checked_iban=iban,
            )
            with ledger.reading(MONEY) as uow:
                _report_one(
                    done, kind, list(lines(uow, connection=connection, customer=done.balances[0].line.customer))
                )
        elif kind:
            done = holds.release_all(ledger, kind, reason, operator(), already_paid=already_paid, dry_run=not yes)
            _report_all(done, kind, previewing=not yes)
    if done.left_open:
        warn(
            f"the same is still owed on {_named(done.left_open)}, where it is now "
            "unpaid and held as same-home. If that connection was replaced, register it as not active, "
            "and submit any claim on it again for the new one"
        )
    if done.skipped:
        warn(
            f"skipped, because it seems that another person or home was paid: {len(done.skipped):,} "
            f"({_named(each.key for each in done.skipped)}). They stay held; look at each by itself"
        )
    if done.settled_cents:
        warn(
            f"for {euros(done.settled_cents)} the former connection is not known, so it is marked as `settle` would: "
            "it does not open again if that payment comes back"
        )


def _named(keys: Iterable[Key]) -> str:
    return first_few([", ".join(key) for key in keys])


def _report_one(done: Released, kind: HoldKind | None, now: list[BalanceLine]) -> None:
    [(line, _, were_on)] = done.balances
    whose = f"{line.connection}, {line.customer}"
    if done.carried_cents:
        left = euros(max(0, line.balance_cents - done.carried_cents))
        print(printable(f"{euros(done.carried_cents)} counts as paid before on {whose}; {left} is left to pay."))
        if done.sources:
            print(printable(f"It comes from {_named(done.sources)}."))
    else:
        lifted = kind or ", ".join(kinds_of(hold for hold in were_on if hold.cause))
        print(printable(f"Released {lifted} on {whose}: {euros(line.balance_cents)}."))
    for still in filter(None, (each.hold for each in now)):
        warn(f"it is still held for {still}")


def _report_all(done: Released, kind: HoldKind, *, previewing: bool) -> None:
    if not (done.balances or done.skipped):
        print(f"No balance is held as {kind}.")
        return
    found = [each.line for each in done.balances]
    if previewing:
        print_list(found, ["connection", "customer", "balance_cents", "due", "hold"], "table")
    total = euros(sum(line.balance_cents for line in found))
    carried = f", of which {euros(done.carried_cents)} was paid before" if done.carried_cents else ""
    print(f"{'Would release' if previewing else 'Released'} {kind} on {total}{carried}; balances: {len(found):,}.")
    if previewing:
        warn("this is a preview, and nothing was recorded; add --yes to do it", "note")


def settle(
    ctx: typer.Context,
    before: Annotated[
        date, typer.Option(parser=parse_date, metavar="DATE", help="Outages and decisions before this day.")
    ],
    dry_run: DryRun = False,
) -> None:
    """Mark what is owed for earlier days as paid by another system. It can't be undone: try --dry-run first."""
    with open_ledger(ctx) as ledger:
        done = settling.settle(ledger, before, operator(), dry_run=dry_run)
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
