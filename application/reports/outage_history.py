"""What was recorded about one outage, for the regulator.

Free text can name people, and a street, a postcode or a sender's name can point to them. So none of these is here.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from application.explain.facts import describe
from application.explain.text import phrases
from application.intake.previewing import years_published
from application.intake.reasons import reasons_for
from application.reports.editions import editions_in
from domain.compensation.floor_decision import FloorDecision
from domain.events.envelope import AnyEvent
from domain.events.facts import Language
from domain.events.reasons import OutageShift
from domain.outages.outage import Outage
from projections.engine.unit_of_work import UnitOfWork
from projections.reports.paid_for import PaidFor, paid_for_outages


class Stated(NamedTuple):
    """An event, or its retraction."""

    words: str
    is_retraction: bool
    networks: tuple[str, ...]
    # The number of segments, buildings, postcodes and connections in its scope.
    other_places: int


class Explained(NamedTuple):
    """A handler gave a reason for a change. Without a shift, it changed none of this outage's rows."""

    shift: OutageShift | None


class FloorDecided(NamedTuple):
    """A handler decided to pay the floor, or took that back."""

    topic: str


class Published(NamedTuple):
    year: int
    edition: int
    # None if this edition no longer lists the outage.
    compensation_cents: int | None
    # An edition's reason is public.
    reason: str | None


class Entry(NamedTuple):
    position: int
    recorded_at: datetime
    role: str | None
    what: Stated | Explained | FloorDecided | Published


class OutageHistory(NamedTuple):
    outage: str
    # In the order of recording.
    entries: list[Entry]
    money: PaidFor


def outage_history(uow: UnitOfWork, name: str, language: Language) -> OutageHistory | None:
    """Needs the stage MONEY. None if nothing was ever recorded about it."""
    outage, say = uow.load_or_new(Outage, name), phrases(language)
    if not outage.version:
        return None

    def stated(event: AnyEvent, about: AnyEvent) -> Entry:
        scope = getattr(about.data, "scope", None)
        networks, others = (scope.networks, sum(kind != "network" for kind, _ in scope.entries())) if scope else ((), 0)
        what = Stated(describe(say, about), event is not about, networks, others)
        return Entry(event.position, event.recorded_at, event.role, what)

    entries = [stated(event, event) for event in (*outage.events, *(each.event for each in outage.retracted))]
    entries += [stated(retraction, event) for event, retraction in outage.retracted]
    entries += [
        Entry(event.position, event.recorded_at, event.role, Explained(event.data.shift_of(name)))
        for event in reasons_for(uow, [entry.position for entry in entries], outage=name)
    ]
    entries += [
        Entry(event.position, event.recorded_at, event.role, FloorDecided(event.data.TOPIC))
        for event in uow.load_or_new(FloorDecision, name).events
    ]
    entries += _publications(uow, name)
    entries.sort(key=lambda entry: (entry.position, isinstance(entry.what, Published)))
    return OutageHistory(name, entries, paid_for_outages(uow, name)[name])


def _publications(uow: UnitOfWork, name: str) -> Iterator[Entry]:
    """The editions that first listed it, changed it or dropped it."""
    for year in years_published(uow.log):
        before = None
        for edition in editions_in(uow.log, year):
            line = next((line for line in edition.register.outages if line.outage == name), None)
            if line != before:
                what = Published(year, edition.number, line.compensation_cents if line else None, edition.reason)
                yield Entry(edition.basis.position, edition.published_at, None, what)
            before = line
