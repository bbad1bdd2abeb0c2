"""`verify`, `rebuild`, `export`, `restore` and `erase`."""

import sys
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from application.upkeep import backup, erasing, export_file, verifying
from domain.errors import LedgerError
from heatledger.cli.context import DryRun, open_ledger, operator, parse_hash
from heatledger.cli.ingest import spool
from heatledger.cli.output import ResultFormat, output_file, print_json
from heatledger.cli.terminal import printable, warn
from projections.stages import MONEY, STAGES


def verify(
    ctx: typer.Context,
    head: Annotated[str | None, typer.Option(metavar="HASH", help="A head hash kept from an earlier check.")] = None,
    form: ResultFormat = "text",
) -> None:
    """Recompute the hash chain, check the files, runs and read models against the log, and print the head hash."""
    kept_head = None if head is None else parse_hash(head)
    with open_ledger(ctx) as ledger:
        result = verifying.verify(ledger, kept_head)
    for note in result.notes:
        warn(note)
    if form == "json":
        print_json({"ok": not result.problems, **asdict(result)})
    if result.problems:
        raise LedgerError("\n".join(result.problems))
    if form != "json":
        print(f"The hash chain of {result.events:,} events is whole, and the read models match the log.")
        print("No payment file or letter was found changed or gone, and no run differs from what was owed.")
        for limit in result.limits:
            print(limit)
        if head:
            print(f"The log still begins with the {result.kept_head_at:,} events that had the head you kept.")
        print(f"Head hash: {result.head}")


def rebuild(
    ctx: typer.Context,
    catch_up: Annotated[bool, typer.Option("--catch-up", help="Only take in the events that they lack.")] = False,
) -> None:
    """Make all read models again from the log. It records, pays and publishes nothing."""
    with open_ledger(ctx) as ledger:
        if catch_up:
            ledger.catch_up(*STAGES)
        else:
            ledger.rebuild()
        with ledger.reading(wait=False) as uow:
            print(f"The read models are built from {uow.position:,} events.")


def export(
    ctx: typer.Context,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="Default: standard output.")] = None,
    for_audit: Annotated[
        bool, typer.Option("--for-audit", help="Only the log and the rulebooks, for `heatledger audit`. No backup.")
    ] = False,
) -> None:
    """Write the whole ledger as JSON Lines, personal data and payment files included."""
    with open_ledger(ctx) as ledger, output_file(output, private=True) as file:
        count, head = backup.export(ledger, file, for_audit=for_audit)
        if not count:
            doubt = f"{ledger.database.name} holds no events; is this the right database?"
            if output and _is_export_with_events(output):
                raise LedgerError(f"{doubt} {output} is an export that has some, and is left as it is")
            warn(doubt)
    print(f"Exported {count:,} events. Head hash: {head}", file=sys.stderr)
    if for_audit:
        print("It holds no personal fields, but it does hold ids, addresses and amounts.", file=sys.stderr)


def _is_export_with_events(path: Path) -> bool:
    if str(path) == "-" or not path.is_file():
        return False
    with path.open("rb") as file:
        return export_file.holds_events(file)


def restore(
    ctx: typer.Context, file: Annotated[Path, typer.Argument(metavar="FILE", help="- is standard input.")]
) -> None:
    """Load an export into an empty database, SQLite or PostgreSQL. All or nothing."""
    with ExitStack() as stack:
        opened = stack.enter_context(file.open("rb")) if file.is_file() else spool(file, stack)
        ledger = stack.enter_context(open_ledger(ctx))
        count, head = backup.restore(ledger, opened, str(file))
        try:
            ledger.catch_up(MONEY)
        except LedgerError as error:
            warn(f"the ledger is restored, but its answers can't be worked out yet: {error}")
    print(f"Restored {count:,} events. Head hash: {head}")


def erase(
    ctx: typer.Context,
    customer: Annotated[str, typer.Argument(metavar="CUSTOMER")],
    force: Annotated[bool, typer.Option("--force", help="Also with money open, which then can't be paid.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Remove a customer's name, IBAN, e-mail address and words for good. Amounts and the hash chain stay."""
    with open_ledger(ctx) as ledger:
        done = erasing.erase(ledger, customer, operator(), force=force, dry_run=dry_run)
    counts = ", ".join(f"{name.replace('_', ' ')}: {count:,}" for name, count in asdict(done).items())
    print(f"{'Would erase' if dry_run else 'Erased'} the personal data of {printable(customer)} ({counts}).")
    if not dry_run:
        print("Backups, exports and files that were handed out still hold it.")
