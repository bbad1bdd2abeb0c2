"""Running, announced and recent outages at a postcode, for the public. What concerns one household is left out."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from sqlalchemy import ColumnElement, func, select

from domain.compensation.outage_summary import Summary
from domain.events.scope import ScopeKey, postcode_key
from domain.outages.outage import Outage
from infra.database.sql import from_micros, to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import connections
from projections.outages.results import summaries
from projections.outages.results.groups import NO_END, members

# Announced work that was never reported stays "announced" for good. This bounds the search among it.
_LONGEST_WORK = timedelta(days=366)
RECENT = timedelta(days=30)

# "area-only": there are connections with these four digits, but none with these letters.
Served = Literal["yes", "area-only", "no", "no-postcodes"]


class PastOutage(NamedTuple):
    """The times are those at the postcode: elsewhere it may have lasted longer, or still run."""

    summary: Summary
    began: datetime
    ended: datetime


def served(uow: UnitOfWork, postcode: str) -> Served:
    """Whether the supplier has active connections there, as far as the ledger can tell."""
    area = connections.table.c.area

    def any_with(conditions: list[ColumnElement[bool]]) -> bool:
        # The order makes the planner take the index, which holds only the connections with a postcode.
        return uow.sql.value(select(area).where(*conditions).order_by(area).limit(1)) is not None

    if any_with(_active_in(uow, postcode_key(postcode))):
        return "yes"
    if any_with(_active_in(uow, postcode_key(postcode[:4]))):
        return "area-only"
    return "no" if any_with([area.is_not(None), *connections.in_force(uow.today)]) else "no-postcodes"


def at_postcode(uow: UnitOfWork, postcode: str) -> list[Summary]:
    """Running ones first. It reads the postcode's connections and what is open, and none of the history."""
    here = uow.sql.rows(select(connections.table).where(*_active_in(uow, postcode_key(postcode))))
    keys = {(kind, getattr(row, kind)) for row in here for kind in connections.KINDS}
    found = [*_running(uow, [row.connection for row in here]), *(_announced(uow, keys) if here else ())]
    return [summary for summary in found if _is_public(summary)]


def recently_at_postcode(uow: UnitOfWork, postcode: str) -> list[PastOutage]:
    """Those that ended there within `RECENT`, the last first. The index leads past all older spells."""
    names = uow.sql.values(select(connections.table.c.connection).where(*_active_in(uow, postcode_key(postcode))))
    theirs = uow.sql.among(members.c.connection, names)
    # As an expression, the outage does not tempt the planner to walk the whole table in that order.
    outage = (members.c.outage + "").label("name")
    query = select(outage, func.min(members.c.began), func.max(members.c.ended)).group_by("name")
    rows = uow.sql.rows(query.where(theirs, members.c.ended >= to_micros(uow.now - RECENT)))
    over = {name: (from_micros(began), from_micros(ended)) for name, began, ended in rows if ended != NO_END}
    found = [
        PastOutage(summary, *over[name])
        for name, (summary, _) in summaries.stored(uow.sql, list(over)).items()
        if summary.affected > 1 and _is_public(summary)
    ]
    return sorted(found, key=lambda past: (past.ended, past.summary.outage), reverse=True)


def _is_public(summary: Summary) -> bool:
    return summary.location != "indoor" and summary.cause != "agreed"


def _active_in(uow: UnitOfWork, key: ScopeKey) -> list[ColumnElement[bool]]:
    (kind, value), column = key, connections.table.c
    named = [column[kind] == value, *([column.area == value[:4]] if kind == "postcode" else [])]
    return [*named, *connections.in_force(uow.today)]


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
