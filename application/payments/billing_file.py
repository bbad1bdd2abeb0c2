"""A run's file for the billing system."""

import io
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from application.payments.planning import Planned
from application.records import write_csv
from domain.money import decimal_euros


class BillingLine(NamedTuple):
    """It names no person, so there is nothing in it to erase."""

    run: str
    payment: str
    date: date
    connection: str
    customer: str
    amount_cents: int
    interest_cents: int
    transfer_eur: str
    paid_for: list[str]
    description: str


def billing_file(run: str, day: date, numbered: Sequence[tuple[str, Planned]]) -> bytes:
    lines = (
        BillingLine(
            run=run,
            payment=reference,
            date=day,
            connection=payment.connection,
            customer=payment.customer,
            amount_cents=payment.amount_cents,
            interest_cents=payment.interest_cents,
            transfer_eur=decimal_euros(payment.transfer_cents),
            paid_for=[about for about, _ in payment.covers],
            description=payment.remittance,
        )._asdict()
        for reference, payment in numbered
    )
    text = io.StringIO()
    write_csv(lines, BillingLine._fields, text)
    return text.getvalue().encode("utf-8-sig")
