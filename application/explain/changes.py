"""Which later events changed a connection's answer for an outage.

The events that it depends on are replayed one by one, in a scratch database. That takes the same time in
a large log as in a small one, and depends on nothing but the log, so a rebuild or a restore keeps the story.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import groupby

from application.explain.facts import reaches
from application.replay import scratch
from application.slicing.log_slice import LogSlice, SlicedLog
from application.slicing.slicer import Slicer
from domain.compensation.entitlement import Entitlement
from domain.events.envelope import AnyEvent, of_type
from domain.events.facts import EventRetracted, OutageReported, OutageRestored
from domain.outages.connection import keys_of
from domain.outages.outage import Outage
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.stage import CHANGE_ROWS
from projections.stages import OUTAGES

# Of a busy network's other outages, those recorded first and last are replayed.
MOST_OTHER_OUTAGES = 200
# Past this many in one recording, events are replayed together and named together.
MOST_SINGLE_STEPS = 60
CAUSES = {*CHANGE_ROWS, EventRetracted}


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
    relevant = _relevant(uow, own, connection)
    earlier = [event for event in relevant if event.recorded_at <= settled_at]
    if len(earlier) == len(relevant):
        return []
    with scratch() as sql:
        replay = replace(uow, sql=sql, log=SlicedLog(uow.log.sql, relevant))

        def rows_at(position: int, now: datetime) -> list[Entitlement]:
            then = replace(replay, position=position, now=now)
            OUTAGES.catch_up(then)
            return _rows(then, outage, connection)

        found, position, had_answer = [], earlier[-1].position, False
        for moment, recorded in groupby(relevant[len(earlier) :], lambda event: event.recorded_at):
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


def _relevant(uow: UnitOfWork, own: list[AnyEvent], connection: str) -> list[AnyEvent]:
    """Also the history and the weather that today's answer does not look at, for an earlier one may have."""
    slicer, outage = Slicer(LogSlice(uow)), own[0].subject
    slicer.ask_for([connection], outage)
    versions = [rules for name in slicer.rulebooks() for rules in uow.rulebooks.named(name).versions]
    slicer.add_for_rules(versions, MOST_OTHER_OUTAGES)
    # Once the last report is in, the repair of other streets changes nothing here.
    keys = {key for facts in slicer.registered() for key in keys_of(connection, facts)}
    last_report = max(event.time for event in of_type(own, OutageReported))
    elsewhere = {event.position for event in own if event.time > last_report and not reaches(event, connection, keys)}
    return [e for e in slicer.slice.in_order() if type(e.data) in CAUSES and e.position not in elsewhere]
