"""A handler enters a claim, corrects it, decides it or withdraws it."""

from collections.abc import Mapping
from datetime import date
from typing import Any
from uuid import uuid4

from application.intake.recording import decide, record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.calendars import local_date
from domain.claims.claim import Claim, ClaimChanged
from domain.events.cloudevents import make_event
from domain.events.envelope import Statement
from domain.events.rights import Sender
from domain.outages.connection import Connection
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.stages import MONEY

SOURCE = "handlers"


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
        registered = uow.load(Connection, fields["connection"]) is not None
        stated = uow.load_or_new(Claim, claim).submit(
            fields, now=now, connection_is_registered=registered, received_on=received_on, again=again
        )
        return _record(ledger, uow, claim, stated, sender)


def correct_claim(
    ledger: Ledger,
    claim: str,
    fields: Mapping[str, Any],
    sender: Sender,
    *,
    received_on: date | None = None,
    version: int | None = None,
) -> ClaimLine:
    """`fields` are all those of `claim.submitted`, as they should have been."""
    with ledger.writing(MONEY) as uow:
        registered = uow.load(Connection, fields["connection"]) is not None
        stated = uow.load_or_new(Claim, claim, personal=True).correct(
            fields, now=ledger.clock(), connection_is_registered=registered, received_on=received_on, version=version
        )
        return _record(ledger, uow, claim, stated, sender)


def withdraw_claim(ledger: Ledger, claim: str, reason: str, sender: Sender, *, version: int | None = None) -> ClaimLine:
    with ledger.writing(MONEY) as uow:
        withdraw_in(ledger, uow, claim, reason, sender, version=version)
        return line_of(ledger.refreshed(uow.sql, MONEY), claim)


def withdraw_in(
    ledger: Ledger, uow: UnitOfWork, claim: str, reason: str, sender: Sender, *, version: int | None = None
) -> None:
    decide(ledger, uow.log, uow.load_or_new(Claim, claim).withdraw(reason, version=version), sender)


def decide_claim(
    ledger: Ledger,
    claim: str,
    fields: Mapping[str, Any],
    sender: Sender,
    *,
    version: int | None = None,
    seen: str | None = None,
    previewed_cents: int | None = None,
) -> ClaimLine:
    """`fields` are those of `claim.decided`. The handler saw the claim's `version`, and the payee `seen`."""
    with ledger.writing(MONEY) as uow:
        line = decide_in(ledger, uow, claim, fields, sender, version=version, seen=seen)
        if previewed_cents not in (None, line.amount_cents):
            raise ClaimChanged(f"claim {claim} comes to another amount than in its preview; nothing was recorded")
        return line


def decide_in(
    ledger: Ledger,
    uow: UnitOfWork,
    claim: str,
    fields: Mapping[str, Any],
    sender: Sender,
    *,
    version: int | None,
    seen: str | None,
) -> ClaimLine:
    found = claims.one(uow.sql, claim)
    customer = found.case.customer if found else None
    stated = uow.load_or_new(Claim, claim).decide(
        fields, now=ledger.clock(), customer=customer, version=version, seen=seen
    )
    return _record(ledger, uow, claim, [stated], sender)


def _record(ledger: Ledger, uow: UnitOfWork, claim: str, statements: list[Statement], sender: Sender) -> ClaimLine:
    incoming = []
    for time, topic, fields in statements:
        data = {name: value for name, value in fields.items() if value is not None}
        event = make_event(source=SOURCE, id=uuid4().hex, subject=claim, time=time, topic=topic, data=data)
        incoming.append(Incoming(f"claim {claim}", event))
    record_in(ledger, uow.sql, incoming, sender)
    return line_of(ledger.refreshed(uow.sql, MONEY), claim)


def line_of(uow: UnitOfWork, claim: str) -> ClaimLine:
    found = claims.one(uow.sql, claim)
    assert found is not None
    return claims.as_lines(uow, [found])[0]
