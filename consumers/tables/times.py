"""Dates and times as people write them. A time that is missing, or that the clock skips or repeats, is refused."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import lru_cache
from typing import Any, NamedTuple

from application.importing.result import Unreadable
from consumers.tables.cells import BadCell, as_text, shown
from domain.calendars import DAY, HOUR
from domain.errors import Message
from domain.events.facts import YEARS

_MONTH_NAMES = (
    "januari january jan, februari february feb febr, maart march mrt mar maa, april apr, mei may, juni june jun, "
    "juli july jul, augustus august aug, september sep sept, oktober october okt oct, november nov, december dec"
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES.split(","), 1) for name in names.split()}
_WEEKDAY = re.compile(
    r"(?:(?:maan|dins|woens|donder|vrij|zater|zon)dag|(?:mon|tues|wednes|thurs|fri|satur|sun)day"
    r"|ma|di|wo|do|vr|za|zo|mon|tue|wed|thu|fri|sat|sun)\.?,? "
)
_NUMERIC = re.compile(r"(?P<d>\d\d?)([-/.]) ?(?P<m>\d\d?)\2 ?(?P<y>\d{4}|\d\d)(?![\d:])")
_DATES = (
    re.compile(r"(?P<y>\d{4})([-/.])(?P<m>\d\d?)\2(?P<d>\d\d?)(?!\d)"),
    re.compile(r"(?P<y>(?:19|20|21)\d\d)(?P<m>\d\d)(?P<d>\d\d)(?!\d)"),
    _NUMERIC,
    re.compile(r"(?P<d>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?P<m>[a-z]+)\.?,?[- /]?(?P<y>\d{4}|\d\d(?![.:uh]))(?!\d)"),
    re.compile(r"(?P<m>[a-z]+)\.? (?P<d>\d\d?)(?:st|nd|rd|th)?,? (?P<y>\d{4})(?!\d)"),
)
_BETWEEN = re.compile(r"^(?:t|,? (?:om |at |- )?|,)")
_CLOCK = re.compile(
    r"(?P<h>\d\d?)(?:[:.uh](?P<m>\d\d)(?:[:.](?P<s>\d\d)(?P<f>[.,]\d{1,9})?)?|(?= ?(?:uur|u|[ap]\.?m)))"
    r" ?(?:uur|u|h|(?P<half>[ap])\.?m\.?)?"
    r" ?(?:(?P<zone>z|utc|gmt|cet|cest|met|mezt)|(?:utc|gmt)?(?P<sign>[+-])(?P<oh>[01]\d):?(?P<om>[0-5]\d)?)?"
)
_HALF = re.compile(r"\d ?[ap]\.?m\.?$", re.IGNORECASE)
# Seconds or milliseconds since 1970, from 2001 on. Ten digits that begin with 19 or 20 may be a date with its hour.
_EPOCH = re.compile(r"(?P<seconds>1[0-8]\d{8}|[1-3]\d{9}(?=\d{3}))(?P<millis>\d{3})?(?:[.,]0)?", re.ASCII)
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "cet": 1, "met": 1, "cest": 2, "mezt": 2}
_EXAMPLE = "write it as 3-2-2025 6:10 or 2025-02-03 06:10"


class Written(NamedTuple):
    """What a cell says. Any part may be missing."""

    day: date | None = None
    clock: timedelta | None = None
    zone: tzinfo | None = None


def shows_month_first(values: Iterable[Any]) -> bool:
    """Only if a date can't be read day first, and none can't be read month first.

    Times with AM or PM are as often American as not, so there the dates must show their order.
    """
    month_first = has_halves = reads_both_ways = False
    for value in values:
        if type(value) is str and (parts := _NUMERIC.match(_bare(value))):
            first, second = int(parts["d"]), int(parts["m"])
            if second <= 12 < first:
                return False
            month_first |= first <= 12 < second <= 31
            reads_both_ways |= first != second
        has_halves = has_halves or (type(value) is str and value[-1:] in "mM." and bool(_HALF.search(value)))
    if has_halves and reads_both_ways and not month_first:
        cause = Message(
            "date-order", "the times have AM or PM, and no date shows whether the day or the month is first"
        )
        raise Unreadable(cause, "use --dates day-first or --dates month-first")
    return month_first


def _bare(text: str) -> str:
    text = " ".join(text.lower().split())
    return text[weekday.end() :] if (weekday := _WEEKDAY.match(text)) else text


def as_written(value: Any, month_first: bool) -> Written:
    if isinstance(value, datetime):
        return Written(_in_range(value.date()), _since_midnight(value.time()), value.tzinfo)
    if isinstance(value, date):
        return Written(_in_range(value))
    if isinstance(value, time):
        return Written(clock=_since_midnight(value))
    if isinstance(value, timedelta) and timedelta(0) <= value <= DAY:
        return Written(clock=timedelta(seconds=round(value.total_seconds())))
    if isinstance(value, int | float) and not (19000101 <= value <= 21991231 or _EPOCH.fullmatch(as_text(value))):
        raise BadCell(
            Message("not-a-time", f"{shown(value)} is a number, not a date or time"),
            f"format the cell as one, or {_EXAMPLE}",
        )
    return _from_text(as_text(value), month_first)


def _since_midnight(clock: time) -> timedelta:
    # A spreadsheet holds a time as a fraction of a day, which is seldom a whole second.
    return timedelta(hours=clock.hour, minutes=clock.minute, seconds=round(clock.second + clock.microsecond / 1e6))


def _in_range(day: date) -> date:
    if day.year not in YEARS or day.year == YEARS[0]:
        raise BadCell(Message("no-such-time", f"the year {day.year} can't be meant"), _EXAMPLE)
    return day


@lru_cache(maxsize=4096)
def _from_text(written: str, month_first: bool) -> Written:
    if epoch := _EPOCH.fullmatch(written):
        at = datetime.fromtimestamp(int(epoch["seconds"]), UTC)
        clock_time = _since_midnight(at.time()) + timedelta(milliseconds=int(epoch["millis"] or 0))
        return Written(_in_range(at.date()), clock_time, UTC)
    text, day = _bare(written), None
    for pattern in _DATES:
        # 06.10.00 alone is a time; a date with points has a year of four digits, or a time after it.
        if (parts := pattern.match(text)) and not re.fullmatch(r"\d\d?\.\d\d\.00", text):
            day = _day(parts, written, swap=month_first and pattern is _NUMERIC)
            text = _BETWEEN.sub("", text[parts.end() :])
            break
    if day and not text:
        return Written(day)
    if not (clock := _CLOCK.fullmatch(text)):
        raise BadCell(Message("not-a-time", f"{shown(written)} is not a date and time that can be read"), _EXAMPLE)
    hour, minute, second = int(clock["h"]), int(clock["m"] or 0), int(clock["s"] or 0)
    exists = minute < 60 and second < 60 and (not clock["half"] or 1 <= hour <= 12)
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    fraction = float((clock["f"] or ".0").replace(",", "."))
    since_midnight = timedelta(hours=hour, minutes=minute, seconds=second + fraction)
    if not exists or since_midnight > DAY:
        raise BadCell(Message("no-such-time", f"the time in {shown(written)} does not exist"), _EXAMPLE)
    return Written(day, since_midnight, _zone(clock))


def _day(parts: re.Match[str], written: str, *, swap: bool) -> date:
    year, month, day = (
        int(parts["y"]),
        int(parts["m"]) if parts["m"].isdigit() else _MONTHS.get(parts["m"], 0),
        int(parts["d"]),
    )
    if len(parts["y"]) == 2:
        year += 2000 if year < 70 else 1900
    try:
        return _in_range(date(year, day, month) if swap else date(year, month, day))
    except ValueError:
        order = "month" if swap else "day"
        raise BadCell(
            Message("no-such-time", f"the date in {shown(written)} does not exist"), f"write all dates {order} first"
        ) from None


def _zone(clock: re.Match[str]) -> tzinfo | None:
    if clock["zone"]:
        return timezone(_ZONES[clock["zone"]] * HOUR)
    if clock["sign"]:
        offset = timedelta(hours=int(clock["oh"]), minutes=int(clock["om"] or 0))
        return timezone(-offset if clock["sign"] == "-" else offset)
    return None


def moment(day: date, clock: timedelta, zone: tzinfo, fold: int | None = None) -> datetime:
    """`fold` settles a time that comes twice: 0 for the first, and 1 for the second."""
    local = datetime.combine(day, time(), zone) + clock
    first, second = local.utcoffset(), local.replace(fold=1).utcoffset()
    if first == second:
        return local.astimezone(UTC)
    assert first is not None and second is not None
    when = f"{local:%H:%M} on {local:%Y-%m-%d}"
    if first < second:
        raise BadCell(
            Message("skipped-hour", f"{when} does not exist in {zone}: the clocks go forward"),
            "mend the time, or use --timezone",
        )
    if fold is not None:
        return local.replace(fold=fold).astimezone(UTC)
    options = " or ".join(local.replace(fold=each).isoformat(" ", "minutes") for each in (0, 1))
    raise BadCell(
        Message("doubled-hour", f"{when} exists twice in {zone}: the clocks go back"),
        f"write it as {options}, or use --doubled-hour",
    )
