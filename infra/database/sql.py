"""One transaction, with the bulk operations that each database does best in its own way."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from importlib import import_module
from itertools import chain, groupby, islice
from typing import Any, TypeVar

import msgspec
from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ColumnElement,
    Connection,
    Executable,
    Float,
    Integer,
    LargeBinary,
    Result,
    Select,
    Table,
    Text,
    bindparam,
    cast,
    func,
    select,
    text,
)

from domain.events.debt_ref import decode_ref, encode_ref

# Ids compare by code point in both databases.
Code = Text().with_variant(Text(collation="C"), "postgresql")
# In SQLite, a primary key of exactly this type is the table's own row number.
Serial = BigInteger().with_variant(Integer(), "sqlite")

T = TypeVar("T")
R = TypeVar("R", bound=tuple[Any, ...])
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_MANY = 1000
_encode = msgspec.json.Encoder(enc_hook=encode_ref).encode
_SORTED_AT_ONCE = 500_000


def to_micros(moment: datetime) -> int:
    """Times are stored as microseconds since 1970, which mean the same in both databases."""
    return (moment - _EPOCH) // _MICROSECOND


def from_micros(micros: int) -> datetime:
    return _EPOCH + timedelta(0, 0, micros)


def to_json(value: object) -> str:
    return _encode(value).decode()


def json_reader(kind: type[T]) -> Callable[[str], T]:
    """Reads back what `to_json` wrote."""
    return msgspec.json.Decoder(kind, dec_hook=decode_ref).decode


def as_declared(table: Table) -> list[ColumnElement[Any]]:
    """Its columns, to select. SQLite keeps whatever is put in one: an edit by hand turns bytes into text, or back."""
    return [each if each.primary_key else cast(each, each.type) for each in table.columns]


def batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def sorted_distinct(names: Iterable[str]) -> list[str]:
    """For very many that are nearly in order, as a storm's connections are, this is quicker than a set."""
    found: list[str] = []
    # A batch at a time, so that repeats do not fill the memory.
    for batch in batches(names, _SORTED_AT_ONCE):
        found = [name for name, _ in groupby(sorted(found + batch))]
    return found


def _insert_in_sqlite(cursor: Any, table: Table, rows: Sequence[Sequence[Any]]) -> None:
    """Fifty rows to a statement take a third less time. OR FAIL spares a journal for each: we undo all or nothing."""
    width, at_once = len(table.columns), 50
    start, one = f"INSERT OR FAIL INTO {table.name} VALUES ", f"({','.join('?' * width)})"
    whole = len(rows) - len(rows) % at_once
    if whole:
        values = chain.from_iterable(rows)
        cursor.executemany(start + ",".join([one] * at_once), zip(*[values] * (width * at_once), strict=False))
    cursor.executemany(start + one, rows[whole:])


@cache
def _postgres_types(table: Table) -> list[str]:
    kinds = {BigInteger: "int8", Integer: "int4", Text: "text", LargeBinary: "bytea", Boolean: "bool", Float: "float8"}
    return [kinds[type(column.type)] for column in table.columns]


