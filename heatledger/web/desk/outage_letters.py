"""The letters of a whole outage. Each request writes one part, so that no job outlives it and progress shows."""

from dataclasses import dataclass, field
from datetime import date
from itertools import chain
from typing import NamedTuple

from fastapi import Response

from application.letters.batch import Unpostable, last_written, unpostable
from application.letters.letter import as_pdf
from application.letters.mailbag import sort_out
from application.letters.writing import day_of, parts_of, write_part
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
            day, parts = day_of(uow, name), parts_of(uow, name)
        except LedgerError:
            raise visit.refusal(404, "unknown.outage", id=name) from None
    if visit.is_post:
        with form.attempt():
            act = _send if form["step"] == "send" else _write
            if answer := act(visit, form, name, day, parts):
                return answer
    batch = _batch(visit, name, parts)
    if visit.asked("as") == "csv":
        return _list_file(visit, name, batch.listed)
    reached = sum(map(len, parts))
    return visit.page("outage_letters", name=name, form=form, reached=reached, batch=batch, most=PAGE)


def _write(visit: Visit, form: Form, name: str, day: date, parts: list[list[str]]) -> Response | None:
    """A download writes its part first too, so that no letter in it is out of date."""
    number, step = form.count("part"), form.choice("step", ("write", "postable", "apart"))
    if not (step and number and number <= len(parts)):
        form.refuse("incomplete", 422)
        return None
    written = write_part(visit.ledger, name, day, parts[number - 1], visit.sender)
    if step == "write" and number < len(parts):
        done, reached = sum(map(len, parts[:number])), sum(map(len, parts))
        following = {"step": step, "part": number + 1}
        return visit.page("outage_letters_progress", name=name, following=following, so_far=done, reached=reached)
    if step == "write":
        return _finished(visit, name, "outage-letters")
    with visit.ledger.reading() as uow:
        on_paper = sort_out(uow, written.letters).not_sent
    letters = [each.letter for each in on_paper if bool(each.letter.address_problem) == (step == "apart")]
    if not letters:
        form.refuse("letters-moved")
        return None
    return download(as_pdf(letters), "pdf", visit.say(f"batch.file.{step}", id=name, part=number))


def _send(visit: Visit, form: Form, name: str, day: date, parts: list[list[str]]) -> Response | None:
    reached, first, unsent = list(chain(*parts)), form.count("first") or 0, form.count("unsent") or 0
    last = first + MAILS_IN_A_REQUEST
    written = write_part(visit.ledger, name, day, reached[first:last], visit.sender)
    unsent += mail(visit, written.letters).unsent
    if last < len(reached):
        following = {"step": "send", "first": last, "unsent": unsent}
        return visit.page("outage_letters_progress", name=name, following=following, so_far=last, reached=len(reached))
    return _finished(visit, name, "partly-mailed" if unsent else "mailed")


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
