"""The published register, for anyone, and the yearly report, for the regulator."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Query, Response

from application.publishing import editions
from heatledger.api.access import TheLedger
from heatledger.api.schemas import answers, ref
from heatledger.documents.register import PublishedRegister, render_register

ITEMS = (PublishedRegister,)

router = APIRouter(tags=["registers"])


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
