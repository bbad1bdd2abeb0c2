"""What a run of the projections still has to redo."""

from collections.abc import Collection
from datetime import datetime

from domain.calendars import FOREVER
from domain.events.scope import ScopeKey

# Past this many entries it is cheaper to redo the whole outage than to look them up one by one.
MOST_KEYS = 2000


class Stale:
    def __init__(self) -> None:
        # The part of each outage that must be redone; None is all of it.
        self._parts: dict[str, set[ScopeKey] | None] = {}
        self._times: dict[str, datetime] = {}

    def __len__(self) -> int:
        return len(self._parts)

    def whole(self, outage: str) -> None:
        self._parts[outage] = None

    def part(self, outage: str, keys: Collection[ScopeKey], near: datetime | None = None) -> None:
        """`near` is a time close to the outage. Outages are redone in time order, so that history comes first."""
        part = self._parts.setdefault(outage, set())
        if part is not None:
            if len(part) + len(keys) > MOST_KEYS:
                self._parts[outage] = None
            else:
                part.update(keys)
        if near and near < self._times.get(outage, FOREVER):
            self._times[outage] = near

    def in_order(self) -> list[str]:
        return sorted(self._parts, key=lambda outage: self._times.get(outage, FOREVER))

    def take(self, outage: str) -> set[ScopeKey] | None:
        return self._parts.pop(outage)
