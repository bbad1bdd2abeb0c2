"""An outage's spells worked out anew, for all its connections or for a part of them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from domain.compensation.look_back import Place, Precedent, counts_locally, local_places, network_place, precedent_of
from domain.events.scope import ScopeKey
from domain.outages.outage import Outage, Reach
from domain.outages.spells import Course, Period, Spell, run_course, spells_of
from projections.outages.facts.connections import COLUMN, read_contract
from projections.outages.results.summaries import StoredOutage, basis_of

# A smaller outage is always redone whole: that costs less than finding out what can stay.
SMALLEST_TO_PATCH = 200

# The customer and the building of each connection.
Cohort = dict[str, tuple[str | None, str | None]]


class Draft:
    def __init__(
        self, name: str, outage: Outage | None, stored: StoredOutage | None, part: set[ScopeKey] | None
    ) -> None:
        self.name = name
        self.outage = outage
        self.before = stored.summary if stored else None
        self._basis = stored.basis if stored else None
        self.part = part if self._can_be_patched() else None
        self.course = Course({})
        # The number of connections that have each spell, those outside the part included.
        self.counts: Counter[Spell] = Counter()
        self.fresh: list[tuple[list[Spell], Cohort]] = []
        self._cohorts: defaultdict[tuple[Any, ...], Cohort] = defaultdict(dict)
        self._named: dict[int, dict[str, Reach]] = {}
        for (kind, value), positions in outage.named_by.items() if outage else ():
            self._named.setdefault(COLUMN[kind], {})[value] = positions

    def _can_be_patched(self) -> bool:
        fault = self.outage and self.outage.fault
        if not fault or not self.before or self.before.affected < SMALLEST_TO_PATCH:
            return False
        return not self.needs_all_at_once and (fault.location, fault.day) == (self.before.location, self.before.day)

    @property
    def needs_all_at_once(self) -> bool:
        """The history of a local fault lists each connection."""
        return bool(self.outage and self.outage.fault and counts_locally(self.outage.fault))

    @property
    def wanted(self) -> set[ScopeKey]:
        if self.part is not None:
            return self.part
        return self.outage.reported_keys if self.outage else set()

    def add(self, registrations: Sequence[Any]) -> None:
        """Sorts connections into cohorts: those that the same events reach, and that have the same contract."""
        assert self.outage and self.outage.fault
        day, delays, cohorts = self.outage.fault.day.toordinal(), self.outage.access_delays, self._cohorts
        (column, named), *others = self._named.items()
        for row in registrations:
            connection, since, until, network, _, building, _, _, customer, contract = row
            if since <= day < until:
                reach = named.get(row[column], ())
                for other, also_named in others:
                    reach += also_named.get(row[other], ())
                key = reach, network, contract, connection if connection in delays else None
                cohorts[key][connection] = customer, building

    def connections_in_part(self) -> set[str]:
        named = {value for kind, value in self.part or () if kind == "connection"}
        return named.union(*self._cohorts.values())

    def finish(self, kept: Counter[Spell], met: Iterable[Reach] = ()) -> bool:
        """Works out the spells. False if those that were kept turn out to change too: then it must be redone whole.

        `met` are more reaches of other connections, which may have had no spell.
        """
        outage = self.outage
        if outage is None or outage.fault is None:
            return True
        reaches = {reach: tuple(sorted(set(reach))) for reach, *_ in self._cohorts}
        self.course = run_course(outage, chain(reaches.values(), (spell.reach for spell in kept), met))
        if self.part is not None and not self._leaves_as_it_was(outage, kept):
            return False
        self.counts = kept
        for (reach, network, contract, delayed), cohort in self._cohorts.items():
            delays = outage.access_delays.get(delayed, ())
            if spells := spells_of(outage, self.course, reaches[reach], network, read_contract(contract), delays):
                self.fresh.append((spells, cohort))
                for spell in spells:
                    self.counts[spell] += len(cohort)
        return True

    def _leaves_as_it_was(self, outage: Outage, kept: Counter[Spell]) -> bool:
        periods: defaultdict[Reach, set[Period]] = defaultdict(set)
        for spell in kept:
            if spell.fault != outage.fault or spell.announced_on != outage.announced_on(spell.reach):
                return False
            periods[spell.reach].add((spell.began, spell.ended))
        same_periods = all(found == set(self.course.periods[reach]) for reach, found in periods.items())
        return same_periods and basis_of(outage, self.course) == self._basis

    def precedents(self) -> set[tuple[Place, Precedent]]:
        fault = self.outage and self.outage.fault
        if fault and counts_locally(fault):
            return {
                (place, precedent)
                for spells, cohort in self.fresh
                for precedent in filter(None, map(precedent_of, spells))
                for connection, (_, building) in cohort.items()
                for place in local_places(fault, connection, building)
            }
        return {(network_place(spell), precedent) for spell in self.counts if (precedent := precedent_of(spell))}
