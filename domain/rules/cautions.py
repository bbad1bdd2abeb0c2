"""Which caution a rulebook carries on which days: its own, or else that of its floor."""

from collections.abc import Collection, Iterator
from datetime import date
from itertools import groupby, pairwise
from typing import NamedTuple

from msgspec import UNSET

from domain.rules.compensation_terms import Caution
from domain.rules.rulebook import Rulebooks


class CautionPeriod(NamedTuple):
    caution: Caution
    since: date
    # The first day without it.
    until: date


class Cautions:
    def __init__(self, rulebooks: Rulebooks, lifted: Collection[str] = ()) -> None:
        """The cautions of the `lifted` rulebooks are left out, also where another rulebook takes them over."""
        self._rulebooks = rulebooks
        self._lifted = {rules.caution for name in lifted for rules in rulebooks.named(name).versions}

    def on(self, rulebook: str, day: date) -> Caution | None:
        rules = self._rulebooks.rules(rulebook, day)
        if rules and rules.caution is UNSET and rules.floor:
            rules = self._rulebooks.rules(rules.floor.rulebook, day)
        return rules.caution if rules and rules.caution and rules.caution not in self._lifted else None

    def periods(self, rulebook: str) -> Iterator[CautionPeriod]:
        own = self._rulebooks.named(rulebook).versions
        floors = [each for rules in own if rules.floor for each in self._rulebooks[rules.floor.rulebook].versions]
        days = sorted({rules.since or date.min for rules in (*own, *floors)})
        changes = [(next(alike), caution) for caution, alike in groupby(days, lambda day: self.on(rulebook, day))]
        for (since, caution), (until, _) in pairwise([*changes, (date.max, None)]):
            if caution:
                yield CautionPeriod(caution, since, until)
