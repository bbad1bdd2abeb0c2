"""The published register, for anyone, and the yearly report, for the regulator."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Query, Response

from application.reports.editions import editions
from application.reports.regulator import Report, report
from domain.events.facts import YEARS, Language
from heatledger.api.access import TheFollower, TheLedger, allow
from heatledger.api.parameters import KNOWN_PARAMETERS
from heatledger.api.schemas import answers, ref
from heatledger.documents.layout import MEDIA_TYPES, Form, phrases
from heatledger.documents.register import PublishedRegister, render_register
from heatledger.documents.report import render_report
from heatledger.web.pages import download
from projections.stages import MONEY

ITEMS = (PublishedRegister, Report)
_REPORT = answers(ref("Report"), "The report, in the form that was asked for.")
_REPORT[200]["content"] |= {media.partition(";")[0]: {} for form, media in MEDIA_TYPES.items() if form != "json"}

router = APIRouter(tags=["registers"], dependencies=[KNOWN_PARAMETERS])


@router.get(
    "/api/register/{year}",
    summary="A year's published register",
    responses=answers(ref("PublishedRegister"), "One edition."),
)
def get_register(
    ledger: TheLedger,
    year: Annotated[int, Path(ge=0, le=9999)],
    edition: Annotated[int | None, Query(ge=1, description="By default the latest.")] = None,
) -> Response:
    """404 until the year is published. Earlier editions stay readable."""
    history = editions(ledger, year)
    if not history:
        raise HTTPException(404, f"no register has been published for {year}")
    if edition and edition > len(history):
        raise HTTPException(404, f"the latest edition of the register of {year} is {len(history)}")
    found = history[(edition or len(history)) - 1]
    # It is public, so a supplier's own site may read it.
    headers = {"Access-Control-Allow-Origin": "*"}
    return Response(render_register(found.register, "json", edition=found), 200, headers, "application/json")


@router.get(
    "/api/reports/{year}",
    summary="A year's report for the regulator",
    responses=_REPORT,
    dependencies=[allow("regulator", "handler")],
)
def get_report(
    follower: TheFollower,
    year: Annotated[int, Path(ge=YEARS[0], le=YEARS[-1])],
    form: Annotated[Form, Query(alias="format")] = "json",
    lang: Language = "nl",
) -> Response:
    """The figures as they stand, published or not, with no personal data. `basis` says how far they go."""
    with follower.reading(MONEY) as uow:
        found = report(uow, year)
    content = render_report(found, form, lang, follower.ledger.settings.supplier_name)
    if form == "json":
        return Response(content, media_type=MEDIA_TYPES[form])
    return download(content, form, phrases(lang)("report.file", year=year))
