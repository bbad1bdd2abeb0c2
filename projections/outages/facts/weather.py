"""The temperatures that stand."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import BigInteger, Column, Float, select

from domain.events.facts import TemperatureObserved
from infra.database.sql import Code, Sql, from_micros, to_micros
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes

table = read_model(
    "temperatures",
    Column("station", Code, primary_key=True),
    Column("at", BigInteger, primary_key=True),
    Column("source", Code, primary_key=True),
    Column("event_id", Code, primary_key=True),
    Column("celsius", Float, nullable=False),
    clustered=True,
)


def project(sql: Sql, changes: Changes) -> list[tuple[str, int]]:
    """Returns the station and time of each reading that came or went."""
    gone = [(e.subject, to_micros(e.time), e.source, e.id) for e in changes.removed.get(TemperatureObserved, ())]
    new = [
        (e.subject, to_micros(e.time), e.source, e.id, e.data.celsius)
        for e in changes.added.get(TemperatureObserved, ())
    ]
    sql.delete(table, gone)
    sql.insert(table, new)
    return [row[:2] for row in gone] + [row[:2] for row in new]


def readings(sql: Sql, station: str, start: datetime, end: datetime) -> dict[datetime, float]:
    period = table.c.at.between(to_micros(start), to_micros(end))
    query = select(table.c.at, table.c.celsius).where(table.c.station == station, period)
    # Of several readings for one instant, the latest comes last and counts.
    rows = sql.rows(query.order_by(table.c.at, table.c.source, table.c.event_id))
    return {from_micros(at): celsius for at, celsius in rows}


def identities(sql: Sql, stations: Collection[str], start: datetime, end: datetime) -> Sequence[tuple[str, str]]:
    """The source and id of each event that gave a reading then."""
    period = table.c.at.between(to_micros(start), to_micros(end))
    return sql.rows(select(table.c.source, table.c.event_id).where(sql.among(table.c.station, stations), period))
