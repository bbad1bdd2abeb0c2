"""Statutory interest (BW 6:119): by the day, compounding after each full year."""

from calendar import isleap
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from domain.calendars import DAY, add_months


def half_year_of(day: date) -> date:
    """Its first day. The rate is set for each half-year."""
    return date(day.year, 1 if day.month < 7 else 7, 1)


class Rates:
    def __init__(self, percentages: Mapping[date, Decimal], *, complete_through: date = date.max) -> None:
        """Each rate holds from its date until the next. After `complete_through`, each half-year needs its own."""
        self._complete_through = complete_through
        self._stated = set(map(half_year_of, percentages))
        self.percentages = sorted(percentages.items())
        self._growth: dict[tuple[date, date], Decimal] = {}

    def growth(self, due: date, through: date) -> Decimal:
        """The interest on one cent, from the day after `due` through that day."""
        if (due, through) not in self._growth:
            total, years = Decimal(1), 0
            while (start := add_months(due, 12 * years)) < through:
                years += 1
                total += total * self._simple(start + DAY, min(through, add_months(due, 12 * years)))
            self._growth[due, through] = total - 1
        return self._growth[due, through]

    def unknown(self, due: date, through: date) -> Iterator[date]:
        """The half-years in that period for which `growth` has to assume a rate."""
        start = half_year_of(due + DAY)
        while start <= through:
            if start not in self._stated and not self.percentages[0][0] <= start <= self._complete_through:
                yield start
            start = add_months(start, 6)

    def _simple(self, first: date, last: date) -> Decimal:
        share = Decimal(0)
        while first <= last:
            rate = next((rate for since, rate in reversed(self.percentages) if since <= first), Decimal(0))
            changes = (since - DAY for since, _ in self.percentages if since > first)
            end = min(last, date(first.year, 12, 31), *changes)
            share += rate * ((end - first).days + 1) / (100 * (365 + isleap(first.year)))
            first = end + DAY
        return share
