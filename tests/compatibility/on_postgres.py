"""A release's SQLite database, as that release would have left it on PostgreSQL."""

from contextlib import closing

from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, select, text

from infra import migrations
from infra.database.engine import Database, Lock


def migrate_to(revision, url):
    with closing(Database(url)) as database, database.writing(Lock.SCHEMA) as sql:
        config = Config(attributes={"connection": sql.connection})
        config.set_main_option("script_location", migrations.__path__[0].replace("%", "%%"))
        command.upgrade(config, revision)


def copy_to_postgres(sqlite_url, empty_postgres_url):
    """Only the durable tables. Without the read models' tables, their positions and marks are left out too."""
    with closing(Database(sqlite_url)) as old, closing(Database(empty_postgres_url)) as new, old.reading() as source:
        migrate_to(source.value(text("SELECT version_num FROM alembic_version")), empty_postgres_url)
        with new.writing() as target:
            _copy_tables(source, target)


def _copy_tables(source, target):
    # The tables of that revision, which may lack columns of today's.
    (schema := MetaData()).reflect(target.connection)
    for name in schema.tables.keys() - {"alembic_version", "tracking", "marks"}:
        table = schema.tables[name]
        if rows := source.connection.execute(select(table)).mappings().all():
            target.connection.execute(table.insert(), list(map(dict, rows)))
