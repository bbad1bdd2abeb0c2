"""Reporting damage, complaining, and following a case."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import parse_qsl, urlencode

from fastapi import Response
from starlette.datastructures import UploadFile

from application.casework import case_files
from application.resident import overview, requests
from application.resident.affairs import Affairs
from application.resident.requests import Upload
from domain.calendars import local_date
from domain.claims.attachments import MOST_BYTES
from domain.claims.claim import HEADS
from heatledger.web.attachments import attachment_file, refusals_beside
from heatledger.web.forms import Form
from heatledger.web.resident.access import FILES_AT_ONCE, Resident, ResidentVisit, resident_router
from heatledger.web.visit import link, redirect
from infra.database.sql import from_micros

_MOST_OUTAGES_OFFERED = 50
_FILE_LIMITS: dict[str, Any] = {"most_mib": MOST_BYTES >> 20, "most_files": FILES_AT_ONCE}

router = resident_router()


@router.api_route("/report", methods=["GET", "POST"])
def report(visit: Resident) -> Response:
    kind, form = visit.chosen("kind", ("damage", "complaint")), visit.form()
    with visit.affairs() as affairs:
        subjects = _subjects(visit, affairs)
        has_business = any(home.use == "business" for home in affairs.homes.values())
    heads = [head for head in HEADS if kind == "damage" and (has_business or head != "business")]
    if visit.is_post:
        fields, form_id, files = _submission(visit, form, kind, subjects, heads), form.hidden_id(), _files(visit, form)
        if form.is_right:
            with _attempt(visit, form):
                claim = requests.report(visit.ledger, visit.customer, form_id, fields, files)
                return redirect(link("/my/case", id=claim, done="my.reported"))
    return visit.page("report", form=form, kind=kind, subjects=subjects, heads=heads, **_FILE_LIMITS)


def _subjects(visit: ResidentVisit, affairs: Affairs) -> dict[str, str]:
    """What a report can be about, as a link's query would name it, with its label."""
    say, homes = visit.say, affairs.homes

    def at(connection: str) -> str:
        return f" ({homes[connection].address or connection})" if len(homes) > 1 else ""

    subjects = {}
    for each in sorted((own.member for own in affairs.outages), key=lambda member: -member.began)[
        :_MOST_OUTAGES_OFFERED
    ]:
        label = say("my.outage", day=say.day(local_date(from_micros(each.began))))
        subjects[urlencode({"connection": each.connection, "outage": each.outage})] = label + at(each.connection)
    return subjects | {urlencode({"connection": name}): say("my.something-else") + at(name) for name in homes}


def _submission(
    visit: ResidentVisit, form: Form, kind: str, subjects: dict[str, str], heads: list[str]
) -> dict[str, Any]:
    about = dict(parse_qsl(form.choice("about", subjects, required=True) or ""))
    days = {name: form.day(name, latest=local_date(visit.ledger.clock())) for name in ("arose_on", "discovered_on")}
    if kind == "damage" and about and "outage" not in about and days["arose_on"] is None:
        form.wrong("arose_on", "missing")
    text = form.text("text", required=True)
    amounts = {f"{head}_cents": form.cents(f"{head}_cents") for head in heads}
    if heads and not any(amounts.values()) and form.errors.keys().isdisjoint(amounts):
        form.wrong("property_cents", "my.no-amount")
    return {"kind": kind, "outage": None, **about, **days, "text": text, **amounts}


@router.api_route("/case", methods=["GET", "POST"])
def case(visit: Resident) -> Response:
    claim, form = visit.asked("id"), visit.form()
    if visit.is_post:
        files, question = _files(visit, form), form.count("question") or 0
        reply = form.text("reply", required=not files) if question else None
        if not (question or files):
            form.wrong("files", "no-file")
        if form.is_right:
            with _attempt(visit, form):
                requests.add_to_case(visit.ledger, visit.customer, claim, files, reply, question)
                return redirect(link("/my/case", id=claim, done="my.added"))
    with visit.affairs() as affairs:
        story = overview.case_story(affairs, claim, visit.say.language)
    return visit.page("case", form=form, story=story, **_FILE_LIMITS)


@router.get("/file")
def file(visit: Resident) -> Response:
    with visit.affairs() as affairs:
        attachment = overview.own_attachment(affairs, visit.asked("id"), visit.asked("file"))
        return attachment_file(attachment, case_files.content_of(affairs.uow, attachment))


def _files(visit: ResidentVisit, form: Form) -> list[Upload]:
    chosen = [each for each in visit.posted.getlist("files") if isinstance(each, UploadFile) and each.filename]
    if len(chosen) > FILES_AT_ONCE:
        form.wrong("files", "my.files-at-once", most=FILES_AT_ONCE)
    return [Upload(each.filename or "", each.file.read(MOST_BYTES + 1)) for each in chosen[:FILES_AT_ONCE]]


@contextmanager
def _attempt(visit: ResidentVisit, form: Form) -> Iterator[None]:
    with visit.attempt(form), refusals_beside(form, "files"):
        yield
