"""Running and announced outages at a postcode, for the public. What concerns one household alone is left out."""

from collections.abc import Iterable
from datetime import timedelta

from sqlalchemy import ColumnElement, select

from domain.compensation.outage_summary import Summary
from domain.events.scope import ScopeKey, postcode_key
from domain.outages.outage import Outage
from infra.database.sql import to_micros
from projections.engine.unit_of_work import View
from projections.outages import connections, summaries
from projections.outages.groups import NO_END, members

# Announced work that was never reported stays "announced" for good. This bounds the search among it.
_LONGEST_WORK = timedelta(days=366)


def at_postcode(view: View, postcode: str) -> list[Summary]:
    """Running ones first. It reads the postcode's connections and what is open, and none of the history."""
    here = view.sql.rows(select(connections.table).where(*_active_in(view, postcode_key(postcode))))
    keys = {(kind, row[column]) for row in here for kind, column in connections.COLUMN.items()}
    found = [*_running(view, [row.connection for row in here]), *(_announced(view, keys) if here else ())]
    return [summary for summary in found if summary.location != "indoor" and summary.cause != "agreed"]


def _active_in(view: View, key: ScopeKey) -> list[ColumnElement[bool]]:
    (kind, value), column, today = key, connections.table.c, view.today.toordinal()
    named = [column[kind] == value, *([column.area == value[:4]] if kind == "postcode" else [])]
    return [*named, column.since <= today, column.until > today, column.contract.is_not(None)]


def _running(view: View, names: list[str]) -> list[Summary]:
    query = select(members.c.outage).where(view.sql.among(members.c.connection, names), members.c.ended == NO_END)
    found = summaries.stored(view.sql, set(view.sql.values(query))).values()
    return sorted((summary for summary, _ in found if summary.affected > 1), key=lambda s: (s.start, s.outage))


def _announced(view: View, keys: set[ScopeKey]) -> list[Summary]:
    column = summaries.table.c
    recent = (
        column.attention.is_(True),
        column.status == "announced",
        column.start > to_micros(view.now - _LONGEST_WORK),
    )
    stored = summaries.stored(view.sql, view.sql.values(select(column.outage).where(*recent)))
    ahead = {name: summary for name, (summary, _) in stored.items() if (summary.expected_end or view.now) > view.now}
    found = []
    for name, outage in view.load_many(Outage, ahead).items():
        scope = {key for event in outage.announcements if event.data.scope for key in event.data.scope.entries()}
        if scope & keys and _holds_several(view, scope):
            found.append(ahead[name])
    return sorted(found, key=lambda summary: (summary.start, summary.outage))


def _holds_several(view: View, scope: Iterable[ScopeKey]) -> bool:
    seen: set[str] = set()
    for key in scope:
        seen.update(view.sql.values(select(connections.table.c.connection).where(*_active_in(view, key)).limit(2)))
        if len(seen) > 1:
            return True
    return False
