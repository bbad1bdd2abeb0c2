"""A payment run: its payments, its files, and confirming or cancelling it."""

from itertools import islice
from urllib.parse import quote

from fastapi import Response

from application.payments import runs
from application.payments.books import BookLine, book_lines
from application.payments.outdated import outdated_payments
from domain.payments.runs.answering import awaits_answer
from heatledger.api.paging import KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.forms import Form
from heatledger.web.pages import with_query
from heatledger.web.visit import PAGE, Visit, csv_file, link, redirect
from projections.money.payments.payments import to_judge
from projections.money.payments.runs import doubts, lines, payment_progress, unanswered
from projections.reports import queues
from projections.search.directory import directory
from projections.stages import MONEY

router = desk_router()


@router.api_route("/run", methods=["GET", "POST"])
def run_page(visit: Handler) -> Response:
    name, form, after = visit.asked("id"), visit.form(), visit.after(KeyText)
    if visit.is_post and form["step"] == "download":
        if file := _download(visit, form, name):
            return file
    elif visit.is_post and form["step"] == "confirm":
        if reason := form.text("confirmed_by_what", required=True, most=500):
            with form.attempt():
                runs.confirm_runs(visit.ledger, name, reason, visit.sender)
                return redirect(link("/desk/run", id=name, done="run-confirmed"))
    elif visit.is_post and _cancel(visit, form, name):
        return redirect(link("/desk/run", id=name, done="cancelled"))
    with visit.reading(MONEY) as uow:
        line = next(iter(lines(uow.sql, run=name)), None)
        if line is None and visit.behind and runs.is_in_the_log(uow, name):
            # The read models take seconds to take in a large run, and its approver is sent here at once.
            return visit.page("run_awaited", name=name, again=with_query(visit.request, **{"as": None}))
        if line is None:
            raise visit.refusal(404, "unknown.run", id=name)
        if visit.asked("as") == "csv":
            return csv_file(book_lines(uow, name), BookLine.__struct_fields__, name)
        listed = visit.paged(queues.payments_of_run(uow.sql, name, after, PAGE + 1), anchor="#payments")
        its_doubts = [doubt for doubt in doubts(uow.sql) if doubt.run == name]
        run = runs.load_run(uow, name)
        outdated = list(islice(outdated_payments(uow, run), PAGE + 1))
        return visit.page(
            "run",
            form=form,
            line=line,
            run=run,
            events=runs.events_with_reasons(uow, run),
            listed=listed,
            doubts=its_doubts,
            is_unanswered=line in unanswered(uow.sql, uow.today),
            may_confirm=line.execution_date <= uow.today and awaits_answer(run, to_judge(uow.sql, run)),
            outdated=outdated[:PAGE],
            more_outdated=len(outdated) > PAGE,
            state_of=payment_progress(uow.sql, uow.today),
            names=directory(uow, [*listed.entries, *(each.payment for each in outdated)]),
        )


def _download(visit: Visit, form: Form, name: str) -> Response | None:
    """A post, because the ledger records that the file was handed out."""
    with form.attempt():
        content = runs.run_file(visit.ledger, name)
        with visit.ledger.reading() as uow:
            downloads = len(runs.load_run(uow, name).downloads)
        # A download leaves its page as it was, so that page can't warn of the next one.
        if form["downloads"] not in ("", str(downloads)):
            form.refuse("downloaded")
            return None
        runs.mark_written(visit.ledger, name, visit.sender)
        ending, media_type = ("xml", "application/xml") if content.startswith(b"<") else ("csv", "text/csv")
        saved_as = {"Content-Disposition": f'attachment; filename="{quote(name, safe="")}.{ending}"'}
        return Response(content, media_type=media_type, headers=saved_as)
    return None


def _cancel(visit: Visit, form: Form, name: str) -> bool:
    reason, not_executed = form.text("reason", required=True, most=500), form["step"] == "not-executed"
    if not form.checked(confirmed := "not_executed" if not_executed else "never_sent"):
        form.wrong(confirmed, "never-sent")
    if not (reason and form.is_right):
        return False
    with form.attempt():
        runs.cancel_run(visit.ledger, name, reason, visit.sender, not_executed=not_executed)
    # Also if it was refused: the first of two clicks may have done it.
    with visit.ledger.reading(MONEY) as uow:
        return any(line.status == "cancelled" for line in lines(uow.sql, run=name))
