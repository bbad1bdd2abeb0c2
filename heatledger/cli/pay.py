"""`pay` and `runs`."""

import io
import os
import sys
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from application.ledger import Ledger
from application.payments import runs
from application.payments.runs import BookLine, Plan
from application.records import write_csv
from domain.errors import LedgerError
from domain.money import euros
from heatledger.cli.context import DryRun, open_ledger, operator
from heatledger.cli.output import (
    ListFormat,
    ResultFormat,
    check_replaceable,
    output_file,
    print_json,
    print_list,
    write_table,
)
from heatledger.cli.terminal import warn
from infra.files import sepa
from projections.money import payments
from projections.money.payments import RunLine
from projections.stages import MONEY

MOST_HOLDS_SHOWN = 50
Run = Annotated[str, typer.Argument(metavar="RUN")]
Books = Annotated[Path | None, typer.Option("--csv", metavar="FILE", help="Also a CSV for the bookkeeper.")]

app = typer.Typer(add_completion=False, rich_markup_mode=None)


def pay(
    ctx: typer.Context,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="The SEPA file (pain.001.001.09).")] = None,
    books: Books = None,
    with_interest: Annotated[bool, typer.Option("--with-interest", help="Pay statutory interest too.")] = False,
    dry_run: DryRun = False,
    form: ResultFormat = "text",
) -> None:
    """Record a run that pays every positive balance that is not held, and write its SEPA file."""
    if output is None and not dry_run:
        raise typer.BadParameter("name the SEPA file, or try --dry-run", param_hint="--output")
    with open_ledger(ctx) as ledger:
        if dry_run or output is None:
            run, plan = None, runs.plan_run(ledger, with_interest=with_interest)
        else:
            _check_writable(output, books)
            run, plan = runs.pay(ledger, operator(), with_interest=with_interest)
            if run:
                _write(ledger, run, output, books)
        with ledger.reading(MONEY) as uow:
            unwritten = [line.run for line in payments.run_lines(uow) if line.status == "recorded"]
    for other in unwritten:
        warn(f"run {other} counts as paid, but its file has not been written: `heatledger runs write {other}`")
    if form == "json":
        sums = {"amount_cents": plan.amount_cents, "interest_cents": plan.interest_cents}
        print_json({"run": run, "payments": len(plan.payments), **sums, "held": plan.held})
    else:
        _report(plan, run, output)


def _report(plan: Plan, run: str | None, output: Path | None) -> None:
    interest = f", and {euros(plan.interest_cents)} in interest" if plan.interest_cents else ""
    sums = f"{euros(plan.amount_cents)}{interest}; transfers: {len(plan.payments):,}"
    if run:
        print(f"Run {run} pays {sums}. Send {output} to the bank.")
    else:
        print(f"Dry run, nothing recorded. It would pay {sums}." if plan.payments else "Nothing to pay.")
    if plan.held:
        print(f"\nHeld: {euros(sum(line.balance_cents for line in plan.held))}")
        write_table(
            plan.held[:MOST_HOLDS_SHOWN], ["connection", "customer", "balance_cents", "due", "hold"], sys.stdout
        )
        if len(plan.held) > MOST_HOLDS_SHOWN:
            print(f"and {len(plan.held) - MOST_HOLDS_SHOWN:,} more; `heatledger balances --state held` lists all")


def _check_writable(output: Path, books: Path | None) -> None:
    if books and books.resolve() == output.resolve():
        raise typer.BadParameter("the CSV needs a file of its own", param_hint="--csv")
    for path in filter(None, (output, books)):
        if str(path) == "-" or path.is_dir() or not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
            raise LedgerError(f"{path}: no file can be written there. Nothing was recorded")
        check_replaceable(path)


def _write(ledger: Ledger, run: str, output: Path, books: Path | None) -> None:
    content = runs.run_file(ledger, run)
    if sepa.has_erasures(content):
        warn("a customer in this run has been erased: the file is a record now, and the bank would not take it")
    try:
        _keep_earlier_file(output, content)
        with output_file(output, private=True) as file:
            file.write(content)
    except (OSError, LedgerError) as error:
        again = f"heatledger runs write {run} --output FILE"
        raise LedgerError(
            f"run {run} is recorded, but its file could not be written ({error}): use `{again}`"
        ) from None
    runs.mark_written(ledger, run, operator())
    if books:
        with ledger.reading(MONEY) as uow, output_file(books, private=True) as file:
            text = io.TextIOWrapper(file, "utf-8-sig", newline="")
            write_csv(runs.book_lines(uow, run), BookLine.__struct_fields__, text)
            text.detach()


def _keep_earlier_file(output: Path, content: bytes) -> None:
    """It may be an earlier run that nobody has sent yet."""
    if output.is_file() and output.stat().st_size and output.read_bytes() != content:
        names = (output.with_name(f"{output.stem}.earlier-{number}{output.suffix}") for number in count(1))
        warn(f"{output} existed; it is kept as {output.rename(next(name for name in names if not name.exists()))}")


@app.callback(invoke_without_command=True)
def list_runs(ctx: typer.Context, form: ListFormat = "table") -> None:
    """List the payment runs."""
    if ctx.invoked_subcommand is None:
        with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
            print_list(payments.run_lines(uow), RunLine.__struct_fields__, form, empty="No runs.")


@app.command()
def show(ctx: typer.Context, run: Run, form: ListFormat = "table") -> None:
    """List a run's payments. With --format csv, this is the bookkeeper's file."""
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        runs.load_run(uow, run)
        print_list(runs.book_lines(uow, run), BookLine.__struct_fields__, form, hide=["run", "transfer_eur"])


@app.command()
def write(
    ctx: typer.Context, run: Run, output: Annotated[Path, typer.Option(metavar="FILE")], books: Books = None
) -> None:
    """Write a run's SEPA file again: the same bytes, with the same ids."""
    _check_writable(output, books)
    with open_ledger(ctx) as ledger:
        _write(ledger, run, output, books)
    print(f"Wrote run {run} to {output}.")


@app.command()
def cancel(ctx: typer.Context, run: Run, reason: Annotated[str, typer.Option()]) -> None:
    """Cancel a run whose file never went to the bank. Its balances open again."""
    with open_ledger(ctx) as ledger:
        line = runs.cancel_run(ledger, run, reason, operator())
    print(f"Cancelled run {run}: {euros(line.amount_cents)} is open again. Delete its file.")
