"""`pay`."""

import sys
from datetime import date
from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import asdict

from application.intake import gaps
from application.payments import runs
from application.payments.planning import MONEY_PHRASES, Plan
from application.payments.unknown_rates import rates_warning
from application.payments.unusual import Unusual, unusual_in
from application.phrases import Phrases
from domain.events.decisions import PayBy
from domain.money import euros
from domain.payments.runs.run import RunOptions
from heatledger.cli.context import DryRun, open_ledger, operator, parse_date
from heatledger.cli.output import ResultFormat, print_json, write_table
from heatledger.cli.runs import Books, check_writable, write_files
from heatledger.cli.terminal import warn
from projections.money.payments.runs import lines, unknown
from projections.stages import MONEY

MOST_SHOWN = 50


def pay(
    ctx: typer.Context,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="The SEPA file, or the CSV for billing.")] = None,
    books: Books = None,
    with_interest: Annotated[bool, typer.Option("--with-interest", help="Pay statutory interest too.")] = False,
    by: Annotated[PayBy | None, typer.Option(help="Default: HEATLEDGER_PAY_BY, or else bank.")] = None,
    execution_date: Annotated[
        date | None, typer.Option(parser=parse_date, metavar="DATE", help="Default: today.")
    ] = None,
    max_transfers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The rest waits for the next run.")
    ] = None,
    dry_run: DryRun = False,
    form: ResultFormat = "text",
) -> None:
    """Record a run that pays every positive balance that is not held, and write its file."""
    if output is None and not dry_run:
        raise typer.BadParameter("name the run's file, or try --dry-run", param_hint="--output")
    options = RunOptions(with_interest=with_interest, by=by, execution_date=execution_date, max_transfers=max_transfers)
    with open_ledger(ctx) as ledger:
        if dry_run or output is None:
            run, plan = None, runs.plan_run(ledger, options)
        else:
            check_writable(output, books)
            run, plan = runs.pay(ledger, operator(), options)
            if run:
                write_files(ledger, run, output, books)
        # These are about what the run was planned from, so they need not wait until its payments are in the balances.
        with ledger.reading(MONEY, wait=False) as uow:
            unwritten = [line.run for line in lines(uow.sql) if line.status == "recorded" and line.run != run]
            unusual, lacking = unusual_in(uow, plan), unknown(uow.sql)
            open_gaps = gaps.load(uow.sql).open
    for other in unwritten:
        warn(f"run {other} counts as paid, but its file has not been written: `heatledger runs write {other}`")
    for each in lacking:
        warn(f"the bank names run {each.run}, which this ledger lacks: adopt or dismiss it before you pay")
    if plan.unknown_rates:
        warn(rates_warning(plan.unknown_rates))
    if open_gaps:
        warn("Kafka records may have been missed, so amounts and accounts may be wrong: `heatledger missed-records`")
    if form == "json":
        sums = {"amount_cents": plan.amount_cents, "interest_cents": plan.interest_cents}
        more = {"by": plan.by, "left": len(plan.left), "unusual": unusual, "gaps": open_gaps}
        print_json({"run": run, "payments": len(plan.payments), **sums, "held": plan.held, **more})
    else:
        _report_unusual(unusual)
        _report(plan, run, output)


def _report_unusual(found: list[Unusual]) -> None:
    if found:
        say = Phrases("en", MONEY_PHRASES)
        print("Look at these first")
        records = [asdict(each) | {"what": say(f"unusual.{each.kind}")} for each in found[:MOST_SHOWN]]
        write_table(records, ["what", "subject", "others", "transfers", "amount_cents", "by"], sys.stdout)
        print(f"and {len(found) - MOST_SHOWN:,} more; --format json lists all\n" if len(found) > MOST_SHOWN else "")


def _report(plan: Plan, run: str | None, output: Path | None) -> None:
    interest = f", and {euros(plan.interest_cents)} in interest" if plan.interest_cents else ""
    on = f" on {plan.options.execution_date}" if plan.options.execution_date else ""
    sums = f"{euros(plan.amount_cents)}{interest}{on}; transfers: {len(plan.payments):,}"
    if run:
        print(f"Run {run} pays {sums}. Send {output} to {'the bank' if plan.by == 'bank' else 'your billing system'}.")
    else:
        print(f"Dry run, nothing recorded. It would pay {sums}." if plan.payments else "Nothing to pay.")
    if plan.left:
        left = euros(sum(each.transfer_cents for each in plan.left))
        print(f"Left for the next run: {left}; transfers: {len(plan.left):,}.")
    if plan.held:
        held_interest = sum(line.interest_cents for line in plan.held) if plan.options.with_interest else 0
        more = f", and {euros(held_interest)} in interest" if held_interest else ""
        print(f"\nHeld: {euros(sum(line.balance_cents for line in plan.held))}{more}")
        amounts = ["balance_cents", "interest_cents"] if held_interest else ["balance_cents"]
        write_table(plan.held[:MOST_SHOWN], ["connection", "customer", *amounts, "due", "hold"], sys.stdout)
        if len(plan.held) > MOST_SHOWN:
            print(f"and {len(plan.held) - MOST_SHOWN:,} more; `heatledger balances --state held` lists all")
