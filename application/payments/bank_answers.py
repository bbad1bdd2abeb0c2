"""Records the bank's answers. Which payments they reopen is decided in `domain/payments/returns.py`."""

from collections import defaultdict

from application.intake.recording import decide
from application.ledger import Ledger
from domain.errors import LedgerError
from domain.events.rights import Sender
from domain.payments.payment import Payment
from domain.payments.returns import BankAnswer, BankReceipt, ListedReturn, Paid, take_answer
from domain.payments.run import Run, batch_id
from projections.engine.unit_of_work import UnitOfWork
from projections.money import payments
from projections.stages import MONEY


def record_answer(ledger: Ledger, answer: BankAnswer, sender: Sender, *, dry_run: bool = False) -> BankReceipt:
    with ledger.writing(MONEY) as uow:
        decisions, receipt = take_answer(answer, _paid(uow, answer))
        if not dry_run:
            decide(ledger, uow.log, decisions, sender)
    return receipt


def _paid(uow: UnitOfWork, answer: BankAnswer) -> Paid:
    sql, runs = uow.sql, uow.load_many(Run, [line.run for line in payments.run_lines(uow)])
    whole = {found.batch or found.message for found in answer.rejections if found.reference is None}
    references = {found.reference for found in answer.rejections} | {found.reference for found in answer.credits}
    named = payments.named(sql, set(filter(None, references)))
    amounts = {found.cents for found in answer.credits if found.is_return and found.reference not in named}
    alike = payments.with_transfer(sql, amounts) if amounts else []
    ibans = payments.ibans(uow, {payment.payee_event for payment in alike})
    by_account: defaultdict[tuple[str | None, int], list[Payment]] = defaultdict(list)
    for payment in alike:
        if payment.payee_event in ibans:
            by_account[ibans[payment.payee_event], payment.transfer_cents].append(payment)
    return Paid(
        runs=runs,
        by_run={run: list(payments.of_run(sql, run)) for run in runs if run in whole or batch_id(run) in whole},
        by_reference=named,
        by_account=by_account,
        known_entries=payments.known_entries(sql, {found.entry for found in answer.credits}),
    )


def resolve_return(
    ledger: Ledger, entry: str, sender: Sender, *, payment: str | None, reason: str = "", despite_amount: bool = False
) -> None:
    """Ties a listed return to a payment, or dismisses it with a reason."""
    with ledger.writing(MONEY) as uow:
        listed = next((ListedReturn(entry, e.data) for e in payments.listed_returns(uow) if e.subject == entry), None)
        if listed is None:
            raise LedgerError(f"no return {entry!r} is waiting; `heatledger returns` lists them")
        if payment is None:
            decisions = listed.dismiss(reason)
        else:
            found = payments.named(uow.sql, [payment]).get(payment)
            decisions = listed.match(payment, found, despite_amount=despite_amount)
        decide(ledger, uow.log, decisions, sender)
