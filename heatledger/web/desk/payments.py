"""Payments: the overview, balances, and returns that wait for a handler."""

from fastapi import Response

from application.payments import approval
from application.payments.bank_answers import resolve_return
from domain.payments.bank.returns import OtherAmount
from heatledger.api.paging import KeyMicros, KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.visit import PAGE, link, redirect
from projections.money.balances import balances
from projections.money.payments import bank_entries, payments, runs
from projections.search.directory import directory
from projections.stages import MONEY

_LISTED: tuple[balances.BalanceState, ...] = ("held", "open", "overpaid")

router = desk_router()


@router.get("/payments")
def overview(visit: Handler) -> Response:
    after, after_return = visit.after(KeyMicros), visit.after(KeyMicros, "returns")
    with visit.reading(MONEY) as uow:
        waiting = ((e.position, e) for e in bank_entries.listed_returns(uow) if e.position > (after_return or 0))
        return visit.page(
            "payments",
            proposal=approval.proposals(uow).open,
            runs=visit.paged(runs.latest(uow.sql, after, PAGE + 1), anchor="#runs"),
            doubts=runs.doubts(uow.sql),
            unknown=runs.unknown(uow.sql),
            returns=visit.paged(waiting, "returns", "#returns"),
        )


@router.get("/balances")
def balance_list(visit: Handler) -> Response:
    state, after = visit.chosen("show", _LISTED), visit.after(tuple[KeyText, KeyText])
    with visit.reading(MONEY) as uow:
        # Balances of which only interest is left are listed too. Skipping a storm of them would take seconds.
        found = balances.balances(uow, state=state, after=after, limit=PAGE + 1, with_interest=True)
        listed = visit.paged(((each.line.connection, each.line.customer), each) for each in found)
        names = directory(uow, (each.line for each in listed.entries))
        return visit.page("balances", state=state, listed=listed, names=names, today=uow.today)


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
        listed = next((event.data for event in bank_entries.listed_returns(uow) if event.subject == entry), None)
        if listed is None:
            if bank_entries.known(uow, [entry]):
                return redirect(link("/desk/payments", done="return-handled"))
            raise visit.refusal(404, "error.parameter", name="id")
        candidates = list(payments.named(uow.sql, listed.candidates).values())
        return visit.page(
            "return",
            form=form,
            entry=entry,
            listed=listed,
            candidates=candidates,
            names=directory(uow, candidates),
            state_of=runs.payment_states(uow.sql),
        )
