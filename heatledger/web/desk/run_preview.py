"""A run's preview, its proposal and its approval."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from heapq import nlargest
from typing import Any, get_args

from fastapi import Response
from msgspec.structs import asdict

from application.intake import gaps
from application.payments import approval, runs
from application.payments.planning import Plan
from application.payments.released import released_transfers
from application.payments.unusual import unusual_in
from domain.calendars import local_date
from domain.errors import LedgerError
from domain.events.decisions import PayBy
from domain.money import decimal_euros
from domain.payments.runs.approval import MixedLogins, OwnProposal, PlanChanged, ProposalChanged, options_of
from domain.payments.runs.run import BadExecutionDate, RunOptions, UnknownRuns
from heatledger.api.paging import KeyMicros
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.forms import Form
from heatledger.web.messages import why_refused
from heatledger.web.pages import with_query
from heatledger.web.visit import PAGE, Page, Visit, csv_file, link, redirect
from infra.files import sepa
from projections.money.balances import balances
from projections.money.payments.runs import unknown
from projections.stages import MONEY

_REFUSALS: dict[type[LedgerError], str] = {
    PlanChanged: "plan-changed",
    ProposalChanged: "proposal-changed",
    OwnProposal: "own-proposal",
    MixedLogins: "mixed-logins",
    UnknownRuns: "unknown-runs",
    BadExecutionDate: "execution-date",
}
_COLUMNS = ("connection", "customer", "name", "iban", "transfer_eur", "remittance")
# A run's options stand in the address of its preview, to which the form is posted too.
_OPTIONS = ("interest", "pay_by", "execution_date", "max_transfers")
# With more balances than this, the page comes first and the run is loaded into it.
AT_ONCE = 1000

router = desk_router()


@router.api_route("/run/new", methods=["GET", "POST"])
def preview(visit: Handler) -> Response:
    """What would be paid now. While a proposal is open, this is where it is approved or withdrawn."""
    form, asked = visit.form(), Form(visit.say, {name: visit.asked(name) for name in _OPTIONS})
    today = local_date(visit.ledger.clock())
    options = _options(asked, today)
    if visit.is_post and asked.is_right:
        with form.attempt(_REFUSALS):
            if answer := _act(visit, form, options):
                return answer
    with visit.reading(MONEY) as uow:
        proposals = approval.proposals(uow)
        proposal = proposals.open
        options = options_of(proposal.data) if proposal else options
        takes_long = visit.behind or balances.unpaid_exceed(uow.sql, AT_ONCE, with_interest=options.with_interest)
        frame: dict[str, Any] = {"chosen": asked.values, "proposal": proposal, "with_interest": options.with_interest}
        if takes_long and not (visit.is_post or visit.asked("whole") or visit.asked("as") == "csv"):
            # This has no form: only a page with the run's totals and warnings can propose or approve it.
            return visit.page("run_preview_frame", whole=with_query(visit.request, whole=1), **frame)
    has_expired = (options.execution_date or today) < today
    plan = runs.plan_run(visit.ledger, replace(options, execution_date=None) if has_expired else options)
    if visit.asked("as") == "csv":
        return _plan_file(visit, plan)
    form.values |= {**asked.values, "pay_by": plan.by}
    form.errors, form.status = asked.errors, max(form.status, asked.status)
    mixed = proposal and not proposals.log_in_alike(proposal.recorded_by, visit.sender.name)
    return _whole_page(visit, plan, form=form, mixed_logins=mixed, has_expired=has_expired, **frame)


def _whole_page(visit: Visit, plan: Plan, **context: Any) -> Response:
    try:
        payer, no_payer = sepa.payer_of(visit.ledger.settings) if plan.by == "bank" else None, None
    except LedgerError as error:
        payer, no_payer = None, why_refused(visit.say, error)
    with visit.reading(MONEY) as uow:
        released, unusual, lacking = released_transfers(uow, plan), unusual_in(uow, plan), unknown(uow.sql)
        open_gaps = gaps.load(uow.sql).open
    return visit.page(
        "run_preview",
        plan=plan,
        digest=plan.digest,
        largest=nlargest(PAGE, plan.payments, key=lambda payment: payment.amount_cents),
        unusual=_paged(visit, unusual, "unusual"),
        unusual_count=len(unusual),
        released=_paged(visit, released, "after"),
        released_count=len(released),
        held_cents=sum(line.balance_cents for line in plan.held),
        left_cents=sum(payment.transfer_cents for payment in plan.left),
        unknown=lacking,
        gaps=open_gaps,
        payer=payer,
        no_payer=no_payer,
        **context,
    )


def _options(asked: Form, today: date) -> RunOptions:
    """Those that are wrong are left out, and marked in the form."""
    by: PayBy | None = next((each for each in get_args(PayBy) if each == asked.choice("pay_by", get_args(PayBy))), None)
    if (most := asked.count("max_transfers")) == 0:
        asked.wrong("max_transfers", "count")
    options = RunOptions(with_interest=asked.checked("interest"), by=by, max_transfers=most or None)
    dated = replace(options, execution_date=asked.day("execution_date"))
    try:
        dated.check(today)
    except BadExecutionDate:
        asked.wrong("execution_date", "execution-date")
        return options
    return dated


def _paged(visit: Visit, items: Sequence[object], name: str) -> Page:
    after = visit.after(KeyMicros, name)
    first = 0 if after is None else max(0, after + 1)
    return visit.paged(enumerate(items[first:], first), name, "#released" if name == "after" else f"#{name}")


def _act(visit: Visit, form: Form, options: RunOptions) -> Response | None:
    ledger, sender, proposal = visit.ledger, visit.sender, form.hidden_id()
    if not form.is_right:
        return None
    if form["step"] == "withdraw":
        approval.withdraw(ledger, proposal, sender)
        return redirect(link("/desk/payments", done="withdrawn"))
    if form["step"] == "approve":
        run = approval.approve(ledger, proposal, sender)
    else:
        run = approval.propose(ledger, proposal, runs.plan_run(ledger, options), sender, previewed=form["digest"])
    return redirect(link("/desk/run", id=run, done="paid") if run else link("/desk/payments", done="proposed"))


def _plan_file(visit: Visit, plan: Plan) -> Response:
    records = ({**asdict(each), "transfer_eur": decimal_euros(each.transfer_cents)} for each in plan.payments)
    return csv_file(records, _COLUMNS, visit.say("preview.file"))
