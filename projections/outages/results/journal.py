"""Which rows changed, in order, for those who follow the entitlements: the balances and the outbox."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

import msgspec
from sqlalchemy import Column, Text, func, select

from infra.database.sql import Serial, Sql, to_json
from projections.engine.schema import read_model
from projections.outages.results.groups import Member

table = read_model(
    "journal",
    Column("number", Serial, primary_key=True, autoincrement=False),
    Column("outages", Text, nullable=False),
    Column("owed", Text, nullable=False),
    compared=False,
)

# The names under which followers keep their checkpoint here begin with this. A rebuild starts them from the beginning.
FOLLOWER = "journal/"


class JournalEntry(NamedTuple):
    number: int
    # For each outage that was redone, the connections with a row that came, changed or went.
    outages: dict[str, list[str]]
    # The connections for which such a row was owed, before or after.
    owed: list[str]


def last_number(sql: Sql) -> int:
    return int(sql.value(select(func.max(table.c.number))) or 0)


def add(sql: Sql, outages: Collection[str], changed: Collection[Member] = (), owed: Collection[str] = ()) -> None:
    connections: defaultdict[str, dict[str, None]] = defaultdict(dict, {outage: {} for outage in outages})
    for member in changed:
        connections[member.outage][member.connection] = None
    sql.insert(
        table,
        [
            (
                last_number(sql) + 1,
                to_json({outage: list(names) for outage, names in connections.items()}),
                to_json(list(owed)),
            )
        ],
    )


def entries(sql: Sql, after: int) -> Iterator[JournalEntry]:
    while rows := sql.rows(select(table).where(table.c.number > after).order_by(table.c.number).limit(10)):
        for number, outages, owed in rows:
            yield JournalEntry(number, msgspec.json.decode(outages), msgspec.json.decode(owed))
        after = rows[-1].number
