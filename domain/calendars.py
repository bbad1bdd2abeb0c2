"""Local dates, months and working days."""

from calendar import monthrange
from collections.abc import Container
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo

LOCAL = ZoneInfo("Europe/Amsterdam")
DAY = timedelta(days=1)
HOUR = timedelta(hours=1)
MINUTE = timedelta(minutes=1)
# The end of a period that has none yet, where periods are compared.
FOREVER = datetime(9000, 1, 1, tzinfo=UTC)


def local_date(moment: datetime) -> date:
    return moment.astimezone(LOCAL).date()


def start_of(day: date) -> datetime:
    return datetime.combine(day, time(), LOCAL).astimezone(UTC)


def end_of(day: date) -> datetime:
    return start_of(day + DAY) - timedelta(microseconds=1)


def add_months(day: date, months: int) -> date:
    """The same day number, or the last day of a shorter month."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, day.day if day.day <= 28 else min(day.day, monthrange(year, month + 1)[1]))


def months_before(moment: datetime, months: int) -> datetime:
    """The same time on the local clock, so many months earlier."""
    local = moment.astimezone(LOCAL)
    return datetime.combine(add_months(local.date(), -months), local.time(), LOCAL).astimezone(UTC)


def whole_minutes(duration: timedelta) -> int:
    return max(0, duration // MINUTE)


@cache
def _public_holidays(country: str) -> Container[date]:
    import holidays  # slow to load, and few commands count working days

    return holidays.country_holidays(country)


def is_working_day(day: date, country: str) -> bool:
    return day.weekday() < 5 and day not in _public_holidays(country)


def add_working_days(day: date, count: int, country: str) -> date:
    for _ in range(count):
        day += DAY
        while not is_working_day(day, country):
            day += DAY
    return day
