"""A handler deals with money that came back: matching it to a payment, entering it by hand, or undoing that."""

from heapq import nlargest
from typing import NamedTuple

from application.intake.recording import decide
from application.ledger import Ledger
from domain.errors import LedgerError, Message
from domain.events.decisions import PaymentReturned, ReturnListed
from domain.events.envelope import of_type
from domain.events.rights import Sender
from domain.payments.bank.payment import Payment
from domain.payments.bank.returns import MOST_CANDIDATES, ListedReturn, list_again
from domain.payments.runs.run import Run
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts import accounts
from projections.money.payments import bank_entries, payments
from projections.stages import MONEY


def payments_to(uow: UnitOfWork, iban: str | None) -> list[Payment]:
    """The latest to that account that still count as paid, whatever their amount."""
    made = payments.sent_to_the_bank(uow.sql, accounts.customers_with(uow, [iban] if iban else []))
    ibans = payments.ibans(uow, {payment.payee_event for payment in made})
    theirs = (payment for payment in made if not payment.undone and ibans.get(payment.payee_event) == iban)
    return nlargest(MOST_CANDIDATES, theirs, key=lambda payment: (payment.day, payment.payment))


class Match(NamedTuple):
    """A return, and the payment that it is tied to."""

    listed: ReturnListed
    payment: Payment
    # The account that was paid, unless it has been erased.
    iban: str | None

    @property
    def accounts_differ(self) -> bool:
        return bool(self.listed.iban and self.iban) and self.listed.iban != self.iban


def match_return(
    ledger: Ledger, entry: str, payment: str, sender: Sender, *, despite_amount: bool = False, dry_run: bool = False
) -> Match:
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        waiting, found = _waiting(uow, entry), payments.named(uow.sql, [payment]).get(payment)
        decide(ledger, uow.log, waiting.match(payment, found, despite_amount=despite_amount), sender)
        assert found
        return Match(waiting.listed, found, payments.ibans(uow, [found.payee_event]).get(found.payee_event))


def dismiss_return(ledger: Ledger, entry: str, reason: str, sender: Sender) -> None:
    with ledger.writing(MONEY) as uow:
        decide(ledger, uow.log, _waiting(uow, entry).dismiss(reason), sender)


def _waiting(uow: UnitOfWork, entry: str) -> ListedReturn:
    for event in bank_entries.listed_returns(uow):
        if event.subject == entry:
            return ListedReturn(entry, event.data)
    raise LedgerError(Message("changed", f"no return {entry!r} is waiting; `heatledger returns` lists them"))


def add_return(ledger: Ledger, payment: str, reason: str, sender: Sender, *, code: str | None = None) -> Payment:
    with ledger.writing(MONEY) as uow:
        found = _payment(uow, payment)
        decide(ledger, uow.log, [found.return_by_hand(reason, code)], sender)
    return found


def undo_return(ledger: Ledger, payment: str, reason: str, sender: Sender) -> tuple[Payment, str | None]:
    """Also returns the bank's entry that had been tied to it, and that now waits to be matched again."""
    with ledger.writing(MONEY) as uow:
        found = _payment(uow, payment)
        run = uow.load_or_new(Run, found.basis)
        made = payments.to_judge(uow.sql, run, [payment])
        undoing = run.undo_return(found, made, reason)
        tie = of_type(uow.log.streams(PaymentReturned.STREAM, [payment]), PaymentReturned)
        [*_, direct] = (event.data for event in tie if not event.data.derived)
        listed = bank_entries.last_listing(uow, direct.entry) if direct.entry else None
        iban = payments.ibans(uow, [found.payee_event]).get(found.payee_event)
        decide(ledger, uow.log, [*undoing, *list_again(found, direct, listed, iban)], sender)
    return found, direct.entry


def _payment(uow: UnitOfWork, name: str) -> Payment:
    found = payments.named(uow.sql, [name]).get(name)
    if found is None:
        raise LedgerError(
            Message(
                "no-payment",
                f"there is no payment {name!r}; `heatledger runs show RUN` lists a run's payments",
                payment=name,
            )
        )
    return found
