"""What a handler chose for a table, kept for the next file with that header. It holds no text from the file."""

from collections.abc import Mapping

import msgspec
from sqlalchemy import delete, select

from application.ledger import Ledger
from infra.database.desk_tables import table_choices
from infra.database.engine import Lock
from infra.database.sql import Sql, to_json


def recall(ledger: Ledger, header: str) -> dict[str, str]:
    with ledger.database.reading() as sql:
        return _stored(sql, header)


def remember(ledger: Ledger, header: str, choices: Mapping[str, str]) -> None:
    """Earlier choices stay, such as for words that this file does not have."""
    with ledger.database.writing(Lock.LOG) as sql:
        merged = {**_stored(sql, header), **choices}
        sql.run(delete(table_choices).where(table_choices.c.header == header))
        sql.insert(table_choices, [(header, to_json(merged))])


def _stored(sql: Sql, header: str) -> dict[str, str]:
    text = sql.value(select(table_choices.c.choices).where(table_choices.c.header == header))
    return msgspec.json.decode(text or "{}", type=dict[str, str])
