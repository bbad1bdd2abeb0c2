"""Editions of the register: the only figures of a year that the public sees."""

import re
from dataclasses import dataclass, replace
from datetime import datetime
from hashlib import sha256

import msgspec

from application.intake.previewing import years_published
from application.intake.reasons import ReasonNeeded
from application.intake.recording import decide
from application.ledger import Ledger
from application.reports.basis import basis_of
from application.reports.edition_changes import OutageChange, outage_changes
from domain.calendars import HOUR
from domain.errors import LedgerError, Message
from domain.events.editions import Edition, Register, RegisterPublished
from domain.events.rights import Sender
from infra.database import kept_rulebooks
from infra.database.sql import from_micros, to_micros
from infra.eventlog.event_log import EventLog
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.results import groups
from projections.reports.register import register


class ChangedSincePreview(LedgerError):
    """The register is no longer what the handler looked at."""


@dataclass(frozen=True)
class Preview:
    register: Register
    # Names this content. `publish` takes it as `previewed`.
    token: str
    latest: Edition | None

    @property
    def unchanged(self) -> bool:
        return self.latest is not None and self.latest.register == self.register

    @property
    def changes(self) -> list[OutageChange]:
        return outage_changes(self.latest.register if self.latest else None, self.register)


@dataclass(frozen=True)
class Publication:
    edition: Edition
    # False if that edition was there already, with the same content.
    new: bool
    changes: list[OutageChange]


def preview(uow: UnitOfWork, year: int) -> Preview:
    """What `publish` would make public now. Records nothing."""
    return _preview(_as_of(uow, None), year)


def publish(
    ledger: Ledger, year: int, sender: Sender, *, previewed: str | None = None, reason: str | None = None
) -> Publication:
    """Given a preview's token, it publishes exactly that content or raises ChangedSincePreview.

    The reason is public. An empty one was asked for and not given, which will not do for a later edition.
    """
    with ledger.writing() as current:
        uow = _as_of(current, previewed)
        draft = _preview(uow, year)
        if previewed is not None and previewed.partition("-")[2] != draft.token.partition("-")[2]:
            raise ChangedSincePreview(f"the register of {year} has changed since it was previewed; look at it again")
        if draft.latest and draft.unchanged:
            return Publication(draft.latest, False, draft.changes)
        if draft.latest and previewed is not None and uow.now < min(draft.latest.basis.as_of, current.now):
            raise ChangedSincePreview(f"a later state of the register of {year} has been published meanwhile")
        if draft.latest and reason == "":
            raise ReasonNeeded("a later edition needs a reason")
        basis = basis_of(uow, groups.of_outages(uow.sql, [line.outage for line in draft.register.outages]))
        number = draft.latest.number + 1 if draft.latest else 1
        hashes = kept_rulebooks.keep(uow.sql, uow.rulebooks)
        published = RegisterPublished(number, draft.register, basis, rulebooks=hashes, reason=reason or None)
        decide(ledger, uow.log, [(str(year), published)], sender)
        return Publication(editions_in(uow.log, year)[-1], True, draft.changes)


def editions(ledger: Ledger, year: int) -> list[Edition]:
    """Oldest first. They are read from the log alone, so no rebuild or rulebook can touch them."""
    with ledger.database.reading() as sql:
        return editions_in(EventLog(sql), year)


def published_years(ledger: Ledger) -> list[int]:
    with ledger.database.reading() as sql:
        return years_published(EventLog(sql))


def editions_in(log: EventLog, year: int) -> list[Edition]:
    found: list[Edition] = []
    for event in log.streams(RegisterPublished.STREAM, [str(year)]):
        data, previous = event.data, found[-1].register if found else None
        found.append(Edition(data.edition, event.time, data.register, data.basis, data.reason, previous))
    return found


def _preview(uow: UnitOfWork, year: int) -> Preview:
    if year > uow.today.year:
        raise LedgerError(
            Message("year-not-begun", f"{year} has not begun, so there is no register to publish", year=str(year))
        )
    found, earlier = register(uow, year), editions_in(uow.log, year)
    token = f"{to_micros(uow.now)}-{sha256(msgspec.json.encode(found)).hexdigest()}"
    return Preview(found, token, earlier[-1] if earlier else None)


def _as_of(uow: UnitOfWork, previewed: str | None) -> UnitOfWork:
    """A running outage grows by itself, so the clock is held: at a recent preview, or else at the whole minute."""
    moment: datetime = uow.now.replace(second=0, microsecond=0)
    if previewed and (stated := re.match(r"([0-9]{1,17})-", previewed)):
        then = from_micros(int(stated[1]))
        moment = then if moment - HOUR <= then <= moment else moment
    return replace(uow, now=moment)
