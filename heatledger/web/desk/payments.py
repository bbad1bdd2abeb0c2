"""Payments: the overview, balances and their holds, and returns that wait for a handler."""

from collections.abc import Iterable
from hashlib import sha256

from fastapi import Response

from application.payments import approval
from application.payments.bank_answers import resolve_return
from application.payments.holds import release, releases_on
from domain.payments.returns import OtherAmount
from heatledger.api.paging import KeyMicros, KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.forms import Form
from heatledger.web.desk.visit import PAGE, Visit, link, redirect
from infra.database.sql import to_json
from projections.money import balances, payments
from projections.money.customers import load_customers
from projections.reports import queues
from projections.stages import MONEY

_LISTED: tuple[balances.BalanceState, ...] = ("held", "open", "overpaid")

router = desk_router()


@router.get("/payments")
def overview(visit: Handler) -> Response:
    after, after_return = visit.after(KeyMicros), visit.after(KeyMicros, "returns")
    with visit.reading(MONEY) as uow:
        waiting = ((e.position, e) for e in payments.listed_returns(uow) if e.position > (after_return or 0))
        return visit.page(
            "payments",
            proposal=approval.proposals(uow).open,
            runs=visit.paged(queues.latest_runs(uow, after, PAGE + 1), anchor="#runs"),
            returns=visit.paged(waiting, "returns", "#returns"),
        )


@router.get("/balances")
def balance_list(visit: Handler) -> Response:
    state, after = visit.chosen("show", _LISTED), visit.after(tuple[KeyText, KeyText])
    with visit.reading(MONEY) as uow:
        # Balances of which only interest is left are listed too. Skipping a storm of them would take seconds.
        found = balances.balances(uow, state=state, after=after, limit=PAGE + 1, with_interest=True)
        listed = visit.paged(((each.line.connection, each.line.customer), each) for each in found)
        return visit.page("balances", state=state, listed=listed, today=uow.today)


@router.api_route("/hold", methods=["GET", "POST"])
def hold(visit: Handler) -> Response:
    connection, key, form = visit.asked("connection"), visit.asked("customer"), visit.form()
    if visit.is_post and _release(visit, form, connection, key):
        return redirect(link("/desk/connection", id=connection, done="released"))
    with visit.reading(MONEY) as uow:
        balance = next(balances.balances(uow, connection=connection, customer=key), None)
        if balance is None:
            raise visit.refusal(404, "unknown.balance")
        causes = [hold.cause for hold in balance.holds if hold.cause]
        if form.status == 409 or not visit.is_post:
            form.values["causes"] = _fingerprint(causes)
        customer = load_customers(uow, [key]).get(key)
        names = [cause.removeprefix("returned:") for cause in causes if cause.startswith("returned:")]
        returned = list(payments.named(uow.sql, names).values())[-PAGE:]
        return visit.page(
            "hold", form=form, balance=balance, customer=customer, returned=returned, releasable=bool(causes)
        )


def _fingerprint(causes: Iterable[str]) -> str:
    return sha256(to_json(sorted(set(causes))).encode()).hexdigest()


def _release(visit: Visit, form: Form, connection: str, key: str) -> bool:
    reason = form.text("reason", required=True)
    if reason is None:
        return False
    with form.attempt():
        with visit.ledger.reading(MONEY) as uow:
            held = balances.balances(uow, connection=connection, customer=key)
            causes = frozenset(hold.cause for each in held for hold in each.holds if hold.cause)
        if causes and _fingerprint(causes) == form["causes"]:
            release(visit.ledger, connection, key, reason, visit.sender, expected=causes)
            return True
    # It may have been released a moment ago: by the first of two clicks, or by a colleague.
    with visit.ledger.reading() as uow:
        earlier = releases_on(uow, connection, key)
    by = {event.recorded_by for event in earlier if _fingerprint(event.data.causes) == form["causes"]}
    if visit.sender.name not in by and (by or form.is_right):
        form.refuse("hold-changed")
    return visit.sender.name in by


@router.api_route("/return", methods=["GET", "POST"])
def bank_return(visit: Handler) -> Response:
    entry, form = visit.asked("id"), visit.form()
    if visit.is_post:
        dismissing = form["step"] == "dismiss"
        payment = None if dismissing else form.id("payment", required=True)
        reason = form.text("reason", required=True, most=500) if dismissing else None
        if form.is_right:
            with form.attempt({OtherAmount: "other-amount"}):
                despite = form.checked("despite_amount")
                resolve_return(
                    visit.ledger, entry, visit.sender, payment=payment, reason=reason or "", despite_amount=despite
                )
                return redirect(link("/desk/payments", done="return"))
    with visit.reading(MONEY) as uow:
        listed = next((event.data for event in payments.listed_returns(uow) if event.subject == entry), None)
        if listed is None:
            if payments.known_entries(uow.sql, [entry]):
                return redirect(link("/desk/payments", done="return-handled"))
            raise visit.refusal(404, "error.parameter", name="id")
        candidates = list(payments.named(uow.sql, listed.candidates).values())
        return visit.page("return", form=form, entry=entry, listed=listed, candidates=candidates)
