"""All that was recorded about one connection and its customers, with the old and the new value of each change."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from application.casework.field_changes import FieldChange, fields_changed
from application.intake.reasons import reasons_for
from domain.claims.claim import Claim
from domain.events.decisions import HoldReleased, LetterWritten, PaymentMade
from domain.events.envelope import AnyEvent, Data, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted, ConnectionRegistered, CustomerRegistered
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.payments import carries, payments


class HistoryLine(NamedTuple):
    event: AnyEvent
    # Empty for a first registration.
    changed: tuple[FieldChange, ...] = ()
    # For a retraction, what it took back.
    retracted: AnyEvent | None = None


def history_of(uow: UnitOfWork, connection: Connection) -> list[HistoryLine]:
    """Newest first. Needs the stage MONEY."""
    name, log = connection.id, uow.log
    customers = uow.load_all(Customer, connection.customers_ever(), personal=True).values()
    of_claims = uow.standing(log.streams(Claim.STREAM, claims.naming(uow.sql, "connection", [name])))
    others: list[AnyEvent] = [
        *of_type(of_claims, ClaimSubmitted),
        *of_type(of_claims, ClaimDecided),
        *log.streams(PaymentMade.STREAM, [each.payment for each in payments.of_connections(uow.sql, [name])]),
        *(event for event in carries.in_force(uow, [name]) if event.data.amount_cents),
        *log.streams(LetterWritten.STREAM, [name]),
    ]
    lines = [*_of_connection(connection), *map(HistoryLine, others)]
    for customer in customers:
        lines += _of_customer(customer, name)
    for aggregate in (connection, *customers):
        lines += [HistoryLine(retraction, retracted=event) for event, retraction in aggregate.retracted]
    edits = [event.position for aggregate in (connection, *customers) for event in aggregate.changes()]
    lines += map(HistoryLine, reasons_for(uow, edits, personal=True))
    return sorted(lines, key=lambda line: line.event.position, reverse=True)


def _of_connection(connection: Connection) -> Iterator[HistoryLine]:
    for event in connection.ever_stated(ConnectionRegistered):
        before = connection.as_at(event.recorded_at - timedelta(microseconds=1)).on(event.data.since or date.min)
        yield HistoryLine(event, _changed(before.data, event.data) if before else ())


def _of_customer(customer: Customer, connection: str) -> Iterator[HistoryLine]:
    for event in customer.ever_stated(CustomerRegistered):
        before = customer.as_at(event.recorded_at - timedelta(microseconds=1)).current
        yield HistoryLine(event, _changed(before.data, event.data) if before else ())
    for other in customer.events:
        is_elsewhere = isinstance(other.data, HoldReleased) and other.data.connection != connection
        if not (isinstance(other.data, CustomerRegistered) or is_elsewhere):
            yield HistoryLine(other)


def _changed(old: Data, new: Data) -> tuple[FieldChange, ...]:
    return tuple(each for each in fields_changed(old, new) if each.field != "since")
