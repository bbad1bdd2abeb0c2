"""Records what the bank says, and what a handler finds out about it.

Whether that reopens a payment is decided in `domain/payments/payment_state.py`.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime

from application.intake.recording import decide
from application.ledger import Ledger
from domain.errors import Message
from domain.events.bank import BankReported
from domain.events.decisions import PaymentReinstated, PaymentReturned
from domain.events.envelope import Decision
from domain.events.rights import Sender
from domain.payments.bank.bank_answer import BankAnswer
from domain.payments.bank.payment import Payment
from domain.payments.runs.bank_facts import Known, facts_in, ids_in, run_of
from domain.payments.runs.run import Run, bank_state
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts import accounts
from projections.money.payments import bank_entries, payments, runs
from projections.stages import MONEY


@dataclass
class BankReceipt:
    # Events.
    recorded: int = 0
    # Payments.
    reopened: int = 0
    reopened_cents: int = 0
    reinstated: int = 0
    in_doubt: int = 0
    # Returns that wait for a handler.
    listed: int = 0
    # Runs that the bank is now known to have, and those that it has now settled.
    accepted: int = 0
    confirmed: int = 0
    duplicates: int = 0
    passed_over: int = 0
    unknown_runs: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def record_answer(ledger: Ledger, answer: BankAnswer, sender: Sender, *, dry_run: bool = False) -> BankReceipt:
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        known = _known(uow, answer)
        facts = facts_in(answer, known)
        receipt = BankReceipt(listed=len(facts.listed), duplicates=facts.duplicates, passed_over=facts.not_ours)
        receipt.warnings += facts.warnings
        decisions = [*facts.listed, *facts.matched.values()]
        for name, reports in facts.by_run.items():
            found = payments.to_judge(uow.sql, known.runs[name].with_events(reports, ledger.clock()), facts.matched)
            made = [each.tied() if each.payment in facts.matched else each for each in found]
            decisions += known.runs[name].take(reports, made, ledger.clock())
            _count_run(receipt, known.runs[name], reports, made, ledger.clock())
        _count_payments(receipt, decisions)
        decide(ledger, uow.log, decisions, sender)
    return receipt


def _known(uow: UnitOfWork, answer: BankAnswer) -> Known:
    ids = ids_in(answer)
    unnamed = [status for report in answer.reports for status in report.statuses if status.entry]
    returns = [found for found in answer.entries if found.is_credit]
    stated = {status.iban for status in unnamed} | {found.iban for found in returns if found.is_return}
    alike = payments.sent_to_the_bank(uow.sql, accounts.customers_with(uow, filter(None, stated)))
    ibans = payments.ibans(uow, {payment.payee_event for payment in alike})
    by_account: defaultdict[tuple[str | None, int | None], list[Payment]] = defaultdict(list)
    for payment in alike:
        if payment.payee_event in ibans:
            by_account[ibans[payment.payee_event], payment.transfer_cents].append(payment)
    entries = {status.entry for status in unnamed} | {
        name for each in returns for name in (each.entry, each.former_entry)
    }
    return Known(
        runs={name: uow.load_or_new(Run, name) for name in set(filter(None, map(run_of, ids)))},
        payments=payments.named(uow.sql, ids),
        by_account=by_account,
        entries=bank_entries.known(uow, set(filter(None, entries))),
    )


def _count_run(receipt: BankReceipt, run: Run, reports: list[BankReported], made: list[Payment], now: datetime) -> None:
    later = run.with_events(reports, now)
    if later.is_unknown:
        receipt.unknown_runs.append(run.id)
        receipt.warnings.append(
            Message(
                "unknown-run",
                f"the bank names run {run.id}, which this ledger lacks; `pay` waits until it is adopted or dismissed",
                run=run.id,
            )
        )
    if not made:
        return
    before, after = run.states(made), later.states(made)
    receipt.in_doubt += sum(state.name == "in-doubt" for state in after.values())
    was, is_now, taken = bank_state(before), bank_state(after), ("validated", "accepted", "confirmed")
    receipt.accepted += is_now in taken and was not in taken
    receipt.confirmed += is_now == "confirmed" != was
    if any(payment.undone and not after[payment.payment].undone for payment in made):
        receipt.warnings.append(
            Message(
                "paid-after-all",
                f"payments of run {run.id} that were open again now count as paid: if a later run has repeated them, "
                "do not send that one, or check for double payments",
                run=run.id,
            )
        )


def _count_payments(receipt: BankReceipt, decisions: list[Decision]) -> None:
    reopened = [data for _, data in decisions if isinstance(data, PaymentReturned) and not data.restated]
    receipt.recorded = len(decisions)
    receipt.reopened, receipt.reopened_cents = len(reopened), sum(data.amount_cents for data in reopened)
    receipt.reinstated = sum(isinstance(data, PaymentReinstated) for _, data in decisions)


def resolve_doubt(
    ledger: Ledger, report: str, reason: str, sender: Sender, *, paid: bool, only: tuple[str, ...] = ()
) -> None:
    with ledger.writing(MONEY) as uow:
        name = next((doubt.run for doubt in runs.doubts(uow.sql) if doubt.report == report), "")
        run, made = uow.load_or_new(Run, name), list(payments.of_run(uow.sql, name))
        decide(ledger, uow.log, run.resolve(report, made, ledger.clock(), paid=paid, reason=reason, only=only), sender)


def dismiss_run(ledger: Ledger, run: str, reason: str, sender: Sender) -> None:
    with ledger.writing(MONEY) as uow:
        decide(ledger, uow.log, uow.load_or_new(Run, run).dismiss(reason), sender)
