"""One connection's spells under its terms, held against the same spells under their floor.

The two may join spells differently, as when the terms exempt one of two that overlap. So spells that either of them
joins are compared as a whole, and no hour counts twice.
"""

from collections.abc import Container, Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from msgspec.structs import replace

from domain.compensation.assessment import Assessment, TracedAssessment

# The reason of a row that is owed at its floor's amount.
AT_THE_FLOOR = "floor"


class _Pair(NamedTuple):
    number: int
    own: TracedAssessment
    floor: TracedAssessment

    @property
    def has_floor(self) -> bool:
        return bool(self.own.rules and self.own.rules.floor)


def hold_against_floors(
    traces: Sequence[TracedAssessment], floors: Sequence[TracedAssessment], granted: Container[str]
) -> list[Assessment]:
    """Fills in `floor_cents`, and returns what counts for each spell. The floor of the `granted` outages is paid."""
    counted = [found.assessment for found in traces]
    for pairs in _joined(traces, floors):
        if not any(pair.has_floor for pair in pairs):
            continue
        _note_floors(pairs)
        if any(pair.own.spell.fault.outage in granted for pair in pairs):
            is_short = _owed(pair.floor for pair in pairs) > _owed(pair.own for pair in pairs)
            for pair, assessment in zip(pairs, _raised(pairs) if is_short else _guaranteed(pairs), strict=True):
                counted[pair.number] = assessment
    return counted


def _joined(traces: Sequence[TracedAssessment], floors: Sequence[TracedAssessment]) -> list[list[_Pair]]:
    """Each in order of time, so that the order in which the spells came changes nothing."""
    pairs = [_Pair(number, *both) for number, both in enumerate(zip(traces, floors, strict=True))]
    together = {pair.own.spell: frozenset([pair.number]) for pair in pairs}
    for lead in (found for found in (*traces, *floors) if found.merged):
        numbers = together[lead.spell].union(*(together[spell] for spell in lead.merged))
        together.update((pairs[number].own.spell, numbers) for number in numbers)
    return [sorted((pairs[number] for number in numbers), key=_in_time) for numbers in set(together.values())]


def _in_time(pair: _Pair) -> tuple[datetime, str]:
    return pair.own.spell.began, pair.own.spell.fault.outage


def _owed(found: Iterable[TracedAssessment]) -> int:
    return sum(each.assessment.amount_cents for each in found if each.assessment.status == "owed")


def _note_floors(pairs: list[_Pair]) -> None:
    """What the terms pay above the floor on one row makes up for another. Only a row with a floor can fall short."""
    spare = sum(max(0, _owed([own]) - _owed([floor])) for _, own, floor in pairs)
    spare -= sum(max(0, _owed([each.floor]) - _owed([each.own])) for each in pairs if not each.has_floor)
    with_floor = [pair for pair in pairs if pair.has_floor]
    uncovered, spare = max(0, -spare), max(0, spare)
    for _, own, floor in with_floor:
        made_up = min(spare, max(0, _owed([floor]) - _owed([own])))
        own.assessment.floor_cents = _owed([floor]) - made_up
        spare -= made_up
    if uncovered:
        first = with_floor[0].own
        first.assessment.floor_cents = max(first.assessment.floor_cents, _owed([first])) + uncovered


def _guaranteed(pairs: list[_Pair]) -> list[Assessment]:
    """The terms give enough. An award in place of their rows must do so too."""
    left, assessments = _owed(pair.floor for pair in pairs), []
    for _, own, _ in pairs:
        cents = min(left, _owed([own]))
        assessments.append(replace(own.assessment, guaranteed_cents=cents))
        left -= cents
    return assessments


def _raised(pairs: list[_Pair]) -> list[Assessment]:
    """The rows are joined and priced as the floor does it. What the terms owed does not fall due any later."""
    dues = [pair.own.assessment.due for pair in pairs]
    paid = {spell for _, _, floor in pairs if _owed([floor]) for spell in (floor.spell, *floor.merged)}
    assessments = []
    for _, own, floor in pairs:
        if cents := _owed([floor]):
            due = min(filter(None, (floor.assessment.due, *dues)))
            found = replace(floor.assessment, reason=AT_THE_FLOOR, due=due, floor_cents=cents, guaranteed_cents=cents)
        elif own.spell in paid:
            found = floor.assessment
        else:
            found = Assessment(own.spell.began, own.spell.ended, reason="floor-elsewhere")
        assessments.append(replace(found, by_terms=own.assessment))
    return assessments
