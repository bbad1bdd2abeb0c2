"""An outage's course as a drawing. Places are percentages of the width."""

from collections import Counter
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

from domain.calendars import HOUR
from domain.compensation.group import Group
from domain.compensation.outage_summary import Summary, band_of
from domain.outages.spells import Period

MARKS = (4, 8, 24)
MOST_LANES = 8
_DAY = 24 * HOUR
# However long it lasts, the first day keeps this share of the width, so that its marks stay apart.
_FIRST_DAY_SHARE = 0.65


class Lane(NamedTuple):
    began: datetime
    ended: datetime | None
    connections: int
    duration: timedelta
    band: str
    left: float
    width: float


class Timeline(NamedTuple):
    lanes: list[Lane]
    # For each of MARKS.
    marks: dict[int, float]
    # The periods that are not drawn: those with the fewest connections.
    left_out: int
    compressed: bool


def timeline(summary: Summary, its_groups: Iterable[Group], now: datetime) -> Timeline:
    """One lane for each period that connections shared, so a staged repair shows as steps."""
    sizes: Counter[Period] = Counter()
    for group in its_groups:
        sizes[group.spell.began, group.spell.ended] += group.size
    sizes = sizes or Counter({(summary.start, summary.end): summary.affected})
    span = max(_DAY * 1.08, *((ended or now) - summary.start for _, ended in sizes))
    share = max(_FIRST_DAY_SHARE, _DAY / span)

    def place(passed: timedelta) -> float:
        if passed <= _DAY:
            return round(100 * share * max(0, passed / _DAY), 2)
        return round(100 * (share + (1 - share) * (passed - _DAY) / (span - _DAY)), 2)

    lanes = []
    for (began, ended), size in sizes.most_common(MOST_LANES):
        until = max(began, ended or now)
        left, right = place(began - summary.start), place(until - summary.start)
        lanes.append(Lane(began, ended, size, until - began, band_of(until - began), left, round(right - left, 2)))
    lanes.sort(key=lambda lane: (lane.began, lane.duration))
    marks = {hours: place(hours * HOUR) for hours in MARKS}
    return Timeline(lanes, marks, len(sizes) - len(lanes), share > _DAY / span)
