"""Which events no longer stand."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

from sqlalchemy import BigInteger, Column, Index, select

from domain.events.envelope import AnyEvent, Data, Event
from domain.events.facts import EventRetracted
from domain.events.rights import may_retract
from infra.database.sql import Code, Serial, Sql, batches
from infra.eventlog.event_log import EventLog, Identity
from projections.engine.schema import read_model

State = Literal["effective", "waiting", "no-effect"]

table = read_model(
    "retractions",
    Column("position", Serial, primary_key=True, autoincrement=False),
    Column("state", Code, nullable=False),
    Column("target", BigInteger),
    Column("topic", Code),
    Index("retractions_by_target", "target"),
)


class _Row(NamedTuple):
    position: int
    state: State
    target: int | None = None
    topic: str | None = None


def target_of(retraction: Event[EventRetracted]) -> Identity:
    return retraction.data.source or retraction.source, retraction.data.id


def project(sql: Sql, log: EventLog, after: int, upto: int) -> None:
    """Runs before all else, so that an event that arrives together with its retraction is never applied."""
    waiting = positions_in(sql, "waiting")
    if waiting:
        found = [row for row in _resolve(log, log.at(waiting), upto) if row.state != "waiting"]
        sql.delete(table, [(row.position,) for row in found])
        sql.insert(table, found)
    for batch in log.retractions(after, upto):
        sql.insert(table, _resolve(log, batch, upto))


def _resolve(log: EventLog, batch: Sequence[AnyEvent], upto: int) -> list[_Row]:
    targets = log.find(map(target_of, batch))
    rows: list[_Row] = []
    for retraction in batch:
        target = targets.get(target_of(retraction))
        if target is None or target.position > upto:
            rows.append(_Row(retraction.position, "waiting"))
        elif may_retract(retraction.role, target.data.TOPIC):
            rows.append(_Row(retraction.position, "effective", target.position, target.data.TOPIC))
        else:
            rows.append(_Row(retraction.position, "no-effect"))
    return rows


def positions_in(sql: Sql, state: State) -> Sequence[int]:
    """The retractions that wait, or that have no effect."""
    return sql.values(select(table.c.position).where(table.c.target.is_(None), table.c.state == state))


def targets(sql: Sql, kind: type[Data]) -> Sequence[int]:
    return sql.values(select(table.c.target).where(table.c.topic == kind.TOPIC))


def retracted_by(sql: Sql, positions: Collection[int]) -> dict[int, int]:
    """For those of these events that are retracted, the position of the first retraction."""
    if not positions:
        return {}
    query = select(table.c.target, table.c.position).where(sql.among_sparse(table.c.target, positions))
    return dict(sorted(map(tuple, sql.rows(query)), reverse=True))


def since(sql: Sql, position: int) -> dict[int, int]:
    """The same for all events that were first retracted after this position."""
    targets = sql.values(select(table.c.target).where(table.c.position > position))
    return {target: by for target, by in retracted_by(sql, set(filter(None, targets))).items() if by > position}


def retracted_between(sql: Sql, first: int, last: int) -> set[int]:
    return set(sql.values(select(table.c.target).where(table.c.target.between(first, last))))


def withdrawn(sql: Sql, after: int) -> Iterator[list[int]]:
    """The events that stood at this position, and have been retracted since."""
    return batches(sorted(target for target in since(sql, after) if target <= after), 10_000)
