"""`runs`, and writing a run's files."""

import io
import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import asdict

from application.ledger import Ledger
from application.payments import runs
from application.payments.adopting import adopt as adopt_run
from application.payments.bank_answers import dismiss_run
from application.payments.books import BookLine, book_lines
from application.payments.outdated import outdated_payments
from application.records import write_csv
from application.upkeep.findings import first_few
from consumers.bank.payment_files import read_payment_file
from domain.calendars import local_date
from domain.errors import LedgerError
from domain.money import euros
from heatledger.cli.context import DryRun, open_ledger, operator
from heatledger.cli.output import ListFormat, check_replaceable, output_file, print_list
from heatledger.cli.terminal import printable, warn
from infra.files import sepa_erasure
from projections.engine.unit_of_work import UnitOfWork
from projections.money.payments.runs import RunLine, lines
from projections.stages import MONEY

Run = Annotated[str, typer.Argument(metavar="RUN")]
Books = Annotated[Path | None, typer.Option("--csv", metavar="FILE", help="Also a CSV for the bookkeeper.")]

app = typer.Typer(add_completion=False, rich_markup_mode=None)


def check_writable(output: Path, books: Path | None) -> None:
    if books and books.resolve() == output.resolve():
        raise typer.BadParameter("the CSV needs a file of its own", param_hint="--csv")
    for path in filter(None, (output, books)):
        if str(path) == "-" or path.is_dir() or not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
            raise LedgerError(f"{path}: no file can be written there. Nothing was recorded")
        check_replaceable(path)


def write_files(ledger: Ledger, run: str, output: Path, books: Path | None) -> None:
    content = runs.run_file(ledger, run)
    if sepa_erasure.has_erasures(content):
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
            write_csv(book_lines(uow, run), BookLine.__struct_fields__, text)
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
            print_list(
                lines(uow.sql),
                RunLine.__struct_fields__,
                form,
                hide=["execution_date"],
                empty="No runs.",
            )


@app.command()
def show(ctx: typer.Context, run: Run, form: ListFormat = "table") -> None:
    """List a run's payments. With --format csv, this is the bookkeeper's file."""
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        runs.load_run(uow, run)
        print_list(book_lines(uow, run), BookLine.__struct_fields__, form, hide=["run", "transfer_eur"])


@app.command()
def write(
    ctx: typer.Context, run: Run, output: Annotated[Path, typer.Option(metavar="FILE")], books: Books = None
) -> None:
    """Write a run's file again: the same bytes, with the same ids."""
    check_writable(output, books)
    with open_ledger(ctx) as ledger:
        with ledger.reading(MONEY) as uow:
            warnings = list(_before_sending(uow, run))
        write_files(ledger, run, output, books)
    for warning in warnings:
        warn(warning)
    print(f"Wrote run {run} to {output}.")


def _before_sending(uow: UnitOfWork, name: str) -> Iterator[str]:
    run = runs.load_run(uow, name)
    if run.has_reached_the_bank:
        yield f"the bank has had the file of run {name}. Sending it again could pay twice"
    elif run.downloads:
        last = run.downloads[-1]
        yield f"{last.recorded_by} wrote this file before, on {local_date(last.recorded_at)}. Send it only once"
    outdated = list(outdated_payments(uow, run))
    if replaced := [each.payment.payment for each in outdated if each.iban_replaced]:
        yield f"the customer's IBAN was replaced after this run was made: {first_few(replaced)}"
    if fallen := [f"{each.payment.payment} by {euros(each.fallen_cents)}" for each in outdated if each.fallen_cents]:
        yield f"the debt has fallen since this run was made: {first_few(fallen)}"


@app.command()
def confirm(
    ctx: typer.Context,
    reason: Annotated[str, typer.Option(help="What the bank or the statement showed.")],
    run: Annotated[str | None, typer.Argument(metavar="[RUN]")] = None,
    everything: Annotated[bool, typer.Option("--all", help="All runs that `status` lists as unanswered.")] = False,
) -> None:
    """Say that the bank has paid a run, when you import none of its answers."""
    if everything == (run is not None):
        raise typer.BadParameter("name a RUN, or give --all")
    with open_ledger(ctx) as ledger:
        confirmed = runs.confirm_runs(ledger, run, reason, operator())
    print(f"Confirmed as paid: {', '.join(confirmed)}." if confirmed else "Nothing needed confirming.")


@app.command()
def cancel(
    ctx: typer.Context,
    run: Run,
    reason: Annotated[str, typer.Option()],
    not_executed: Annotated[
        bool, typer.Option("--not-executed", help="The bank accepted it, and will never pay it.")
    ] = False,
) -> None:
    """Cancel a run that the bank never got, or has only validated. Its balances open again."""
    with open_ledger(ctx) as ledger:
        cents, was_unanswered = runs.cancel_run(ledger, run, reason, operator(), not_executed=not_executed)
    print(f"Cancelled run {run}: {euros(cents)} is open again. Delete its file, also at the bank if it is there.")
    if was_unanswered:
        warn(f"the bank never answered run {run}, so it may have been paid. Check at the bank before you pay again")


@app.command()
def adopt(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The run's SEPA file, or its CSV for billing.")],
    dry_run: DryRun = False,
) -> None:
    """Record a run that a restore has lost, from its file. Its payments count as paid."""
    sent = read_payment_file(file.read_bytes(), str(file))
    with open_ledger(ctx) as ledger:
        made = adopt_run(ledger, sent, operator(), dry_run=dry_run)
    if dry_run:
        records = ({**asdict(each), "paid_for": [about for about, _ in each.covers]} for each in made)
        print_list(records, ["connection", "customer", "amount_cents", "interest_cents", "paid_for"], "table")
    total = euros(sum(payment.transfer_cents for payment in made))
    print(f"{'Would adopt' if dry_run else 'Adopted'} run {sent.run}: {total}; transfers: {len(made):,}.")
    if lacking := sum(any(about.days for about, _ in each.covers) for each in made):
        warn(
            f"transfers for an outage that their balance is not owed now: {lacking:,}. Enter all that was lost. "
            "If a run since the restore pays them again, stop its file and cancel it"
        )


@app.command()
def dismiss(ctx: typer.Context, run: Run, reason: Annotated[str, typer.Option()]) -> None:
    """Say that a run which the bank names, and the ledger lacks, is another ledger's or paid nothing."""
    with open_ledger(ctx) as ledger:
        dismiss_run(ledger, run, reason, operator())
    print(printable(f"Dismissed run {run}."))
