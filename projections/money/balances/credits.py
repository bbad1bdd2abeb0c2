"""What counts as paid on each balance: its own payments, and what a handler has carried to it or from it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Column, Index, select

from domain.events.decisions import PaymentCarried, PaymentReinstated, PaymentReturned
from domain.events.envelope import Event
from domain.payments.balances.balance import Debt, Key
from domain.payments.balances.carrying import Paid, carried_in, less_carried_out, paid_by
from domain.payments.bank.payment import Payment
from infra.database.sql import Code, Serial, Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money.payments import payments

carried = read_model(
    "carried",
    Column("position", Serial, primary_key=True, autoincrement=False),
    Column("connection", Code, nullable=False),
    Column("source_connection", Code, nullable=False),
    Column("origin", Code, nullable=False),
    Index("carried_to", "connection"),
    Index("carried_from", "source_connection"),
    Index("carried_by_origin", "origin"),
)


def project(sql: Sql, changes: Changes) -> set[str]:
    """Returns the connections for which what was carried has changed."""
    new = changes.of(PaymentCarried)
    sql.insert(carried, [(e.position, e.data.connection, e.data.source_connection, e.data.origin) for e in new])
    touched = {name for event in new for name in (event.data.connection, event.data.source_connection)}
    if turned := {event.subject for event in changes.of(PaymentReturned, PaymentReinstated)}:
        touched.update(sql.values(select(carried.c.connection).where(sql.among(carried.c.origin, turned))))
    return touched


def carries(uow: UnitOfWork, connections: Collection[str]) -> list[Event[PaymentCarried]]:
    """To or from these connections, in order. Those of a payment that is open again are left out."""
    sql = uow.sql
    if sql.row(select(carried.c.position).limit(1)) is None:
        return []
    sides = carried.c.connection, carried.c.source_connection
    found = uow.log.at(
        {n for side in sides for n in sql.values(select(carried.c.position).where(sql.among(side, connections)))}
    )
    origins = payments.named(sql, {event.data.origin for event in found})
    return [event for event in found if not (event.data.origin in origins and origins[event.data.origin].undone)]


def paid_on(
    uow: UnitOfWork, connections: Collection[str], made: Sequence[Payment], debts: Mapping[Key, Sequence[Debt]]
) -> dict[Key, list[Paid]]:
    """`made` and `debts` are those of these connections."""
    paid: defaultdict[Key, list[Paid]] = defaultdict(list)
    for payment in made:
        if payment.undone is None:
            paid[payment.connection, payment.customer].append(paid_by(payment))
    found, wanted = carries(uow, connections), set(connections)
    for event in found:
        to, source = (
            (event.data.connection, event.data.customer),
            event.data.source_key,
        )
        if event.data.connection in wanted:
            paid[to].append(carried_in(event))
        if source in paid:
            paid[source] = less_carried_out(paid[source], [event.data], debts.get(source, ()))
    return dict(paid)
