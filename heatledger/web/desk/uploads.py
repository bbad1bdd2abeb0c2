"""Uploading a table or a bank's answer. The file stays in the browser between its preview and its recording."""

from datetime import datetime
from hashlib import file_digest
from typing import Any, get_args

from fastapi import Response
from starlette.datastructures import UploadFile

from application.payments.bank_answers import record_answer
from application.records import plain
from consumers.bank.files import MAX_BANK_BYTES, read_bank_file
from consumers.tables.importing import Intent, Kind, Reading, import_file
from consumers.tables.options import DateOrder, DecimalMark, DurationUnit
from consumers.tables.templates import TemplateKind, template
from domain.errors import LedgerError
from heatledger.documents.layout import shown
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.advice import without_flags
from heatledger.web.desk.forms import Form
from heatledger.web.desk.visit import Visit
from heatledger.web.pages import download
from infra.database.sql import to_json

MOST_BYTES = MAX_BANK_BYTES
MOST_PROBLEMS = 100
KINDS = ("outages", "connections", "weather", "bank")
_OPTIONS = {
    "dates": get_args(DateOrder),
    "decimal": get_args(DecimalMark),
    "duration_unit": get_args(DurationUnit),
    "meaning": ("correct", "add"),
}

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
                upload = _take(visit, form, kind, file)
    return visit.page(
        "upload",
        form=form,
        upload=upload,
        kinds=KINDS,
        options=_OPTIONS,
        most_mib=MOST_BYTES >> 20,
        without_flags=without_flags,
        most_problems=MOST_PROBLEMS,
    )


def _take(visit: Visit, form: Form, kind: str, file: UploadFile) -> dict[str, Any] | None:
    """It records only the very file and options that were previewed; anything else gets a new preview."""
    name = "".join(filter(str.isprintable, file.filename or ""))[-100:]
    reading, intent, skip_bad = _reading(form), _intent(form, kind), form.checked("skip_bad")
    if not form.is_right:
        return None
    digest = _digest(file.file, [kind, reading, intent, skip_bad])
    confirmed = form["step"] == "confirm"
    recording = confirmed and form["digest"] == digest
    upload = {"digest": digest, "recorded": recording, "changed": confirmed and not recording}
    if kind == "bank":
        try:
            answer = read_bank_file(file.file.read(MAX_BANK_BYTES + 1), name)
        except LedgerError as error:
            form.wrong("file", "bank-file", cause=str(error))
            return None
        return upload | {"bank": record_answer(visit.ledger, answer, visit.sender, dry_run=not recording)}
    table: Kind = next(each for each in get_args(Kind) if each == kind)
    options: dict[str, Any] = {"reading": reading, "intent": intent, "skip_bad": skip_bad, "dry_run": not recording}
    result = import_file(visit.ledger, file.file, name, table, visit.sender, **options)
    rows = [{field: _cell(visit, value) for field, value in row.items()} for row in result.preview[:10]]
    fields = list(dict.fromkeys(field for row in rows for field, value in row.items() if value and field != "row"))
    return upload | {"table": result, "recorded": recording and result.accepted, "rows": rows, "fields": fields}


def _cell(visit: Visit, value: Any) -> str:
    if isinstance(value, datetime):
        return shown(visit.say, value, "time")
    value = plain(value)
    if isinstance(value, dict):
        value = [each for listed in value.values() for each in (listed if isinstance(listed, list) else [listed])]
    return ", ".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)


def _digest(file: Any, options: object) -> str:
    found = file_digest(file, "sha256")
    file.seek(0)
    found.update(to_json(options).encode())
    return found.hexdigest()


def _pairs(form: Form, name: str) -> dict[str, str]:
    pairs = [tuple(map(str.strip, line.partition("="))) for line in (form.text(name) or "").split("\n") if line.strip()]
    if not all(left and equals for left, equals, _ in pairs) or len({pair[0] for pair in pairs}) < len(pairs):
        form.wrong(name, "pairs")
    return {left: right for left, _, right in pairs}


def _reading(form: Form) -> Reading:
    words: dict[str, dict[str, str]] = {}
    for name, value in _pairs(form, "own_words").items():
        field, _, word = map(str.strip, name.partition(":"))
        if not word:
            form.wrong("own_words", "pairs")
        words.setdefault(field, {})[word] = value
    chosen: dict[str, Any] = {name: form.choice(name, _OPTIONS[name]) for name in ("dates", "decimal", "duration_unit")}
    chosen |= {name: form.id(name) for name in ("sheet", "timezone", "encoding")}
    reading = Reading(columns=_pairs(form, "columns"), values=_pairs(form, "fixed"), words=words, **chosen)
    for name, check in (("timezone", reading.zone), ("encoding", reading.codec)):
        try:
            check()
        except ValueError:
            form.wrong(name, name)
    return reading


def _intent(form: Form, kind: str) -> Intent:
    since, meaning = form.day("from_day"), form.choice("meaning", _OPTIONS["meaning"])
    if since and (meaning or kind != "connections"):
        form.wrong("from_day", "from-day")
    return Intent(since, meaning == "correct", meaning == "add")


@router.get("/template")
def empty_workbook(visit: Handler) -> Response:
    kind = visit.chosen("kind", get_args(TemplateKind))
    return download(template(kind, visit.ledger.rulebooks, visit.say.language), "xlsx", visit.say(f"table-file.{kind}"))
