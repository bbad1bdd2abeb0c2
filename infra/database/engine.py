"""Opens SQLite or PostgreSQL, hands out transactions, and puts storage failures into words."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from enum import IntEnum
from time import monotonic, sleep
from typing import Any, cast

from sqlalchemy import URL, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeout

from domain.errors import LedgerError
from infra.database.postgres import IS_READ_ONLY, postgres_engine
from infra.database.scrubbing import scrub_postgres, scrub_sqlite
from infra.database.silent_writers import LOCK_SPACE, any_silent, end_silent
from infra.database.sql import Sql
from infra.database.sqlite import GAP, begin_writing, sqlite_engine


class StorageError(LedgerError):
    """The database could not do it. The transaction was undone, and trying again is safe."""


class Locked(StorageError):
    """It waited for another writer in vain."""


class Lock(IntEnum):
    """Writers of one kind take turns. Whoever needs several takes them in this order."""

    SCHEMA = 1
    MONEY = 2
    PROJECTIONS = 3
    LOG = 4
    OUTBOX = 5
    USERS = 6


_MAIL_LOCK = 100
# In seconds.
_LONGEST_TURN = 1
_FULL = "the disk is full; free some space and try again"
_READ_ONLY = "the database is read-only; try again when it takes writes, or check that this user may write to it"
_LOCKED = "the database is locked by another writer; try again, or wait longer with HEATLEDGER_LOCK_SECONDS"
_SQLITE_CAUSES = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_BUSY: _LOCKED,
    sqlite3.SQLITE_LOCKED: _LOCKED,
    sqlite3.SQLITE_IOERR: "the disk could not be read or written, and may be full",
    sqlite3.SQLITE_CANTOPEN: "the file can't be opened; check that its folder exists and can be written",
    sqlite3.SQLITE_NOTADB: "the file is not a database",
    sqlite3.SQLITE_CORRUPT: "the file is damaged; restore a backup",
}
_SILENT_TOO_LONG = "25P03"
_POSTGRES_CAUSES = {"53100": _FULL, "25006": _READ_ONLY, "55P03": _LOCKED}


class Database:
    def __init__(self, url: str, *, lock_seconds: float = 120, silence_seconds: float = 60) -> None:
        self.url, self._lock_seconds, self._silence_seconds = _parse(url), lock_seconds, silence_seconds
        self.is_postgres = self.url.get_backend_name() == "postgresql"
        self.name = (
            f"postgresql://{self.url.host or ''}{f':{self.url.port}' if self.url.port else ''}/{self.url.database}"
            if self.is_postgres
            else str(self.url.database)
        )
        # One token for each thread that waits for its turn to write.
        self._waiting: set[object] = set()
        if self.is_postgres:
            self.engine = postgres_engine(self.url, lock_seconds, silence_seconds)
        else:
            self.engine = sqlite_engine(self.url, lock_seconds)

    @contextmanager
    def reading(self) -> Iterator[Sql]:
        """Every query sees the database as it stood at one moment."""
        with self._transaction() as sql:
            begin = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY" if self.is_postgres else "BEGIN"
            sql.connection.exec_driver_sql(begin)
            yield sql

    @contextmanager
    def writing(self, *locks: Lock, dry_run: bool = False) -> Iterator[Sql]:
        """Commits at the end, unless an exception passes. SQLite has one writer, so there all locks are one."""
        with self._holding(sorted(lock.value for lock in locks)) as sql, sql.trying() if dry_run else nullcontext():
            yield sql

    def is_wanted(self, busy_seconds: float) -> bool:
        """Whether a long job should commit: a thread waits to write, or by now another process may."""
        return bool(self._waiting) or busy_seconds > _LONGEST_TURN

    def give_way(self, busy_seconds: float) -> None:
        """After such a commit. PostgreSQL has a queue for those who wait, but SQLite needs a gap."""
        if self.is_postgres:
            return
        if busy_seconds > _LONGEST_TURN:
            sleep(GAP)
        deadline, waiting = monotonic() + _LONGEST_TURN, set(self._waiting)
        while waiting & self._waiting and monotonic() < deadline:
            sleep(GAP / 4)

    @contextmanager
    def sending_mail(self) -> Iterator[Callable[[], object]]:
        """One sender at a time. It holds up no writer. Gives a check that fails if the turn was lost meanwhile."""
        if self.is_postgres:
            with self._holding([_MAIL_LOCK]) as sql:
                yield lambda: sql.value(text("SELECT 1"))
            return
        path = f"{self.url.database}-mail"
        with self._explained(), closing(sqlite3.connect(path, timeout=self._lock_seconds)) as empty_file:
            empty_file.execute("BEGIN IMMEDIATE")
            yield lambda: None

    def why_unwritable(self) -> str | None:
        """What would stop a writer, as far as PostgreSQL can tell without writing. Anyone may read it."""
        if self.is_postgres:
            with self.reading() as sql:
                if sql.value(text(IS_READ_ONLY)):
                    return "the database is read-only"
                if any_silent(sql, list(Lock), self._silence_seconds / 2):
                    return "a writer holds a lock and has gone silent"
        return None

    def scrub(self, *tables: str) -> None:
        """Rewrites storage. Raises NotScrubbed if deleted values may still be in it."""
        with self._explained(), self.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            if self.is_postgres:
                scrub_postgres(connection, tables, self._lock_seconds)
            else:
                scrub_sqlite(connection)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _holding(self, locks: list[int]) -> Iterator[Sql]:
        taken, has_them = ", ".join(f"pg_advisory_xact_lock({LOCK_SPACE}, {lock})" for lock in locks), False
        self._waiting.add(token := object())
        try:
            with self._transaction() as sql:
                if self.is_postgres:
                    sql.connection.exec_driver_sql(f"SELECT {taken}")
                else:
                    begin_writing(cast(sqlite3.Connection, sql.connection.connection), self._lock_seconds)
                self._waiting.discard(token)
                has_them = True
                yield sql
        except Locked:
            if self.is_postgres and not has_them:
                with suppress(StorageError), self.reading() as sql:
                    end_silent(sql, locks, self._silence_seconds)
            raise
        finally:
            self._waiting.discard(token)

    @contextmanager
    def _transaction(self) -> Iterator[Sql]:
        with self._explained(), self.engine.begin() as connection:
            sql = Sql(connection)
            try:
                yield sql
            finally:
                sql.close_streams()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except PoolTimeout:
            raise StorageError(f"{self.name}: all connections are in use; try again") from None
        except (DBAPIError, self.engine.dialect.loaded_dbapi.Error) as error:
            cause = self._cause(error.orig if isinstance(error, DBAPIError) else error)
            if cause is None:
                raise
            raise (Locked if cause == _LOCKED else StorageError)(f"{self.name}: {cause}") from None

    def _cause(self, error: Any) -> str | None:
        if not self.is_postgres:
            return _SQLITE_CAUSES.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
        driver = self.engine.dialect.loaded_dbapi
        first_line = str(error).partition("\n")[0]
        if error.sqlstate in _POSTGRES_CAUSES:
            return _POSTGRES_CAUSES[error.sqlstate]
        if error.sqlstate == "42501":
            return first_line
        if error.sqlstate == _SILENT_TOO_LONG or isinstance(error, driver.OperationalError | driver.InterfaceError):
            return f"the database can't be reached, or the connection was lost ({first_line})"
        return None


def _parse(written: str) -> URL:
    try:
        url = make_url(written)
    except (ArgumentError, ValueError):
        url = URL.create("unreadable")
    if url.get_backend_name() in ("postgresql", "postgres"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:") and not url.host:
        return url
    raise LedgerError("HEATLEDGER_DATABASE_URL must look like sqlite:///heatledger.db or postgresql://user@host/name")
