"""The queue of large outages whose rows are being written a part at a time, so that other writers can come between."""

from collections.abc import Iterable

import msgspec
from sqlalchemy import Column, Text, delete, func, select, update

from domain.outages.outage import Reach
from domain.outages.spells import Period, Spell
from infra.database.engine import StorageError
from infra.database.sql import Code, Serial, Sql, batches, sorted_distinct, to_json
from projections.engine.schema import read_model

table = read_model(
    "outage_parts",
    Column("number", Serial, primary_key=True, autoincrement=False),
    Column("outage", Code, nullable=False),
    Column("so_far", Text),
    Column("connections", Text, nullable=False),
    compared=False,
)


class SoFar(msgspec.Struct, array_like=True):
    """What the earlier parts of an outage hand to the next."""

    # The periods of each reach that was met.
    periods: list[tuple[Reach, list[Period]]] = []
    # The number of connections that were given each spell.
    counts: list[tuple[Spell, int]] = []
    # A reach in a later part has changed the periods of an earlier one, so all parts must be done once more.
    outdated: bool = False


class Part(msgspec.Struct):
    outage: str
    connections: list[str]
    so_far: SoFar
    # The number of this outage's next part.
    following: int | None


def enqueue(sql: Sql, outage: str, connections: Iterable[str], size: int, so_far: SoFar) -> None:
    """In place of any parts that it had."""
    sql.run(delete(table).where(table.c.outage == outage))
    first = (sql.value(select(func.max(table.c.number))) or 0) + 1
    numbered = enumerate(list(batches(sorted_distinct(connections), size)) or [[]], first)
    sql.insert(table, [(n, outage, to_json(so_far) if n == first else None, to_json(part)) for n, part in numbered])


def take_first(sql: Sql) -> Part:
    number, outage, so_far, connections = sql.row(select(table).order_by(table.c.number).limit(1))
    sql.delete(table, [(number,)])
    following = sql.value(select(func.min(table.c.number)).where(table.c.outage == outage))
    return Part(outage, msgspec.json.decode(connections), msgspec.json.decode(so_far, type=SoFar), following)


def hand_on(sql: Sql, number: int, so_far: SoFar) -> None:
    sql.run(update(table).where(table.c.number == number).values(so_far=to_json(so_far)))


def outages(sql: Sql) -> set[str]:
    return set(sql.values(select(table.c.outage)))


def must_be_done(sql: Sql) -> None:
    """For a document, which has no way to say that it holds only some of an outage's rows."""
    if outages(sql):
        raise StorageError("a large outage is being worked out; try again in a few seconds")
