"""Listing, entering and correcting claims."""

from datetime import date
from typing import Annotated, Any, get_args

from fastapi import Response
from msgspec import Meta

from application.casework.claim_timeline import paid_cents
from application.casework.claiming import correct_claim, submit_claim
from domain.calendars import local_date
from domain.claims.case_file import CaseFile
from domain.claims.claim import HEADS, Claim, ClaimChanged
from domain.events.envelope import AnyEvent
from domain.events.facts import ClaimKind
from domain.outages.connection import Connection
from domain.outages.outage import Outage
from heatledger.api.paging import KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.forms import Form, typed_day
from heatledger.web.visit import PAGE, Visit, link, redirect
from projections.money.claims import claim_owners, claims
from projections.reports import queues
from projections.search.directory import directory
from projections.stages import MONEY

KINDS = get_args(ClaimKind)
AMOUNTS = tuple(f"{head}_cents" for head in HEADS)
_Day = Annotated[int, Meta(ge=0, le=date.max.toordinal())]

router = desk_router()


@router.get("/claims")
def claim_list(visit: Handler) -> Response:
    assert visit.user
    queue = visit.chosen("show", ("open", "mine", "all"))
    after = visit.after(KeyText if queue == "all" else tuple[_Day, KeyText])
    with visit.reading(MONEY) as uow:
        if queue == "open":
            listed = visit.paged(queues.claims_to_handle(uow, after, PAGE + 1))
        elif queue == "mine":
            listed = visit.paged(claim_owners.to_handle_by(uow, visit.user.name, after, PAGE + 1))
        else:
            listed = visit.paged((line.claim, line) for line in claims.lines(uow, after=after, limit=PAGE + 1))
        files = uow.load_many(CaseFile, [line.claim for line in listed.entries], personal=True)
        names = directory(uow, listed.entries)
        return visit.page("claims", queue=queue, listed=listed, today=uow.today, files=files, names=names)


@router.api_route("/claim/new", methods=["GET", "POST"])
def enter(visit: Handler) -> Response:
    today = local_date(visit.ledger.clock())
    form = visit.form(connection=visit.asked("connection"), outage=visit.asked("outage"), received_on=typed_day(today))
    if visit.is_post:
        received_on = form.day("received_on", latest=today)
        fields = _submission(visit, form, received_on or today)
        name = form.id("claim") or f"CL-{form.hidden_id()[:10].upper()}"
        if form.is_right:
            with form.attempt():
                submit_claim(visit.ledger, name, fields, visit.sender, received_on=received_on)
            known = as_it_is_now(visit, name)
            if form.is_right or (known and is_own(visit, known.submission, fields)):
                return redirect(link("/desk/claim", id=name, done="claim-entered"))
            if known and known.submission:
                # The next attempt is another claim, and gets another number.
                form.problem, form.detail, form.values["id"] = None, None, ""
                form.wrong("claim", "claim-exists", id=name)
    return visit.page("claim_form", form=form, kinds=KINDS, amounts=AMOUNTS, claim=None, paid=0)


@router.api_route("/claim/correct", methods=["GET", "POST"])
def correct(visit: Handler) -> Response:
    known = existing(visit)
    assert known.submitted_on
    form = visit.form(**_as_typed(visit, known))
    with visit.reading(MONEY) as uow:
        paid = 0 if known.withdrawal else paid_cents(uow, known.id)
    if visit.is_post:
        received_on = form.day("received_on", latest=local_date(visit.ledger.clock())) or known.submitted_on
        fields, version = _submission(visit, form, received_on), form.version()
        if paid and not form.checked("despite_payment"):
            form.wrong("despite_payment", "sure")
        if form.is_right:
            with form.attempt({ClaimChanged: "claim-changed-meanwhile"}):
                correct_claim(visit.ledger, known.id, fields, visit.sender, received_on=received_on, version=version)
            known = existing(visit)
            is_repeated = known.submitted_on == received_on and is_own(visit, known.submission, fields)
            if form.is_right or (form.status == 409 and is_repeated and not known.withdrawal):
                return redirect(link("/desk/claim", id=known.id, done="claim-corrected"))
    return visit.page("claim_form", form=form, kinds=KINDS, amounts=AMOUNTS, claim=known, paid=paid)


def _as_typed(visit: Visit, claim: Claim) -> dict[str, str]:
    assert claim.submission and claim.submitted_on
    stated = claim.submission.data
    typed = {name: getattr(stated, name) or "" for name in ("kind", "connection", "outage", "customer", "text")}
    for name in AMOUNTS:
        if (cents := getattr(stated, name)) is not None:
            typed[name] = visit.say.money(cents).removeprefix("€").strip()
    typed |= {name: typed_day(day) for name in ("arose_on", "discovered_on") if (day := getattr(stated, name))}
    return typed | {"received_on": typed_day(claim.submitted_on), "version": str(claim.version)}


def _submission(visit: Visit, form: Form, received_on: date) -> dict[str, Any]:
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
    if (arose_on := form.day("arose_on")) and arose_on > received_on:
        form.wrong("arose_on", "after-receipt")
    if (discovered_on := form.day("discovered_on")) and not (arose_on or date.min) <= discovered_on <= received_on:
        form.wrong("discovered_on", "after-receipt" if discovered_on > received_on else "before-arising")
    stated = {"kind": kind, "connection": connection, "outage": outage, "text": form.text("text")}
    return {**stated, "customer": form.id("customer"), "arose_on": arose_on, "discovered_on": discovered_on, **amounts}


def as_it_is_now(visit: Visit, name: str) -> Claim | None:
    """Waits for the read models, so that the first of two clicks is in it."""
    with visit.ledger.reading() as uow:
        return uow.load(Claim, name, personal=True)


def existing(visit: Visit) -> Claim:
    """The claim that the address names."""
    known = as_it_is_now(visit, visit.asked("id"))
    if known is None or known.submission is None:
        raise visit.refusal(404, "unknown.claim", id=visit.asked("id"))
    return known


def is_own(visit: Visit, event: AnyEvent | None, fields: dict[str, Any]) -> bool:
    """Whether this very form has been recorded already, by the first of two clicks."""
    if event is None or event.recorded_by != visit.sender.name:
        return False
    return all(getattr(event.data, name) == value for name, value in fields.items())
