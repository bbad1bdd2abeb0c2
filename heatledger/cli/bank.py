"""`import bank`, `returns` and `doubts`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from application.payments.bank_answers import record_answer, resolve_doubt
from application.payments.planning import MONEY_PHRASES
from application.payments.returns import add_return, dismiss_return, match_return, payments_to, undo_return
from application.phrases import Phrases
from consumers.bank.files import MAX_BANK_BYTES, read_bank_file
from domain.money import euros
from domain.payments.runs.run import Doubt
from heatledger.cli.context import DryRun, open_ledger, operator
from heatledger.cli.output import ListFormat, ResultFormat, print_json, print_list
from heatledger.cli.terminal import printable, warn
from projections.money.payments import bank_entries, runs
from projections.stages import MONEY

Entry = Annotated[str, typer.Argument(metavar="ENTRY")]
returns = typer.Typer(add_completion=False, rich_markup_mode=None)
doubts = typer.Typer(add_completion=False, rich_markup_mode=None)


def import_bank(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="pain.002, camt, MT940 or zip; - is standard input.")],
    dry_run: DryRun = False,
    skip_bad: Annotated[bool, typer.Option("--skip-bad", help="No effect: a bank file is taken whole or not.")] = False,
    form: ResultFormat = "text",
) -> None:
    """Record what the bank says about our payments. The order of importing does not matter."""
    with sys.stdin.buffer if str(file) == "-" else file.open("rb") as opened:
        answer = read_bank_file(opened.read(MAX_BANK_BYTES + 1), str(file))
    with open_ledger(ctx) as ledger:
        done = record_answer(ledger, answer, operator(), dry_run=dry_run)
    for warning in done.warnings:
        warn(warning)
    if form == "json":
        counts = {
            "recorded": done.recorded,
            "duplicates": done.duplicates,
            "refused": 0,
            "corrected": 0,
        }
        more = {
            "reopened": done.reopened,
            "reopened_cents": done.reopened_cents,
            "listed": done.listed,
            "accepted": done.accepted,
            "confirmed": done.confirmed,
            "reinstated": done.reinstated,
            "in_doubt": done.in_doubt,
            "unknown_runs": done.unknown_runs,
        }
        print_json({**counts, **more, "passed_over": done.passed_over})
        return
    print(
        f"{'Dry run, nothing recorded. ' * dry_run}"
        f"Payments open again: {done.reopened:,} ({euros(done.reopened_cents)}). "
        f"Listed for a handler: {done.listed:,}. Known already: {done.duplicates:,}. "
        f"Not ours, passed over: {done.passed_over:,}."
    )
    if done.accepted or done.confirmed:
        print(f"The bank has {'paid' if done.confirmed else 'taken'} the run; `heatledger runs` shows how far it is.")
    if done.reinstated:
        print(f"Payments that count as paid again: {done.reinstated:,}.")
    if done.in_doubt:
        print(f"Payments in doubt: {done.in_doubt:,}. They count as paid; `heatledger doubts` says why.")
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
                | {"same_iban": [each.payment for each in payments_to(uow, event.data.iban)]}
                for event in bank_entries.listed_returns(uow)
            ]
        print_list(records, [*columns, "same_iban"], form, empty="No returns are waiting.")


@returns.command()
def match(
    ctx: typer.Context,
    entry: Entry,
    payment: Annotated[str, typer.Argument(metavar="PAYMENT")],
    despite_amount: Annotated[bool, typer.Option("--despite-amount", help="The bank has kept its costs.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Say which payment came back. Its balance opens again, and is held."""
    with open_ledger(ctx) as ledger:
        done = match_return(ledger, entry, payment, operator(), despite_amount=despite_amount, dry_run=dry_run)
    back, sent = done.listed, done.payment
    print(printable(f"Came back: {euros(back.amount_cents)} from {back.iban or '?'}, on {back.booked_on or '?'}."))
    whose = f"{sent.connection}, {sent.customer}"
    print(printable(f"Was sent:  {euros(sent.transfer_cents)} to {done.iban or '?'}, on {sent.day}, for {whose}."))
    if done.accounts_differ:
        warn(
            "the money came from another account than was paid" + ("" if dry_run else "; `returns undo` takes it back")
        )
    outcome = f"Payment {payment} came back; its balance is open again."
    print("Dry run, nothing recorded." if dry_run else printable(outcome))


@returns.command()
def dismiss(ctx: typer.Context, entry: Entry, reason: Annotated[str, typer.Option()]) -> None:
    """Say that a return is no payment of ours, or was already recorded."""
    with open_ledger(ctx) as ledger:
        dismiss_return(ledger, entry, reason, operator())
    print(printable(f"Dismissed {entry}."))


@returns.command()
def add(
    ctx: typer.Context,
    payment: Annotated[str, typer.Argument(metavar="PAYMENT")],
    reason: Annotated[str, typer.Option(help="How you know.")] = "entered by hand",
    code: Annotated[str | None, typer.Option(help="The bank's reason, such as AC04.")] = None,
) -> None:
    """Record by hand that a payment came back. Its balance opens again, and is held."""
    with open_ledger(ctx) as ledger:
        found = add_return(ledger, payment, reason, operator(), code=code and code.strip().upper()[:35])
    print(printable(f"Payment {payment} came back: {euros(found.amount_cents)} is open again on {found.connection}."))


@returns.command()
def undo(
    ctx: typer.Context,
    payment: Annotated[str, typer.Argument(metavar="PAYMENT")],
    reason: Annotated[str, typer.Option(help="How you know.")],
) -> None:
    """Take back a return that was added by hand, or tied to the wrong payment."""
    with open_ledger(ctx) as ledger:
        found, entry = undo_return(ledger, payment, reason, operator())
    print(printable(f"Payment {payment} counts as paid again: {euros(found.amount_cents)} on {found.connection}."))
    if entry:
        print(printable(f"Return {entry} waits to be matched again; `heatledger returns` lists it."))


@doubts.callback(invoke_without_command=True)
def list_doubts(ctx: typer.Context, form: ListFormat = "table") -> None:
    """List the bank's reports that leave payments in doubt. Those count as paid until that is resolved."""
    if ctx.invoked_subcommand is None:
        with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
            found = runs.doubts(uow.sql)
        say, records = Phrases("en", MONEY_PHRASES), []
        for doubt in found:
            shown = (
                f"{len(doubt.payments):,} payments" if form == "table" and len(doubt.payments) > 2 else doubt.payments
            )
            records.append(doubt._asdict() | {"payments": shown, "detail": say(f"in-doubt.{doubt.why}")})
        print_list(records, [*Doubt._fields, "detail"], form, hide=["why"], empty="No payments are in doubt.")


@doubts.command()
def resolve(
    ctx: typer.Context,
    report: Annotated[str, typer.Argument(metavar="REPORT")],
    paid: Annotated[bool, typer.Option("--paid/--not-paid", help="What the bank or the statement told you.")],
    reason: Annotated[str, typer.Option()],
    only: Annotated[
        list[str] | None, typer.Option("--payment", metavar="PAYMENT", help="Only this one; may be repeated.")
    ] = None,
) -> None:
    """Say whether the payments that a report leaves in doubt were made. If not, their balances open again."""
    with open_ledger(ctx) as ledger:
        resolve_doubt(ledger, report, reason, operator(), paid=paid, only=tuple(only or ()))
    print("Recorded: they stay paid." if paid else "Recorded: their balances are open again.")
