"""Sessions on PostgreSQL that hold one of our locks, while the server waits to hear from them."""

from collections.abc import Collection

from sqlalchemy import text

from infra.database.sql import Sql

LOCK_SPACE = 0x48454154

# Of another role's session, PostgreSQL shows the state only to a role that may monitor.
_SILENT = f"""
    FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event IN ('ClientRead', 'ClientWrite')
    AND state_change < clock_timestamp() - make_interval(secs => :seconds)
    AND pid IN (
        SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND granted AND objsubid = 2
        AND classid = {LOCK_SPACE} AND objid::bigint = ANY(:locks)
    )
"""


def any_silent(sql: Sql, locks: Collection[int], seconds: float) -> bool:
    return bool(sql.value(text(f"SELECT count(*) {_SILENT}"), locks=list(map(int, locks)), seconds=seconds))


def end_silent(sql: Sql, locks: Collection[int], seconds: float) -> None:
    """For one that froze halfway through a statement, such as COPY, where the server's idle limit does not count."""
    ending = text(f"SELECT count(pg_terminate_backend(pid)) {_SILENT}")
    sql.value(ending, locks=list(map(int, locks)), seconds=seconds)
