"""A claim's own page, with its owner, notes, attachments and timeline."""

from fastapi import Response
from starlette.datastructures import UploadFile

from application.casework import case_files
from application.casework.claim_timeline import timeline
from application.explain.claim import explain_claim, gross_fault_in_words
from application.explain.text import phrases
from domain.calendars import local_date
from domain.claims.attachments import MOST_BYTES, MOST_FILES
from domain.claims.case_file import CaseFile
from domain.claims.claim import Claim
from domain.claims.terms_applied import Case
from domain.events.casework import AttachmentAdded
from heatledger.web.attachments import attachment_file, refusals_beside
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.claim_decisions import take_step
from heatledger.web.desk.claims import AMOUNTS, existing
from heatledger.web.forms import Form
from heatledger.web.visit import Visit, link, redirect
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.outages import entitlements
from projections.search.directory import directory
from projections.stages import MONEY

router = desk_router()


@router.api_route("/claim", methods=["GET", "POST"])
def claim(visit: Handler) -> Response:
    form, answer = visit.form(), None
    if visit.is_post:
        action = visit.chosen("do", ("decide", "assign", "note", "wait", "resume"))
        answer = take_step(visit, form) if action == "decide" else _work(visit, form, action)
    return answer or _page(visit, form)


def _work(visit: Visit, form: Form, action: str) -> Response | None:
    ledger, name, sender = visit.ledger, existing(visit).id, visit.sender
    with form.attempt():
        if action == "assign":
            owner = form.choice("owner", case_files.handlers(ledger))
            if form.is_right:
                case_files.assign(ledger, name, owner, sender)
        elif action == "note" and (text := form.text("note", required=True)):
            case_files.add_note(ledger, name, text, sender)
        elif action == "wait" and (text := form.text("awaited", required=True)):
            case_files.wait_for_customer(ledger, name, text, sender)
        elif action == "resume":
            case_files.resume(ledger, name, sender)
    return redirect(link("/desk/claim", id=name, done=f"claim-{action}")) if form.is_right else None


def _page(visit: Visit, form: Form) -> Response:
    name, handlers = visit.asked("id"), case_files.handlers(visit.ledger)
    with visit.reading(MONEY) as uow:
        found, known = claims.one(uow.sql, name), uow.load(Claim, name, personal=True)
        if not (found and known and known.submission):
            raise visit.refusal(404, "unknown.claim", id=name)
        [line] = claims.as_lines(uow, [found])
        file = uow.load_or_new(CaseFile, name, personal=True)
        # After a conflict the page shows the colleague's decision, so the next one may build on it.
        if form.status == 409 or "version" not in form.values:
            form.values |= {"version": str(known.version), "payee": found.case.customer or ""}
        form.values.setdefault("owner", file.owner or "")
        # A claim for compensation says this in its answer.
        named = line.outage if line.kind != "compensation" else None
        return visit.page(
            "claim",
            form=form,
            line=line,
            today=uow.today,
            not_reached=bool(named) and not entitlements.members_of(uow.sql, [line.connection], named),
            claim=known,
            handlers=handlers,
            explanation=explain_claim(uow, name, visit.say.language),
            amounts=[each for each in AMOUNTS if getattr(known.submission.data, each)],
            gross_fault=_gross_fault_label(visit, uow, found.case),
            entries=timeline(uow, found.case),
            most_mib=MOST_BYTES >> 20,
            most_files=MOST_FILES,
            local_date=local_date,
            file=file,
            alike=claims.looking_like(uow.sql, name),
            names=directory(uow, [line]),
        )


def _gross_fault_label(visit: Visit, uow: UnitOfWork, case: Case) -> str:
    """Terms differ in how grave the fault must be."""
    rules = uow.rulebooks.rules(case.rulebook, case.day) if case.rulebook else None
    label = visit.say("field.gross_fault", fault=gross_fault_in_words(phrases(visit.say.language), rules))
    return f"{label} ({rules.gross_fault.article})" if rules and rules.gross_fault else label


@router.api_route("/claim/attach", methods=["GET", "POST"])
def attach(visit: Handler) -> Response:
    name, form, file = existing(visit).id, visit.form(), visit.posted.get("file")
    if not visit.is_post:
        return redirect(link("/desk/claim", id=name))
    if not (isinstance(file, UploadFile) and file.filename):
        form.wrong("file", "no-file")
        return _page(visit, form)
    with form.attempt(), refusals_beside(form, "file"):
        case_files.attach(visit.ledger, name, file.filename, file.file.read(MOST_BYTES + 1), visit.sender)
    return redirect(link("/desk/claim", id=name, done="attached")) if form.is_right else _page(visit, form)


@router.get("/claim/file")
def download_attachment(visit: Handler) -> Response:
    with visit.reading() as uow:
        attachment = _attachment(visit, uow)
        return attachment_file(attachment, case_files.content_of(uow, attachment))


@router.api_route("/claim/detach", methods=["GET", "POST"])
def detach(visit: Handler) -> Response:
    name, form = existing(visit).id, visit.form()
    if visit.is_post:
        with form.attempt():
            case_files.detach(visit.ledger, name, visit.asked("file"), visit.sender)
            return redirect(link("/desk/claim", id=name, done="detached"))
    with visit.reading() as uow:
        return visit.page("claim_detach", form=form, name=name, attachment=_attachment(visit, uow))


def _attachment(visit: Visit, uow: UnitOfWork) -> AttachmentAdded:
    found = uow.load_or_new(CaseFile, visit.asked("id"), personal=True).attachments.get(visit.asked("file"))
    if found is None:
        raise visit.refusal(404, "unknown.attachment")
    return found.data
