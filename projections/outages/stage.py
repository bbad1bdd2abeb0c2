"""From the log to outages and entitlements: first the facts, then all that they touch, once."""

from contextlib import nullcontext

from domain.events.casework import ClaimWithdrawn
from domain.events.envelope import Data
from domain.events.facts import (
    AccessDelayed,
    ClaimSubmitted,
    ConnectionRegistered,
    OutageAnnounced,
    OutageClassified,
    OutageReported,
    OutageRestored,
    TemperatureObserved,
)
from domain.events.floors import FLOOR_EVENTS
from infra.database.engine import Lock
from projections.engine import retractions, schema
from projections.engine.stage import Backlog, Progress, Stage
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.outages.facts import (
    compensation_claims,
    connections,
    former_places,
    granted_floors,
    homes,
    mentions,
    weather,
)
from projections.outages.redoing import parts
from projections.outages.redoing.redo import redo_first_part, redo_stale
from projections.outages.results import groups, history, journal, summaries
from projections.outages.staleness import watches
from projections.outages.staleness.stale import Stale

# In events.
WORTH_INDEXING_AFTERWARDS = 20_000

_SCOPED = (OutageAnnounced, OutageReported, OutageRestored)
_CLAIMED = (ClaimSubmitted, ClaimWithdrawn)
_OTHER_FACTS = (OutageClassified, AccessDelayed, ConnectionRegistered, TemperatureObserved)
# Only these, and their retractions, can change a row.
CHANGE_ROWS: tuple[type[Data], ...] = (*_SCOPED, *_CLAIMED, *_OTHER_FACTS, *FLOOR_EVENTS)


def _read_log(uow: UnitOfWork, after: int, progress: Progress) -> Stale:
    sql, stale = uow.sql, Stale()
    retractions.project(sql, uow.log, after, uow.position)
    former_places.note_retracted(uow, after)
    for changes in uow.changes(after, {*CHANGE_ROWS, *mentions.PROJECTED}):
        mentions.project(sql, changes)
        homes.project(sql, changes)
        _mark_outages(changes, stale)
        watches.mark_reaching(sql, connections.project(uow, changes), stale)
        watches.mark_weather(sql, weather.project(sql, changes), stale)
        for outage, connection in compensation_claims.project(uow, changes):
            stale.part(outage, [("connection", connection)])
        for outage in granted_floors.project(uow, changes):
            stale.whole(outage)
        progress("Reading the log", max(0, changes.upto - after), uow.position - after)
    return stale


def _project(uow: UnitOfWork, after: int, changed_rulebooks: set[str], progress: Progress) -> None:
    sql = uow.sql
    is_first_load = uow.position >= WORTH_INDEXING_AFTERWARDS and not OUTAGES.is_built(sql)
    with schema.indexed_afterwards(sql, connections.table) if is_first_load else nullcontext():
        stale = _read_log(uow, after, progress)
    for name in changed_rulebooks:
        # Answers must not change because someone forgot to name the folder of rulebooks.
        if name not in uow.rulebooks and connections.uses_rulebook(sql, name):
            uow.rulebooks.named(name)
    for outage in groups.outages_under(sql, changed_rulebooks) if changed_rulebooks else ():
        stale.whole(outage)
    redo_stale(uow, stale, lambda done, total: progress("Assessing outages", done, total))


def _mark_outages(changes: Changes, stale: Stale) -> None:
    """An event marks the connections that it names. If it changes the others too, the redo finds that out."""
    for event in changes.of(*_SCOPED):
        stale.part(event.subject, event.data.scope.entries() if event.data.scope else (), event.time)
    for event in changes.of(AccessDelayed):
        stale.part(event.subject, [("connection", event.data.connection)], event.time)
    for event in changes.of(OutageClassified):
        stale.part(event.subject, (), event.time)


def rulebook_fingerprints(uow: UnitOfWork) -> dict[str, str]:
    return {name: uow.rulebooks.fingerprint(name) for name in uow.rulebooks}


OUTAGES = Stage(
    name="outages",
    tables=[
        retractions.table,
        connections.table,
        weather.table,
        compensation_claims.table,
        granted_floors.table,
        summaries.table,
        summaries.scopes,
        summaries.named_connections,
        history.table,
        groups.table,
        groups.members,
        watches.table,
        journal.table,
        parts.table,
        mentions.table,
        former_places.table,
        homes.table,
        homes.twins,
    ],
    lock=Lock.PROJECTIONS,
    project=_project,
    inputs=rulebook_fingerprints,
    followers=journal.FOLLOWER,
    backlog=Backlog("Assessing a large outage", parts.table, redo_first_part, goes_first=True),
)
