"""From reports and restorations to spells: unbroken periods without supply."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import groupby
from operator import attrgetter

from msgspec import Struct

from domain.calendars import FOREVER
from domain.events.envelope import AnyEvent
from domain.events.facts import OutageReported
from domain.outages.connection import Contract
from domain.outages.outage import Fault, Outage, Reach

Period = tuple[datetime, datetime | None]

_OWN_START = ("connection", "delivery-set", "indoor")


class Spell(Struct, frozen=True, array_like=True, cache_hash=True, gc=False):
    """One spell, shared by all connections that have the same facts."""

    fault: Fault
    began: datetime
    ended: datetime | None
    network: str
    contract: Contract
    announced_on: date | None = None
    # The last time within the spell at which the supplier got access.
    access_at: datetime | None = None
    # Whether it is the connection's first spell in this outage.
    first: bool = True
    reach: Reach = ()


@dataclass(slots=True)
class Course:
    """How an outage went, for each reach. Reports are named by their log position."""

    periods: dict[Reach, list[Period]]
    ignored_calls: list[int] = field(default_factory=list)
    # Still out only because they were reported again at the instant of their restoration.
    kept_open: set[Reach] = field(default_factory=set)


def run_course(outage: Outage, reaches: Iterable[Reach]) -> Course:
    """Connections with the same reach go out and come back together, so each reach is followed once."""
    course = Course({reach: [] for reach in reaches})
    held_by: defaultdict[int, list[Reach]] = defaultdict(list)
    for reach in course.periods:
        for position in reach:
            held_by[position].append(reach)
    own_start = outage.fault is not None and outage.fault.location in _OWN_START
    out: dict[Reach, datetime] = {}
    episode_start: datetime | None = None
    any_ended = False

    steps: list[AnyEvent] = sorted([*outage.reports, *outage.restorations], key=attrgetter("time"))
    for instant, together in groupby(steps, attrgetter("time")):
        reports: list[AnyEvent] = []
        restored: set[Reach] = set()
        for event in together:
            if isinstance(event.data, OutageReported):
                reports.append(event)
            else:
                restored.update(held_by[event.position] if event.data.scope else course.periods)
        too_late_to_call = any_ended or any(reach in out for reach in restored)
        reported: set[Reach] = set()
        for report in reports:
            if report.data.by == "customer" and too_late_to_call:
                course.ignored_calls.append(report.position)
            else:
                reported.update(held_by[report.position])
        reported_again = {reach for reach in reported if reach in out}
        if reported and not out:
            episode_start = instant
        for reach in reported - reported_again:
            out[reach] = instant if own_start or episode_start is None else episode_start
        for reach in restored:
            if reach in reported_again:
                course.kept_open.add(reach)
            elif reach in out:
                course.periods[reach].append((out.pop(reach), instant))
                course.kept_open.discard(reach)
                episode_start, any_ended = None, True
    for reach, began in out.items():
        course.periods[reach].append((began, None))
    return course


def course_without_connections(outage: Outage) -> Course:
    """Where the scope matches no connection, each entry that was reported stands in for one."""
    restorations = {event.position for event in outage.restorations if event.data.scope}
    placed = {position for key in outage.reported_keys for position in outage.named_by[key]}
    # Nothing tells which entries such a restoration holds, so it is taken to end them all.
    unplaced = tuple(restorations - placed)
    return run_course(outage, {outage.named_by[key] + unplaced for key in outage.reported_keys})


def spells_of(
    outage: Outage, course: Course, reach: Reach, network: str, contract: Contract, delays: Sequence[datetime] = ()
) -> list[Spell]:
    assert outage.fault is not None
    announced_on = outage.announced_on(reach)
    spells: list[Spell] = []
    for began, ended in course.periods[reach]:
        access_at = max((at for at in delays if began < at <= (ended or FOREVER)), default=None) if delays else None
        spells.append(Spell(outage.fault, began, ended, network, contract, announced_on, access_at, not spells, reach))
    return spells


def union(periods: Iterable[Period]) -> list[Period]:
    """Periods that overlap or touch become one."""
    joined: list[tuple[datetime, datetime]] = []
    for began, ended in sorted({(began, ended or FOREVER) for began, ended in periods}):
        if joined and began <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], ended))
        else:
            joined.append((began, ended))
    return [(began, None if ended == FOREVER else ended) for began, ended in joined]
