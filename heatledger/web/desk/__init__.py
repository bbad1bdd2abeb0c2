"""The desk: the pages behind a login, for handlers and regulators.
Start at `visit.py`, which every page uses, then `today.py`.
"""

from fastapi import APIRouter

from heatledger.web.desk import (
    amendments,
    bank,
    claims,
    comparison,
    connections,
    dead_letters,
    holds,
    login,
    outages,
    payments,
    runs,
    today,
    uploads,
    years,
)

# A correction carries the scope of its outage, which may name thousands of connections.
BODY_LIMITS = {"/desk/outage/": 2 << 20, "/desk/upload": uploads.MOST_BYTES + (64 << 10)}

router = APIRouter(include_in_schema=False)
for _part in (
    login,
    today,
    outages,
    amendments,
    connections,
    claims,
    payments,
    holds,
    bank,
    runs,
    uploads,
    years,
    comparison,
    dead_letters,
):
    router.include_router(_part.router)
