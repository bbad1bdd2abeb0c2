"""A connection, and why it gets what it gets."""

from typing import Annotated

from fastapi import Response
from msgspec import Meta

from application.access import codes
from application.casework.connection_history import history_of
from application.explain.entitlement import explain
from application.letters.writing import written_to
from domain.events.debt_ref import DebtRef
from domain.outages.connection import Connection
from domain.outages.outage import Outage
from heatledger.api.paging import KeyMicros, KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.visit import PAGE
from projections.money.accounts.customers import load_customers
from projections.money.balances import balances
from projections.money.balances.whereabouts import whereabouts
from projections.money.claims import awards, claims
from projections.money.payments import payments, runs
from projections.outages import entitlements
from projections.outages.results.groups import NO_END
from projections.reports import queues
from projections.search.directory import directory
from projections.search.find import present
from projections.stages import MONEY

# The end of a spell, which lies far ahead while it is running.
_End = Annotated[int, Meta(ge=-NO_END, le=NO_END)]

router = desk_router()


@router.get("/connection")
def connection(visit: Handler) -> Response:
    name, after = visit.asked("id"), visit.after(tuple[_End, KeyText])
    with visit.reading(MONEY) as uow:
        found = uow.load(Connection, name)
        if found is None:
            raise visit.refusal(404, "unknown.connection", id=name)
        registrations = [event for _, _, event in reversed(found.timeline())]
        its_claims = claims.of_connections(uow.sql, [name])
        made, state_of = payments.of_connections(uow.sql, [name]), runs.payment_progress(uow.sql, uow.today)
        before = visit.after(KeyMicros, "before") or uow.position + 1
        lines = ((line.event.position, line) for line in history_of(uow, found) if line.event.position < before)
        return visit.page(
            "connection",
            name=name,
            today=uow.today,
            home=present(uow, found),
            rulebooks=uow.rulebooks,
            registrations=registrations,
            customers=load_customers(uow, {event.data.customer for event in registrations if event.data.customer}),
            rows=visit.paged(queues.rows_of_connection(uow, name, after, PAGE + 1), anchor="#rows"),
            awards=awards.by_outage(uow.sql, its_claims),
            balances=balances.of_connections(uow, [name]),
            claims=sorted(claims.as_lines(uow, its_claims), key=lambda line: line.submitted_on, reverse=True),
            names=directory(uow, [each.case for each in its_claims]),
            payments=made[::-1],
            state_of=state_of,
            unsent={payment.customer for payment in made if state_of(payment) == "ready"},
            history=visit.paged(lines, "before", "#history"),
            letters=written_to(uow, [name])[::-1],
            with_code=codes.holders(uow.sql, found.customers_ever(), uow.today),
        )


@router.get("/why")
def why(visit: Handler) -> Response:
    """Payments and later changes need a replay of history, so they come only with `full`."""
    outage, name, full = visit.asked("outage"), visit.asked("connection"), bool(visit.asked("full"))
    with visit.reading(MONEY) as uow:
        if not uow.has_heard_of(Connection, name):
            raise visit.refusal(404, "unknown.connection", id=name)
        known = uow.has_heard_of(Outage, outage)
        form = visit.form(outage=outage)
        if outage and not known:
            form.wrong("outage", "unknown-outage")
        found = explain(uow, outage, name, visit.say.language, brief=not full) if known else None
        reached = bool(entitlements.members_of(uow.sql, [name], outage))
        parts = whereabouts(uow, name, DebtRef.of_outage(outage)) if known else []
        return visit.page(
            "why", outage=outage, name=name, explanation=found, parts=parts, full=full, reached=reached, form=form
        )
