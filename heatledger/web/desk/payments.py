"""Payments: the overview, balances, and returns that wait for a handler."""

from fastapi import Response

from application.payments import approval
from application.payments.returns import dismiss_return, match_return, payments_to
from domain.payments.bank.returns import NotTheBanksCosts, OtherAmount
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
            unanswered={line.run for line in runs.unanswered(uow.sql, uow.today)},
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
    match = None
    if visit.is_post and form["step"] == "dismiss":
        if reason := form.text("reason", required=True, most=500):
            with form.attempt():
                dismiss_return(visit.ledger, entry, reason, visit.sender)
                return redirect(link("/desk/payments", done="return"))
    elif visit.is_post and (payment := form.id("payment", required=True)):
        is_confirmed = form["step"] == "confirm"
        # Only once both sides are shown is the handler asked whether the difference is the bank's costs.
        despite = form.checked("despite_amount") or not is_confirmed
        with form.attempt({OtherAmount: "other-amount", NotTheBanksCosts: "not-the-costs"}):
            match = match_return(
                visit.ledger, entry, payment, visit.sender, despite_amount=despite, dry_run=not is_confirmed
            )
            if is_confirmed:
                return redirect(link("/desk/payments", done="return"))
    with visit.reading(MONEY) as uow:
        listed = next((event.data for event in bank_entries.listed_returns(uow) if event.subject == entry), None)
        if listed is None:
            if bank_entries.known(uow, [entry]):
                return redirect(link("/desk/payments", done="return-handled"))
            raise visit.refusal(404, "error.parameter", name="id")
        if match:
            return visit.page(
                "return_match", form=form, entry=entry, match=match, names=directory(uow, [match.payment])
            )
        alike = payments.named(uow.sql, listed.candidates).values()
        candidates = list(dict.fromkeys([*alike, *payments_to(uow, listed.iban)]))
        return visit.page(
            "return",
            form=form,
            entry=entry,
            listed=listed,
            candidates=candidates,
            names=directory(uow, candidates),
            state_of=runs.payment_progress(uow.sql, uow.today),
        )
