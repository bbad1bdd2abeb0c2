"""How far the workers are behind the broker. They note it in the database, where every server can read it."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import delete, select

from application.ledger import Ledger
from infra.database.engine import Lock
from infra.database.service_tables import consumer_progress as table
from infra.database.sql import Sql, from_micros, to_micros


class Lag(NamedTuple):
    topic: str
    partition: int
    records: int
    seen: datetime


def note_lag(ledger: Ledger, lags: Mapping[tuple[str, int], int]) -> None:
    now = to_micros(ledger.clock())
    with ledger.database.writing(Lock.OUTBOX) as sql:
        sql.delete(table, list(map(tuple, lags)))
        sql.insert(table, [(*place, lag, now) for place, lag in lags.items()])
        # A partition that no worker has seen for a day, while this one runs, is of a topic that is no longer read.
        sql.run(delete(table).where(table.c.seen_at < now - 86_400_000_000))


def lags(sql: Sql) -> list[Lag]:
    rows = sql.rows(select(table).order_by(table.c.topic, table.c.partition))
    return [Lag(topic, partition, lag, from_micros(seen)) for topic, partition, lag, seen in rows]
