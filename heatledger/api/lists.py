"""The lists that handlers read, with the fields and filters of the commands."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from domain.claims.terms_applied import ClaimStatus
from domain.compensation.assessment import Status
from domain.compensation.entitlement import Entitlement
from domain.events.facts import YEARS, ClaimKind
from heatledger.api.access import TheFollower, allow
from heatledger.api.paging import PAGE, Cursor, KeyMicros, KeyText, Limit, Name, key_of, page, pages_of
from heatledger.api.parameters import KNOWN_PARAMETERS
from infra.database.sql import to_micros
from projections.money.balances import balances
from projections.money.balances.balances import BalanceLine, BalanceState
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.outages.entitlements import Selection, keyed_rows
from projections.outages.results import summaries
from projections.reports.register import OutageLine, outage_lines
from projections.stages import MONEY, OUTAGES

ITEMS = (OutageLine, Entitlement, ClaimLine, BalanceLine)
YearFilter = Annotated[int | None, Query(ge=YEARS[0], le=YEARS[-1])]

router = APIRouter(tags=["lists"], dependencies=[allow("handler"), KNOWN_PARAMETERS])


@router.get("/api/outages", summary="List outages", responses=pages_of(OutageLine))
def get_outages(
    follower: TheFollower,
    outage: Name = None,
    year: YearFilter = None,
    status: Literal["announced", "running", "restored"] | None = None,
    cursor: Cursor = None,
    limit: Limit = PAGE,
) -> Response:
    key = key_of(cursor, tuple[KeyMicros, KeyText])
    after = summaries.key_in_time(key)
    with follower.reading() as uow:
        found = list(summaries.in_order(uow.sql, year=year, status=status, outage=outage, after=after, limit=limit + 1))
        keyed = (((to_micros(line.start), line.outage), line) for line in outage_lines(uow, found))
        return page(uow, OUTAGES, keyed, limit)


@router.get("/api/entitlements", summary="List what each connection is owed", responses=pages_of(Entitlement))
def get_entitlements(
    follower: TheFollower,
    outage: Name = None,
    connection: Name = None,
    year: YearFilter = None,
    status: Status | None = None,
    cursor: Cursor = None,
    limit: Limit = PAGE,
) -> Response:
    after = key_of(cursor, tuple[KeyText, KeyText, KeyMicros])
    with follower.reading() as uow:
        found = list(keyed_rows(uow, Selection(outage, connection, year, status), after, limit + 1))
        return page(uow, OUTAGES, found, limit)


@router.get("/api/claims", summary="List claims", responses=pages_of(ClaimLine))
def get_claims(
    follower: TheFollower,
    connection: Name = None,
    outage: Name = None,
    kind: ClaimKind | None = None,
    status: ClaimStatus | None = None,
    cursor: Cursor = None,
    limit: Limit = PAGE,
) -> Response:
    after = key_of(cursor, KeyText)
    with follower.reading(MONEY) as uow:
        found = claims.lines(
            uow, connection=connection, outage=outage, kind=kind, status=status, after=after, limit=limit + 1
        )
        return page(uow, MONEY, ((line.claim, line) for line in found), limit)


@router.get("/api/balances", summary="List what is owed, paid and held", responses=pages_of(BalanceLine))
def get_balances(
    follower: TheFollower,
    connection: Name = None,
    customer: Name = None,
    state: BalanceState | None = None,
    cursor: Cursor = None,
    limit: Limit = PAGE,
) -> Response:
    after = key_of(cursor, tuple[KeyText, KeyText])
    with follower.reading(MONEY) as uow:
        found = balances.lines(uow, connection=connection, customer=customer, state=state, after=after, limit=limit + 1)
        return page(uow, MONEY, (((line.connection, line.customer), line) for line in found), limit)
