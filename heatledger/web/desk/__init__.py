"""The desk: the pages behind a login, for handlers and regulators.
Start at `access.py` and `../visit.py`, which every page uses, then `today.py`.
"""

from importlib import import_module
from pkgutil import iter_modules

from fastapi import APIRouter

from heatledger.web.desk import uploads

BODY_LIMITS = {
    # A correction carries the scope of its outage, which may name thousands of connections.
    "/desk/outage/": 2 << 20,
    "/desk/upload": uploads.MOST_BYTES + (64 << 10),
    # More than an attachment may be, so that one that is too large is refused beside its field.
    "/desk/claim/attach": 50 << 20,
}

router = APIRouter(include_in_schema=False)
for _module in iter_modules(__path__, f"{__name__}."):
    if _pages := getattr(import_module(_module.name), "router", None):
        router.include_router(_pages)
