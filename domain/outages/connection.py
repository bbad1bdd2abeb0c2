"""A connection through time."""

import re
import unicodedata
from datetime import date
from typing import ClassVar, Literal

from msgspec import Struct

from domain.events.envelope import Aggregate, Event
from domain.events.facts import ConnectionRegistered
from domain.events.scope import ScopeKey, normal_postcode

_find_words = re.compile(r"[a-z]+|[0-9]+").findall


class Contract(Struct, frozen=True, array_like=True, cache_hash=True, gc=False):
    """All that the rules ask about a connection. Connections with the same contract get the same answers."""

    rulebook: str
    has_customer: bool = True
    vacant: bool = False
    kind: Literal["individual", "central"] = "individual"
    capacity_kw: float | None = None
    station: str | None = None
    size: str | None = None


def contract_of(facts: ConnectionRegistered) -> Contract:
    has_customer = facts.customer is not None
    return Contract(
        facts.rulebook, has_customer, facts.vacant, facts.kind, facts.capacity_kw, facts.station, facts.size
    )


def keys_of(connection: str, facts: ConnectionRegistered) -> set[ScopeKey]:
    """Every entry of a scope that would hold this connection."""
    code = normal_postcode(facts.postcode or "")
    keys: set[ScopeKey] = {("connection", connection), ("network", facts.network)}
    keys |= {("segment", facts.segment or ""), ("building", facts.building or "")}
    return keys | {("postcode", code), ("area", code[:4])}


def home_of(facts: ConnectionRegistered) -> str | None:
    """The postcode and the address, however they were spaced or capitalised."""
    if not (facts.postcode and facts.address):
        return None
    address = (
        facts.address
        if facts.address.isascii()
        else unicodedata.normalize("NFKD", facts.address).encode("ascii", "ignore").decode()
    )
    return " ".join([normal_postcode(facts.postcode), *_find_words(address.lower())])


class Connection(Aggregate):
    STREAM: ClassVar[str] = "connection"

    def timeline(self) -> list[tuple[date, date, Event[ConnectionRegistered]]]:
        """Each registration that is ever in force, from its first day until the day on which the next begins."""
        by_start = {event.data.since or date.min: event for event in self.events}
        starts = sorted(by_start)
        return [(since, until, by_start[since]) for since, until in zip(starts, [*starts[1:], date.max], strict=False)]

    def on(self, day: date) -> Event[ConnectionRegistered] | None:
        return next((event for since, _, event in reversed(self.timeline()) if since <= day), None)

    def customers_ever(self) -> set[str]:
        """Also in registrations that were replaced or retracted."""
        return {event.data.customer for event in self.ever_stated(ConnectionRegistered) if event.data.customer}

    @property
    def first(self) -> Event[ConnectionRegistered]:
        (_, _, event), *_ = self.timeline()
        return event
