"""Writing, e-mailing and downloading one letter, and withdrawing the codes in a customer's letters."""

from collections.abc import Sequence

from fastapi import Response

from application.letters.filing import ChangedLetter
from application.letters.invitations import withdraw_codes
from application.letters.letter import as_pdf
from application.letters.sending import Mailing, send_letters
from application.letters.writing import Filed, stored_letter, write_for_claim, write_for_outage
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.pages import download
from heatledger.web.visit import Visit, link, redirect
from infra import json_logging
from infra.mail import MailServer, MailSetupWrong, ServerAway

router = desk_router()


@router.post("/letters")
def write_letter(visit: Handler) -> Response:
    """One that would say the same as the last is not recorded again."""
    name, claim = visit.asked("connection"), visit.asked("claim")
    if claim:
        written = write_for_claim(visit.ledger, claim, visit.sender)
    else:
        [written] = write_for_outage(visit.ledger, visit.asked("outage"), visit.sender, connection=name)
    if not written.letters:
        raise visit.refusal(400, "problem.no-recipient")
    done = _send_one(visit, written.letters) if visit.form()["step"] == "send" else "letter"
    return redirect(link("/desk/connection", id=name, done=done))


@router.get("/letter")
def letter(visit: Handler) -> Response:
    try:
        with visit.reading() as uow:
            found = stored_letter(uow, visit.asked("id"))
    except ChangedLetter:
        raise visit.refusal(400, "message.letter-changed") from None
    if found is None:
        raise visit.refusal(404, "unknown.letter")
    return download(as_pdf([found]), "pdf", visit.say("letter.file", id=visit.asked("id")[-8:]))


@router.post("/codes/withdraw")
def withdraw(visit: Handler) -> Response:
    withdraw_codes(visit.ledger, visit.asked("customer"), visit.sender)
    return redirect(link("/desk/connection", id=visit.asked("connection"), done="codes-withdrawn"))


def _send_one(visit: Visit, letters: Sequence[Filed]) -> str:
    mailing = mail(visit, letters)
    if mailing.unsent:
        raise visit.refusal(503, "problem.mail-away")
    return (
        "letter-for-the-post" if mailing.for_the_post else "letter-mailed" if mailing.sent else "letter-mailed-before"
    )


def mail(visit: Visit, letters: Sequence[Filed]) -> Mailing:
    """Ends the request if the mail server takes nothing."""
    try:
        mailing = send_letters(visit.ledger, MailServer(visit.ledger.settings), letters, visit.sender)
        if isinstance(mailing.failure, ServerAway):
            raise mailing.failure
    except (MailSetupWrong, ServerAway) as error:
        json_logging.failure("mail could not be sent", error)
        raise visit.refusal(
            503, "problem.mail-away" if isinstance(error, ServerAway) else "problem.mail-setup"
        ) from None
    if mailing.failure:
        json_logging.failure("some mail could not be sent", mailing.failure)
    return mailing
