"""Rewrites storage, so that deleted values are no longer in its free space."""

from collections.abc import Sequence
from time import monotonic, sleep

from sqlalchemy import Connection, text

from domain.errors import LedgerError

# A snapshot counts in its own database and on a standby, which has none. A writer counts in any database.
# A standby with a slot reports its snapshots there, and also a healthy one is some seconds behind.
_OLDER = text("""
    SELECT 'an older transaction is still open, in PostgreSQL''s process ' || pid FROM pg_stat_activity
    WHERE pid <> pg_backend_pid() AND backend_type IS DISTINCT FROM 'autovacuum worker' AND (
        age(backend_xid) >= age(CAST(:mark AS xid))
        OR age(backend_xmin) >= age(CAST(:mark AS xid)) AND coalesce(datname = current_database(), true)
    )
    UNION ALL
    SELECT 'the replication slot ' || slot_name || ' still holds old rows' FROM pg_replication_slots
    WHERE age(xmin) >= age(CAST(:mark AS xid))
    ORDER BY 1
""")
# A rewrite gives a table a new file, and sets `relfrozenxid` to the oldest transaction for which it kept old rows.
_FILES = text("""
    SELECT relname, relfilenode, age(relfrozenxid) >= age(CAST(:mark AS xid)) AS keeps_old_rows
    FROM pg_class WHERE oid = ANY(CAST(:tables AS regclass[])) ORDER BY relname
""")


class NotScrubbed(LedgerError):
    """Deleted values may still be in the database's files."""


def scrub_sqlite(connection: Connection) -> None:
    connection.exec_driver_sql("VACUUM")
    if connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar():
        raise NotScrubbed("another process is still reading the old pages")


def scrub_postgres(connection: Connection, tables: Sequence[str], wait_seconds: float) -> None:
    """VACUUM FULL succeeds also when it skips a table, or copies deleted rows that someone may still see."""
    mark = connection.exec_driver_sql("SELECT pg_current_xact_id()::xid::text").scalar_one()
    deadline = monotonic() + wait_seconds
    while causes := _keeping_old_rows(connection, mark):
        if monotonic() > deadline:
            raise NotScrubbed(causes[0])
        sleep(0.1)
    asked = {"mark": mark, "tables": list(tables)}
    before = {table.relfilenode for table in connection.execute(_FILES, asked)}
    connection.exec_driver_sql(f"VACUUM FULL {', '.join(tables)}")
    after = connection.execute(_FILES, asked).all()
    if skipped := [table.relname for table in after if table.relfilenode in before]:
        raise NotScrubbed(f"this role may not rewrite {', '.join(skipped)}; only their owner may")
    if any(table.keeps_old_rows for table in after):
        raise NotScrubbed("PostgreSQL kept old rows, as it does for a prepared transaction")


def _keeping_old_rows(connection: Connection, mark: str) -> Sequence[str]:
    return connection.execute(_OLDER, {"mark": mark}).scalars().all()
