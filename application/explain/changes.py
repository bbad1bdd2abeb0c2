"""Which later events changed a connection's answer for an outage.

The events that can bear on it are copied to a scratch database and replayed one by one. That takes the same time in
a large log as in a small one, and depends on nothing but the log, so a rebuild or a restore keeps the story.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import groupby

from sqlalchemy import select

from application.explain.facts import reaches
from application.replay import scratch
from domain.claims.claim import Claim
from domain.compensation.entitlement import Entitlement
from domain.compensation.floor_decision import FloorDecision
from domain.events.envelope import AnyEvent, of_type
from domain.events.facts import (
    ClaimSubmitted,
    ConnectionRegistered,
    OutageReported,
    OutageRestored,
    TemperatureObserved,
)
from domain.events.scope import ScopeKey
from domain.outages.connection import Connection, keys_of
from domain.outages.outage import Outage
from infra.database.sql import to_micros
from infra.database.tables import events as log_table
from infra.eventlog.event_log import EventLog
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import compensation_claims, connections, entitlements, summaries
from projections.stages import OUTAGES

# Of a busy network's other outages, those recorded first and last are replayed.
MOST_OTHER_OUTAGES = 200
# Past this many in one recording, events are replayed together and named together.
MOST_SINGLE_STEPS = 60


@dataclass(frozen=True)
class Change:
    recorded_at: datetime
    events: list[AnyEvent]
    before: list[Entitlement]
    after: list[Entitlement]


def changes(uow: UnitOfWork, outage: str, connection: str) -> list[Change] | None:
    """From the moment that it first had an answer. None if the replay did not end at today's answer."""
    own = [event for event in uow.log.streams(Outage.STREAM, [outage]) if event.position <= uow.position]
    reports, restorations = of_type(own, OutageReported), of_type(own, OutageRestored)
    if not (reports and restorations):
        return []
    settled_at = max(reports[0].recorded_at, restorations[0].recorded_at)
    bearing = _bearing(uow, own, connection)
    earlier = [event for event in bearing if event.recorded_at <= settled_at]
    if len(earlier) == len(bearing):
        return []
    with scratch() as sql:
        copied = select(log_table).where(uow.log.sql.among(log_table.c.position, [e.position for e in bearing]))
        sql.insert(log_table, list(map(tuple, uow.log.sql.rows(copied))))
        replay = replace(uow, sql=sql, log=EventLog(sql))

        def rows_at(position: int, now: datetime) -> list[Entitlement]:
            then = replace(replay, position=position, now=now)
            OUTAGES.catch_up(then)
            return _rows(then, outage, connection)

        found, position, had_answer = [], earlier[-1].position, False
        for moment, recorded in groupby(bearing[len(earlier) :], lambda event: event.recorded_at):
            before = rows = rows_at(position, moment)
            had_answer = had_answer or not rows or any(row.end for row in rows)
            causes = []
            for step in _steps(list(recorded)):
                position, previous = step[-1].position, rows
                rows = rows_at(position, moment)
                causes += step if _gist(rows) != _gist(previous) else []
            if had_answer and _gist(rows) != _gist(before):
                found.append(Change(moment, causes, before, rows))
        ends_right = _gist(rows_at(position, uow.now)) == _gist(_rows(uow, outage, connection))
    return found if ends_right else None


def _rows(uow: UnitOfWork, outage: str, connection: str) -> list[Entitlement]:
    return entitlements.of_members(uow, entitlements.members_of(uow.sql, [connection], outage))


def _gist(rows: list[Entitlement]) -> list[tuple[object, ...]]:
    return [(row.customer, row.reason, row.amount_cents) for row in rows]


def _steps(events: list[AnyEvent]) -> Iterator[list[AnyEvent]]:
    size = -(-len(events) // MOST_SINGLE_STEPS)
    return (events[start : start + size] for start in range(0, len(events), size))


def _bearing(uow: UnitOfWork, own: list[AnyEvent], connection: str) -> list[AnyEvent]:
    """Every event, retracted or not, that may ever have counted for this connection in this outage."""
    log = uow.log
    registrations = of_type(log.streams(Connection.STREAM, [connection]), ConnectionRegistered)
    keys = {key for event in registrations for key in keys_of(connection, event.data)}
    networks = {event.data.network for event in registrations}
    reported = [event.time for event in of_type(own, OutageReported)]
    # Once the last report is in, the repair of other streets changes nothing here.
    own = [event for event in own if event.time <= max(reported) or reaches(event, connection, keys)]
    ends = [row.end or uow.now for row in _rows(uow, own[0].subject, connection)]
    gap = uow.rulebooks.longest_gap
    first, last = min(reported) - gap, max([*ends, *(event.time for event in own)]) + gap
    since = first - timedelta(days=31 * uow.rulebooks.look_back_months + 31)

    others = log.streams(Outage.STREAM, _other_outages(uow, networks, since, last) - {own[0].subject})
    names = list(dict.fromkeys(event.subject for event in others))
    kept = {*names[: MOST_OTHER_OUTAGES // 2], *names[-MOST_OTHER_OUTAGES // 2 :]}
    kept.update(
        member.outage for member in entitlements.members_of(uow.sql, [connection]) if member.ended >= to_micros(first)
    )
    found = [*own, *registrations, *(event for event in others if event.subject in kept)]
    found += log.streams(Connection.STREAM, _neighbours(uow, found, keys, networks) - {connection})
    found += log.streams(FloorDecision.STREAM, {own[0].subject, *kept})
    found += log.streams(Claim.STREAM, _claims(uow, connection))
    if any(v.temperature_limit for e in registrations for v in uow.rulebooks.named(e.data.rulebook).versions):
        stations = {event.data.station for event in registrations if event.data.station}
        found += [e for e in log.streams(TemperatureObserved.STREAM, stations) if first <= e.time <= last]
    found += log.at(set(retractions.retracted_by(uow.sql, [event.position for event in found]).values()))
    return sorted((event for event in found if event.position <= uow.position), key=lambda event: event.position)


def _other_outages(uow: UnitOfWork, networks: set[str], since: datetime, until: datetime) -> set[str]:
    """Those in its network at that time, and those that once were reported then and may have been."""
    in_period = summaries.started_between(uow.sql, since, until)
    names = {summary.outage for summary in in_period if not networks.isdisjoint(summary.networks)}
    withdrawn = of_type(uow.log.at(retractions.targets(uow.sql, OutageReported)), OutageReported)
    return names | {event.subject for event in withdrawn if since <= event.time <= until}


def _claims(uow: UnitOfWork, connection: str) -> set[str]:
    withdrawn = of_type(uow.log.at(retractions.targets(uow.sql, ClaimSubmitted)), ClaimSubmitted)
    once = {event.subject for event in withdrawn if event.data.connection == connection}
    return once.union(compensation_claims.names(uow.sql, connection))


def _neighbours(uow: UnitOfWork, events: Iterable[AnyEvent], keys: set[ScopeKey], networks: set[str]) -> set[str]:
    """One connection for each other entry that was reported: enough to give the outages their course."""
    entries = {key for event in of_type(events, OutageReported) for key in event.data.scope.entries()} - keys
    return {name for key in entries if (name := connections.any_in(uow.sql, key, networks))}
