"""Uploading a table or a bank's answer.

The file stays in the browser, which sends it again at each step, so that the server keeps no personal data from it.
"""

from functools import partial
from hashlib import file_digest
from typing import IO, Any, cast, get_args

from fastapi import Response
from starlette.datastructures import UploadFile

from application.payments.bank_answers import record_answer
from consumers.bank.files import MAX_BANK_BYTES, read_bank_file
from consumers.tables.importing import ImportResult, Kind, import_file, layout_of
from consumers.tables.survey import survey
from consumers.tables.templates import TemplateKind, template
from domain.errors import LedgerError
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.reasons import with_reason
from heatledger.web.desk.upload_choices import TableChoices, opening
from heatledger.web.desk.upload_preview import in_words, preview_of
from heatledger.web.forms import Form
from heatledger.web.messages import why_refused
from heatledger.web.pages import download
from heatledger.web.visit import Visit
from infra.database.sql import to_json

MOST_BYTES = MAX_BANK_BYTES
MOST_PROBLEMS = 100
KINDS = ("outages", "connections", "weather", "bank")

router = desk_router()


@router.api_route("/upload", methods=["GET", "POST"])
def upload_page(visit: Handler) -> Response:
    form, upload = visit.form(kind=visit.chosen("kind", KINDS)), None
    if visit.is_post:
        kind, file = form.choice("kind", KINDS, required=True), visit.posted.get("file")
        if not (isinstance(file, UploadFile) and file.filename):
            form.wrong("file", "no-file")
        elif kind:
            with form.attempt():
                name = "".join(filter(str.isprintable, file.filename))[-100:]
                upload = (_take_answer if kind == "bank" else _take_table)(visit, form, file.file, name)
    return visit.page(
        "upload",
        form=form,
        upload=upload,
        kinds=KINDS,
        most_mib=MOST_BYTES >> 20,
        in_words=partial(in_words, visit.say),
        most_problems=MOST_PROBLEMS,
    )


def _take_answer(visit: Visit, form: Form, file: IO[bytes], name: str) -> dict[str, Any] | None:
    step = _step(form, file, "bank")
    try:
        answer = read_bank_file(file.read(MAX_BANK_BYTES + 1), name)
    except LedgerError as error:
        form.wrong("file", "bank-file", cause=why_refused(visit.say, error))
        return None
    return step | {"bank": record_answer(visit.ledger, answer, visit.sender, dry_run=not step["recorded"])}


def _take_table(visit: Visit, form: Form, file: IO[bytes], name: str) -> dict[str, Any] | None:
    kind: Kind = next(each for each in get_args(Kind) if each == form["kind"])
    with survey(file, layout_of(kind), opening(form)) as found:
        choices = TableChoices(visit.ledger, form, found)
    (reading, intent), skip_bad = choices.reading(), form.checked("skip_bad")
    if not form.is_right:
        return {"choices": choices, "changed": False, "recorded": False}
    options: dict[str, Any] = {"reading": reading, "intent": intent, "skip_bad": skip_bad, "picked": choices.picked}
    step = _step(form, file, [kind, options])
    take = partial(import_file, visit.ledger, file, name, kind, visit.sender, **options)
    taken: list[ImportResult] = []
    if step["recorded"] and with_reason(form, lambda reason: taken.append(take(reason=reason))):
        [result] = taken
        step["recorded"] = result.accepted
    else:
        file.seek(0)
        result, step["recorded"] = take(dry_run=True, with_money=True), False
    if step["recorded"]:
        choices.remember()
    lacks_columns = any(each.cause.code == "no-column" for each in result.problems)
    other_kind = _likelier_kind(form, file, len(choices.picked or ())) if lacks_columns else None
    unread = [each.name or visit.say("upload.unnamed", n=each.index + 1) for each in choices.unread(result)]
    return step | preview_of(result) | {"choices": choices, "other_kind": other_kind, "unread": unread}


def _likelier_kind(form: Form, file: IO[bytes], columns_known: int) -> Kind | None:
    for kind in (each for each in get_args(Kind) if each != form["kind"]):
        with survey(file, layout_of(kind), opening(form)) as found:
            if found.header and len(found.header.found) > columns_known + 1:
                return cast(Kind, kind)
    return None


def _step(form: Form, file: IO[bytes], options: object) -> dict[str, Any]:
    """Only the very file and options that were previewed are recorded; anything else gets a new preview."""
    file.seek(0)
    found = file_digest(cast(Any, file), "sha256")
    file.seek(0)
    found.update(to_json(options).encode())
    confirmed, is_same = form["step"] == "confirm", form["digest"] == found.hexdigest()
    return {"digest": found.hexdigest(), "recorded": confirmed and is_same, "changed": confirmed and not is_same}


@router.get("/template")
def empty_workbook(visit: Handler) -> Response:
    kind = visit.chosen("kind", get_args(TemplateKind))
    return download(template(kind, visit.ledger.rulebooks, visit.say.language), "xlsx", visit.say(f"table-file.{kind}"))
