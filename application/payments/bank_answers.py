"""What the bank says about our payments: rejections and returns reopen their balances."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.runs import undoing
from domain.errors import LedgerError
from domain.events.decisions import ReturnDismissed, ReturnListed, RunAccepted, Undoing
from domain.events.envelope import Data
from domain.events.rights import Sender
from domain.money import euros
from domain.payments.run import Run
from infra.files.sepa import batch_id
from projections.engine.unit_of_work import UnitOfWork
from projections.money import payments
from projections.money.payments import Payment
from projections.stages import MONEY

MOST_CANDIDATES = 20


@dataclass(frozen=True)
class Rejection:
    """Of one payment if it has a reference; otherwise of a whole batch, or of the whole file."""

    message: str
    code: str | None
    batch: str | None = None
    reference: str | None = None


@dataclass(frozen=True)
class Credit:
    """Money that came in. `entry` is the same each time that the bank tells of it."""

    entry: str
    cents: int
    booked_on: date | None
    is_return: bool
    reference: str | None
    iban: str | None
    code: str | None
    # The file that it was in, where this is a rejection that does not name its payment.
    message: str | None = None


@dataclass
class BankAnswer:
    rejections: list[Rejection] = field(default_factory=list)
    credits: list[Credit] = field(default_factory=list)
    # The files of which the bank has taken all or a part.
    accepted: list[str] = field(default_factory=list)
    # Entries that can't reopen a payment of ours: debits, acceptances, and what is not booked yet.
    others: int = 0


@dataclass
class BankReceipt:
    reopened: int = 0
    reopened_cents: int = 0
    listed: int = 0
    accepted: int = 0
    duplicates: int = 0
    passed_over: int = 0
    warnings: list[str] = field(default_factory=list)


def record_answer(ledger: Ledger, answer: BankAnswer, sender: Sender, *, dry_run: bool = False) -> BankReceipt:
    with ledger.writing(MONEY) as uow:
        matching = _Matching(uow, BankReceipt(passed_over=answer.others))
        # Single payments first: those that the bank names get a hold, and the rest of their batch does not.
        rejections = sorted(answer.rejections, key=lambda rejection: rejection.reference is None)
        decisions = [
            *matching.acceptances(answer.accepted),
            *matching.rejections(rejections),
            *matching.credits(answer.credits),
        ]
        if not dry_run:
            decide(ledger, uow.log, decisions, sender)
    return matching.receipt


class _Matching:
    def __init__(self, uow: UnitOfWork, receipt: BankReceipt) -> None:
        self.uow, self.receipt = uow, receipt
        self.runs = {line.run for line in payments.run_lines(uow)}
        self.reopened: set[str] = set()

    def _reopen(
        self, payment: Payment, how: Undoing, code: str | None, entry: str | None = None
    ) -> Iterator[tuple[str, Data]]:
        if payment.undone == "cancelled":
            self._warn_of_cancelled(payment.run)
        if payment.undone or payment.payment in self.reopened:
            self.receipt.duplicates += payment.payment not in self.reopened
            return
        self.reopened.add(payment.payment)
        self.receipt.reopened += 1
        self.receipt.reopened_cents += payment.amount_cents
        yield undoing(payment, how, code, entry)

    def _warn(self, warning: str) -> None:
        if warning not in self.receipt.warnings:
            self.receipt.warnings.append(warning)

    def acceptances(self, messages: Sequence[str]) -> Iterator[tuple[str, Data]]:
        runs = self.uow.load_many(Run, self.runs.intersection(messages))
        self.receipt.passed_over += len(set(messages) - runs.keys())
        for run in runs.values():
            if run.status == "cancelled":
                self._warn_of_cancelled(run.id)
            if run.accepted:
                self.receipt.duplicates += 1
            else:
                self.receipt.accepted += 1
                yield run.id, RunAccepted()

    def _warn_of_cancelled(self, run: str | None) -> None:
        self._warn(f"the bank knows run {run}, which was cancelled as never sent: check for double payments")

    def rejections(self, rejections: Sequence[Rejection]) -> Iterator[tuple[str, Data]]:
        named = payments.named(self.uow.sql, {found.reference for found in rejections if found.reference})
        by_batch = {batch_id(run): run for run in self.runs}
        for found in rejections:
            run = by_batch.get(found.batch) if found.batch else found.message
            if found.reference in named:
                yield from self._reopen(named[found.reference], "came-back", found.code)
            elif found.reference is None and run in self.runs:
                if found.code in ("DU01", "DU02", "AM05"):
                    self._warn(
                        f"the bank rejected run {run} as a duplicate ({found.code}), and its balances are open again. "
                        "If an earlier copy was accepted, the next run pays twice: check the statement first"
                    )
                for payment in payments.of_run(self.uow.sql, run):
                    yield from self._reopen(payment, "file-rejected", found.code)
            else:
                self.receipt.passed_over += 1
                if found.message in self.runs:
                    self._warn(f"run {found.message} has no {found.reference or found.batch}, which the bank rejects")

    def credits(self, credits: Sequence[Credit]) -> Iterator[tuple[str, Data]]:
        sql = self.uow.sql
        seen = payments.known_entries(sql, {credit.entry for credit in credits})
        named = payments.named(sql, {credit.reference for credit in credits if credit.reference})
        by_account = self._by_account({c.cents for c in credits if c.is_return and c.reference not in named})
        for credit in credits:
            payment = named.get(credit.reference or "")
            alike = [payment] if payment else by_account.get((credit.iban, credit.cents), [])
            foreign = (credit.reference and not alike) or credit.message not in (None, *self.runs)
            if credit.entry in seen:
                self.receipt.duplicates += 1
            elif not payment and (foreign or not credit.is_return):
                self.receipt.passed_over += 1
            elif why := _doubt(credit, payment, alike):
                self.receipt.listed += 1
                candidates = tuple(each.payment for each in alike[:MOST_CANDIDATES])
                yield (
                    credit.entry,
                    ReturnListed(credit.cents, why, credit.booked_on, credit.code, candidates, credit.iban),
                )
            else:
                if (credit.booked_on or date.max) < alike[0].day:
                    self._warn(f"the return of {alike[0].payment} was booked before that payment was made: check it")
                yield from self._reopen(alike[0], "came-back", credit.code, credit.entry)
            seen.add(credit.entry)

    def _by_account(self, amounts: set[int]) -> dict[tuple[str | None, int], list[Payment]]:
        """Those that came back already stay in: one return may be told twice, and must not undo the second payment."""
        found = payments.with_transfer(self.uow.sql, amounts) if amounts else []
        numbers = payments.ibans(self.uow, {payment.payee_event for payment in found})
        by_account: defaultdict[tuple[str | None, int], list[Payment]] = defaultdict(list)
        for payment in found:
            if payment.payee_event in numbers:
                by_account[numbers[payment.payee_event], payment.amount_cents + payment.interest_cents].append(payment)
        return by_account


def _doubt(credit: Credit, named: Payment | None, alike: list[Payment]) -> str | None:
    if named:
        return None if named.amount_cents + named.interest_cents == credit.cents else "other-amount"
    if credit.reference:
        return "other-reference"
    return None if len(alike) == 1 else "several-payments" if alike else "no-payment"


class OtherAmount(LedgerError):
    """What came back is not what was sent."""


def resolve_return(
    ledger: Ledger, entry: str, sender: Sender, *, payment: str | None, reason: str = "", despite_amount: bool = False
) -> None:
    """Ties a listed return to a payment, which then reopens whole; or dismisses it with a reason."""
    with ledger.writing(MONEY) as uow:
        listed = next((event.data for event in payments.listed_returns(uow) if event.subject == entry), None)
        if listed is None:
            raise LedgerError(f"no return {entry!r} is waiting; `heatledger returns` lists them")
        if payment is None:
            if not reason.strip():
                raise LedgerError("give a reason for dismissing the return")
            decide(ledger, uow.log, [(entry, ReturnDismissed(reason))], sender)
            return
        found = payments.named(uow.sql, [payment]).get(payment)
        if found is None or found.undone:
            raise LedgerError(f"{payment!r} is no payment that still counts as paid")
        sent = found.amount_cents + found.interest_cents
        if listed.amount_cents != sent and not despite_amount:
            raise OtherAmount(
                f"{euros(listed.amount_cents)} came back, but payment {payment} was {euros(sent)}, and all of that "
                "would be paid again. If the difference is the bank's costs, add --despite-amount"
            )
        decide(ledger, uow.log, [undoing(found, "came-back", listed.code, entry)], sender)
