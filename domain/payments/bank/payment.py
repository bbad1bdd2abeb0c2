"""One payment, and the events that reopen it or make it count again."""

from datetime import date
from typing import Any, NamedTuple

from domain.errors import LedgerError, Message
from domain.events.decisions import Covers, PaymentReinstated, PaymentReturned, Undoing
from domain.events.envelope import Decision


class DirectReturn(NamedTuple):
    """A `payment.returned` that does not follow from the run's events."""

    how: Undoing
    code: str | None
    # Money was seen to come back. Otherwise it is a rejection that release 1.0 recorded.
    is_final: bool


class Payment(NamedTuple):
    payment: str
    # None where another system paid.
    run: str | None
    connection: str
    customer: str
    day: date
    amount_cents: int
    interest_cents: int
    # The position of the `customer.registered` that gave the name and the IBAN.
    payee_event: int | None
    covers: Covers
    undone: Undoing | None = None
    code: str | None = None
    direct_return: DirectReturn | None = None
    by_billing: bool = False

    @property
    def transfer_cents(self) -> int:
        return self.amount_cents + self.interest_cents

    @property
    def basis(self) -> str:
        """The run or the settlement that it is a part of."""
        return self.payment.rpartition("-")[0]

    @property
    def was_seen_back(self) -> bool:
        return self.direct_return is not None and self.direct_return.is_final

    def follow(self, undone: Undoing | None, code: str | None) -> list[Decision]:
        """What must be recorded for it to be in this state."""
        if undone is None:
            return [(self.payment, PaymentReinstated(**self._identity()))] if self.undone else []
        if self.undone and (self.undone == "came-back") == (undone == "came-back"):
            return []
        returned = PaymentReturned(**self._identity(), how=undone, code=code, derived=True, restated=bool(self.undone))
        return [(self.payment, returned)]

    def come_back(self, code: str | None, entry: str) -> Decision:
        """For a return that does not name the payment, and was tied to it."""
        return self.payment, PaymentReturned(**self._identity(), how="came-back", code=code, entry=entry)

    def tied(self) -> "Payment":
        """As it is once that has been recorded."""
        return self._replace(undone="came-back", direct_return=DirectReturn("came-back", self.code, is_final=True))

    def return_by_hand(self, reason: str, code: str | None = None) -> Decision:
        if not reason.strip():
            raise LedgerError(Message("no-reason", "give a reason for recording the return"))
        if self.undone:
            raise LedgerError(
                Message(
                    "not-paid",
                    f"payment {self.payment} no longer counts as paid; nothing was recorded",
                    payment=self.payment,
                )
            )
        returned = PaymentReturned(**self._identity(), how="came-back", code=code, by_hand=True, reason=reason)
        return self.payment, returned

    def reinstate_by_hand(self, reason: str) -> Decision:
        return self.payment, PaymentReinstated(**self._identity(), by_hand=True, reason=reason)

    def _identity(self) -> dict[str, Any]:
        fields = "run", "connection", "customer", "amount_cents", "interest_cents"
        return {name: getattr(self, name) for name in fields}
