"""Small notes that belong to this database alone, and that an export leaves behind."""

from typing import Any

import msgspec
from sqlalchemy import select

from infra.database.sql import Sql, to_json
from infra.database.tables import marks


def read_note(sql: Sql, name: str) -> Any:
    text = sql.value(select(marks.c.value).where(marks.c.name == name))
    return text and msgspec.json.decode(text)


def write_note(sql: Sql, name: str, value: object | None) -> None:
    sql.delete(marks, [(name,)])
    if value is not None:
        sql.insert(marks, [(name, to_json(value))])
