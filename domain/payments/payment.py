"""One payment, and the event that reopens it."""

from datetime import date
from typing import NamedTuple

from domain.events.decisions import Covers, PaymentReturned, Undoing
from domain.events.envelope import Decision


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

    @property
    def transfer_cents(self) -> int:
        return self.amount_cents + self.interest_cents

    def reopen(self, how: Undoing, code: str | None = None, entry: str | None = None) -> Decision:
        return self.payment, PaymentReturned(
            run=self.run or "",
            connection=self.connection,
            customer=self.customer,
            amount_cents=self.amount_cents,
            interest_cents=self.interest_cents,
            how=how,
            code=code,
            entry=entry,
        )
