"""An outage as a whole: its line in the register, and what a handler should look at."""

from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Literal

from msgspec import Struct

from domain.calendars import FOREVER, HOUR, local_date
from domain.compensation.coverage import announced_in_time
from domain.events.facts import Cause, Location
from domain.outages.outage import Outage
from domain.outages.spells import Course, Spell, course_without_connections, union
from domain.rules.rulebook import Rulebooks

# "waiting" is an outage that has been neither reported nor announced yet.
OutageStatus = Literal["waiting", "announced", "running", "restored"]
Flag = Literal[
    "no-connections",
    "unclassified",
    "announcement-ignored",
    "work-overran",
    "call-ignored",
    "kept-open",
    "restored-before-report",
    "restored-piecemeal",
]
BANDS = ("0-4h", "4-8h", "8-24h", "24h+")


def band_of(duration: timedelta) -> str:
    return BANDS[(duration > 4 * HOUR) + (duration > 8 * HOUR) + (duration >= 24 * HOUR)]


class Summary(Struct, array_like=True, gc=False):
    outage: str
    status: OutageStatus
    day: date
    start: datetime
    end: datetime | None = None
    # The time during which at least one connection was out: what has passed, and since when it is counting.
    closed: timedelta = timedelta()
    open_since: datetime | None = None
    networks: tuple[str, ...] = ()
    affected: int = 0
    planned: bool = False
    location: Location | None = None
    cause: Cause | None = None
    description: str | None = None
    expected_end: datetime | None = None
    flags: tuple[Flag, ...] = ()

    def duration(self, now: datetime) -> timedelta:
        return self.closed + max(timedelta(), now - self.open_since) if self.open_since else self.closed

    def flags_at(self, now: datetime) -> tuple[Flag, ...]:
        """Work that is still running overruns by the clock alone."""
        if self.status == "running" and self.cause == "works" and now > (self.expected_end or FOREVER):
            return tuple(dict.fromkeys((*self.flags, "work-overran")))
        return self.flags

    @property
    def in_register(self) -> bool:
        return self.status in ("running", "restored") and self.location != "indoor" and self.cause != "agreed"


def summarise(outage: Outage, course: Course, spells: Mapping[Spell, int], rulebooks: Rulebooks) -> Summary:
    """`spells` gives the number of connections that had each spell."""
    fault = outage.fault
    if fault is None:
        return _not_reported(outage)
    if spells:
        periods = union((spell.began, spell.ended) for spell in spells)
        networks = {spell.network for spell in spells}
        affected = sum(count for spell, count in spells.items() if spell.first)
        planned = fault.cause == "works" and all(
            announced_in_time(rulebooks.rules(s.contract.rulebook, fault.day), fault, s.announced_on, s.contract.size)
            for s in spells
        )
    else:
        course = course_without_connections(outage)
        periods = union(period for found in course.periods.values() for period in found)
        networks = {name for kind, name in outage.reported_keys if kind == "network"}
        affected = max(report.data.affected or 0 for report in outage.reports)
        everywhere = tuple(event.position for event in outage.valid_announcements)
        planned = announced_in_time(None, fault, outage.announced_on(everywhere))
    last_began, end = periods[-1]
    announced_end = max((event.data.until for event in outage.valid_announcements), default=None)
    expected_ends = [report.data.expected_end for report in outage.reports if report.data.expected_end]
    return Summary(
        outage=outage.id,
        status="restored" if end else "running",
        day=fault.day,
        start=outage.reports[0].time,
        end=end,
        closed=sum((ended - began for began, ended in periods if ended), timedelta()),
        open_since=None if end else last_began,
        networks=tuple(sorted(networks)),
        affected=affected,
        planned=planned,
        location=fault.location,
        cause=fault.cause,
        description=outage.description,
        expected_end=announced_end or (expected_ends[-1] if expected_ends else None),
        flags=_flags(outage, course, matched=bool(spells), overran=bool(end and announced_end and end > announced_end)),
    )


def _not_reported(outage: Outage) -> Summary:
    if not outage.announcements:
        return Summary(outage.id, "waiting", local_date(outage.events[0].time), outage.events[0].time)
    work = outage.announcements[-1].data
    stated = outage.classification.data if outage.classification else None
    return Summary(
        outage=outage.id,
        status="announced",
        day=local_date(work.since),
        start=work.since,
        networks=tuple(sorted(set(work.scope.networks))) if work.scope else (),
        planned=True,
        location=stated.location if stated else "network",
        cause=stated.cause if stated else "works",
        description=outage.description,
        expected_end=work.until,
    )


def _flags(outage: Outage, course: Course, *, matched: bool, overran: bool) -> tuple[Flag, ...]:
    assert outage.fault is not None
    flags: list[Flag] = []
    if not matched:
        flags.append("no-connections")
    if outage.fault.location is None:
        flags.append("unclassified")
    if len(outage.valid_announcements) < len(outage.announcements):
        flags.append("announcement-ignored")
    if overran:
        flags.append("work-overran")
    if course.ignored_calls:
        flags.append("call-ignored")
    if course.kept_open:
        flags.append("kept-open")
    if outage.restorations and outage.restorations[0].time < outage.reports[0].time:
        flags.append("restored-before-report")
    scopes = (event.data.scope for event in outage.restorations)
    if outage.fault.location == "network" and any(scope and (scope.postcodes or scope.connections) for scope in scopes):
        flags.append("restored-piecemeal")
    return tuple(flags)
