"""What the rows of some connections depend on: their outages, and the history and weather that those look at."""

from collections.abc import Collection, Iterable
from datetime import timedelta

from application.slicing.log_slice import LogSlice
from application.slicing.periods import Period, joined, joined_to, places_ever, span_of
from application.slicing.stand_ins import StandIns, ever_in, reported_keys
from domain.claims.claim import Claim
from domain.compensation.floor_decision import FloorDecision
from domain.events.envelope import of_type
from domain.events.facts import (
    ConnectionRegistered,
    OutageClassified,
    OutageReported,
    OutageRestored,
    TemperatureObserved,
)
from domain.events.scope import ScopeKey
from domain.outages.connection import Connection
from domain.outages.outage import Outage
from domain.rules.compensation_terms import Rules
from infra.database.sql import Sql, from_micros
from projections.engine import retractions
from projections.outages.facts import mentions, weather
from projections.outages.staleness import watches


class Slicer:
    """Gathers a slice of the log in which the connections that were asked for have their true rows."""

    def __init__(self, log_slice: LogSlice) -> None:
        self.slice, self._sql = log_slice, log_slice.today
        self.connections: dict[str, Connection] = {}
        # The outages in which their rows are wanted.
        self.outages: dict[str, Outage] = {}
        self._looked_up: set[tuple[str, Period]] = set()

    def ask_for(self, connections: Collection[str] | None, outage: str | None = None) -> None:
        """The rows of these connections in one outage, or in all. None stands for all in that outage's scope."""
        log_slice = self.slice
        named = log_slice.look_up(Outage, [outage] if outage is not None else [])
        if connections is None:
            connections = ever_in(self._sql, {key for each in named.values() for key in reported_keys(each)})
        found = log_slice.look_up(Connection, connections)
        self.connections |= found
        self._looked_up.clear()
        log_slice.add(found.values())
        claims = log_slice.look_up(Claim, self._mentioned(map(mentions.claimed_on, connections)))
        log_slice.add(claims.values())
        reaching = log_slice.look_up(Outage, self._mentioned(map(mentions.reported_for, _keys_ever(found.values()))))
        if outage is not None:
            reaching = named | joined_to(named.values(), reaching, found.values(), log_slice.rulebooks.longest_gap)
        self.add_outages(reaching)

    def add_outages(self, found: dict[str, Outage]) -> None:
        new = {name: outage for name, outage in found.items() if name not in self.outages}
        self.outages |= new
        stand_ins = StandIns(self.slice, new.values())
        self.slice.add([*new.values(), *(stand_in.connection for name in new for stand_in in stand_ins.of(name))])
        self.slice.add_streams(FloorDecision.STREAM, new)

    def registered(self) -> list[ConnectionRegistered]:
        return [event.data for each in self.connections.values() for event in each.ever_stated(ConnectionRegistered)]

    def rulebooks(self) -> set[str]:
        """Their own, and the floors of those."""
        own = {facts.rulebook for facts in self.registered()}
        return own | {r.floor.rulebook for name in own for r in self.slice.rulebooks.named(name).versions if r.floor}

    def add_watched(self, replayed: Sql) -> None:
        """The history and the weather that the assessments in a replay of this slice asked for."""
        networks: set[str] = set()
        history: set[Period] = set()
        for watch in watches.of_outages(replayed, self.outages):
            kind, _, name = watch.subject.partition(":")
            period = Period(from_micros(watch.since), from_micros(watch.until))
            if (watch.subject, period) in self._looked_up:
                continue
            self._looked_up.add((watch.subject, period))
            if kind == "station":
                self._add_weather([name], period)
            else:
                networks.add(name)
                history.add(period)
        self._add_history(networks.intersection(facts.network for facts in self.registered()), history)

    def add_for_rules(self, versions: Collection[Rules], most_outages: int | None = None) -> None:
        """All history and weather that these rules could ask for, whatever the spells turn out to be."""
        registered = self.registered()
        spans = [span_of(outage) for outage in self.outages.values() if outage.ever_stated(OutageReported)]
        if months := [rules.first_outage.look_back_months for rules in versions if rules.first_outage]:
            periods = (Period(since - timedelta(days=31 * max(months) + 31), until) for since, until in spans)
            self._add_history({facts.network for facts in registered}, periods, most_outages)
        if any(rules.temperature_limit for rules in versions):
            for period in joined(spans):
                self._add_weather({facts.station for facts in registered if facts.station}, period)

    def _add_weather(self, stations: Collection[str], period: Period) -> None:
        log = self.slice.log
        standing = log.find(weather.identities(self._sql, stations, *period)).values()
        withdrawn = log.at(retractions.targets(self._sql, TemperatureObserved))
        wanted = (e for e in withdrawn if e.subject in stations and period.since <= e.time <= period.until)
        self.slice.add_events([*standing, *wanted])

    def _add_history(self, networks: Collection[str], periods: Iterable[Period], most: int | None = None) -> None:
        """The outages that may have ended then: in these networks, or in the connections' own buildings.

        With `most`, only so many of those that were recorded first and last. The rows may then be wrong.
        """
        if not networks:
            return
        log_slice, names = self.slice, set[str]()
        for period in joined(periods):
            names |= mentions.between(self._sql, mentions.RESTORED, *period, log_slice.position)
        ended = log_slice.look_up(Outage, names.difference(self.outages))
        buildings: set[ScopeKey] = {("building", facts.building) for facts in self.registered() if facts.building}
        neighbours = log_slice.look_up(Connection, ever_in(self._sql, buildings).difference(self.connections))
        nearby = _keys_ever([*self.connections.values(), *neighbours.values()])
        local = {name for name, outage in ended.items() if not nearby.isdisjoint(reported_keys(outage))}
        wide = [name for name, outage in ended.items() if name in local or _may_count_for_a_network(outage)]
        stand_ins = StandIns(log_slice, (ended[name] for name in wide))
        theirs = {name: stand_ins.of(name) for name in wide}
        kept = [name for name in wide if name in local or any(each.network in networks for each in theirs[name])]
        if most is not None and len(kept) > most:
            kept.sort(key=lambda name: min(event.position for event in ended[name].changes()))
            kept = kept[: most // 2] + kept[-most // 2 :]
        log_slice.add(
            each for name in kept for each in (ended[name], *(stand_in.connection for stand_in in theirs[name]))
        )
        # A fault in a building counts for all in it, whichever of them it reached.
        if any(
            _locations(outage) & {"building"} for outage in (*map(ended.__getitem__, local), *self.outages.values())
        ):
            log_slice.add(neighbours.values())

    def _mentioned(self, entries: Iterable[str]) -> set[str]:
        return mentions.subjects(self._sql, list(entries), self.slice.position)


def _keys_ever(found: Iterable[Connection]) -> set[ScopeKey]:
    return {key for place in places_ever(found) for key in place}


def _locations(outage: Outage) -> set[str]:
    return {event.data.location for event in outage.ever_stated(OutageClassified)}


def _may_count_for_a_network(outage: Outage) -> bool:
    """Now or earlier. While an outage that has ended is not classified, it counts as unknown history."""
    ended_at = min(event.recorded_at for event in outage.ever_stated(OutageRestored))
    is_classified = any(event.recorded_at <= ended_at for event in of_type(outage.events, OutageClassified))
    return not is_classified or "network" in _locations(outage)
