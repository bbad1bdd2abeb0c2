"""Payment files and letters, kept as they were made, where they can be erased."""

from collections.abc import Collection, Mapping

from sqlalchemy import select

from infra.database.sql import Sql, as_declared
from infra.database.tables import documents


def fetch(sql: Sql, names: Collection[str]) -> dict[str, bytes]:
    return dict(sql.rows(select(*as_declared(documents)).where(sql.among(documents.c.name, names))))


def store(sql: Sql, contents: Mapping[str, bytes]) -> None:
    remove(sql, contents)
    sql.insert(documents, list(contents.items()))


def remove(sql: Sql, names: Collection[str]) -> None:
    sql.delete(documents, [(name,) for name in names])
