"""When outages can have had spells, as far as their own events tell."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from domain.calendars import FOREVER
from domain.events.facts import ConnectionRegistered, OutageReported, OutageRestored
from domain.events.scope import ScopeKey
from domain.outages.connection import Connection, keys_of
from domain.outages.outage import Outage
from domain.outages.spells import union


class Period(NamedTuple):
    since: datetime
    until: datetime


def joined(periods: Iterable[Period]) -> list[Period]:
    return [Period(since, until or FOREVER) for since, until in union(periods)]


def span_of(outage: Outage) -> Period:
    """From its first report to its last event that begins or ends a spell. It must once have been reported."""
    reported = [event.time for event in outage.ever_stated(OutageReported)]
    return Period(min(reported), max(reported + [event.time for event in outage.ever_stated(OutageRestored)]))


def places_ever(connections: Iterable[Connection]) -> Iterator[set[ScopeKey]]:
    """The entries that hold them, for each registration that they ever had."""
    return (keys_of(each.id, event.data) for each in connections for event in each.ever_stated(ConnectionRegistered))


def joined_to(
    named: Iterable[Outage], others: dict[str, Outage], connections: Collection[Connection], gap: timedelta
) -> dict[str, Outage]:
    """Those whose spells on these connections may merge with those of a named outage, also by way of one another."""

    def at_most(outage: Outage) -> Period:
        since, until = span_of(outage)
        return Period(since, until + gap if _has_ended(outage, connections) else FOREVER)

    own = [at_most(outage) for outage in named if outage.ever_stated(OutageReported)]
    periods = {name: at_most(outage) for name, outage in others.items()}
    chains = [chain for chain in joined([*own, *periods.values()]) if any(_begins_in(each, chain) for each in own)]
    return {name: others[name] for name, each in periods.items() if any(_begins_in(each, chain) for chain in chains)}


def _begins_in(period: Period, chain: Period) -> bool:
    return chain.since <= period.since <= chain.until


def _has_ended(outage: Outage, connections: Collection[Connection]) -> bool:
    """Surely, for each of these connections: it was restored after the last report that reached it."""
    for report in outage.reports:
        scopes = [event.data.scope for event in outage.restorations if event.time > report.time]
        if None in scopes:
            continue
        restored = {key for scope in scopes if scope for key in scope.entries()}
        left = report.data.scope.entries() - restored
        if left and any(
            not place.isdisjoint(left) and place.isdisjoint(restored) for place in places_ever(connections)
        ):
            return False
    return True
