"""Earlier outages, for the first-outage rule."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from operator import attrgetter
from typing import Literal

from msgspec import Struct

from domain.calendars import months_before
from domain.compensation.coverage import is_planned
from domain.compensation.tariff import hours
from domain.outages.outage import Fault
from domain.outages.spells import Spell
from domain.rules.compensation_terms import Rules

# For whom an earlier spell counts. One of an unclassified outage only might, for its network.
PlaceKind = Literal["network", "unclassified", "building", "connection"]
Place = tuple[PlaceKind, str]


class Precedent(Struct, frozen=True, array_like=True, cache_hash=True, gc=False):
    """A spell that has ended, as later outages look back on it."""

    ended: datetime
    began: datetime
    fault: Fault
    announced_on: date | None


def precedent_of(spell: Spell) -> Precedent | None:
    if spell.ended is None or spell.fault.cause == "agreed" or spell.fault.location in ("source", "indoor"):
        return None
    return Precedent(spell.ended, spell.began, spell.fault, spell.announced_on)


def counts_locally(fault: Fault) -> bool:
    return fault.location in ("building", "connection", "delivery-set")


def network_place(spell: Spell) -> Place:
    return ("network" if spell.fault.location else "unclassified", spell.network)


def local_places(fault: Fault, connection: str, building: str | None) -> list[Place]:
    if fault.location == "building" and building is not None:
        return [("connection", connection), ("building", building)]
    return [("connection", connection)]


_ended = attrgetter("ended")


def last_precedent(
    lists: Iterable[Sequence[Precedent]], moment: datetime, rules: Rules, size: str | None
) -> Precedent | None:
    """The most recent one that this rulebook looks at, from the first list that has any. Lists are in order of end."""
    assert rules.first_outage is not None
    serious = rules.first_outage.serious_over_hours
    since = None
    for precedents in lists:
        for index in reversed(range(bisect_left(precedents, moment, key=_ended))):
            earlier = precedents[index]
            since = since or months_before(moment, rules.first_outage.look_back_months)
            if earlier.ended <= since:
                break
            short = serious is not None and earlier.ended - earlier.began <= hours(serious)
            if not short and not is_planned(rules, earlier.fault, earlier.announced_on, size):
                return earlier
    return None
