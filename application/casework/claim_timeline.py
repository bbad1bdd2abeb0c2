"""All that was recorded about one claim: its own events, its letters and its payments."""

from typing import NamedTuple

from application.casework.field_changes import FieldChange, fields_changed
from domain.claims.claim import Claim
from domain.claims.terms_applied import Case
from domain.events.debt_ref import DebtRef
from domain.events.decisions import LetterWritten, PaymentMade
from domain.events.envelope import AnyEvent
from domain.events.facts import ClaimSubmitted
from domain.payments.bank.payment import Payment
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.payments import payments


class Entry(NamedTuple):
    event: AnyEvent
    retraction: AnyEvent | None
    # Of a submission: how it differs from the one recorded before. None for the first.
    changed: list[FieldChange] | None
    # Of a payment: the part that was for this claim.
    cents: int | None


def timeline(uow: UnitOfWork, case: Case) -> list[Entry]:
    """The last recorded first. Needs the stage MONEY."""
    paid = {payment.payment: cents for payment, cents in _paid_for(uow, case)}
    letters = uow.log.streams(LetterWritten.STREAM, [case.connection])
    found = [
        *uow.log.streams(Claim.STREAM, [case.claim]),
        *uow.log.streams(PaymentMade.STREAM, paid),
        *(letter for letter in letters if letter.data.about == DebtRef.of_claim(case.claim)),
    ]
    events = sorted((event for event in found if event.position <= uow.position), key=lambda event: event.position)
    retracted_by = retractions.retracted_by(uow.sql, [event.position for event in events])
    retraction_at = {event.position: event for event in uow.log.at(set(retracted_by.values()))}
    entries, stated = [], None
    for event in uow.log.personal.reveal(events):
        changed = None
        if isinstance(event.data, ClaimSubmitted):
            changed, stated = fields_changed(stated, event.data) if stated else None, event.data
        cents = paid.get(event.subject) if event.data.STREAM == PaymentMade.STREAM else None
        entries.append(Entry(event, retraction_at.get(retracted_by.get(event.position, 0)), changed, cents))
    return entries[::-1]


def paid_cents(uow: UnitOfWork, claim: str) -> int:
    found = claims.one(uow.sql, claim)
    return sum(cents for payment, cents in _paid_for(uow, found.case) if not payment.undone) if found else 0


def _paid_for(uow: UnitOfWork, case: Case) -> list[tuple[Payment, int]]:
    """Also what was paid while the claim named another connection or outage."""
    stated = [event.data for event in uow.load_or_new(Claim, case.claim).ever_stated(ClaimSubmitted)]
    wanted = {
        (
            each.connection,
            DebtRef.of_outage(each.outage or "") if each.kind == "compensation" else DebtRef.of_claim(case.claim),
        )
        for each in stated
    }
    return [
        (payment, cents)
        for payment in payments.of_connections(uow.sql, {connection for connection, _ in wanted})
        for about, cents in payment.covers
        if (payment.connection, about) in wanted
    ]
