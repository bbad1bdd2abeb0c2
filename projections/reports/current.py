"""Running and announced outages at a postcode, for the public. What concerns one household alone is left out."""

from collections.abc import Iterable
from datetime import timedelta

from sqlalchemy import ColumnElement, select

from domain.compensation.outage_summary import Summary
from domain.events.scope import ScopeKey, postcode_key
from domain.outages.outage import Outage
from infra.database.sql import to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import connections, summaries
from projections.outages.groups import NO_END, members

# Announced work that was never reported stays "announced" for good. This bounds the search among it.
_LONGEST_WORK = timedelta(days=366)


def at_postcode(uow: UnitOfWork, postcode: str) -> list[Summary]:
    """Running ones first. It reads the postcode's connections and what is open, and none of the history."""
    here = uow.sql.rows(select(connections.table).where(*_active_in(uow, postcode_key(postcode))))
    keys = {(kind, getattr(row, kind)) for row in here for kind in connections.KINDS}
    found = [*_running(uow, [row.connection for row in here]), *(_announced(uow, keys) if here else ())]
    return [summary for summary in found if summary.location != "indoor" and summary.cause != "agreed"]


def _active_in(uow: UnitOfWork, key: ScopeKey) -> list[ColumnElement[bool]]:
    (kind, value), column, today = key, connections.table.c, uow.today.toordinal()
    named = [column[kind] == value, *([column.area == value[:4]] if kind == "postcode" else [])]
    return [*named, column.since <= today, column.until > today, column.contract.is_not(None)]


def _running(uow: UnitOfWork, names: list[str]) -> list[Summary]:
    query = select(members.c.outage).where(uow.sql.among(members.c.connection, names), members.c.ended == NO_END)
    found = summaries.stored(uow.sql, set(uow.sql.values(query))).values()
    return sorted((summary for summary, _ in found if summary.affected > 1), key=lambda s: (s.start, s.outage))


def _announced(uow: UnitOfWork, keys: set[ScopeKey]) -> list[Summary]:
    column = summaries.table.c
    recent = (
        column.attention.is_(True),
        column.status == "announced",
        column.start > to_micros(uow.now - _LONGEST_WORK),
    )
    stored = summaries.stored(uow.sql, uow.sql.values(select(column.outage).where(*recent)))
    ahead = {name: summary for name, (summary, _) in stored.items() if (summary.expected_end or uow.now) > uow.now}
    found = []
    for name, outage in uow.load_many(Outage, ahead).items():
        scope = {key for event in outage.announcements if event.data.scope for key in event.data.scope.entries()}
        if scope & keys and _holds_several(uow, scope):
            found.append(ahead[name])
    return sorted(found, key=lambda summary: (summary.start, summary.outage))


def _holds_several(uow: UnitOfWork, scope: Iterable[ScopeKey]) -> bool:
    seen: set[str] = set()
    for key in scope:
        seen.update(uow.sql.values(select(connections.table.c.connection).where(*_active_in(uow, key)).limit(2)))
        if len(seen) > 1:
            return True
    return False
