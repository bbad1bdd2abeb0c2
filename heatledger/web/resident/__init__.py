"""The resident's page at /my. It needs no account and no script, and exists only with HEATLEDGER_PUBLIC_URL.
Start at `access.py`, then `home.py`.
"""

from fastapi import APIRouter

from domain.claims.attachments import MOST_BYTES
from heatledger.web.resident import cases, home
from heatledger.web.resident.access import FILES_AT_ONCE

# Some room above the limit, so that a file that is too large is refused beside its field.
BODY_LIMITS = dict.fromkeys(("/my/report", "/my/case"), (FILES_AT_ONCE + 1) * MOST_BYTES)

router = APIRouter(include_in_schema=False)
router.include_router(home.router)
router.include_router(cases.router)
