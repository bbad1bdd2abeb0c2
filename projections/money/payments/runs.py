"""Each run as the bank's word leaves it, with its doubts; and the runs that only the bank knows."""

from collections.abc import Callable, Collection
from datetime import date, datetime
from typing import Literal, NamedTuple

import msgspec
from sqlalchemy import BigInteger, Boolean, Column, Text, select

from domain.calendars import local_date
from domain.events.bank import BANK_EVENTS
from domain.events.decisions import (
    PayBy,
    PaymentReinstated,
    PaymentReturned,
    RunAccepted,
    RunCancelled,
    RunRecorded,
    RunWritten,
    Undoing,
)
from domain.events.envelope import Data, Event
from domain.payments.bank.payment import Payment
from domain.payments.runs.answering import awaits_answer, is_overdue
from domain.payments.runs.run import BankState, Doubt, Run, bank_state
from infra.database.sql import Code, Sql, to_json
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money.payments import payments

PROJECTED: tuple[type[Data], ...] = (RunRecorded, RunWritten, RunAccepted, RunCancelled, *BANK_EVENTS)
# "ready" is in a run whose file has not been written, and "elsewhere" was paid by another system.
PaymentState = Literal["ready", "sent", "credited", "elsewhere", "in-doubt"] | Undoing
PaymentProgress = PaymentState | Literal["scheduled", "confirmed"]

table = read_model(
    "runs",
    Column("run", Code, primary_key=True),
    # Of its `run.recorded`. This and `line` are null for a run that the ledger lacks.
    Column("position", BigInteger),
    Column("line", Text),
    Column("doubts", Text),
    Column("unknown", Text),
    # None of its payments counts as paid.
    Column("void", Boolean, nullable=False),
    Column("awaits_answer", Boolean, nullable=False),
)


class RunLine(msgspec.Struct, frozen=True):
    run: str
    recorded_at: datetime
    recorded_by: str
    approved_by: str | None
    # "recorded" is a run whose file has not been written yet.
    status: Literal["recorded", "written", "cancelled"]
    payments: int
    amount_cents: int
    interest_cents: int
    returned_cents: int
    bank: BankState | None
    by: PayBy
    execution_date: date
    # The handler who has seen that the bank paid it.
    confirmed_by: str | None


class UnknownRun(NamedTuple):
    """The bank names it, and the ledger lacks it."""

    run: str
    # What the bank last said of it, and when.
    said: str
    at: datetime | None


_decode_line = msgspec.json.Decoder(RunLine).decode
_decode_doubts = msgspec.json.Decoder(list[Doubt]).decode
_decode_unknown = msgspec.json.Decoder(UnknownRun).decode


def touched(changes: Changes) -> set[str]:
    turned = {event.data.run for event in changes.of(PaymentReturned, PaymentReinstated)}
    return turned | {event.subject for event in changes.of(*PROJECTED)}


def redo(uow: UnitOfWork, names: Collection[str]) -> None:
    """After their payments have been projected."""
    sql = uow.sql
    sql.delete(table, [(name,) for name in names])
    for name in sorted(names):
        run = uow.load_or_new(Run, name)
        if run.recorded:
            made = payments.to_judge(sql, run)
            is_void, doubts = bool(made) and all(payment.undone for payment in made), run.doubts(made)
            line = _line(run, run.recorded, made, payments.day_of_run(sql, name), is_void=is_void)
            row = run.recorded.position, to_json(line), to_json(doubts) if doubts else None, None, is_void
            sql.insert(table, [(name, *row, awaits_answer(run, made))])
        elif run.is_unknown:
            last = max(run.reports, key=lambda event: event.data.at or event.time).data
            said = ", ".join(dict.fromkeys(said.status for said in last.said if said.status))
            sql.insert(table, [(name, None, None, None, to_json(UnknownRun(name, said, last.at)), False, False)])


def _line(run: Run, recorded: Event[RunRecorded], made: list[Payment], day: date | None, *, is_void: bool) -> RunLine:
    return RunLine(
        run=run.id,
        recorded_at=recorded.recorded_at,
        recorded_by=recorded.recorded_by,
        approved_by=recorded.data.approved_by,
        status="cancelled" if run.cancellations and is_void else "written" if run.was_handed_out else "recorded",
        payments=recorded.data.payments,
        amount_cents=recorded.data.amount_cents,
        interest_cents=recorded.data.interest_cents,
        returned_cents=sum(payment.amount_cents for payment in made if payment.undone),
        bank=bank_state(run.states(made)) if made and recorded.data.by == "bank" else None,
        by=recorded.data.by,
        execution_date=day or local_date(recorded.time),
        confirmed_by=run.confirmation.recorded_by if run.confirmation else None,
    )


def unanswered(sql: Sql, today: date) -> list[RunLine]:
    """Those on which the bank has been silent for too long, oldest first."""
    waiting = sql.values(select(table.c.line).where(table.c.awaits_answer.is_(True)).order_by(table.c.position))
    return [line for line in map(_decode_line, waiting) if is_overdue(line.execution_date, today)]


def void(sql: Sql) -> set[str]:
    return set(sql.values(select(table.c.run).where(table.c.void.is_(True))))


def lines(sql: Sql, *, run: str | None = None) -> list[RunLine]:
    """Oldest first."""
    query = select(table.c.line).where(table.c.line.is_not(None)).order_by(table.c.position)
    return list(map(_decode_line, sql.values(query if run is None else query.where(table.c.run == run))))


def latest(sql: Sql, before: int | None, limit: int) -> list[tuple[int, RunLine]]:
    """Newest first, each with its position."""
    earlier = table.c.position.is_not(None) if before is None else table.c.position < before
    found = sql.rows(
        select(table.c.position, table.c.line).where(earlier).order_by(table.c.position.desc()).limit(limit)
    )
    return [(position, _decode_line(line)) for position, line in found]


def doubts(sql: Sql) -> list[Doubt]:
    found = sql.values(select(table.c.doubts).where(table.c.doubts.is_not(None)).order_by(table.c.position))
    return [doubt for text in found for doubt in _decode_doubts(text)]


def in_doubt(sql: Sql) -> set[str]:
    """The ids of those payments."""
    return {name for doubt in doubts(sql) for name in doubt.payments}


def payment_states(sql: Sql) -> Callable[[Payment], PaymentState]:
    """Tells how far each payment is."""
    doubted, unwritten = in_doubt(sql), {line.run for line in lines(sql) if line.status == "recorded"}

    def state_of(payment: Payment) -> PaymentState:
        if payment.payment in doubted:
            return "in-doubt"
        if payment.undone or payment.run is None:
            return payment.undone or "elsewhere"
        return "ready" if payment.run in unwritten else "credited" if payment.by_billing else "sent"

    return state_of


def payment_progress(sql: Sql, today: date) -> Callable[[Payment], PaymentProgress]:
    """The same, but it tells apart what was only sent, what waits for its day, and what the bank has paid."""
    state_of = payment_states(sql)
    confirmed = {line.run for line in lines(sql) if line.bank == "confirmed" or line.confirmed_by}

    def progress_of(payment: Payment) -> PaymentProgress:
        if (state := state_of(payment)) != "sent":
            return state
        return "confirmed" if payment.run in confirmed else "scheduled" if payment.day > today else "sent"

    return progress_of


def unknown(sql: Sql) -> list[UnknownRun]:
    found = sql.values(select(table.c.unknown).where(table.c.unknown.is_not(None)).order_by(table.c.run))
    return list(map(_decode_unknown, found))
