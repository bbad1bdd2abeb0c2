"""`ingest`, and how every recording command reports back."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Annotated, NoReturn

import typer

from application.intake.recording import Receipt, Refused, record_screened
from application.intake.screening import Checks, Incoming, Screened, screen
from application.ledger import Ledger
from consumers.event_files import read_events
from domain.errors import Refusal
from domain.events.rights import Sender
from heatledger.cli.context import DryRun, SkipBad, open_ledger, operator
from heatledger.cli.output import ResultFormat, print_json
from heatledger.cli.terminal import warn
from infra.database.engine import StorageError
from infra.files.rulebook_files import load_rulebooks
from infra.prefetch import ahead
from projections.outages.results import summaries

MOST_SHOWN = 200
# In bytes. A second process takes half a second to start.
WORTH_A_SECOND_CORE = 20 << 20


def ingest(
    ctx: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Event files; - is standard input.")],
    skip_bad: SkipBad = False,
    dry_run: DryRun = False,
    form: ResultFormat = "text",
) -> None:
    """Record CloudEvents: one JSON object a line, or one JSON array. All or nothing, unless --skip-bad."""
    with ExitStack() as stack:
        # A pipe is read to its end first, so that a slow writer does not keep the log locked.
        piped = {path: spool(path, stack) for path in files if not path.is_file()}
        ledger = stack.enter_context(open_ledger(ctx))
        terms = operator(), ledger.settings.rulebook_folder, ledger.clock()
        if piped or sum(path.stat().st_size for path in files) < WORTH_A_SECOND_CORE:
            screened = _screen_all(files, piped, *terms)
        else:
            screened = ahead(_screen_all, files, {}, *terms, item_type=list[Screened])
        try:
            receipt = record_screened(ledger, screened, operator(), skip_bad=skip_bad, dry_run=dry_run)
        except Refused as refused:
            report_refused(refused.receipt, form)
        if not dry_run:
            follow_up(ledger, receipt)
    report(receipt, form, dry_run=dry_run)


def spool(path: Path, stack: ExitStack) -> IO[bytes]:
    copy = stack.enter_context(TemporaryFile())  # noqa: SIM115
    shutil.copyfileobj(sys.stdin.buffer if str(path) == "-" else stack.enter_context(path.open("rb")), copy)
    copy.seek(0)
    return copy


def _screen_all(
    files: Sequence[Path], piped: dict[Path, IO[bytes]], sender: Sender, rulebooks: Path | None, clock: datetime
) -> Iterator[list[Screened]]:
    return screen(_read_all(files, piped), Checks(sender, load_rulebooks(rulebooks), clock))


def _read_all(files: Sequence[Path], piped: dict[Path, IO[bytes]]) -> Iterator[Incoming | Refusal]:
    for path in files:
        with piped[path] if path in piped else path.open("rb") as file:
            yield from read_events(file, "standard input" if str(path) == "-" else str(path))


def follow_up(ledger: Ledger, receipt: Receipt) -> None:
    """Brings the answers up to date, and warns of new outages that reach no connection."""
    try:
        with ledger.reading() as uow:
            unmatched = [s.outage for s in summaries.for_attention(uow.sql) if "no-connections" in s.flags]
            new = sorted({e.subject for e in uow.log.streams("outage", unmatched) if e.position in receipt.positions})
    except StorageError as error:
        warn(f"the events are recorded, but the answers could not be brought up to date yet: {error}")
        return
    for outage in new[:10]:
        warn(f"the scope of outage {outage} matches no connection; it is kept, and counts once one is registered")
    if len(new) > 10:
        warn(f"and so for {len(new) - 10:,} more outages; `heatledger outages` flags them as no-connections")


def report(receipt: Receipt, form: str, *, dry_run: bool = False, **more: int) -> None:
    _list_refusals(receipt, "skipped")
    counts = _counts(receipt, more)
    if form == "json":
        print_json(counts)
    else:
        text = ", ".join(f"{count:,} {name}" for name, count in counts.items())
        print(f"Dry run, nothing recorded. It would give: {text}." if dry_run else f"Events: {text}.")


def report_refused(receipt: Receipt, form: str, summary: list[str] | None = None, **more: int) -> NoReturn:
    if summary is None:
        _list_refusals(receipt, "error")
    else:
        for line in summary[:MOST_SHOWN]:
            warn(line, "error")
        if len(summary) > MOST_SHOWN:
            warn(f"and {len(summary) - MOST_SHOWN:,} more", "error")
    warn("nothing was recorded; mend the input, or record the rest with --skip-bad", "error")
    if form == "json":
        print_json(_counts(receipt, more))
    raise typer.Exit(1)


def _counts(receipt: Receipt, more: dict[str, int]) -> dict[str, int]:
    return {"recorded": receipt.recorded, "duplicates": receipt.duplicates, "refused": receipt.refused, **more}


def _list_refusals(receipt: Receipt, label: str) -> None:
    # What is skipped is gone unless someone mends it, so all of that is named.
    shown = receipt.refusals[: None if label == "skipped" else MOST_SHOWN]
    for refusal in shown:
        warn(str(refusal), label)
    if receipt.refused > len(shown):
        warn(f"and {receipt.refused - len(shown):,} more", label)
