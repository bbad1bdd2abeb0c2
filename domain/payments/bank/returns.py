"""Money that came back without a clear id: tied to its payment where only one fits, and otherwise listed."""

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from domain.errors import LedgerError, Message
from domain.events.decisions import PaymentReturned, ReturnDismissed, ReturnListed
from domain.events.envelope import Decision
from domain.money import euros
from domain.payments.bank.bank_answer import BankEntry
from domain.payments.bank.payment import Payment

MOST_CANDIDATES = 20
# The most that banks are taken to keep of a payment that they send back.
MOST_COSTS_CENTS = 5000


class OtherAmount(LedgerError):
    """What came back is not what was sent."""


class NotTheBanksCosts(OtherAmount):
    """More came back than was sent, or far less."""


def list_return(found: BankEntry, why: str, alike: Sequence[Payment]) -> Decision:
    candidates = tuple(each.payment for each in alike[:MOST_CANDIDATES])
    return found.entry, ReturnListed(found.cents or 0, why, found.booked_on, found.code, candidates, found.iban)


def list_again(wrong: Payment, tie: PaymentReturned, listed: ReturnListed | None, iban: str | None) -> list[Decision]:
    """The money did come back, also if it was not this payment's. `listed` is how it waited before, if it did."""
    if tie.entry is None:
        return []
    listed = listed or ReturnListed(wrong.transfer_cents, "undone", code=tie.code, iban=iban)
    others = tuple(name for name in listed.candidates if name != wrong.payment)
    return [(tie.entry, replace(listed, why="undone", candidates=others))]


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
        kept = payment.transfer_cents - self.listed.amount_cents
        both = f"{euros(self.listed.amount_cents)} came back, but payment {name} was {euros(payment.transfer_cents)}"
        if not 0 <= kept <= MOST_COSTS_CENTS:
            raise NotTheBanksCosts(
                f"{both}, and the bank's costs can't explain that. Nothing was recorded. If it did come back, use "
                "`heatledger returns add`, and dismiss this entry"
            )
        if kept and not despite_amount:
            raise OtherAmount(
                f"{both}, and all of that would be paid again. If the difference is the bank's costs, "
                "add --despite-amount"
            )
        return [payment.come_back(self.listed.code, self.entry)]
