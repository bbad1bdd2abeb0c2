"""Which connections were ever registered at the same postcode and address. It only grows."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import BigInteger, Column, Index, select

from domain.events.envelope import of_type
from domain.events.facts import ConnectionRegistered
from domain.outages.connection import home_of
from infra.database.sql import Code, Sql, to_micros
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes

table = read_model(
    "homes",
    Column("home", Code, primary_key=True),
    Column("connection", Code, primary_key=True),
    # When it was first recorded there.
    Column("step", BigInteger, nullable=False),
    clustered=True,
)
# The few rows of `table` whose home has several connections, so that the large table needs no second index.
twins = read_model(
    "twins",
    Column("connection", Code, primary_key=True),
    Column("home", Code, primary_key=True),
    Column("step", BigInteger, nullable=False),
    Index("twins_by_home", "home"),
    clustered=True,
)


def project(sql: Sql, changes: Changes) -> None:
    stated = [(home, e) for e in of_type(changes.recorded, ConnectionRegistered) if (home := home_of(e.data))]
    if not stated:
        return
    known = at(sql, {home for home, _ in stated})
    new, shared = [], set()
    for home, event in stated:
        if event.subject not in (there := known.setdefault(home, {})):
            there[event.subject] = to_micros(event.recorded_at)
            new.append((home, event.subject, there[event.subject]))
            if len(there) > 1:
                shared.add(home)
    sql.insert(table, sorted(new))
    rows = [(connection, home, step) for home in shared for connection, step in known[home].items()]
    sql.delete(twins, [(connection, home) for connection, home, _ in rows])
    sql.insert(twins, rows)


def at(sql: Sql, homes: Collection[str]) -> dict[str, dict[str, int]]:
    """The connections at each of these homes, with their steps."""
    found: dict[str, dict[str, int]] = {}
    for home, connection, step in sql.tuples(select(table).where(sql.among_sparse(table.c.home, homes))):
        found.setdefault(home, {})[connection] = step
    return found


def twins_of(sql: Sql, connections: Collection[str]) -> dict[str, dict[str, bool]]:
    """For those that share a home: each other connection there, and whether it was recorded in an earlier step."""
    ours = sql.rows(select(twins).where(sql.among_sparse(twins.c.connection, connections)))
    there = at(sql, {row.home for row in ours}) if ours else {}
    found: defaultdict[str, dict[str, bool]] = defaultdict(dict)
    for connection, home, step in sorted(map(tuple, ours)):
        found[connection] |= {name: other < step for name, other in sorted(there[home].items()) if name != connection}
    return dict(found)
