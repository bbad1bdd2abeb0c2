"""A run's payments as the bookkeeper needs them."""

from collections.abc import Iterator
from datetime import date

import msgspec

from application.payments.runs import load_run
from domain.money import decimal_euros
from domain.payments.accounts.customer import iban_of
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.money.payments import payments


class BookLine(msgspec.Struct, frozen=True):
    """The name and account are empty once they have been erased."""

    run: str
    payment: str
    date: date
    connection: str
    customer: str
    name: str | None
    iban: str | None
    amount_cents: int
    interest_cents: int
    transfer_eur: str
    paid_for: list[str]
    status: str
    bank_reason: str | None


def book_lines(uow: UnitOfWork, run: str) -> Iterator[BookLine]:
    load_run(uow, run)
    for batch in batches(payments.of_run(uow.sql, run), 5000):
        events = uow.log.personal.reveal(uow.log.at([payment.payee_event or 0 for payment in batch]))
        payees = {event.position: (event.data.name or None, iban_of(event)) for event in events}
        for payment in batch:
            name, number = payees.get(payment.payee_event or 0, (None, None))
            yield BookLine(
                run=run,
                payment=payment.payment,
                date=payment.day,
                connection=payment.connection,
                customer=payment.customer,
                name=name,
                iban=None if payment.by_billing else number,
                amount_cents=payment.amount_cents,
                interest_cents=payment.interest_cents,
                transfer_eur=decimal_euros(payment.transfer_cents),
                paid_for=[about for about, _ in payment.covers],
                status=payment.undone or "sent",
                bank_reason=payment.code,
            )
