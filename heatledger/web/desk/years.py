"""A year's register, to preview and publish, and its report. Neither holds personal data."""

from functools import partial

from fastapi import Response

from application.reports import editions
from application.reports.editions import ChangedSincePreview
from application.reports.regulator import report
from domain.calendars import local_date
from domain.events.facts import YEARS
from heatledger.api.paging import KeyMicros
from heatledger.documents import layout
from heatledger.documents.layout import MEDIA_TYPES
from heatledger.documents.register import register_document, render_register, since_edition
from heatledger.documents.report import render_report, report_body
from heatledger.web.desk.access import Anyone, Handler, desk_router
from heatledger.web.desk.reasons import with_reason
from heatledger.web.forms import Form
from heatledger.web.pages import download
from heatledger.web.visit import Visit, link, redirect
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.results import summaries
from projections.stages import MONEY

router = desk_router()


def years_of(uow: UnitOfWork) -> list[int]:
    """From the first outage until now, the latest first."""
    first = summaries.first_report(uow.sql)
    earliest = min(local_date(first), uow.today).year if first else uow.today.year
    return list(range(uow.today.year, max(earliest, YEARS[0]) - 1, -1))


def _year(visit: Visit, years: list[int]) -> int:
    """By default the last whole year, which is the one to account for."""
    asked = visit.asked("year")
    if not asked:
        return years[:2][-1]
    if asked not in map(str, range(YEARS[0], years[0] + 1)):
        raise visit.refusal(404, "error.parameter", name="year")
    return int(asked)


def _history_of(outage: str) -> str:
    return link("/desk/history", outage=outage)


def _form_asked(visit: Visit) -> layout.Form | None:
    return visit.chosen("as", tuple(MEDIA_TYPES)) if visit.asked("as") else None


@router.get("/register")
def register(visit: Anyone) -> Response:
    return _register(visit, visit.form())


@router.post("/register")
def publish(visit: Handler) -> Response:
    form = visit.form()
    with visit.reading() as uow:
        year = _year(visit, years_of(uow))
    if not form.checked("sure"):
        form.wrong("sure", "sure")
    confirmed = partial(editions.publish, visit.ledger, year, visit.sender, previewed=form["token"])
    with form.attempt({ChangedSincePreview: "register-changed"}):
        if with_reason(form, lambda reason: confirmed(reason=reason)):
            return redirect(link("/desk/register", year=year, done="published"))
    # The page shows the register anew, so that is what must be confirmed.
    form.values.pop("sure", None)
    return _register(visit, form)


def _register(visit: Visit, form: Form) -> Response:
    say, supplier, ending = visit.say, visit.ledger.settings.supplier_name, _form_asked(visit)
    with visit.reading() as uow:
        years = years_of(uow)
        year = _year(visit, years)
        preview = editions.preview(uow, year)
    if ending:
        content = render_register(preview.register, ending, say.language, supplier)
        return download(content, ending, say("draft.file", year=year))
    document = register_document(say, preview.register, supplier)
    if preview.latest and not preview.unchanged:
        document = since_edition(say, document, preview.register, preview.latest.register, preview.latest.number)
    after = visit.after(KeyMicros)
    first = 0 if after is None else max(0, after + 1)
    return visit.page(
        "register",
        form=form,
        year=year,
        years=years,
        preview=preview,
        document=document,
        history_of=_history_of,
        listed=visit.paged(enumerate(preview.register.outages[first:], first), anchor="#outages"),
        forms=MEDIA_TYPES,
    )


@router.get("/report")
def year_report(visit: Anyone) -> Response:
    say, ending = visit.say, _form_asked(visit)
    with visit.reading(MONEY) as uow:
        years = years_of(uow)
        year = _year(visit, years)
        found = report(uow, year)
    if ending:
        content = render_report(found, ending, say.language, visit.ledger.settings.supplier_name)
        return download(content, ending, say("report.file", year=year))
    body = report_body(found, say.language, _history_of)
    return visit.page("report", year=year, years=years, as_of=found.basis.as_of, body=body, forms=MEDIA_TYPES)
