"""Connections to PostgreSQL."""

from typing import Any

from sqlalchemy import URL, Engine, create_engine, event

# In a transaction that reads, `transaction_read_only` is always on.
IS_READ_ONLY = "SELECT current_setting('default_transaction_read_only')::boolean OR pg_is_in_recovery()"


def postgres_engine(url: URL, lock_seconds: float) -> Engine:
    # A prepared statement would keep the plan that suited its table while that was empty.
    arguments = {"connect_timeout": 10, "client_encoding": "utf8", "prepare_threshold": None}
    engine = create_engine(url, connect_args=arguments, hide_parameters=True, pool_pre_ping=True, max_overflow=20)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, record: Any) -> None:
        # A batch queries what it has just loaded, before there are statistics. Without them the planner
        # would scan whole tables, and compile queries that take a millisecond.
        connection.execute("SET enable_seqscan = off; SET jit = off; SET work_mem = '64MB'")
        connection.execute(f"SET lock_timeout = {max(1, round(lock_seconds * 1000))}")
        (record.info["read_only"],) = connection.execute(IS_READ_ONLY).fetchone()
        connection.commit()

    @event.listens_for(engine, "checkin")
    def keep_only_writable(connection: Any, record: Any) -> None:
        # One that was opened in a read-only spell, or to a standby, would stay read-only afterwards.
        if connection is not None and record.info.get("read_only"):
            record.invalidate()

    return engine
