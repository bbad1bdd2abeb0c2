"""Where connections were by registrations that have been replaced or retracted.

With the table of connections, it gives every place at which a connection was ever registered.
"""

from collections.abc import Collection, Iterable

from sqlalchemy import Column, select

from domain.events.envelope import Event
from domain.events.facts import ConnectionRegistered
from domain.events.scope import normal_postcode
from domain.outages.connection import Connection
from infra.database.sql import Code, Serial, Sql, batches
from projections.engine import retractions
from projections.engine.schema import read_model
from projections.engine.unit_of_work import UnitOfWork

table = read_model(
    "former_places",
    Column("position", Serial, primary_key=True, autoincrement=False),
    Column("connection", Code, nullable=False),
    Column("network", Code, nullable=False),
    Column("segment", Code),
    Column("building", Code),
    Column("area", Code),
    Column("postcode", Code),
    # A place that came back keeps its row, which a rebuild would not make. That does no harm.
    compared=False,
)


def place_of(event: Event[ConnectionRegistered]) -> tuple[str | None, ...]:
    """The columns after the position."""
    facts = event.data
    postcode = normal_postcode(facts.postcode) if facts.postcode else None
    return event.subject, facts.network, facts.segment, facts.building, postcode and postcode[:4], postcode


def note_replaced(sql: Sql, restated: Iterable[Connection]) -> None:
    """Most corrections leave a connection where it was, and need no row."""
    replaced = []
    for connection in restated:
        kept = {place_of(event) for _, _, event in connection.timeline()}
        replaced += [event for event in connection.events if place_of(event) not in kept]
    _add(sql, replaced)


def note_retracted(uow: UnitOfWork, after: int) -> None:
    column = retractions.table.c
    is_new = (column.position > after) | (column.target > after)
    targets = uow.sql.values(select(column.target).where(column.topic == ConnectionRegistered.TOPIC, is_new))
    for batch in batches(sorted(set(targets)), 10_000):
        _add(uow.sql, uow.log.at(batch))


def _add(sql: Sql, events: Collection[Event[ConnectionRegistered]]) -> None:
    sql.delete(table, [(event.position,) for event in events])
    sql.insert(table, [(event.position, *place_of(event)) for event in events])
