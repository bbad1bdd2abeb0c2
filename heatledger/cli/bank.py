"""`import bank` and `returns`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from application.payments.bank_answers import record_answer, resolve_return
from consumers.bank_files import MAX_BANK_BYTES, read_bank_file
from domain.money import euros
from heatledger.cli.context import DryRun, open_ledger, operator
from heatledger.cli.output import ListFormat, ResultFormat, print_json, print_list
from heatledger.cli.terminal import printable, warn
from projections.money import payments
from projections.stages import MONEY

Entry = Annotated[str, typer.Argument(metavar="ENTRY")]
returns = typer.Typer(add_completion=False, rich_markup_mode=None)


def import_bank(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="pain.002, camt.053 or camt.054; - is standard input.")],
    dry_run: DryRun = False,
    skip_bad: Annotated[bool, typer.Option("--skip-bad", help="No effect: a bank file is taken whole or not.")] = False,
    form: ResultFormat = "text",
) -> None:
    """Record the bank's rejections and returns. They open their balances again."""
    with sys.stdin.buffer if str(file) == "-" else file.open("rb") as opened:
        answer = read_bank_file(opened.read(MAX_BANK_BYTES + 1), str(file))
    with open_ledger(ctx) as ledger:
        done = record_answer(ledger, answer, operator(), dry_run=dry_run)
    for warning in done.warnings:
        warn(warning)
    if form == "json":
        counts = {
            "recorded": done.reopened + done.listed + done.accepted,
            "duplicates": done.duplicates,
            "refused": 0,
            "corrected": 0,
        }
        more = {
            "reopened": done.reopened,
            "reopened_cents": done.reopened_cents,
            "listed": done.listed,
            "accepted": done.accepted,
        }
        print_json({**counts, **more, "passed_over": done.passed_over})
        return
    print(
        f"{'Dry run, nothing recorded. ' * dry_run}"
        f"Payments open again: {done.reopened:,} ({euros(done.reopened_cents)}). "
        f"Listed for a handler: {done.listed:,}. Known already: {done.duplicates:,}. "
        f"Not ours, passed over: {done.passed_over:,}."
    )
    if done.accepted:
        print("The bank has accepted the run, so it can no longer be cancelled.")
    if done.listed:
        print("`heatledger returns` shows what is listed.")


@returns.callback(invoke_without_command=True)
def list_returns(ctx: typer.Context, form: ListFormat = "table") -> None:
    """List the returns that could not be tied to one payment."""
    if ctx.invoked_subcommand is None:
        columns = ["entry", "booked_on", "amount_cents", "iban", "code", "why", "candidates"]
        with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
            records = [
                {"entry": event.subject, **{name: getattr(event.data, name) for name in columns[1:]}}
                for event in payments.listed_returns(uow)
            ]
        print_list(records, columns, form, empty="No returns are waiting.")


@returns.command()
def match(
    ctx: typer.Context,
    entry: Entry,
    payment: Annotated[str, typer.Argument(metavar="PAYMENT")],
    despite_amount: Annotated[bool, typer.Option("--despite-amount", help="Also if another amount came back.")] = False,
) -> None:
    """Say which payment came back. Its balance opens again, and is held."""
    with open_ledger(ctx) as ledger:
        resolve_return(ledger, entry, operator(), payment=payment, despite_amount=despite_amount)
    print(printable(f"Payment {payment} came back; its balance is open again."))


@returns.command()
def dismiss(ctx: typer.Context, entry: Entry, reason: Annotated[str, typer.Option()]) -> None:
    """Say that a return is no payment of ours, or was already recorded."""
    with open_ledger(ctx) as ledger:
        resolve_return(ledger, entry, operator(), payment=None, reason=reason)
    print(printable(f"Dismissed {entry}."))
