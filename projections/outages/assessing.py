"""Assesses many connections at once: each distinct set of spells and facts is assessed one time."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from functools import cache, cached_property
from operator import attrgetter

from msgspec import Struct

from domain.calendars import FOREVER
from domain.compensation.assessment import Assessment, Assessor, Particulars, TracedAssessment
from domain.compensation.floors import hold_against_floors
from domain.compensation.group import Group, group_of
from domain.compensation.look_back import Place, Precedent
from domain.outages.spells import Spell
from infra.database.sql import to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import compensation_claims, granted_floors, weather
from projections.outages.results import history
from projections.outages.staleness.watches import NONE_FOUND, Watch


class OwnSpell(Struct, frozen=True, gc=False):
    """A connection's spell, with its customer and its building on the outage's day."""

    spell: Spell
    customer: str | None
    building: str | None


_NO_PARTICULARS = Particulars()
_WEATHER_AHEAD = timedelta(days=14)


class ConnectionAssessment:
    """The assessments of all spells of a connection, in the order of the spells."""

    __slots__ = ("floors", "groups", "needs_claims", "needs_local_history", "stored_as", "traces")

    def __init__(
        self, traces: list[TracedAssessment], floors: list[TracedAssessment], counted: list[Assessment]
    ) -> None:
        """`counted` differs from `traces` where it has been decided to pay the floor."""
        self.traces = traces
        self.floors = floors
        self.groups: list[Group] = [group_of(found.spell, each) for found, each in zip(traces, counted, strict=True)]
        # What a member's row says of each spell: its outage, its period and its group.
        self.stored_as = [
            (group.spell.fault.outage, to_micros(group.spell.began), to_micros(group.spell.ended or FOREVER), group.id)
            for group in self.groups
        ]
        self.needs_claims = any(found.assessment.claim_by for found in (*traces, *floors))
        self.needs_local_history = any(
            found.looked_back_from and _witness(found) == NONE_FOUND for found in (*traces, *floors)
        )


def _witness(found: TracedAssessment) -> str:
    earlier = found.precedent
    return earlier.fault.outage if earlier and earlier.fault.location == "network" else NONE_FOUND


class _History(Struct):
    """What has been read for spells that begin from `first` through `last`."""

    first: datetime
    last: datetime
    precedents: list[Precedent]


class _Weather(Struct):
    first: datetime
    last: datetime
    times: list[datetime]
    celsius: dict[datetime, float]


class BulkAssessor:
    """Remembers what it has read, so it must not outlive a change to the history or the weather."""

    def __init__(self, uow: UnitOfWork, *, until: datetime | None = None, instead: str | None = None) -> None:
        """`until` is the last start that it is likely to be asked about: history is read up to there at once."""
        self.uow = uow
        self.watches: set[Watch] = set()
        self._assessor = Assessor(uow.rulebooks, self, instead=instead)
        self._until = until
        self._look_back = timedelta(days=uow.rulebooks.look_back_months * 30.5 + 5)
        self._precedents: dict[Place, _History] = {}
        self._readings: dict[str, _Weather] = {}

    def precedents(self, place: Place, before: datetime) -> Sequence[Precedent]:
        known = self._precedents.get(place)
        if known is None or not known.first <= before <= known.last:
            first = min(before, known.first) - self._look_back / 12 if known else before
            last = max(before, known.last if known else self._until or before)
            name = history.place_name(place)
            found = history.precedents(self.uow.sql, [name], first - self._look_back, last).get(name, [])
            known = self._precedents[place] = _History(first, last, found)
        return known.precedents

    def readings(self, station: str, start: datetime, end: datetime) -> Mapping[datetime, float]:
        known = self._readings.get(station)
        if known is None or start < known.first or end > known.last:
            first, last = start - _WEATHER_AHEAD / 4, end + _WEATHER_AHEAD
            found = weather.readings(self.uow.sql, station, first, last)
            known = self._readings[station] = _Weather(first, last, list(found), found)
        times, found = known.times, known.celsius
        return {at: found[at] for at in times[bisect_left(times, start) : bisect_right(times, end)]}

    def assess(self, theirs: Mapping[str, Sequence[OwnSpell]]) -> dict[str, ConnectionAssessment]:
        """Each connection must come with every spell that could be joined with one of its others."""
        claims: dict[str, list[tuple[str, date]]] = {}
        once = cache(self._assess)
        alone = cache(lambda spell: once((spell,), _NO_PARTICULARS))

        def together(own: Sequence[OwnSpell], particulars: Particulars) -> ConnectionAssessment:
            return once(tuple([each.spell for each in own]), particulars)

        def claims_of(connection: str) -> tuple[tuple[str, date], ...]:
            outages = {each.spell.fault.outage for each in theirs[connection]}
            return tuple(sorted((outage, day) for outage, day in claims.get(connection, ()) if outage in outages))

        # First as if nothing set a connection apart. Only those whose answer turns on it are looked up one by one.
        assessed: dict[str, ConnectionAssessment] = {
            connection: alone(own[0].spell) if len(own) == 1 else together(own, _NO_PARTICULARS)
            for connection, own in theirs.items()
        }
        if asking := [connection for connection, found in assessed.items() if found.needs_claims]:
            claims = compensation_claims.by_connection(self.uow.sql, asking)
            assessed.update({name: together(theirs[name], Particulars(claims_of(name))) for name in claims})
        open_ended = {name: theirs[name] for name, found in assessed.items() if found.needs_local_history}
        for connection, earlier in self._local_history(open_ended).items():
            assessed[connection] = together(theirs[connection], Particulars(claims_of(connection), earlier))
        return assessed

    def _assess(self, spells: Sequence[Spell], particulars: Particulars) -> ConnectionAssessment:
        traces = self._assessor.assess(spells, particulars)
        floors = self._assessor.under_floors(traces, particulars)
        for found in (*traces, *floors):
            spell, assessment = found.spell, found.assessment
            if moment := found.looked_back_from:
                period = to_micros(moment - self._look_back), to_micros(moment)
                self.watches.add(Watch(spell.fault.outage, f"network:{spell.network}", _witness(found), *period))
            if found.read_weather and assessment.end:
                period = to_micros(assessment.start), to_micros(assessment.end)
                self.watches.add(Watch(spell.fault.outage, f"station:{spell.contract.station}", NONE_FOUND, *period))
        counted = hold_against_floors(traces, floors, self._granted) if floors else [t.assessment for t in traces]
        return ConnectionAssessment(traces, floors, counted)

    @cached_property
    def _granted(self) -> set[str]:
        return granted_floors.outages(self.uow.sql)

    def _local_history(
        self, theirs: Mapping[str, Sequence[OwnSpell]]
    ) -> dict[str, tuple[tuple[str, tuple[Precedent, ...]], ...]]:
        if not theirs:
            return {}
        starts = {each.spell.began for own in theirs.values() for each in own}
        buildings = {each.building for own in theirs.values() for each in own if each.building}
        places = [f"connection:{name}" for name in theirs] + [f"building:{name}" for name in buildings]
        found = history.precedents(self.uow.sql, places, min(starts) - self._look_back, max(starts))
        local = {}
        for connection, own in theirs.items() if found else ():
            at_home = found.get(f"connection:{connection}", [])
            by_outage = {
                each.spell.fault.outage: tuple(sorted(earlier, key=attrgetter("ended")))
                for each in own
                if (earlier := at_home + found.get(f"building:{each.building}", []) if each.building else at_home)
            }
            if by_outage:
                local[connection] = tuple(by_outage.items())
        return local
