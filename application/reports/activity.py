"""Who recorded what, and when. All that was recorded together, such as one file or one run, is one line."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import func, select

from domain.events.envelope import AnyEvent
from infra.database.tables import events
from infra.eventlog.event_log import EventLog
from projections.engine.unit_of_work import UnitOfWork

_INSTANT = timedelta(microseconds=1)


class Deed(NamedTuple):
    """A step's events of one type. The first comes without its personal fields."""

    first: AnyEvent
    events: int


class Step(NamedTuple):
    who: str
    when: datetime
    deeds: list[Deed]


def steps(uow: UnitOfWork, before: int | None = None) -> Iterator[tuple[int, Step]]:
    """The latest first, each with its first position. The log is read as far as they are taken."""
    log = uow.log
    last = log.head() if before is None else min(before - 1, log.head())
    while last > 0:
        [event] = log.at([last])
        first = _start_of_step(log, event)
        by_topic = select(func.min(events.c.position), func.count()).group_by(events.c.topic)
        counts = dict(log.sql.rows(by_topic.where(events.c.position.between(first, last))))
        deeds = [Deed(each, counts[each.position]) for each in log.at(counts)]
        yield first, Step(event.recorded_by, event.recorded_at, deeds)
        last = first - 1


def _start_of_step(log: EventLog, last: AnyEvent) -> int:
    if all(before.recorded_at != last.recorded_at for before in log.at([last.position - 1])):
        return last.position
    return min(last.position, log.position_at(last.recorded_at - _INSTANT) + 1)
