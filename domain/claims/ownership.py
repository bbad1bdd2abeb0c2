"""Whose a claim is. A move that is recorded late can hand it to the next tenant, who must not read it."""

from datetime import date

from domain.claims.claim import Claim
from domain.events.envelope import Event
from domain.events.facts import ClaimSubmitted
from domain.outages.connection import Connection


def theirs_since(customer: str, claim: Claim, connection: Connection, day: date) -> int | None:
    """The position from which every submission was this customer's when it was recorded. None if the last was not."""

    def was_theirs(event: Event[ClaimSubmitted]) -> bool:
        if event.data.customer:
            return event.data.customer == customer
        then = connection.as_at(event.recorded_at).on(day)
        return event.data.connection == connection.id and (then is None or then.data.customer == customer)

    since = None
    for event in sorted(claim.ever_stated(ClaimSubmitted), key=lambda event: event.position, reverse=True):
        if not was_theirs(event):
            break
        since = event.position
    return since
