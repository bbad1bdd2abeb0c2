"""The heating season and the outdoor temperature."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from domain.calendars import DAY, HOUR, local_date
from domain.rules.compensation_terms import Season


def touches_season(season: Season, start: datetime, end: datetime) -> bool:
    day, last = local_date(start), local_date(end - timedelta(microseconds=1))
    first_day, last_day = season.first_day, season.last_day
    while day <= last:
        today = f"{day.month:02}-{day.day:02}"
        if first_day <= today <= last_day if first_day <= last_day else not last_day < today < first_day:
            return True
        day += DAY
    return False


def has_every_hour(readings: Mapping[datetime, float], start: datetime, end: datetime) -> bool:
    hour = start.replace(minute=0, second=0, microsecond=0)
    if hour < start:
        hour += HOUR
    while hour <= end:
        if hour not in readings:
            return False
        hour += HOUR
    return bool(readings)
