"""A handler enters a claim, or decides one."""

from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Any
from uuid import uuid4

from application.intake.recording import record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.calendars import local_date, start_of
from domain.claims.claim import HEADS, Claim
from domain.errors import LedgerError
from domain.events.cloudevents import make_event
from domain.events.facts import ClaimDecided, ClaimSubmitted
from domain.events.rights import Sender
from domain.outages.connection import Connection
from projections.engine.unit_of_work import UnitOfWork
from projections.money import claims
from projections.money.claims import ClaimLine
from projections.stages import MONEY

SOURCE = "handlers"


class ClaimChanged(LedgerError):
    """Someone else has added to the claim since the handler saw it."""


def submit_claim(
    ledger: Ledger,
    claim: str | None,
    fields: Mapping[str, Any],
    sender: Sender,
    *,
    received_on: date | None = None,
    again: bool = False,
) -> ClaimLine:
    """`fields` are those of `claim.submitted`. Without an id the claim gets one; a known id needs `again`."""
    with ledger.writing(MONEY) as uow:
        now = ledger.clock()
        claim = claim or f"CL-{local_date(now):%Y%m%d}-{uuid4().hex[:6].upper()}"
        known = uow.load(Claim, claim)
        if known and known.submission and not again:
            raise LedgerError(f"claim {claim} exists already; use another id, or --again to state it anew")
        if uow.load(Connection, fields["connection"]) is None:
            raise LedgerError(f"connection {fields['connection']!r} is not registered")
        if received_on and not date(1900, 1, 2) < received_on <= local_date(now):
            raise LedgerError(f"a claim can't have been received on {received_on}")
        if (fields.get("arose_on") or date.min) > (received_on or local_date(now)):
            raise LedgerError(f"the claim can't have arisen on {fields['arose_on']}, after it came in")
        earlier = received_on and received_on < local_date(now)
        time = start_of(received_on) + timedelta(hours=12) if received_on and earlier else _after(known, now)
        return _record(ledger, uow, claim, time, ClaimSubmitted.TOPIC, fields, sender)


def decide_claim(
    ledger: Ledger, claim: str, fields: Mapping[str, Any], sender: Sender, *, version: int | None = None
) -> ClaimLine:
    """`fields` are those of `claim.decided`. `version` is that of the claim as the handler saw it."""
    with ledger.writing(MONEY) as uow:
        known = uow.load(Claim, claim)
        if known is None or known.submission is None:
            raise LedgerError(f"there is no claim {claim!r}; `heatledger claims` lists them")
        if version not in (None, known.version):
            raise ClaimChanged(f"claim {claim} has changed since you opened it; nothing was recorded")
        for name in (f"{head}_cents" for head in HEADS):
            if (fields.get(name) or 0) > (getattr(known.submission.data, name) or 0):
                raise LedgerError(f"a decision can lower `{name}`, not raise it; for more, award an amount")
        return _record(ledger, uow, claim, _after(known, ledger.clock()), ClaimDecided.TOPIC, fields, sender)


def _after(claim: Claim | None, now: datetime) -> datetime:
    """The latest counts, also if an earlier one came from a system whose clock runs ahead."""
    return max(now, claim.events[-1].time + timedelta(microseconds=1)) if claim else now


def _record(
    ledger: Ledger, uow: UnitOfWork, claim: str, time: datetime, topic: str, fields: Mapping[str, Any], sender: Sender
) -> ClaimLine:
    data = {name: value for name, value in fields.items() if value is not None}
    event = make_event(source=SOURCE, id=uuid4().hex, subject=claim, time=time, topic=topic, data=data)
    record_in(ledger, uow.sql, [Incoming(f"claim {claim}", event)], sender)
    uow = ledger.refreshed(uow.sql, MONEY)
    found = claims.one(uow.sql, claim)
    assert found is not None
    return claims.as_lines(uow, [found])[0]
