"""Compares the rows of an imported table with the log, and records the difference.
Start at `record_rows` below; `statements.py` says how a later import corrects an earlier one.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from application.importing.result import ImportResult
from application.importing.rows import Rows
from application.importing.statements import Change, Comparison, Intent
from application.intake.previewing import MOST_EVENTS_TRIED, preview, untried
from application.intake.reasons import record_with_reason
from application.intake.recording import record_in
from application.intake.screening import Checks, Incoming
from application.ledger import Ledger
from domain.errors import InvalidEvent, Message
from domain.events.rights import Sender
from projections.engine.stage import Stage
from projections.stages import MONEY, OUTAGES

Compare = Callable[[Comparison], Iterator[Change]]


class _NotAccepted(Exception):
    """Ends the transaction without what was recorded before the first bad row was found."""


def record_rows(
    ledger: Ledger,
    rows: Rows,
    compare: Compare,
    sender: Sender,
    result: ImportResult,
    intent: Intent,
    *,
    stage: Stage = OUTAGES,
    skip_bad: bool = False,
    dry_run: bool = False,
    with_money: bool = False,
    reason: str | None = None,
) -> None:
    """All or nothing, unless `skip_bad`. A file that is already refused is still compared, to find all problems.

    A dry run `with_money` also tries what the file would do to the amounts. With a `reason`, even an empty
    one, it is recorded as the desk records a change.
    """
    tried: list[Incoming] = []
    only_looking = dry_run or (result.refused > 0 and not skip_bad)
    transaction = ledger.reading(stage) if only_looking else ledger.writing(stage if reason is None else MONEY)
    with suppress(_NotAccepted), transaction as uow:
        comparison = Comparison(uow, rows, intent, result, ledger.clock(), dry_run, skip_bad)
        events = _checked(compare(comparison), Checks(sender, uow.rulebooks, comparison.clock), ledger, result)
        if only_looking:
            tried += islice(events, MOST_EVENTS_TRIED if with_money else 0)
            result.recorded = len(tried) + sum(1 for _ in events)
            if with_money and result.recorded > len(tried):
                result.difference = untried(uow)
        else:
            if reason is None:
                receipt = record_in(ledger, uow.sql, events, sender)
            else:
                receipt = record_with_reason(ledger, uow, events, sender, reason)
            result.recorded, result.positions = receipt.recorded, receipt.positions
        result.accepted = skip_bad or not result.refused
        if not result.accepted:
            result.recorded, result.corrected, result.positions = 0, 0, range(0)
            raise _NotAccepted
    if tried and result.accepted and len(tried) == result.recorded:
        result.difference = preview(ledger, tried, sender)


def _checked(changes: Iterator[Change], check: Checks, ledger: Ledger, result: ImportResult) -> Iterator[Incoming]:
    """A correction whose new event would be refused must not leave its retraction behind."""
    corrected: set[int] = set()
    for count, change in enumerate(changes, 1):
        if not count % 1000:
            ledger.progress("Comparing with the log", count, 0)
        try:
            for event in change.events:
                check.rights(event)
                check.content(event)
        except InvalidEvent as error:
            for row in change.rows:
                result.refuse(
                    row.number,
                    None,
                    error.message or Message("unrecordable", str(error)),
                    "the row can't be recorded as it is",
                )
            continue
        result.duplicates += change.duplicates
        # A row that changes both its connection and its customer counts once.
        if change.corrected and corrected.isdisjoint(numbers := [row.number for row in change.rows]):
            corrected.update(numbers)
            result.corrected += change.corrected
        for event in change.events:
            yield Incoming(result.name, event)
