"""Money that came back without a clear id: tied to its payment where only one fits, and otherwise listed."""

from collections.abc import Sequence
from dataclasses import dataclass

from domain.errors import LedgerError, Message
from domain.events.decisions import ReturnDismissed, ReturnListed
from domain.events.envelope import Decision
from domain.money import euros
from domain.payments.bank.bank_answer import BankEntry
from domain.payments.bank.payment import Payment

MOST_CANDIDATES = 20


class OtherAmount(LedgerError):
    """What came back is not what was sent."""


def list_return(found: BankEntry, why: str, alike: Sequence[Payment]) -> Decision:
    candidates = tuple(each.payment for each in alike[:MOST_CANDIDATES])
    return found.entry, ReturnListed(found.cents or 0, why, found.booked_on, found.code, candidates, found.iban)


def why_unclear(found: BankEntry, alike: Sequence[Payment]) -> str | None:
    """`alike` are the payments of its amount to its account. None if it can only be the one."""
    if found.reference:
        return "other-reference"
    return None if len(alike) == 1 else "several-payments" if alike else "no-payment"


@dataclass(frozen=True)
class ListedReturn:
    """A return that waits for a handler."""

    entry: str
    listed: ReturnListed

    def dismiss(self, reason: str) -> list[Decision]:
        if not reason.strip():
            raise LedgerError(Message("no-reason", "give a reason for dismissing the return"))
        return [(self.entry, ReturnDismissed(reason))]

    def match(self, name: str, payment: Payment | None, *, despite_amount: bool = False) -> list[Decision]:
        """The payment reopens whole."""
        if payment is None or payment.undone:
            raise LedgerError(Message("not-paid", f"{name!r} is no payment that still counts as paid", payment=name))
        if self.listed.amount_cents != payment.transfer_cents and not despite_amount:
            raise OtherAmount(
                f"{euros(self.listed.amount_cents)} came back, but payment {name} was {euros(payment.transfer_cents)}, "
                "and all of that would be paid again. If the difference is the bank's costs, add --despite-amount"
            )
        return [payment.come_back(self.listed.code, self.entry)]
