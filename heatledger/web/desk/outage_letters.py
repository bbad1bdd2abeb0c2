"""The letters of a whole outage. Each request writes one part, so that no job outlives it and progress shows."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple
from urllib.parse import quote, unquote

from fastapi import Response

from application.letters.batch import Unpostable, last_written, unpostable
from application.letters.letter import as_pdf
from application.letters.mailbag import sort_out
from application.letters.writing import day_of, next_part, parts_of, write_part
from domain.errors import LedgerError
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.letters import mail
from heatledger.web.forms import Form
from heatledger.web.pages import download
from heatledger.web.visit import PAGE, Visit, csv_file, link, redirect

MAILS_IN_A_REQUEST = 25

router = desk_router()


class _File(NamedTuple):
    part: int
    letters: int


@dataclass
class _Batch:
    postable: list[_File] = field(default_factory=list)
    apart: list[_File] = field(default_factory=list)
    listed: list[Unpostable] = field(default_factory=list)
    mailed: int = 0
    to_mail: int = 0


@router.api_route("/outage/letters", methods=["GET", "POST"])
def outage_letters(visit: Handler) -> Response:
    name, form = visit.asked("id"), visit.form()
    with visit.reading() as uow:
        try:
            day = day_of(uow, name)
        except LedgerError:
            raise visit.refusal(404, "unknown.outage", id=name) from None
    if visit.is_post:
        with form.attempt():
            act = _go_on if form["step"] in ("write", "send") else _download
            if answer := act(visit, form, name, day):
                return answer
    with visit.reading() as uow:
        parts = parts_of(uow, name)
    batch = _batch(visit, name, parts)
    if visit.asked("as") == "csv":
        return _list_file(visit, name, batch.listed)
    reached = sum(map(len, parts))
    return visit.page("outage_letters", name=name, form=form, reached=reached, batch=batch, most=PAGE)


def _go_on(visit: Visit, form: Form, name: str, day: date) -> Response | None:
    """Writes or sends the next letters. The form tells how far it has come, so no step reads the whole outage."""
    # It is quoted, because an id may hold any character.
    after, is_sending = unquote(form.text("after") or ""), form["step"] == "send"
    so_far, reached, unsent = (form.count(each) or 0 for each in ("so_far", "reached", "unsent"))
    if not form.is_right or "\0" in after:
        form.refuse("incomplete", 422)
        return None
    with visit.reading() as uow:
        part, has_more = next_part(uow, name, after, MAILS_IN_A_REQUEST if is_sending else None)
    written = write_part(visit.ledger, name, day, part, visit.sender)
    if is_sending:
        unsent += mail(visit, written.letters).unsent
    if not has_more:
        return _finished(visit, name, ("partly-mailed" if unsent else "mailed") if is_sending else "outage-letters")
    progress = {"so_far": so_far + len(part), "reached": reached}
    following = {"step": form["step"], "after": quote(part[-1]), "unsent": unsent, **progress}
    return visit.page("outage_letters_progress", name=name, following=following, **progress)


def _download(visit: Visit, form: Form, name: str, day: date) -> Response | None:
    """It writes its part first, so that no letter in it is out of date."""
    number, step = form.count("part"), form.choice("step", ("postable", "apart"))
    with visit.reading() as uow:
        parts = parts_of(uow, name)
    if not (step and number and number <= len(parts)):
        form.refuse("incomplete", 422)
        return None
    written = write_part(visit.ledger, name, day, parts[number - 1], visit.sender)
    with visit.ledger.reading() as uow:
        on_paper = sort_out(uow, written.letters).not_sent
    letters = [each.letter for each in on_paper if bool(each.letter.address_problem) == (step == "apart")]
    if not letters:
        form.refuse("letters-moved")
        return None
    return download(as_pdf(letters), "pdf", visit.say(f"batch.file.{step}", id=name, part=number))


def _finished(visit: Visit, name: str, done: str) -> Response:
    url = link("/desk/outage/letters", id=name, done=done)
    return Response(headers={"HX-Redirect": url}) if "hx-request" in visit.request.headers else redirect(url)


def _batch(visit: Visit, name: str, parts: list[list[str]]) -> _Batch:
    batch = _Batch()
    with visit.reading() as uow:
        for number, part in enumerate(parts, 1):
            bag = sort_out(uow, last_written(uow, name, part))
            letters, batch.mailed, batch.to_mail = (
                bag.not_sent,
                batch.mailed + len(bag.sent),
                batch.to_mail + len(bag.to_send),
            )
            listed = list(unpostable(letters))
            batch.listed += listed
            for files, count in ((batch.postable, len(letters) - len(listed)), (batch.apart, len(listed))):
                if count:
                    files.append(_File(number, count))
    return batch


def _list_file(visit: Visit, name: str, listed: list[Unpostable]) -> Response:
    say = visit.say
    columns = [say(f"th.{column}") for column in ("connection", "customer", "address", "reason")]
    rows = (each._asdict() | {"problem": say(f"batch.problem.{each.problem}")} for each in listed)
    records = (dict(zip(columns, row.values(), strict=True)) for row in rows)
    return csv_file(records, columns, say("batch.file.list", id=name))
