"""Where the log ever spoke of something, also in events that no longer stand. It only grows.

The other read models show today. This one leads to the events that counted at an earlier position.
"""

from collections.abc import Collection
from datetime import datetime

from sqlalchemy import BigInteger, Column, select

from domain.events.envelope import AnyEvent
from domain.events.facts import ClaimSubmitted, OutageReported, OutageRestored
from infra.database.sql import Code, Sql, to_micros
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes

RESTORED = "restored"
PROJECTED = (OutageReported, OutageRestored, ClaimSubmitted)

table = read_model(
    "mentions",
    Column("entry", Code, primary_key=True),
    # The event's time, position and subject.
    Column("at", BigInteger, primary_key=True),
    Column("position", BigInteger, primary_key=True),
    Column("subject", Code, nullable=False),
    clustered=True,
)


def reported_for(key: tuple[str, str]) -> str:
    return ":".join(key)


def claimed_on(connection: str) -> str:
    return f"claimed-on:{connection}"


def project(sql: Sql, changes: Changes) -> None:
    events = (event for event in changes.recorded if type(event.data) in PROJECTED)
    rows = [(entry, to_micros(e.time), e.position, e.subject) for e in events for entry in _entries(e)]
    sql.insert(table, sorted(rows))


def _entries(event: AnyEvent) -> list[str]:
    data = event.data
    if isinstance(data, OutageReported):
        return list(map(reported_for, data.scope.entries()))
    return [RESTORED] if isinstance(data, OutageRestored) else [claimed_on(data.connection)]


def subjects(sql: Sql, entries: Collection[str], upto: int) -> set[str]:
    return set(sql.values(select(table.c.subject).where(sql.among(table.c.entry, entries), table.c.position <= upto)))


def between(sql: Sql, entry: str, since: datetime, until: datetime, upto: int) -> set[str]:
    period = table.c.at.between(to_micros(since), to_micros(until))
    return set(sql.values(select(table.c.subject).where(table.c.entry == entry, period, table.c.position <= upto)))
