"""Payment runs: planned from the balances, recorded with their file, and only then handed out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from secrets import token_hex
from typing import NamedTuple

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments import planning, run_files
from application.payments.billing_file import billing_file
from application.payments.planning import Plan, Planned
from domain.calendars import local_date
from domain.errors import LedgerError, Message
from domain.events.decisions import PayBy, PaymentMade, RunRecorded
from domain.events.envelope import AnyEvent, Decision, of_type
from domain.events.rights import Sender
from domain.payments.runs import answering
from domain.payments.runs.approval import PlanChanged
from domain.payments.runs.run import Run, RunOptions, UnknownRuns, payment_id
from infra.database import kept_rulebooks
from infra.files import sepa
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.payments import payments, runs
from projections.stages import MONEY

AS_USUAL = RunOptions()


def plan_run(ledger: Ledger, options: RunOptions = AS_USUAL) -> Plan:
    with ledger.reading(MONEY) as uow:
        return planning.plan(replace(uow, now=ledger.clock()), options)


def pay(ledger: Ledger, sender: Sender, options: RunOptions = AS_USUAL) -> tuple[str | None, Plan]:
    """Records a run, unless there is nothing to pay, and returns its id."""
    with ledger.writing(MONEY) as uow:
        return pay_in(ledger, uow, sender, options)


def check_ready(uow: UnitOfWork, by: PayBy) -> sepa.Payer | None:
    """Returns the payer, where the bank is to pay."""
    if unknown := [each.run for each in runs.unknown(uow.sql)]:
        raise UnknownRuns(
            Message(
                "unknown-run",
                f"the bank names run {', '.join(unknown)}, which this ledger lacks, so paying now could pay twice. "
                "Record it with `heatledger runs adopt FILE`, or use `heatledger runs dismiss RUN`. "
                "Nothing was recorded",
                run=", ".join(unknown),
            )
        )
    return sepa.payer_of(uow.settings) if by == "bank" else None


def pay_in(
    ledger: Ledger,
    uow: UnitOfWork,
    sender: Sender,
    options: RunOptions,
    *,
    expected: str | None = None,
    approved_by: str | None = None,
) -> tuple[str | None, Plan]:
    """The same within `ledger.writing(MONEY)`. `expected` is the digest that was approved."""
    payer = check_ready(uow, options.by or uow.settings.pay_by)
    # A run goes by the real clock, whatever HEATLEDGER_NOW says.
    uow = replace(uow, now=ledger.clock())
    plan = planning.plan(uow, options)
    if expected is not None and expected != plan.digest:
        raise PlanChanged("the balances have changed since this run was previewed; nothing was paid")
    if not plan.payments:
        return None, plan
    planning.check_against_debts(uow, plan)
    # The bank refuses an id that it has seen, also from a ledger that was restored from a backup.
    run = plan.run = f"R{uow.today:%Y%m%d}-{token_hex(4).upper()}"
    numbered = [(payment_id(run, number), payment) for number, payment in enumerate(plan.payments, 1)]
    day = options.execution_date or uow.today
    if payer:
        transfers = (sepa.Transfer(name, p.name, p.iban or "", p.transfer_cents, p.remittance) for name, p in numbered)
        content = sepa.payment_file(run, uow.now, day, payer, transfers)
    else:
        content = billing_file(run, day, numbered)
    digest = run_files.store(uow.sql, run, content)
    events = run_events(uow, run, numbered, plan.by, options.execution_date, digest, approved_by=approved_by)
    decide(ledger, uow.log, events, sender)
    return run, plan


def run_events(
    uow: UnitOfWork,
    run: str,
    numbered: Sequence[tuple[str, Planned]],
    by: PayBy,
    executed_on: date | None,
    file_digest: str,
    *,
    approved_by: str | None = None,
    lost_at: int | None = None,
) -> Iterator[Decision]:
    """`lost_at` is for an adopted run: where in the log it was made."""
    interest = sum(payment.interest_cents for _, payment in numbered)
    header = RunRecorded(
        payments=len(numbered),
        amount_cents=sum(payment.amount_cents for _, payment in numbered),
        interest_cents=interest,
        position=uow.position if lost_at is None else lost_at,
        rulebooks=kept_rulebooks.keep(uow.sql, uow.rulebooks),
        approved_by=approved_by,
        by=by,
        adopted=lost_at is not None,
        file_digest=file_digest,
        interest_rates=dict(load_rates(uow.settings.interest_rates).percentages) if interest else {},
    )
    yield run, header
    for reference, payment in numbered:
        made = PaymentMade(
            run=run,
            connection=payment.connection,
            customer=payment.customer,
            amount_cents=payment.amount_cents,
            covers=payment.covers,
            payee_event=payment.payee_event,
            interest_cents=payment.interest_cents,
            by=by,
            executed_on=executed_on,
        )
        yield reference, made


def events_with_reasons(uow: UnitOfWork, run: Run) -> list[AnyEvent]:
    return uow.log.personal.reveal(run.events)


def is_in_the_log(uow: UnitOfWork, run: str) -> bool:
    """Also if the read models have not come that far."""
    return bool(of_type(uow.log.streams(Run.STREAM, [run]), RunRecorded))


def load_run(uow: UnitOfWork, run: str) -> Run:
    found = uow.load_or_new(Run, run)
    if found.recorded is None:
        raise LedgerError(Message("no-run", f"there is no run {run!r}; `heatledger runs` lists them", run=run))
    return found


def run_file(ledger: Ledger, run: str) -> bytes:
    """The bytes that were recorded with the run. Call `mark_written` once they are safely handed out."""
    with ledger.reading() as uow:
        found = load_run(uow, run)
        found.check_file_may_be_sent(run_files.reopened(uow, found))
        return run_files.checked(uow.log, found)


def mark_written(ledger: Ledger, run: str, sender: Sender) -> None:
    with ledger.writing() as uow:
        decide(ledger, uow.log, load_run(uow, run).mark_written(), sender)


class Cancelled(NamedTuple):
    reopened_cents: int
    # The bank has been silent on it for so long that it may well have paid.
    was_unanswered: bool


def cancel_run(ledger: Ledger, run: str, reason: str, sender: Sender, *, not_executed: bool = False) -> Cancelled:
    with ledger.writing(MONEY) as uow:
        made = list(payments.of_run(uow.sql, run))
        was_unanswered = any(line.run == run for line in runs.unanswered(uow.sql, uow.today))
        decide(
            ledger, uow.log, load_run(uow, run).cancel(reason, made, ledger.clock(), not_executed=not_executed), sender
        )
    return Cancelled(sum(payment.amount_cents for payment in made if not payment.undone), was_unanswered)


def confirm_runs(ledger: Ledger, run: str | None, reason: str, sender: Sender) -> list[str]:
    """Without a run, all that are unanswered. Returns those that needed it."""
    with ledger.writing(MONEY) as uow:
        chosen = (
            runs.lines(uow.sql, run=load_run(uow, run).id) if run is not None else runs.unanswered(uow.sql, uow.today)
        )
        today, decisions = max(uow.today, local_date(ledger.clock())), list[Decision]()
        for line in chosen:
            found = load_run(uow, line.run)
            decisions += answering.confirm(found, payments.to_judge(uow.sql, found), reason, today, line.execution_date)
        decide(ledger, uow.log, decisions, sender)
    return [name for name, _ in decisions]
