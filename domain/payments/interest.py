"""Statutory interest (BW 6:119): by the day, compounding after each full year."""

from calendar import isleap
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from domain.calendars import DAY, add_months


class Rates:
    def __init__(self, percentages: Mapping[date, Decimal]) -> None:
        """Each rate holds from its date until the next."""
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

    def _simple(self, first: date, last: date) -> Decimal:
        share = Decimal(0)
        while first <= last:
            rate = next((rate for since, rate in reversed(self.percentages) if since <= first), Decimal(0))
            changes = (since - DAY for since, _ in self.percentages if since > first)
            end = min(last, date(first.year, 12, 31), *changes)
            share += rate * ((end - first).days + 1) / (100 * (365 + isleap(first.year)))
            first = end + DAY
        return share
