"""Silence is not payment: a run about which the bank says nothing must be looked at."""

from collections.abc import Collection
from datetime import date

from domain.calendars import add_working_days
from domain.errors import LedgerError, Message
from domain.events.bank import RunConfirmed
from domain.events.envelope import Decision
from domain.payments.bank.payment import Payment
from domain.payments.runs.run import Run

WORKING_DAYS = 5


def awaits_answer(run: Run, payments: Collection[Payment]) -> bool:
    """Its file was handed out for the bank and it counts as paid, but nothing shows that the bank goes ahead."""
    if run.recorded is None or run.recorded.data.by != "bank" or run.confirmation or not run.was_handed_out:
        return False
    states = {state.name for state in run.states(payments).values()}
    return not states.isdisjoint(("sent", "validated")) and states.isdisjoint(("accepted", "confirmed"))


def is_overdue(execution_date: date, today: date) -> bool:
    # Holidays are slow to load, and a recent run needs none.
    return (today - execution_date).days >= WORKING_DAYS and today >= add_working_days(
        execution_date, WORKING_DAYS, "NL"
    )


def confirm(run: Run, payments: Collection[Payment], reason: str, today: date, execution_date: date) -> list[Decision]:
    """Nothing, for a run that is known to go ahead already."""
    if not reason.strip():
        raise LedgerError(Message("no-reason", "give a reason: say what the bank or the statement showed"))
    if awaits_answer(run, payments):
        if today < execution_date:
            text = f"run {run.id} is to be paid on {execution_date}, so it can't be confirmed yet"
            raise LedgerError(Message("not-to-confirm", text, run=run.id))
        return [(run.id, RunConfirmed(reason))]
    states = {state.name for state in run.states(payments).values()}
    if not states.isdisjoint(("accepted", "confirmed")) or (run.confirmation and states != {"open"}):
        return []
    text = f"run {run.id} waits for no answer: it is for billing, in doubt or open again, or its file was never written"
    raise LedgerError(Message("not-to-confirm", text, run=run.id))
