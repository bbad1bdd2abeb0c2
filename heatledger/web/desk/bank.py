"""What the bank has left open: payments in doubt, runs that the ledger lacks, and returns that no file tells of."""

from fastapi import Response

from application.payments.bank_answers import dismiss_run, resolve_doubt
from application.payments.returns import add_return, undo_return
from heatledger.api.paging import KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.visit import PAGE, link, redirect
from projections.money.payments import payments, runs
from projections.search.directory import directory
from projections.stages import MONEY

router = desk_router()


@router.api_route("/doubt", methods=["GET", "POST"])
def doubt_page(visit: Handler) -> Response:
    report, form, after = visit.asked("id"), visit.form(), visit.after(KeyText)
    if visit.is_post:
        found_out = form.choice("found_out", ("paid", "not-paid"), required=True)
        only, reason = form.ids("only_payments"), form.text("reason", required=True, most=500)
        if reason and form.is_right:
            with form.attempt():
                resolve_doubt(visit.ledger, report, reason, visit.sender, paid=found_out == "paid", only=tuple(only))
                return redirect(link("/desk/payments", done="doubt"))
    with visit.reading(MONEY) as uow:
        doubt = next((each for each in runs.doubts(uow.sql) if each.report == report), None)
        if doubt is None:
            return redirect(link("/desk/payments", done="doubt-handled"))
        names = sorted(name for name in doubt.payments if name > (after or ""))[: PAGE + 1]
        listed = visit.paged(sorted(payments.named(uow.sql, names).items()), anchor="#payments")
        return visit.page("doubt", form=form, doubt=doubt, listed=listed, names=directory(uow, listed.entries))


@router.api_route("/run/unknown", methods=["GET", "POST"])
def unknown_run(visit: Handler) -> Response:
    name, form = visit.asked("id"), visit.form()
    if visit.is_post and (reason := form.text("reason", required=True, most=500)):
        with form.attempt():
            dismiss_run(visit.ledger, name, reason, visit.sender)
            return redirect(link("/desk/payments", done="run-dismissed"))
    with visit.reading(MONEY) as uow:
        unknown = next((each for each in runs.unknown(uow.sql) if each.run == name), None)
    if unknown is None:
        return redirect(link("/desk/payments", done="run-handled"))
    return visit.page("unknown_run", form=form, unknown=unknown)


@router.api_route("/payment", methods=["GET", "POST"])
def payment_page(visit: Handler) -> Response:
    name, form = visit.asked("id"), visit.form()
    if visit.is_post and (reason := form.text("reason", required=True, most=500)):
        with form.attempt():
            if form["step"] == "undo":
                found, entry = undo_return(visit.ledger, name, reason, visit.sender)
            else:
                found, entry = add_return(visit.ledger, name, reason, visit.sender), None
            if entry:
                return redirect(link("/desk/return", id=entry, done="return-undone"))
            return redirect(link("/desk/connection", id=found.connection, done="return"))
    with visit.reading(MONEY) as uow:
        payment = payments.named(uow.sql, [name]).get(name)
        if payment is None:
            raise visit.refusal(404, "error.parameter", name="id")
        return visit.page(
            "payment",
            form=form,
            payment=payment,
            state_of=runs.payment_progress(uow.sql, uow.today),
            names=directory(uow, [payment]),
            iban=payments.ibans(uow, {payment.payee_event}).get(payment.payee_event),
        )
