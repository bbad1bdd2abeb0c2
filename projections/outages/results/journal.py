"""Which rows changed, in order, for those who follow the entitlements: the balances and the outbox."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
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
    Column("gained", Text, nullable=False),
    Column("lost", Text, nullable=False),
    compared=False,
)

# The names under which followers keep their checkpoint here begin with this. A rebuild starts them from the beginning.
FOLLOWER = "journal/"


class JournalEntry(NamedTuple):
    number: int
    # For each outage that was redone, the connections with a row that came, changed or went.
    outages: dict[str, list[str]]
    # The same for the rows that came and are owed; and the connections with a row that was owed, and changed or went.
    gained: dict[str, list[str]]
    lost: list[str]


def last_number(sql: Sql) -> int:
    return int(sql.value(select(func.max(table.c.number))) or 0)


def add(sql: Sql, outages: Collection[str]) -> None:
    """For outages that were redone, whether or not any row changed."""
    _add(sql, {outage: [] for outage in outages}, {}, [])


def add_rows(sql: Sql, gone: Collection[Member], new: Collection[Member], owed: Collection[str]) -> None:
    """`owed` are the groups that are."""
    gained = _by_outage(member for member in new if member.group_id in owed)
    _add(sql, _by_outage(chain(gone, new)), gained, [member.connection for member in gone if member.group_id in owed])


def _by_outage(rows: Iterable[Member]) -> dict[str, list[str]]:
    connections: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for member in rows:
        connections[member.outage][member.connection] = None
    return {outage: list(names) for outage, names in connections.items()}


def _add(sql: Sql, outages: dict[str, list[str]], gained: dict[str, list[str]], lost: list[str]) -> None:
    sql.insert(table, [(last_number(sql) + 1, *map(to_json, (outages, gained, lost)))])


def entries(sql: Sql, after: int) -> Iterator[JournalEntry]:
    while rows := sql.rows(select(table).where(table.c.number > after).order_by(table.c.number).limit(10)):
        for number, *lists in rows:
            yield JournalEntry(number, *map(msgspec.json.decode, lists))
        after = rows[-1].number
