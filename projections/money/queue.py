"""The work that the stage has yet to do. It is done a part at a time, so that a storm holds up no other writer."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

import msgspec
from sqlalchemy import BigInteger, Column, Integer, Text, func, select

from infra.database.sql import Code, Sql, batches, sorted_distinct, to_json
from projections.engine.schema import read_model
from projections.engine.unit_of_work import UnitOfWork

NAMES_AT_ONCE = 5000


class Task(IntEnum):
    """In the order in which they are done."""

    # Customers whose accounts are stale.
    ACCOUNTS = 1
    # Connections that have only gained rows of ordinary outages.
    APPEND = 2
    # Connections whose balances and holds are stale.
    BALANCES = 3
    # Groups, whose members' holds are stale.
    GROUPS = 4


table = read_model(
    "stale_balances",
    Column("task", Integer, primary_key=True, autoincrement=False),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("names", Text, nullable=False),
    Column("reported_at", BigInteger, nullable=False),
    Column("outage", Code),
    compared=False,
)


class Part(NamedTuple):
    task: Task
    names: list[str]
    # For APPEND: the position of the first report on the days of those rows.
    reported_at: int
    # And their outage, if they are all of one.
    outage: str | None


def add(uow: UnitOfWork, task: Task, names: Iterable[str], reported_at: int = 0, outage: str | None = None) -> None:
    if parts := list(batches(sorted_distinct(names), uow.part_size(NAMES_AT_ONCE))):
        first = (uow.sql.value(select(func.max(table.c.number)).where(table.c.task == task.value)) or 0) + 1
        uow.sql.insert(
            table, [(task.value, n, to_json(part), reported_at, outage) for n, part in enumerate(parts, first)]
        )


def take_first(sql: Sql) -> Part:
    """Many parts can name the same large group, so all groups are taken at once."""
    rows = sql.tuples(select(table).order_by(*table.primary_key).limit(1))
    [(task, _, _, *details)] = rows
    if task == Task.GROUPS:
        rows = sql.tuples(select(table).where(table.c.task == task))
    sql.delete(table, [row[:2] for row in rows])
    return Part(Task(task), [name for _, _, names, *_ in rows for name in msgspec.json.decode(names)], *details)
