"""What a handler can do to a connection's registrations: record a move, correct one, or take one out."""

from collections.abc import Mapping
from datetime import date, datetime
from itertools import takewhile
from typing import Any

import msgspec
from msgspec.structs import replace

from domain.errors import LedgerError, Message
from domain.events.envelope import Event, Statement
from domain.events.facts import ConnectionRegistered, EventRetracted
from domain.outages.connection import Connection

Registered = Event[ConnectionRegistered]
# These tell one period from another, so a correction of them stays within its own.
_OF_THE_PERIOD = ("since", "customer", "vacant", "active")


class NotThatPeriod(LedgerError):
    """The date lies before the connection began, or where another period begins."""


def move(connection: Connection, since: date, customer: str | None, now: datetime) -> list[Statement]:
    """Without a customer, the home stands empty. It holds until the next customer that is on record."""
    if (leaving := connection.on(since)) is None:
        raise NotThatPeriod(f"connection {connection.id} is not registered on {since}")
    later = (event for begins, _, event in connection.timeline() if begins > since)
    periods = [replace(leaving.data, since=since)]
    periods += [event.data for event in takewhile(lambda event: event.data.customer == leaving.data.customer, later)]
    return [_stated(connection, replace(facts, customer=customer, vacant=customer is None), now) for facts in periods]


def correct(
    connection: Connection, wrong: Registered, changed: Mapping[str, Any], now: datetime, *, everywhere: bool
) -> list[Statement]:
    """With `everywhere`, other periods that have the same wrong value are corrected too."""
    right, others = replace(wrong.data, **changed), [event for *_, event in connection.timeline() if event != wrong]
    stated = [_stated(connection, right, now)]
    if right.since != wrong.data.since:
        if any(other.data.since == right.since for other in others):
            raise NotThatPeriod(f"another period of connection {connection.id} begins on that day")
        stated += _retractions(connection, wrong, now)
    shared = {name: value for name, value in changed.items() if everywhere and name not in _OF_THE_PERIOD}
    for other in others:
        if also := {
            name: value for name, value in shared.items() if getattr(other.data, name) == getattr(wrong.data, name)
        }:
            stated.append(_stated(connection, replace(other.data, **also), now))
    return stated


def take_out(connection: Connection, wrong: Registered, now: datetime) -> list[Statement]:
    """The period before it then runs on."""
    if len(connection.timeline()) == 1:
        raise LedgerError(
            Message(
                "only-period", f"this is the only period of connection {connection.id}; mark it as not active instead"
            )
        )
    return _retractions(connection, wrong, now)


def _stated(connection: Connection, facts: ConnectionRegistered, now: datetime) -> Statement:
    return Statement(connection.after_all_else(now), facts.TOPIC, msgspec.to_builtins(facts))


def _retractions(connection: Connection, wrong: Registered, now: datetime) -> list[Statement]:
    """Also of the statements that it replaced, which would otherwise count again."""
    reason = "corrected on the desk"
    return [
        Statement(now, EventRetracted.TOPIC, {"id": event.id, "source": event.source, "reason": reason})
        for event in connection.events
        if event.data.since == wrong.data.since
    ]
