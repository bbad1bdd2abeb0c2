"""Messages that were refused: tried again after a preview, or dropped."""

import re

from fastapi import Response

from application.intake import dead_letters
from consumers.kafka.records import decode_record
from heatledger.api.paging import KeyMicros
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.visit import PAGE, link, redirect
from projections.reports import queues

MOST_CHARACTERS = 4000

router = desk_router()


@router.get("/dead-letters")
def letter_list(visit: Handler) -> Response:
    after = visit.after(KeyMicros)
    with visit.reading() as uow:
        found = dead_letters.waiting(uow.sql, queues.dead_letter_numbers(uow.sql, after or 0, PAGE + 1))
        return visit.page("dead_letters", listed=visit.paged([(letter.number, letter) for letter in found]))


@router.api_route("/dead-letter", methods=["GET", "POST"])
def letter(visit: Handler) -> Response:
    form, asked, trial = visit.form(), visit.asked("id"), None
    if not re.fullmatch("[0-9]{1,15}", asked):
        raise visit.refusal(404, "error.parameter", name="id")
    numbers = [int(asked)]
    if visit.is_post:
        with form.attempt():
            if form["step"] == "drop" and not form.checked("sure"):
                form.wrong("sure", "sure")
            elif form["step"] == "drop":
                dead_letters.drop(visit.ledger, numbers)
                return redirect(link("/desk/dead-letters", done="dropped"))
            else:
                trying = form["step"] != "replay"
                name = visit.sender.name
                [trial] = dead_letters.replay(visit.ledger, numbers, name, decode_record, role=None, dry_run=trying)
                if trial.result == "taken" and not trying:
                    return redirect(link("/desk/dead-letters", done="replayed"))
    with visit.reading() as uow:
        found = list(dead_letters.waiting(uow.sql, numbers))
        if not found:
            return redirect(link("/desk/dead-letters", done="letter-handled"))
        value = dead_letters.content(uow.sql, numbers[0]).value or b""
    content = value[:MOST_CHARACTERS].decode(errors="backslashreplace").replace("\0", "\\0")
    return visit.page("dead_letter", form=form, letter=found[0], content=content, trial=trial)
