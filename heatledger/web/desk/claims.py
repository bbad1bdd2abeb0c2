"""Listing, entering and deciding claims."""

from datetime import date
from typing import Annotated, Any, get_args

from fastapi import Response
from msgspec import Meta

from application.casework.claiming import decide_claim, submit_claim
from application.explain.claim import explain_claim
from domain.calendars import local_date
from domain.claims.claim import HEADS, Claim, ClaimChanged
from domain.events.envelope import AnyEvent
from domain.events.facts import ClaimKind, ClaimSubmitted
from domain.outages.connection import Connection
from domain.outages.outage import Outage
from heatledger.api.paging import KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.forms import Form, typed_day
from heatledger.web.desk.visit import PAGE, Visit, link, redirect
from projections.money import claims
from projections.money.customers import load_customers
from projections.outages import entitlements
from projections.reports import queues
from projections.stages import MONEY

KINDS = get_args(ClaimKind)
AMOUNTS = tuple(f"{head}_cents" for head in HEADS)
_Day = Annotated[int, Meta(ge=0, le=date.max.toordinal())]

router = desk_router()


@router.get("/claims")
def claim_list(visit: Handler) -> Response:
    queue = visit.chosen("show", ("open", "all"))
    after = visit.after(tuple[_Day, KeyText] if queue == "open" else KeyText)
    with visit.reading(MONEY) as uow:
        if queue == "open":
            listed = visit.paged(queues.claims_to_handle(uow, after, PAGE + 1))
        else:
            listed = visit.paged((line.claim, line) for line in claims.lines(uow, after=after, limit=PAGE + 1))
        return visit.page("claims", queue=queue, listed=listed, today=uow.today)


@router.api_route("/claim/new", methods=["GET", "POST"])
def enter(visit: Handler) -> Response:
    today = local_date(visit.ledger.clock())
    form = visit.form(connection=visit.asked("connection"), outage=visit.asked("outage"), received_on=typed_day(today))
    if visit.is_post:
        received_on, fields = form.day("received_on", latest=today), _submission(visit, form, today)
        name = form.id("claim") or f"CL-{form.hidden_id()[:10].upper()}"
        if form.is_right:
            with form.attempt():
                submit_claim(visit.ledger, name, fields, visit.sender, received_on=received_on)
            known = _as_it_is_now(visit, name)
            if form.is_right or (known and _is_own(visit, known.submission, fields)):
                return redirect(link("/desk/claim", id=name, done="claim-entered"))
            if known and known.submission:
                # The next attempt is another claim, and gets another number.
                form.problem, form.detail, form.values["id"] = None, None, ""
                form.wrong("claim", "claim-exists", id=name)
    return visit.page("claim_form", form=form, kinds=KINDS, amounts=AMOUNTS)


def _submission(visit: Visit, form: Form, today: date) -> dict[str, Any]:
    kind, connection = form.choice("kind", KINDS, required=True), form.id("connection", required=True)
    outage = form.id("outage", required=kind == "compensation")
    amounts = {name: form.cents(name) for name in AMOUNTS}
    for name, cents in amounts.items():
        if cents and kind and kind != "damage":
            form.wrong(name, "damage-only")
    with visit.reading() as uow:
        if connection and uow.load(Connection, connection) is None:
            form.wrong("connection", "unknown-connection")
        if outage and uow.load(Outage, outage) is None:
            form.wrong("outage", "unknown-outage")
    stated = {"kind": kind, "connection": connection, "outage": outage, "text": form.text("text")}
    stated["customer"] = form.id("customer")
    return {**stated, "arose_on": form.day("arose_on", latest=today), **amounts}


def _as_it_is_now(visit: Visit, name: str) -> Claim | None:
    """Waits for the read models, so that the first of two clicks is in it."""
    with visit.ledger.reading() as uow:
        return uow.load(Claim, name, personal=True)


def _is_own(visit: Visit, event: AnyEvent | None, fields: dict[str, Any]) -> bool:
    """Whether this very form has been recorded already, by the first of two clicks."""
    if event is None or event.recorded_by != visit.sender.name:
        return False
    return all(getattr(event.data, name) == value for name, value in fields.items())


@router.api_route("/claim", methods=["GET", "POST"])
def claim(visit: Handler) -> Response:
    name, form = visit.asked("id"), visit.form()
    if visit.is_post and _decide(visit, form, name):
        return redirect(link("/desk/claim", id=name, done="claim-decided"))
    with visit.reading(MONEY) as uow:
        found, known = claims.one(uow.sql, name), uow.load(Claim, name, personal=True)
        if not (found and known and known.submission):
            raise visit.refusal(404, "unknown.claim", id=name)
        # After a conflict the page shows the colleague's decision, so the next one may build on it.
        if form.status == 409 or not visit.is_post:
            form.values |= {"version": str(known.version), "payee": found.case.customer or ""}
        [line] = claims.as_lines(uow, [found])
        # A claim for compensation says this in its answer.
        named = line.outage if line.kind != "compensation" else None
        not_reached = bool(named) and not entitlements.members_of(uow.sql, [line.connection], named)
        return visit.page(
            "claim",
            form=form,
            line=line,
            today=uow.today,
            not_reached=not_reached,
            claim=known,
            customer=load_customers(uow, [line.customer]).get(line.customer) if line.customer else None,
            explanation=explain_claim(uow, name, visit.say.language),
            amounts=[each for each in AMOUNTS if getattr(known.submission.data, each)],
        )


def _decide(visit: Visit, form: Form, name: str) -> bool:
    known = _as_it_is_now(visit, name)
    if known is None or known.submission is None:
        return False
    fields, version = _decision(form, known.submission.data), form.version()
    if not form.is_right:
        return False
    with form.attempt({ClaimChanged: "claim-changed"}):
        decide_claim(visit.ledger, name, fields, visit.sender, version=version, seen=form.values.get("payee"))
        return True
    known = _as_it_is_now(visit, name)
    return bool(known and known.version > version and _is_own(visit, known.decision, fields))


def _decision(form: Form, claimed: ClaimSubmitted) -> dict[str, Any]:
    amounts = {name: form.cents(name) for name in AMOUNTS}
    for name, cents in amounts.items():
        if cents and cents > (most := getattr(claimed, name) or 0):
            form.wrong(name, "raised", most=form.say.money(most))
    return {
        "outcome": form.choice("outcome", ("granted", "rejected"), required=True),
        "reason": form.text("reason", required=True),
        "gross_fault": form.checked("gross_fault"),
        "late_excused": form.checked("late_excused"),
        "amount_cents": form.cents("amount_cents"),
        **amounts,
    }
