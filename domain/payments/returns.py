"""What the bank's answer does to our payments: a rejection or a return reopens them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from domain.errors import LedgerError
from domain.events.decisions import ReturnDismissed, ReturnListed, RunAccepted, Undoing
from domain.events.envelope import Decision
from domain.money import euros
from domain.payments.payment import Payment
from domain.payments.run import Run, batch_id

MOST_CANDIDATES = 20


@dataclass(frozen=True)
class Rejection:
    """Of one payment if it has a reference; otherwise of a whole batch, or of the whole file."""

    message: str
    code: str | None
    batch: str | None = None
    reference: str | None = None


@dataclass(frozen=True)
class MoneyIn:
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
    credits: list[MoneyIn] = field(default_factory=list)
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


@dataclass(frozen=True)
class Paid:
    """What the ledger holds that an answer may be about."""

    runs: Mapping[str, Run]
    # The payments of the runs that it rejects whole.
    by_run: Mapping[str, Sequence[Payment]]
    by_reference: Mapping[str, Payment]
    # By IBAN and cents. Those that came back already stay in: a return that is told twice must not undo another.
    by_account: Mapping[tuple[str | None, int], list[Payment]]
    known_entries: Collection[str]


def take_answer(answer: BankAnswer, paid: Paid) -> tuple[list[Decision], BankReceipt]:
    matching = _Matching(paid, BankReceipt(passed_over=answer.others))
    # Single payments first: those that the bank names get a hold, and the rest of their batch does not.
    rejections = sorted(answer.rejections, key=lambda rejection: rejection.reference is None)
    decisions = [
        *matching.acceptances(answer.accepted),
        *matching.rejections(rejections),
        *matching.credits(answer.credits),
    ]
    return decisions, matching.receipt


class _Matching:
    def __init__(self, paid: Paid, receipt: BankReceipt) -> None:
        self.paid, self.runs, self.receipt = paid, paid.runs, receipt
        self.reopened: set[str] = set()

    def _reopen(self, payment: Payment, how: Undoing, code: str | None, entry: str | None = None) -> Iterator[Decision]:
        if payment.undone == "cancelled":
            self._warn_of_cancelled(payment.run)
        if payment.undone or payment.payment in self.reopened:
            self.receipt.duplicates += payment.payment not in self.reopened
            return
        self.reopened.add(payment.payment)
        self.receipt.reopened += 1
        self.receipt.reopened_cents += payment.amount_cents
        yield payment.reopen(how, code, entry)

    def _warn(self, warning: str) -> None:
        if warning not in self.receipt.warnings:
            self.receipt.warnings.append(warning)

    def acceptances(self, messages: Sequence[str]) -> Iterator[Decision]:
        runs = {name: self.runs[name] for name in messages if name in self.runs}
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

    def rejections(self, rejections: Sequence[Rejection]) -> Iterator[Decision]:
        named = self.paid.by_reference
        by_batch = {batch_id(run): run for run in self.runs}
        for found in rejections:
            run = by_batch.get(found.batch) if found.batch else found.message
            if found.reference and found.reference in named:
                yield from self._reopen(named[found.reference], "came-back", found.code)
            elif found.reference is None and run and run in self.runs:
                if found.code in ("DU01", "DU02", "AM05"):
                    self._warn(
                        f"the bank rejected run {run} as a duplicate ({found.code}), and its balances are open again. "
                        "If an earlier copy was accepted, the next run pays twice: check the statement first"
                    )
                for payment in self.paid.by_run[run]:
                    yield from self._reopen(payment, "file-rejected", found.code)
            else:
                self.receipt.passed_over += 1
                if found.message in self.runs:
                    self._warn(f"run {found.message} has no {found.reference or found.batch}, which the bank rejects")

    def credits(self, credits: Sequence[MoneyIn]) -> Iterator[Decision]:
        seen, named, by_account = set(self.paid.known_entries), self.paid.by_reference, self.paid.by_account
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


def _doubt(credit: MoneyIn, named: Payment | None, alike: list[Payment]) -> str | None:
    if named:
        return None if named.transfer_cents == credit.cents else "other-amount"
    if credit.reference:
        return "other-reference"
    return None if len(alike) == 1 else "several-payments" if alike else "no-payment"


class OtherAmount(LedgerError):
    """What came back is not what was sent."""


@dataclass(frozen=True)
class ListedReturn:
    """A return that waits for a handler."""

    entry: str
    listed: ReturnListed

    def dismiss(self, reason: str) -> list[Decision]:
        if not reason.strip():
            raise LedgerError("give a reason for dismissing the return")
        return [(self.entry, ReturnDismissed(reason))]

    def match(self, name: str, payment: Payment | None, *, despite_amount: bool = False) -> list[Decision]:
        """The payment reopens whole."""
        if payment is None or payment.undone:
            raise LedgerError(f"{name!r} is no payment that still counts as paid")
        if self.listed.amount_cents != payment.transfer_cents and not despite_amount:
            raise OtherAmount(
                f"{euros(self.listed.amount_cents)} came back, but payment {name} was {euros(payment.transfer_cents)}, "
                "and all of that would be paid again. If the difference is the bank's costs, add --despite-amount"
            )
        return [payment.reopen("came-back", self.listed.code, self.entry)]
