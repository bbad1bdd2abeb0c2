"""The returns on the bank's statements that have been recorded, and those of them that wait for a handler."""

from collections.abc import Collection, Sequence
from operator import attrgetter

from sqlalchemy import BigInteger, Boolean, Column, select

from domain.events.bank import BankReported
from domain.events.decisions import PaymentReturned, ReturnDismissed, ReturnListed
from domain.events.envelope import Event
from infra.database.sql import Code, Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money.payments import payments

PROJECTED = (ReturnListed, ReturnDismissed, PaymentReturned, BankReported)

table = read_model(
    "bank_entries",
    Column("entry", Code, primary_key=True),
    # The position of its `return.listed`, and the payment that it was tied to.
    Column("listed", BigInteger),
    Column("payment", Code),
    Column("waiting", Boolean, nullable=False),
)


def project(sql: Sql, changes: Changes) -> None:
    for event in sorted(changes.of(*PROJECTED), key=attrgetter("position")):
        data = event.data
        if isinstance(data, BankReported):
            named = {said.entry: said.payments for said in data.said if said.entry}
            new = named.keys() - sql.values(select(table.c.entry).where(sql.among(table.c.entry, named)))
            sql.insert(table, [(entry, None, next(iter(named[entry]), None), False) for entry in sorted(new)])
        elif entry := data.entry if isinstance(data, PaymentReturned) else event.subject:
            is_listing = isinstance(data, ReturnListed)
            listed = event.position if is_listing else sql.value(select(table.c.listed).where(table.c.entry == entry))
            sql.delete(table, [(entry,)])
            sql.insert(
                table, [(entry, listed, event.subject if isinstance(data, PaymentReturned) else None, is_listing)]
            )


def known(uow: UnitOfWork, entries: Collection[str]) -> dict[str, str | None]:
    """Those of these that have been recorded, each with its IBAN if that is known."""
    rows = uow.sql.rows(select(table).where(uow.sql.among(table.c.entry, entries)))
    listings = uow.log.personal.reveal(uow.log.at([row.listed for row in rows if row.listed]))
    tied = payments.named(uow.sql, [row.payment for row in rows if row.payment])
    paid_to = payments.ibans(uow, {payment.payee_event for payment in tied.values()})
    found = {row.entry: paid_to.get(tied[row.payment].payee_event) if row.payment in tied else None for row in rows}
    return found | {event.subject: event.data.iban for event in listings if event.data.iban}


def listed_returns(uow: UnitOfWork) -> Sequence[Event[ReturnListed]]:
    """Those that wait for a handler, with their IBANs."""
    positions = uow.sql.values(select(table.c.listed).where(table.c.waiting.is_(True)))
    return uow.log.personal.reveal(uow.log.at(positions))


def last_listing(uow: UnitOfWork, entry: str) -> ReturnListed | None:
    """With its IBAN."""
    position = uow.sql.value(select(table.c.listed).where(table.c.entry == entry))
    return next((event.data for event in uow.log.personal.reveal(uow.log.at([position] if position else []))), None)
