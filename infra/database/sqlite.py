"""Connections to SQLite."""

import sqlite3
from contextlib import suppress
from pathlib import Path
from time import monotonic

from sqlalchemy import URL, Engine, create_engine, event

# In seconds: what a long job leaves between two of its transactions, for other writers.
GAP = 0.008

# These change nothing. Without them the driver searches in vain for one, which is a third of the time of an insert.
sqlite3.register_adapter(bytes, bytes)
sqlite3.register_adapter(type(None), lambda nothing: nothing)


def sqlite_engine(url: URL, lock_seconds: float) -> Engine:
    _create_for_owner(Path(str(url.database)))
    # With no isolation level, the driver leaves BEGIN to us.
    arguments = {"timeout": lock_seconds, "isolation_level": None, "check_same_thread": False}
    engine = create_engine(url, connect_args=arguments, hide_parameters=True, max_overflow=40)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        # This takes effect in a new file only.
        connection.execute("PRAGMA page_size = 16384")
        _use_write_ahead_log(connection)
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA cache_size = -80000")
        connection.execute("PRAGMA journal_size_limit = 67108864")
        # Erasing rewrites the whole file instead, which also reaches copies that page splits left behind.
        connection.execute("PRAGMA secure_delete = OFF")

    return engine


def begin_writing(connection: sqlite3.Connection, lock_seconds: float) -> None:
    """SQLite has no queue of writers, and by itself looks ever less often. This looks often enough to find a GAP."""
    deadline = monotonic() + lock_seconds
    connection.execute("PRAGMA busy_timeout = 3")
    try:
        while True:
            try:
                connection.execute("BEGIN IMMEDIATE")
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or monotonic() >= deadline:
                    raise
    finally:
        connection.execute(f"PRAGMA busy_timeout = {round(lock_seconds * 1000)}")


def _create_for_owner(path: Path) -> None:
    """It holds names and accounts. SQLite gives its other files the same rights, and reports any failure itself."""
    with suppress(OSError):
        path.touch(0o600, exist_ok=False)


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    # When several processes open a new file at once, this statement fails without waiting for the others.
    for attempts_left in reversed(range(50)):
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or not attempts_left:
                raise
            connection.execute("BEGIN IMMEDIATE")
            connection.execute("ROLLBACK")
