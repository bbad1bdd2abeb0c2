"""From the spells of one connection to what each of them pays."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from typing import Literal, Protocol

from msgspec import Struct

from domain.calendars import add_months, local_date
from domain.compensation.coverage import counted_from, exclusion
from domain.compensation.joining import join, without_supply
from domain.compensation.look_back import Place, Precedent, last_precedent
from domain.compensation.season import has_every_hour, touches_season
from domain.compensation.tariff import hours, price
from domain.outages.spells import Spell
from domain.rules.compensation_terms import AddingUp, Rules
from domain.rules.rulebook import Rulebooks

Status = Literal["owed", "not-owed", "pending"]


class Evidence(Protocol):
    """What is known about the world around all connections."""

    def precedents(self, place: Place, before: datetime) -> Sequence[Precedent]:
        """In order of their end: at least those of the look-back period before that moment."""

    def readings(self, station: str, start: datetime, end: datetime) -> Mapping[datetime, float]:
        """The temperatures from start through end."""


class Particulars(Struct, frozen=True, cache_hash=True, gc=False):
    """What is known about one connection alone."""

    # The outage and date of each of its claims for compensation.
    claims: tuple[tuple[str, date], ...] = ()
    # Earlier spells in its building or at the connection itself, by the outage that looks back, in order of end.
    precedents: tuple[tuple[str, tuple[Precedent, ...]], ...] = ()


class Assessment(Struct, array_like=True, gc=False):
    """The answer for one spell, as far as it does not depend on the clock. See `entitlement.py` for the rest."""

    start: datetime
    end: datetime | None
    status: Status = "not-owed"
    reason: str = ""
    amount_cents: int = 0
    due: date | None = None
    # The last day on which the claim that is still missing can come.
    claim_by: date | None = None
    merged_into: str | None = None
    # What the rulebook's floor owes for this spell, less what the terms pay for the same hours on another row.
    floor_cents: int = 0
    # Between spells that were added up: the time from start to end in which there was supply.
    supplied: timedelta = timedelta()
    # Once it has been decided to pay the floor: the least that an award in its place counts for.
    guaranteed_cents: int = 0
    # Where the floor is paid in place of the terms, what those give.
    by_terms: "Assessment | None" = None

    def duration(self, now: datetime) -> timedelta:
        """The time without supply."""
        return (self.end or now) - self.start - self.supplied


class TracedAssessment(Struct, gc=False):
    """An assessment, with what was found on the way to it."""

    spell: Spell
    rules: Rules | None
    assessment: Assessment
    merged: list[Spell] = []
    # The periods with supply between the spells that it leads.
    gaps: tuple[tuple[datetime, datetime], ...] = ()
    # The rule by which it was joined across a gap, as the leader or not.
    added_up_by: AddingUp | None = None
    # The moment from which the first-outage rule looked back, and what it found.
    looked_back_from: datetime | None = None
    precedent: Precedent | None = None
    read_weather: bool = False
    coldest: float | None = None
    claimed_on: date | None = None


class Assessor:
    def __init__(self, rulebooks: Rulebooks, evidence: Evidence, *, instead: str | None = None) -> None:
        """With `instead`, every connection is assessed under that rulebook."""
        self.rulebooks = rulebooks
        self.evidence = evidence
        self.instead = instead

    def assess(self, spells: Sequence[Spell], particulars: Particulars) -> list[TracedAssessment]:
        """One for each spell, in the same order."""
        books = self.rulebooks
        rules = [books.rules(self.instead or spell.contract.rulebook, spell.fault.day) for spell in spells]
        return self._assess(spells, rules, particulars)

    def under_floors(self, traces: Sequence[TracedAssessment], particulars: Particulars) -> list[TracedAssessment]:
        """The same spells under their floors; none if no rulebook has one. `floors.py` compares the two."""
        if not any(found.rules and found.rules.floor for found in traces):
            return []
        rules = [
            self.rulebooks.rules(found.rules.floor.rulebook, found.spell.fault.day)
            if found.rules and found.rules.floor
            else found.rules
            for found in traces
        ]
        return self._assess([found.spell for found in traces], rules, particulars)

    def _assess(
        self, spells: Sequence[Spell], rules: list[Rules | None], particulars: Particulars
    ) -> list[TracedAssessment]:
        traces, covered = [], []
        for spell, its_rules in zip(spells, rules, strict=True):
            trace = TracedAssessment(spell, its_rules, Assessment(spell.began, spell.ended))
            traces.append(trace)
            if reason := exclusion(spell, its_rules):
                trace.assessment.status = "pending" if reason == "no-rule" else "not-owed"
                trace.assessment.reason = reason
            elif its_rules:
                trace.assessment.start = counted_from(spell, its_rules)
                covered.append(trace)
        for lead in join(covered) if len(covered) > 1 else covered:
            assessment = lead.assessment
            assessment.status, assessment.reason = self._decide(lead, particulars)
            if assessment.status == "not-owed":
                assessment.amount_cents = 0
        return traces

    def _decide(self, lead: TracedAssessment, particulars: Particulars) -> tuple[Status, str]:
        spell, rules, assessment = lead.spell, lead.rules, lead.assessment
        assert rules and rules.tariff and rules.due
        end = assessment.end
        if end is None:
            return "pending", "ongoing"
        duration = assessment.duration(end)
        amount = price(rules.tariff, spell.contract, spell.fault.voltage, duration)
        assessment.amount_cents = amount.cents
        if not amount.passed:
            return "not-owed", "below-threshold"
        if rules.season and not any(touches_season(rules.season, *period) for period in without_supply(lead)):
            return "not-owed", "out-of-season"

        was_cold = True
        if rules.temperature_limit:
            station, periods = spell.contract.station, without_supply(lead)
            readings: dict[datetime, float] = {}
            for period in periods:
                readings.update(self.evidence.readings(station, *period) if station else {})
            lead.read_weather, lead.coldest = bool(station), min(readings.values(), default=None)
            was_cold = lead.coldest is not None and lead.coldest <= rules.temperature_limit.max_celsius
            if not was_cold and all(has_every_hour(readings, *period) for period in periods):
                return "not-owed", "too-warm"

        term_starts = local_date(end)
        if rules.claim_required:
            outages = {part.fault.outage for part in (spell, *lead.merged)}
            lead.claimed_on = min((day for outage, day in particulars.claims if outage in outages), default=None)
            deadline = add_months(term_starts, rules.claim_required.within_months)
            if lead.claimed_on is None:
                assessment.claim_by = deadline
            elif lead.claimed_on > deadline:
                return "not-owed", "claim-late"
            else:
                term_starts = max(term_starts, lead.claimed_on)

        if rules.first_outage and duration < hours(rules.first_outage.under_hours):
            self._look_back(lead, rules, particulars)
            if lead.precedent is None:
                return "not-owed", "first-outage"
        if spell.fault.location is None or amount.needs_voltage:
            return "pending", "cause-unknown"
        if amount.needs_capacity:
            return "pending", "capacity-unknown"
        if lead.precedent and lead.precedent.fault.location is None:
            return "pending", "history-unknown"
        if not was_cold:
            return "pending", "temperature-unknown"
        if assessment.claim_by:
            return "pending", "claim-needed"
        if not spell.contract.has_customer:
            return "pending", "customer-unknown"
        assessment.due = add_months(term_starts, rules.due.months)
        return "owed", "compensation"

    def _look_back(self, lead: TracedAssessment, rules: Rules, particulars: Particulars) -> None:
        spell = lead.spell
        moment = lead.looked_back_from = min(part.began for part in (spell, *lead.merged))
        lists = [
            self.evidence.precedents(("network", spell.network), moment),
            *(precedents for outage, precedents in particulars.precedents if outage == spell.fault.outage),
            self.evidence.precedents(("unclassified", spell.network), moment),
        ]
        lead.precedent = last_precedent(lists, moment, rules, spell.contract.size)
