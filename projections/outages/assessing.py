"""Judges many connections at once: each distinct set of spells and facts is judged one time."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from functools import cache
from operator import attrgetter

from domain.calendars import FOREVER
from domain.compensation.assessment import Assessor, Judgement, Particulars
from domain.compensation.look_back import Place, Precedent
from domain.outages.spells import Spell
from infra.database.sql import to_micros
from projections.engine.unit_of_work import View
from projections.outages import compensation_claims, history, weather
from projections.outages.groups import Group, group_of
from projections.outages.watches import NONE_FOUND, Watch

# A connection's spell, with its customer and its building on the outage's day.
Part = tuple[Spell, str | None, str | None]

_NO_PARTICULARS = Particulars()
_WEATHER_AHEAD = timedelta(days=14)


class Ruling:
    """The judgements on all spells of a connection, in the order of the spells."""

    __slots__ = ("floors", "groups", "judgements", "needs_claims", "needs_local_history", "stored_as")

    def __init__(self, judgements: list[Judgement], floors: list[Judgement]) -> None:
        self.judgements = judgements
        self.floors = floors
        self.groups: list[Group] = [group_of(found.spell, found.verdict) for found in judgements]
        # What a member's row says of each spell: its outage, its period and its group.
        self.stored_as = [
            (group.spell.fault.outage, to_micros(group.spell.began), to_micros(group.spell.ended or FOREVER), group.id)
            for group in self.groups
        ]
        self.needs_claims = any(found.verdict.claim_by for found in (*judgements, *floors))
        self.needs_local_history = any(
            found.looked_back_from and _witness(found) == NONE_FOUND for found in (*judgements, *floors)
        )


def _witness(found: Judgement) -> str:
    earlier = found.precedent
    return earlier.fault.outage if earlier and earlier.fault.location == "network" else NONE_FOUND


class Judge:
    """Remembers what it has read, so it must not outlive a change to the history or the weather."""

    def __init__(self, view: View, *, until: datetime | None = None, instead: str | None = None) -> None:
        """`until` is the last start that it is likely to be asked about: history is read up to there at once."""
        self.view = view
        self.watches: set[Watch] = set()
        self._assessor = Assessor(view.rulebooks, self, instead=instead)
        self._until = until
        self._look_back = timedelta(days=view.rulebooks.look_back_months * 30.5 + 5)
        self._precedents: dict[Place, tuple[datetime, datetime, list[Precedent]]] = {}
        self._readings: dict[str, tuple[datetime, datetime, list[datetime], dict[datetime, float]]] = {}

    def precedents(self, place: Place, before: datetime) -> Sequence[Precedent]:
        known = self._precedents.get(place)
        if known is None or not known[0] <= before <= known[1]:
            first = min(before, known[0]) - self._look_back / 12 if known else before
            last = max(before, known[1] if known else self._until or before)
            name = history.place_name(place)
            found = history.precedents(self.view.sql, [name], first - self._look_back, last).get(name, [])
            known = self._precedents[place] = first, last, found
        return known[2]

    def readings(self, station: str, start: datetime, end: datetime) -> Mapping[datetime, float]:
        known = self._readings.get(station)
        if known is None or start < known[0] or end > known[1]:
            first, last = start - _WEATHER_AHEAD / 4, end + _WEATHER_AHEAD
            found = weather.readings(self.view.sql, station, first, last)
            known = self._readings[station] = first, last, list(found), found
        _, _, times, found = known
        return {at: found[at] for at in times[bisect_left(times, start) : bisect_right(times, end)]}

    def rule(self, parts: Mapping[str, Sequence[Part]]) -> dict[str, Ruling]:
        """Each connection must come with every spell that overlaps or touches one of its others."""
        claims: dict[str, list[tuple[str, date]]] = {}
        assess = cache(self._assess)
        alone = cache(lambda spell: assess((spell,), _NO_PARTICULARS))

        def ruling(own: Sequence[Part], particulars: Particulars) -> Ruling:
            return assess(tuple([part[0] for part in own]), particulars)

        def claims_of(connection: str) -> tuple[tuple[str, date], ...]:
            outages = {spell.fault.outage for spell, _, _ in parts[connection]}
            return tuple(sorted(claim for claim in claims.get(connection, ()) if claim[0] in outages))

        # First as if nothing set a connection apart. Only those whose answer turns on it are looked up one by one.
        rulings: dict[str, Ruling] = {
            connection: alone(own[0][0]) if len(own) == 1 else ruling(own, _NO_PARTICULARS)
            for connection, own in parts.items()
        }
        if asking := [connection for connection, found in rulings.items() if found.needs_claims]:
            claims = compensation_claims.by_connection(self.view.sql, asking)
            rulings.update({name: ruling(parts[name], Particulars(claims_of(name))) for name in claims})
        open_ended = {name: parts[name] for name, found in rulings.items() if found.needs_local_history}
        for connection, earlier in self._local_history(open_ended).items():
            rulings[connection] = ruling(parts[connection], Particulars(claims_of(connection), earlier))
        return rulings

    def _assess(self, spells: Sequence[Spell], particulars: Particulars) -> Ruling:
        judgements = self._assessor.assess(spells, particulars)
        floors = self._assessor.apply_floors(judgements, particulars)
        for found in (*judgements, *floors):
            spell, verdict = found.spell, found.verdict
            if moment := found.looked_back_from:
                period = to_micros(moment - self._look_back), to_micros(moment)
                self.watches.add((spell.fault.outage, f"network:{spell.network}", _witness(found), *period))
            if found.read_weather and verdict.end:
                period = to_micros(verdict.start), to_micros(verdict.end)
                self.watches.add((spell.fault.outage, f"station:{spell.contract.station}", NONE_FOUND, *period))
        return Ruling(judgements, floors)

    def _local_history(
        self, parts: Mapping[str, Sequence[Part]]
    ) -> dict[str, tuple[tuple[str, tuple[Precedent, ...]], ...]]:
        if not parts:
            return {}
        starts = {spell.began for own in parts.values() for spell, _, _ in own}
        buildings = {building for own in parts.values() for _, _, building in own if building}
        places = [f"connection:{name}" for name in parts] + [f"building:{name}" for name in buildings]
        found = history.precedents(self.view.sql, places, min(starts) - self._look_back, max(starts))
        local = {}
        for connection, own in parts.items() if found else ():
            at_home = found.get(f"connection:{connection}", [])
            by_outage = {
                spell.fault.outage: tuple(sorted(earlier, key=attrgetter("ended")))
                for spell, _, building in own
                if (earlier := at_home + found.get(f"building:{building}", []) if building else at_home)
            }
            if by_outage:
                local[connection] = tuple(by_outage.items())
        return local
