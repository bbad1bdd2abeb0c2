"""An outage, as the events that stand describe it."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any, ClassVar

from msgspec import Struct

from domain.calendars import local_date
from domain.events.envelope import Aggregate, AnyEvent, Event
from domain.events.facts import (
    AccessDelayed,
    Cause,
    Location,
    OutageAnnounced,
    OutageClassified,
    OutageReported,
    OutageRestored,
    Voltage,
)
from domain.events.scope import ScopeKey

# The log positions of the outage's events whose scope holds a connection. An event without a scope holds all.
Reach = tuple[int, ...]


class Fault(Struct, frozen=True, array_like=True, cache_hash=True, gc=False):
    """What all spells of one outage share."""

    outage: str
    day: date
    location: Location | None = None
    cause: Cause | None = None
    voltage: Voltage | None = None
    hot_water_only: bool = False


class Outage(Aggregate):
    STREAM: ClassVar[str] = "outage"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        self.reports: list[Event[OutageReported]] = []
        self.restorations: list[Event[OutageRestored]] = []
        self.announcements: list[Event[OutageAnnounced]] = []
        self.classification: Event[OutageClassified] | None = None
        self.access_delays: dict[str, list[datetime]] = {}
        # For each entry of a scope, the events that name it.
        self.named_by: dict[ScopeKey, Reach] = {}
        self.reported_keys: set[ScopeKey] = set()
        for event in self.events:
            self._take(event)
        self.valid_announcements = [event for event in self.announcements if self._is_valid(event)]
        self.fault = self._fault() if self.reports else None

    def _take(self, event: Event[Any]) -> None:
        data = event.data
        if isinstance(data, OutageClassified):
            self.classification = event
        elif isinstance(data, AccessDelayed):
            self.access_delays.setdefault(data.connection, []).append(event.time)
        else:
            keys = data.scope.entries() if data.scope else ()
            for key in keys:
                self.named_by[key] = (*self.named_by.get(key, ()), event.position)
            if isinstance(data, OutageReported):
                self.reports.append(event)
                self.reported_keys.update(keys)
            elif isinstance(data, OutageRestored):
                self.restorations.append(event)
            else:
                self.announcements.append(event)

    def _is_valid(self, announcement: Event[OutageAnnounced]) -> bool:
        if not self.reports or announcement.time >= self.reports[0].time:
            return False
        day = local_date(self.reports[0].time)
        return local_date(announcement.data.since) <= day <= local_date(announcement.data.until)

    def _fault(self) -> Fault:
        day = local_date(self.reports[0].time)
        hot_water_only = all(report.data.service == "hot-water" for report in self.reports)
        if self.classification:
            stated = self.classification.data
            return Fault(self.id, day, stated.location, stated.cause, stated.voltage, hot_water_only)
        if self.valid_announcements:
            return Fault(self.id, day, "network", "works", None, hot_water_only)
        return Fault(self.id, day, None, None, None, hot_water_only)

    def announced_on(self, reach: Reach) -> date | None:
        """The date of the first valid announcement for connections with this reach."""
        for event in self.valid_announcements:
            if event.data.scope is None or event.position in reach:
                return local_date(event.time)
        return None

    @property
    def description(self) -> str | None:
        """What the public may read. A report's description never is: it may hold a customer's words."""
        if self.classification and self.classification.data.description:
            return self.classification.data.description
        announcements = self.valid_announcements if self.reports else self.announcements
        return announcements[-1].data.description if announcements else None
