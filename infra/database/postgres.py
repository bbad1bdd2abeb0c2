"""Connections to PostgreSQL, set up so that none holds the others up for long."""

from math import ceil
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event

from infra.database.heartbeat import Heartbeat

# In a transaction that reads, `transaction_read_only` is always on.
IS_READ_ONLY = "SELECT current_setting('default_transaction_read_only')::boolean OR pg_is_in_recovery()"


def postgres_engine(url: URL, lock_seconds: float, silence_seconds: float) -> Engine:
    # A prepared statement would keep the plan that suited its table while that was empty.
    arguments = {"connect_timeout": 10, "client_encoding": "utf8", "prepare_threshold": None}
    # Either end gives up on a machine that has not answered for that long.
    silence = _milliseconds(silence_seconds)
    probes = {"idle": ceil(silence_seconds / 2), "interval": ceil(silence_seconds / 6), "count": 3}
    ours = {f"keepalives_{name}": value for name, value in probes.items()} | {"tcp_user_timeout": silence}
    arguments |= {name: value for name, value in ours.items() if name not in url.query}
    limits = {f"tcp_keepalives_{name}": value for name, value in probes.items()} | {
        "tcp_user_timeout": silence,
        "idle_in_transaction_session_timeout": silence,
        "lock_timeout": _milliseconds(lock_seconds),
    }
    engine = create_engine(url, connect_args=arguments, hide_parameters=True, pool_pre_ping=True, max_overflow=20)
    Heartbeat(engine, silence_seconds / 6)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, record: Any) -> None:
        # A batch queries what it has just loaded, before there are statistics. Without them the planner
        # would scan whole tables, and compile queries that take a millisecond.
        connection.execute("SET enable_seqscan = off; SET jit = off; SET work_mem = '64MB'")
        connection.execute("; ".join(f"SET {name} = {value}" for name, value in limits.items()))
        (record.info["read_only"],) = connection.execute(IS_READ_ONLY).fetchone()
        connection.commit()

    @event.listens_for(engine, "before_cursor_execute")
    def ask_for_binary(_connection: Any, cursor: Any, _sql: str, _values: Any, context: Any, _many: bool) -> None:
        # As text, each stored event would travel as hexadecimal digits.
        if context.execution_options.get("binary"):
            cursor.format = engine.dialect.loaded_dbapi.pq.Format.BINARY

    @event.listens_for(engine, "checkin")
    def keep_only_writable(connection: Any, record: Any) -> None:
        # One that was opened in a read-only spell, or to a standby, would stay read-only afterwards.
        if connection is not None and record.info.get("read_only"):
            record.invalidate()

    return engine


def _milliseconds(seconds: float) -> int:
    return max(1, round(seconds * 1000))
