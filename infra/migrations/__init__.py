"""Brings a database to this release's schema, with Alembic.
Each step is a file in `versions/`. Read models have no migrations: they are rebuilt.
"""

from pathlib import Path

from sqlalchemy import inspect, text

from infra.database.engine import Database, Lock, StorageError
from infra.database.sql import Sql

_FOLDER = Path(__file__).parent
# Each file's name begins with its revision, so that Alembic is loaded only when there is work for it.
REVISIONS = sorted(path.name[:4] for path in (_FOLDER / "versions").glob("[0-9]*.py"))


def migrate(database: Database) -> None:
    with database.reading() as sql:
        if _is_current(sql, database):
            return
    from alembic import command
    from alembic.config import Config

    with database.writing(Lock.SCHEMA) as sql:
        if not _is_current(sql, database):
            config = Config(attributes={"connection": sql.connection})
            config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
            command.upgrade(config, "head")


def _is_current(sql: Sql, database: Database) -> bool:
    tables = inspect(sql.connection).get_table_names()
    if "alembic_version" not in tables:
        if "events" in tables:
            raise StorageError(f"{database.name}: this database belongs to another program; use an empty one")
        return False
    revision = sql.value(text("SELECT version_num FROM alembic_version"))
    if revision not in REVISIONS:
        raise StorageError(
            f"{database.name}: this database was written by a newer release of heatledger (schema {revision}; "
            f"this release knows up to {REVISIONS[-1]}). Upgrade heatledger; nothing was changed"
        )
    return bool(revision == REVISIONS[-1])
