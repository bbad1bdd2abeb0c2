"""The outages of which the floor is paid."""

from sqlalchemy import Column, select

from domain.compensation.floor_decision import FloorDecision
from domain.events.floors import FLOOR_EVENTS
from infra.database.sql import Code, Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork

table = read_model("granted_floors", Column("outage", Code, primary_key=True), clustered=True)


def project(uow: UnitOfWork, changes: Changes) -> set[str]:
    """Returns the outages that were decided on."""
    if names := {event.subject for event in changes.of(*FLOOR_EVENTS)}:
        decided = uow.load_many(FloorDecision, names)
        uow.sql.delete(table, [(name,) for name in sorted(names)])
        uow.sql.insert(table, [(name,) for name in sorted(decided) if decided[name].is_granted])
    return names


def outages(sql: Sql) -> set[str]:
    return set(sql.values(select(table.c.outage)))
