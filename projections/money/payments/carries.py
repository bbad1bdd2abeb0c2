"""The payments that a handler has carried from one balance to another."""

from collections.abc import Collection

from sqlalchemy import Column, Index, select

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentCarried, PaymentReinstated, PaymentReturned
from domain.events.envelope import Event
from infra.database.sql import Code, Serial, Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money.payments import payments

table = read_model(
    "carried",
    Column("position", Serial, primary_key=True, autoincrement=False),
    Column("connection", Code, nullable=False),
    Column("source_connection", Code, nullable=False),
    Column("origin", Code, nullable=False),
    Column("about", Code, nullable=False),
    Index("carried_to", "connection"),
    Index("carried_from", "source_connection"),
    Index("carried_by_origin", "origin"),
    Index("carried_by_about", "about"),
)


def project(sql: Sql, changes: Changes) -> set[str]:
    """Returns a connection of each carry that came, lapsed, or counts again."""
    new = [(event.position, event.data) for event in changes.of(PaymentCarried)]
    sql.insert(table, [(n, each.connection, each.source_connection, each.origin, each.about) for n, each in new])
    touched = {each.connection for _, each in new}
    if turned := {event.subject for event in changes.of(PaymentReturned, PaymentReinstated)}:
        touched.update(sql.values(select(table.c.connection).where(sql.among(table.c.origin, turned))))
    return touched


def _rows(sql: Sql, connections: Collection[str]) -> set[tuple[int, str, str]]:
    if sql.row(select(table.c.position).limit(1)) is None:
        return set()
    query, sides = select(*table.c["position", "connection", "source_connection"]), ("connection", "source_connection")
    return {row for side in sides for row in sql.tuples(query.where(sql.among_sparse(table.c[side], connections)))}


def ends(sql: Sql, connections: Collection[str]) -> set[str]:
    """Both connections of each carry to or from these."""
    return {end for _, *both in _rows(sql, connections) for end in both}


def with_linked(sql: Sql, connections: Collection[str]) -> Collection[str]:
    """These, and all that carries tie to them. Their balances can only be worked out together."""
    linked, new = set[str](), ends(sql, connections)
    while new:
        linked |= new
        new = ends(sql, new) - linked
    return sorted(linked.union(connections)) if linked else connections


def ever(uow: UnitOfWork, connections: Collection[str]) -> list[Event[PaymentCarried]]:
    """To or from these connections, in order."""
    return uow.log.at([position for position, _, _ in _rows(uow.sql, connections)])


def in_force(uow: UnitOfWork, connections: Collection[str]) -> list[Event[PaymentCarried]]:
    """The same without those whose payment is open again."""
    found = ever(uow, connections)
    origins = payments.named(uow.sql, {event.data.origin for event in found}) if found else {}
    return [event for event in found if not (event.data.origin in origins and origins[event.data.origin].undone)]


def for_any_of(sql: Sql, refs: Collection[DebtRef]) -> set[DebtRef]:
    """Those of these for which anything was carried."""
    return set(map(DebtRef, sql.values(select(table.c.about).where(sql.among(table.c.about, refs)).distinct())))
