"""The tables of the read models. They hold nothing that the log does not, so they need no migrations."""

from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from typing import Any

from sqlalchemy import DDL, Column, Index, MetaData, Table, delete, event, inspect, text

from infra.database.sql import Sql

# Raise this when a change to the code changes what a projection would hold: every ledger then rebuilds itself.
LOGIC = 9

_PREFIX = "view_"
_read_models = MetaData()


def read_model(name: str, *parts: Any, clustered: bool = False, compared: bool = True) -> Table:
    """`clustered` stores narrow rows in the order of their key. `verify` holds a `compared` table against a replay."""
    return Table(_PREFIX + name, _read_models, *parts, sqlite_with_rowid=not clustered, info={"compared": compared})


def index_where(name: str, condition: Any, *columns: Column[Any]) -> Index:
    return Index(name, *columns, sqlite_where=condition, postgresql_where=condition)


def keep_out_of_statistics(table: Table, column: str) -> None:
    """For what must be erasable: PostgreSQL's planner would keep samples of it."""
    statement = DDL(f"ALTER TABLE {table.name} ALTER {column} SET STATISTICS 0")  # type: ignore[no-untyped-call]
    event.listen(table, "after_create", statement.execute_if(dialect="postgresql"))


def fingerprint(tables: list[Table]) -> str:
    shape = [
        (t.name, [(c.name, c.primary_key) for c in t.columns], sorted(str(i.name) for i in t.indexes)) for t in tables
    ]
    return sha256(repr((LOGIC, shape)).encode()).hexdigest()


def recreate(sql: Sql, tables: list[Table]) -> None:
    existing = set(inspect(sql.connection).get_table_names())
    for table in tables:
        if table.name in existing:
            sql.run(text(f"DROP TABLE {table.name}"))
    _read_models.create_all(sql.connection, tables, checkfirst=False)


@contextmanager
def indexed_afterwards(sql: Sql, table: Table) -> Iterator[None]:
    """Takes half the time of filling it with its indexes in place. Nobody else can read the table until the commit."""
    for index in table.indexes:
        index.drop(sql.connection)
    yield
    for index in table.indexes:
        index.create(sql.connection)


def empty(sql: Sql, tables: list[Table]) -> None:
    """Unlike dropping them, this leaves the old rows readable for others until the new ones are committed."""
    for table in tables:
        sql.run(delete(table))
