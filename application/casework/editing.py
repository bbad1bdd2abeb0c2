"""A handler changes a customer or a connection, after seeing what that does to the money."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from uuid import uuid4

from application.casework.claiming import SOURCE
from application.casework.connection_history import HistoryLine, history_of
from application.intake.difference import Difference
from application.intake.previewing import try_out
from application.intake.reasons import record_with_reason
from application.intake.recording import record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.errors import LedgerError
from domain.events.cloudevents import make_event
from domain.events.envelope import Statement
from domain.events.rights import Sender
from domain.outages import registering
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.outages.facts import homes
from projections.stages import MONEY

# What to record, each with its subject.
Stating = Callable[[UnitOfWork, Connection, datetime], list[tuple[str, Statement]]]


class RegisterChanged(LedgerError):
    """Someone else has changed the connection or one of its customers since the handler saw it."""


class CustomerExists(LedgerError):
    """The number of a new customer is someone else's."""


class NothingChanged(LedgerError):
    """All is already as it was typed."""


@dataclass(frozen=True)
class Edit:
    # Made when the form is drawn, so that sending it twice records it once.
    id: str
    connection: str
    # What `version_of` gave when the handler began.
    version: int
    stating: Stating
    reason: str = ""


def customer_change(customer: str, changed: Mapping[str, Any]) -> Stating:
    def stating(uow: UnitOfWork, _: Connection, now: datetime) -> list[tuple[str, Statement]]:
        return [(customer, each) for each in uow.load_or_new(Customer, customer, personal=True).restate(changed, now)]

    return stating


def move(since: date, customer: str | None, details: Mapping[str, Any], forwarding_address: str | None) -> Stating:
    """`details` are those of a new customer. One who is known keeps theirs."""

    def stating(uow: UnitOfWork, connection: Connection, now: datetime) -> list[tuple[str, Statement]]:
        stated = [(connection.id, each) for each in registering.move(connection, since, customer, now)]
        if customer:
            is_known = uow.load_or_new(Customer, customer).current is not None
            if is_known and details:
                raise CustomerExists(f"customer {customer} is known already")
            stated += [] if is_known else customer_change(customer, details)(uow, connection, now)
        leaving = connection.on(since)
        if forwarding_address and leaving and leaving.data.customer:
            stated += customer_change(leaving.data.customer, {"postal_address": forwarding_address})(
                uow, connection, now
            )
        return stated

    return stating


def correction(wrong: registering.Registered, changed: Mapping[str, Any], *, everywhere: bool) -> Stating:
    def stating(_: UnitOfWork, connection: Connection, now: datetime) -> list[tuple[str, Statement]]:
        stated = registering.correct(connection, wrong, changed, now, everywhere=everywhere) if changed else []
        return [(connection.id, each) for each in stated]

    return stating


def removal(wrong: registering.Registered) -> Stating:
    return lambda _, connection, now: [(connection.id, each) for each in registering.take_out(connection, wrong, now)]


def version_of(uow: UnitOfWork, connection: Connection) -> int:
    return max([connection.version, *uow.last_changed(Customer, connection.customers_ever()).values()])


def preview_edit(ledger: Ledger, edit: Edit, sender: Sender) -> tuple[Difference, list[HistoryLine]]:
    """With the balances of that home and its customers, and the lines that it would add to the history."""
    with ledger.writing(MONEY) as uow:
        incoming = _events(uow, edit, ledger.clock())
        subjects = {each.event.subject for each in incoming}
        near = {edit.connection, *homes.twins_of(uow.sql, [edit.connection]).get(edit.connection, ())}
        near.update(balances.unpaid_of(uow.sql, subjects), (row[0] for row in balances.overpaid_to(uow.sql, subjects)))

        def record_and_read_back() -> list[HistoryLine]:
            record_in(ledger, uow.sql, incoming, sender)
            tried = ledger.refreshed(uow.sql, MONEY)
            history = history_of(tried, tried.load_or_new(Connection, edit.connection))
            return [line for line in reversed(history) if line.event.position > uow.position]

        return try_out(ledger, uow, record_and_read_back, balances_on=near)


def record_edit(ledger: Ledger, edit: Edit, sender: Sender) -> None:
    with ledger.writing(MONEY) as uow:
        if not uow.log.find([(SOURCE, f"{edit.id}-1")]):
            record_with_reason(ledger, uow, _events(uow, edit, ledger.clock()), sender, edit.reason)


def restate_customer(
    ledger: Ledger, customer: str, command: Callable[[Customer, datetime], list[Statement]], sender: Sender
) -> None:
    with ledger.writing() as uow:
        stated = command(uow.load_or_new(Customer, customer, personal=True), ledger.clock())
        record_in(
            ledger, uow.sql, _incoming(uuid4().hex, f"customer {customer}", [(customer, s) for s in stated]), sender
        )


def _events(uow: UnitOfWork, edit: Edit, now: datetime) -> list[Incoming]:
    connection = uow.load_or_new(Connection, edit.connection)
    if version_of(uow, connection) != edit.version:
        raise RegisterChanged(f"connection {edit.connection} has changed since you opened it; nothing was recorded")
    if not (stated := edit.stating(uow, connection, now)):
        raise NothingChanged("nothing differs from what is on record")
    return _incoming(edit.id, f"connection {edit.connection}", stated)


def _incoming(stem: str, place: str, stated: list[tuple[str, Statement]]) -> list[Incoming]:
    events = (
        make_event(source=SOURCE, id=f"{stem}-{number}", subject=subject, time=time, topic=topic, data=fields)
        for number, (subject, (time, topic, fields)) in enumerate(stated, 1)
    )
    return [Incoming(place, event) for event in events]
