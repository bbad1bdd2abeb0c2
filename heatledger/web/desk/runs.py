"""A payment run: its preview, its proposal and approval, and its files."""

from heapq import nlargest
from urllib.parse import quote

from fastapi import Response

from application.payments import approval, runs
from application.payments.released import released_transfers
from application.payments.runs import BookLine, Plan
from domain.errors import LedgerError
from domain.money import decimal_euros
from domain.payments.approval import OwnProposal, PlanChanged, ProposalChanged
from domain.payments.run import Run
from heatledger.api.paging import KeyMicros, KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.forms import Form
from heatledger.web.desk.visit import PAGE, Visit, csv_file, link, redirect
from infra.files import sepa
from projections.money import payments
from projections.reports import queues
from projections.stages import MONEY

_REFUSALS: dict[type[LedgerError], str] = {
    PlanChanged: "plan-changed",
    ProposalChanged: "proposal-changed",
    OwnProposal: "own-proposal",
}
_COLUMNS = ("connection", "customer", "name", "iban", "transfer_eur", "remittance")

router = desk_router()


@router.api_route("/run/new", methods=["GET", "POST"])
def preview(visit: Handler) -> Response:
    """What would be paid now. While a proposal is open, this is where it is approved or withdrawn."""
    form = visit.form()
    if visit.is_post:
        with form.attempt(_REFUSALS):
            if answer := _act(visit, form):
                return answer
    with visit.reading() as uow:
        proposal = approval.proposals(uow).open
    with_interest = proposal.data.with_interest if proposal else bool(visit.asked("interest"))
    plan = runs.plan_run(visit.ledger, with_interest=with_interest)
    if visit.asked("as") == "csv":
        return _plan_file(visit, plan)
    try:
        payer, no_payer = sepa.payer_of(visit.ledger.settings), None
    except LedgerError as error:
        payer, no_payer = None, str(error)
    with visit.reading(MONEY) as uow:
        released = released_transfers(uow, plan)
    after = visit.after(KeyMicros)
    first = 0 if after is None else max(0, after + 1)
    return visit.page(
        "run_preview",
        form=form,
        plan=plan,
        digest=plan.digest,
        largest=nlargest(PAGE, plan.payments, key=lambda payment: payment.amount_cents),
        released=visit.paged(enumerate(released[first:], first), anchor="#released"),
        released_count=len(released),
        held_cents=sum(line.balance_cents for line in plan.held),
        with_interest=with_interest,
        proposal=proposal,
        payer=payer,
        no_payer=no_payer,
    )


def _act(visit: Visit, form: Form) -> Response | None:
    ledger, sender, proposal = visit.ledger, visit.sender, form.hidden_id()
    if not form.is_right:
        return None
    if form["step"] == "withdraw":
        approval.withdraw(ledger, proposal, sender)
        return redirect(link("/desk/payments", done="withdrawn"))
    if form["step"] == "approve":
        run = approval.approve(ledger, proposal, sender)
    else:
        interest = form.checked("interest")
        plan = runs.plan_run(ledger, with_interest=interest)
        run = approval.propose(ledger, proposal, plan, sender, previewed=form["digest"], with_interest=interest)
    return redirect(link("/desk/run", id=run, done="paid") if run else link("/desk/payments", done="proposed"))


def _plan_file(visit: Visit, plan: Plan) -> Response:
    records = (
        {**each._asdict(), "transfer_eur": decimal_euros(each.amount_cents + each.interest_cents)}
        for each in plan.payments
    )
    return csv_file(records, _COLUMNS, visit.say("preview.file"))


@router.api_route("/run", methods=["GET", "POST"])
def run_page(visit: Handler) -> Response:
    name, form, after = visit.asked("id"), visit.form(), visit.after(KeyText)
    if visit.is_post and form["step"] == "download":
        # A post, because the ledger records that the file was handed out.
        with form.attempt():
            content = runs.run_file(visit.ledger, name)
            runs.mark_written(visit.ledger, name, visit.sender)
            saved_as = {"Content-Disposition": f'attachment; filename="{quote(name, safe="")}.xml"'}
            return Response(content, media_type="application/xml", headers=saved_as)
    elif visit.is_post and _cancel(visit, form, name):
        return redirect(link("/desk/run", id=name, done="cancelled"))
    with visit.reading(MONEY) as uow:
        line = next(iter(payments.run_lines(uow, run=name)), None)
        if line is None:
            raise visit.refusal(404, "unknown.run", id=name)
        if visit.asked("as") == "csv":
            return csv_file(runs.book_lines(uow, name), BookLine.__struct_fields__, name)
        listed = visit.paged(queues.payments_of_run(uow.sql, name, after, PAGE + 1), anchor="#payments")
        return visit.page("run", form=form, line=line, run=uow.load(Run, name), listed=listed)


def _cancel(visit: Visit, form: Form, name: str) -> bool:
    reason = form.text("reason", required=True, most=500)
    if not form.checked("never_sent"):
        form.wrong("never_sent", "never-sent")
    if not (reason and form.is_right):
        return False
    with form.attempt():
        runs.cancel_run(visit.ledger, name, reason, visit.sender)
    # Also if it was refused: the first of two clicks may have done it.
    with visit.ledger.reading() as uow:
        found = uow.load(Run, name)
    return found is not None and found.status == "cancelled"
