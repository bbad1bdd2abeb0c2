"""The tests that one spell went through, in the order in which they were taken."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from application.explain.text import Sentence
from application.phrases import Phrases
from domain.calendars import add_months, local_date, months_before
from domain.compensation.assessment import TracedAssessment
from domain.compensation.entitlement import Entitlement
from domain.compensation.tariff import hours, price
from domain.rules.compensation_terms import Rules
from domain.rules.rulebook import Rulebook


class Reasoning:
    def __init__(self, say: Phrases, found: TracedAssessment, row: Entitlement, book: Rulebook, now: datetime) -> None:
        self.say, self.found, self.row, self.book = say, found, row, book
        self.fault, self.contract = found.spell.fault, found.spell.contract
        self._exact = found.assessment.duration(now)
        self.duration = self._exact if row.end else timedelta(minutes=row.minutes)

    def tests(self) -> list[Sentence]:
        """Ends at the test that decided, unless the answer is only waiting for something."""
        taken = []
        for sentence in self._all():
            taken.append(sentence)
            if sentence.decides and (self.row.status == "not-owed" or self.row.reason in ("no-rule", "ongoing")):
                break
        return taken

    def _test(self, reason: str | None, key: str, article: str | None = None, **fields: object) -> Sentence:
        """The phrase `test.KEY.decides` if this test gave the row's reason, and otherwise `test.KEY`."""
        decides = reason == self.row.reason
        return Sentence(self.say(f"test.{key}{'.decides' * decides}", **fields), article, decides=decides)

    def _all(self) -> Iterator[Sentence]:
        say, rules = self.say, self.found.rules
        since = rules and self.book.in_force_since(rules)
        version = say("version", day=say.day(since)) if since else ""
        yield self._test("no-rule", "rule", title=self.book.title, version=version, day=say.day(self.fault.day))
        if rules:
            yield from self._coverage(rules)
            yield from self._period(rules)
            yield from self._conditions(rules)

    def _coverage(self, rules: Rules) -> Iterator[Sentence]:
        say, fault, reason = self.say, self.fault, self.row.reason
        if reason in ("no-compensation", "grid-operator"):
            key = "size" if rules.compensation.kind == "fixed" else reason
            yield self._test(reason, key, rules.compensation.article, size=self.contract.size)
        if (limit := rules.capacity_limit) and (kw := self.contract.capacity_kw) is not None:
            key = "central" if kw > limit.max_kw and reason != "large-connection" else "capacity"
            yield self._test("large-connection", key, limit.article, kw=say.number(kw), limit=say.number(limit.max_kw))
        if reason == "vacant":
            yield self._test(reason, reason, rules.compensation.article)
        if rules.hot_water and not rules.hot_water.covered:
            yield self._test("hot-water-only", "hot-water", rules.hot_water.article)
        if rules.planned:
            yield self._planned(rules, rules.planned.article)
        kind, _, code = reason.partition("-")
        if rules.exempt and kind in ("location", "cause", "voltage") and code != "unknown":
            article = getattr(rules.exempt, f"{kind}s")[code]
            reading, what = rules.exempt.reading_of(reason), say(f"{kind}.{code}")
            if reading and reading.counts_as:
                yield self._test(reason, "read-as", article, what=what, other=say(f"cause.{reading.counts_as}"))
            else:
                yield self._test(reason, "read-exempt" if reading else f"exempt-{kind}", article, what=what)
        elif fault.location:
            where, why = say(f"location.{fault.location}"), say(f"cause.{fault.cause}")
            yield self._test(None, "not-exempt", location=where, cause=why)

    def _planned(self, rules: Rules, article: str) -> Sentence:
        assert rules.planned
        announced, notice = self.found.spell.announced_on, rules.notice
        if rules.planned.test == "works-or-announced" or self.fault.cause != "works" or notice is None:
            return self._test("planned", "planned", article)
        days = notice.days_by_size.get(self.contract.size or "", notice.days)
        term = self.say.count("working-days" if notice.working_days else "days", days)
        if announced is None:
            return self._test(None, "unannounced", article, term=term)
        return self._test("planned", "announced", article, term=term, day=self.say.day(announced))

    def _period(self, rules: Rules) -> Iterator[Sentence]:
        assert rules.tariff
        say, found, row = self.say, self.found, self.row
        if row.start != found.spell.began and rules.late_access:
            yield self._test(None, "late-access", rules.late_access.article, time=say.time(row.start))
        yield from self._joined()
        if row.end is None:
            yield self._test("ongoing", "ongoing", duration=say.duration(self.duration))
        amount = price(rules.tariff, self.contract, self.fault.voltage, self._exact)
        if amount.threshold is None:
            yield self._test("below-threshold", "never", rules.tariff.article)
        else:
            measures = {"duration": say.duration(self.duration), "threshold": say.duration(amount.threshold)}
            yield self._test("below-threshold", rules.tariff.threshold, rules.tariff.article, **measures)

    def _joined(self) -> Iterator[Sentence]:
        say, found, rule = self.say, self.found, self.found.added_up_by
        how, article = ("-added-up", rule.article) if rule else ("", None)
        gap = rule and say.duration(hours(rule.gap_hours))
        if found.assessment.merged_into:
            yield self._test("merged", f"merged{how}", article, outage=found.assessment.merged_into, gap=gap)
        if found.merged:
            others = say.listed(list(dict.fromkeys(spell.fault.outage for spell in found.merged)))
            times = {"duration": say.duration(self.duration), "supplied": say.duration(found.assessment.supplied)}
            yield self._test(None, f"leads{how}", article, outages=others, gap=gap, **times)

    def _conditions(self, rules: Rules) -> Iterator[Sentence]:
        say, found, reason = self.say, self.found, self.row.reason
        if season := rules.season:
            first, last = (f"{int(day[3:])} {say.month(int(day[:2]))}" for day in (season.first_day, season.last_day))
            yield self._test("out-of-season", "season", season.article, first=first, last=last)
        if limit := rules.temperature_limit:
            warm = found.coldest is None or found.coldest > limit.max_celsius
            key = "temperature-unknown" if warm and reason != "too-warm" else "too-warm"
            degrees = {"limit": say.number(limit.max_celsius, 1), "coldest": say.number(found.coldest or 0, 1)}
            yield self._test(key, key, limit.article, **degrees)
        if rules.claim_required and self.row.end:
            deadline = add_months(local_date(self.row.end), rules.claim_required.within_months)
            key = "claim-late" if found.claimed_on else "claim-expired" if reason == "claim-expired" else "claim-needed"
            dates = {"deadline": say.day(deadline), "day": say.day(found.claimed_on or date.min)}
            yield self._test(key, key, rules.claim_required.article, **dates)
        if rules.first_outage:
            yield self._first_outage(rules)
        if reason == "cause-unknown":
            yield self._test(reason, "voltage-unknown" if self.fault.location else reason)
        if reason in ("capacity-unknown", "customer-unknown"):
            yield self._test(reason, reason)

    def _first_outage(self, rules: Rules) -> Sentence:
        say, rule, earlier = self.say, rules.first_outage, self.found.precedent
        assert rule
        terms = {"limit": say.duration(hours(rule.under_hours)), "months": rule.look_back_months}
        if self.found.looked_back_from is None:
            return self._test(None, "long-outage", rule.article, **terms)
        if earlier is None:
            serious = rule.serious_over_hours
            what = say("serious-outage", limit=say.duration(hours(serious))) if serious else say("outage")
            return self._test("first-outage", "first-outage", rule.article, what=what, **terms)
        key = "earlier-outage" if earlier.fault.location else "history-unknown"
        return self._test(key, key, rule.article, outage=earlier.fault.outage, ended=say.time(earlier.ended), **terms)

    def short_history(self, log_begins: datetime | None) -> list[Sentence]:
        rule, moment = self.found.rules and self.found.rules.first_outage, self.found.looked_back_from
        if self.row.reason != "first-outage" or not (rule and moment and log_begins):
            return []
        if log_begins <= months_before(moment, rule.look_back_months):
            return []
        day = self.say.day(local_date(log_begins))
        return [Sentence(self.say("note.short-history", day=day, months=rule.look_back_months))]

    def sum(self) -> list[Sentence]:
        say, rules, row = self.say, self.found.rules, self.row
        if not (row.amount_cents and rules and rules.tariff and rules.due):
            return []
        tariff = rules.tariff
        amount = price(tariff, self.contract, self.fault.voltage, self._exact)
        first, step = say.money(amount.rate.first_cents), say.money(amount.rate.step_cents)
        until, length = say.duration(hours(tariff.first_until_hours)), say.duration(hours(tariff.step_hours))
        lines = [say("sum.first", first=first, until=until)]
        total = f"{first} + {amount.steps} × {step}" if amount.steps else first
        if amount.steps:
            key = "sum.completed" if tariff.periods == "completed" else "sum.begun"
            lines.append(say(key, step=step, length=length, n=amount.steps))
        if amount.rate.per_kw:
            total = f"({total}) × {say.number(self.contract.capacity_kw or 0)} kW"
        if total != first:
            lines.append(f"{total} = {say.money(row.amount_cents)}.")
        sentences = [Sentence(" ".join(lines), tariff.article)]
        if row.due:
            sentences.append(Sentence(say("sum.due", day=say.day(row.due)), rules.due.article))
        return sentences
