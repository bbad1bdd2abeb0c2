"""What a letter says of an outage, in plain words. Connections with the same assessment share it."""

from collections.abc import Iterator
from datetime import timedelta

from application.explain.spells import spell_parts
from application.explain.text import Part
from application.phrases import Phrases
from domain.claims.awards import Award
from domain.compensation.entitlement import Entitlement
from domain.compensation.floors import AT_THE_FLOOR
from domain.compensation.group import guaranteed_cents, leading
from domain.compensation.tariff import hours, price
from domain.outages.outage import Fault
from domain.outages.spells import Spell
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.assessing import ConnectionAssessment


class OutageWording:
    """For a spell that was merged, the answer is that of the whole."""

    def __init__(self, uow: UnitOfWork, say: Phrases, assessed: ConnectionAssessment, outage: str) -> None:
        self.say, self.outage, self._rulebooks = say, outage, uow.rulebooks
        self._spells = [trace.spell for trace in assessed.traces if trace.spell.fault.outage == outage]
        self._leading = [(each, entitlements.shared_row(uow, each)) for each in leading(assessed.groups, outage)]
        self._rows = [row for _, row in self._leading]
        self._is_floor = any(row.reason == AT_THE_FLOOR for row in self._rows)
        self._waiting_terms = [(g, own) for g, _ in self._leading if (own := entitlements.more_by_terms(uow, g))]
        own_rows, self.parts = spell_parts(uow, say, assessed, outage)
        self.own_cents = sum(row.amount_cents for row in own_rows if row.status == "owed")
        self.cents = sum(row.amount_cents for row in self._rows if row.status == "owed")
        self.gives_nothing = all(row.status == "not-owed" for row in self._rows)
        # Those under which the money is booked.
        self.leading_outages = {row.outage for row in self._rows}
        self.outages = {outage, *self.leading_outages}
        self.happened = " ".join(self._happened())

    def answer(self, overpaid_cents: int) -> tuple[list[str], list[str]]:
        """What comes before the payment, and what comes after it. `overpaid_cents` was paid beyond the rows."""
        say, statute = self.say, self._statute(overpaid_cents)
        if self.cents:
            waiting = [f"{say('letter.part-waits')} {why}" for why in self.reasons("pending")]
            gets = [say("letter.you-get", amount=say.money(self.cents)), *[say("letter.floor")] * self._is_floor]
            return [*gets, *self._merged()], [*waiting, *self._more_by_terms(), *statute]
        if invitation := self._invitation():
            return [*invitation, *self._merged()], statute or self._had(overpaid_cents)
        if pending := [row for row in self._rows if row.status == "pending"]:
            cents = sum(row.amount_cents for row in pending)
            perhaps = [say("letter.perhaps", amount=say.money(cents))] if cents else []
            return [say("letter.not-known"), " ".join([*self.reasons("pending"), *perhaps]), *self._merged()], statute
        if statute:
            return [*statute, say("letter.terms-give-nothing"), *self._merged()], []
        return [say("letter.you-get-nothing"), " ".join(self.reasons("not-owed")), *self._merged()], []

    def awarded(self, award: Award) -> list[str]:
        say, cents, replaced = self.say, award.cents, self.say.money(award.replaced_cents)
        first = say("letter.you-get", amount=say.money(cents)) if cents else say("letter.you-get-nothing")
        if cents and cents == guaranteed_cents(award.leads):
            why = f"{say('letter.floor')} {say('letter.floor-awarded')}"
        elif any(lead.assessment.reason == AT_THE_FLOOR for lead in award.leads):
            why = say("letter.awarded-above-floor", amount=replaced)
        else:
            why = say("letter.awarded", terms=replaced)
        return [first, why, *self._merged(*(lead.spell.fault.outage for lead in award.leads))]

    def rest_of_floor(self, cents: int, *, awarded: int) -> list[str]:
        """`awarded` went to someone else."""
        say = self.say
        why = say("letter.rest-of-floor", amount=say.money(awarded)) if awarded else say("letter.floor")
        return [say("letter.you-get", amount=say.money(cents)), why, *self._merged()]

    def parts_after_award(self) -> list[Part]:
        return [part for part in self.parts if part.kind != "floor"]

    def reasons(self, status: str) -> list[str]:
        found = (self._why(group.spell, row) for group, row in self._leading if row.status == status)
        return list(dict.fromkeys(found))

    def _why(self, spell: Spell, row: Entitlement) -> str:
        say, rules = self.say, self._rulebooks.rules(row.rulebook, spell.fault.day)
        kind, _, code = row.reason.partition("-")
        if kind in ("location", "cause", "voltage") and code != "unknown":
            what = say(f"voltage.{code}") if kind == "voltage" else say(f"letter.{kind}.{code}")
            reading = rules.exempt.reading_of(row.reason) if rules and rules.exempt else None
            if reading and reading.counts_as:
                return say("letter.why.read-as", what=what, other=say(f"letter.cause.{reading.counts_as}"))
            return say(f"letter.why.{kind}{'.read' if reading else ''}", what=what)
        if row.reason == "first-outage" and rules and (first := rules.first_outage):
            key = "first-serious-outage" if first.serious_over_hours else "first-outage"
            limit = say.duration(hours(first.under_hours))
            return say(f"letter.why.{key}", months=first.look_back_months, limit=limit)
        if row.reason == "below-threshold" and rules and rules.tariff:
            threshold = price(rules.tariff, spell.contract, spell.fault.voltage, timedelta()).threshold
            if threshold is not None:
                return say(f"letter.why.{rules.tariff.threshold}", threshold=say.duration(threshold))
            return say("letter.why.no-compensation")
        return say(f"letter.why.{row.reason}")

    def _invitation(self) -> list[str]:
        """Where the terms pay only on a claim, and none has come."""
        waiting = [(row, day) for g, row in self._leading if row.status == "pending" and (day := g.assessment.claim_by)]
        if not waiting:
            return []
        say, is_sure = self.say, all(row.reason == "claim-needed" for row, _ in waiting)
        amount = say.money(sum(row.amount_cents for row, _ in waiting))
        return [
            say("letter.invitation" if is_sure else "letter.invitation-open", amount=amount),
            say("letter.how-to-claim", deadline=say.day(min(day for _, day in waiting))),
        ]

    def _more_by_terms(self) -> Iterator[str]:
        """The floor is paid, while the terms still wait for a claim or a fact that would give more."""
        for group, own in self._waiting_terms:
            day = group.assessment.by_terms and group.assessment.by_terms.claim_by
            how = self.say("letter.how-to-claim", deadline=self.say.day(day)) if day else self._why(group.spell, own)
            yield f"{self.say('letter.terms-may-give-more', amount=self.say.money(own.amount_cents))} {how}"

    def _statute(self, overpaid_cents: int) -> list[str]:
        """It names the whole amount, because the award that mends this replaces all of the outage's rows."""
        if not any(row.below_floor_cents for row in self._rows):
            return []
        counted = (row for row in self._rows if row.below_floor_cents or row.status == "owed")
        cents = sum(row.amount_cents + row.below_floor_cents for row in counted)
        statute = [self.say("letter.statute", amount=self.say.money(cents)), *self._had(overpaid_cents)]
        if self.cents + overpaid_cents >= cents:
            return statute
        return [*statute, self.say("letter.ask-for-rest" if overpaid_cents else "letter.how-to-ask")]

    def _had(self, overpaid_cents: int) -> list[str]:
        amount = self.say.money(self.cents + overpaid_cents)
        return [self.say("letter.in-earlier-payment", amount=amount)] if overpaid_cents else []

    def _merged(self, *more: str) -> list[str]:
        others = sorted(self.outages.union(more) - {self.outage})
        sentences = [self.say("letter.merged", outages=self.say.listed(others))] if others else []
        for assessment in (group.assessment for group, _ in self._leading):
            if assessment.supplied and assessment.end:
                sentences.append(
                    self.say("letter.added-up", duration=self.say.duration(assessment.duration(assessment.end)))
                )
        return sentences

    def _happened(self) -> Iterator[str]:
        say, fault = self.say, self._spells[0].fault
        what = say("letter.without.hot-water" if fault.hot_water_only else "letter.without.supply")
        for spell in self._spells:
            start = say.time(spell.began.replace(second=0, microsecond=0))
            if spell.ended:
                end = say.time(spell.ended.replace(second=0, microsecond=0))
                lasted = say.duration(spell.ended - spell.began)
                yield say("letter.spell", what=what, start=start, end=end, duration=lasted)
            else:
                yield say("letter.spell-running", what=what, start=start)
        yield from self._cause(fault)
        yield say("letter.sorry")

    def _cause(self, fault: Fault) -> Iterator[str]:
        if fault.location and fault.cause not in ("works", "agreed"):
            yield self.say("letter.location", what=self.say(f"letter.location.{fault.location}"))
        if fault.cause:
            yield self.say("letter.cause", what=self.say(f"letter.cause.{fault.cause}"))