class Sql:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.is_postgres = connection.dialect.name == "postgresql"
        self._streams: set[Result[Any]] = set()

    def close_streams(self) -> None:
        """One that was left half read can no longer close itself once the connection has gone."""
        while self._streams:
            self._streams.pop().close()

    @contextmanager
    def trying(self) -> Iterator[None]:
        """All that is written inside is undone. Every preview and dry run goes through here."""
        with self.connection.begin_nested() as savepoint:
            yield
            savepoint.rollback()

    def run(self, statement: Executable) -> int:
        """Returns the number of rows that it changed."""
        return self.connection.execute(statement).rowcount

    def rows(self, statement: Executable) -> Sequence[Any]:
        return self.connection.execute(statement).all()

    def tuples(self, statement: Executable) -> Sequence[Any]:
        """As the driver gives them, which is quicker for many rows. Only for columns of text, bytes and numbers."""
        with self.connection.execute(statement, execution_options={"binary": True}) as result:
            return result.cursor.fetchall()

    def row(self, statement: Executable) -> Any:
        return self.connection.execute(statement).first()

    def value(self, statement: Executable, **parameters: object) -> Any:
        return self.connection.execute(statement, parameters).scalar()

    def values(self, statement: Executable) -> Sequence[Any]:
        return self.connection.execute(statement).scalars().all()

    def gathered(self, column: Column[str], *conditions: ColumnElement[bool]) -> list[str]:
        """Like `values`, for very many. They come as one row, which is quicker."""
        as_array = func.json_agg if self.is_postgres else func.json_group_array
        return msgspec.json.decode(
            self.value(select(cast(as_array(column), Text)).where(*conditions)) or "[]", type=list[str]
        )

    def stream(self, statement: Executable, size: int = 5000) -> Iterator[Any]:
        """Rows that may be too many to hold at once."""
        with self.connection.execute(statement, execution_options={"yield_per": size}) as result:
            self._streams.add(result)
            try:
                for part in result.partitions():
                    yield from part
            finally:
                self._streams.discard(result)

    def among(self, column: ColumnElement[Any], values: Collection[str] | Collection[int]) -> ColumnElement[bool]:
        """`column IN values`, for any number of values, in one parameter."""
        packed = to_json(values if isinstance(values, list | set) else list(values))
        listed = "(SELECT value FROM json_each(:packed))"
        if self.is_postgres:
            kind = "bigint" if isinstance(column.type, Integer) else "text"
            listed = f"(ARRAY(SELECT CAST(json_array_elements_text(CAST(:packed AS json)) AS {kind})))"
        # As text, for SQLAlchemy takes longer to build this subquery than the database to answer it.
        subquery = text(listed).bindparams(bindparam("packed", packed, Text, unique=True))
        return column.bool_op("= ANY" if self.is_postgres else "IN")(subquery)

    def among_sparse(self, column: Column[Any], values: Collection[Any]) -> ColumnElement[bool]:
        """The same for an indexed column that may hold few of many values. Their whole range is then quicker read."""
        if len(values) >= _MANY:
            in_range, most = select(column).where(column >= min(values), column <= max(values)), len(values) // 4
            if len(held := self.tuples(in_range.limit(most))) < most:
                values = {value for (value,) in held}.intersection(values) if held else ()
        return self.among(column, values)

    def insert(self, table: Table, rows: Sequence[Sequence[Any]]) -> None:
        """Each row has a value for every column, in the table's order."""
        if not rows:
            return
        cursor: Any = self.connection.connection.cursor()
        try:
            if self.is_postgres:
                # In parts, for one endless statement would look like a writer that has gone silent.
                for part in batches(rows, 100_000):
                    with cursor.copy(f"COPY {table.name} FROM STDIN (FORMAT BINARY)") as copy:
                        copy.set_types(_postgres_types(table))
                        for row in part:
                            copy.write_row(row)
            else:
                _insert_in_sqlite(cursor, table, rows)
        finally:
            cursor.close()

    def replace(self, table: Table, before: Collection[R], after: Sequence[R]) -> tuple[Collection[R], Sequence[R]]:
        """Writes only the rows that differ, and returns those that went and came. The key's columns come first."""
        stored = set(before)
        gone, new = stored.difference(after) if stored else (), [row for row in after if row not in stored]
        self.delete(table, sorted(row[: len(table.primary_key)] for row in gone))
        self.insert(table, new)
        return gone, new

    def insert_from(self, table: Table, rows: Select[Any], *, replacing: bool = False) -> None:
        """Each row has a value for every column. With `replacing`, it takes the place of any with its key."""
        if not self.is_postgres:
            self.run(
                table.insert().prefix_with("OR REPLACE" if replacing else "OR FAIL").from_select(table.c.keys(), rows)
            )
            return
        # It is slow to import, and SQLite does not need it.
        insert = import_module("sqlalchemy.dialects.postgresql").insert(table).from_select(table.columns, rows)
        others = {column.name: insert.excluded[column.name] for column in table.columns if not column.primary_key}
        self.run(
            insert.on_conflict_do_update(index_elements=table.primary_key.columns, set_=others) if replacing else insert
        )

    def delete(self, table: Table, keys: Sequence[Sequence[Any]]) -> None:
        """Deletes rows by their primary key."""
        if not keys:
            return
        columns = list(table.primary_key)
        if not self.is_postgres:
            match = " AND ".join(f'"{column.name}" = ?' for column in columns)
            self.connection.exec_driver_sql(f"DELETE FROM {table.name} WHERE {match}", list(map(tuple, keys)))
            return
        match = " AND ".join(
            f'"{column.name}" = (k ->> {index})' + ("::bigint" if isinstance(column.type, Integer) else "")
            for index, column in enumerate(columns)
        )
        statement = f"DELETE FROM {table.name} USING jsonb_array_elements(%s::jsonb) k WHERE {match}"
        self.connection.exec_driver_sql(statement, (to_json(keys),))
