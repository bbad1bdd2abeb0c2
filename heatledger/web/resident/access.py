"""Who has opened their page."""

from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Annotated, ClassVar

from anyio import to_thread
from fastapi import APIRouter, Depends, Request

from application.access.limits import Throttled
from application.resident.affairs import Affairs, NotTheirs
from application.resident.entering import customer_of
from application.resident.requests import CaseClosed, NothingToClaim
from domain.errors import LedgerError
from heatledger.api.access import TheLedger
from heatledger.web.forms import Form
from heatledger.web.guards import Answer, PrivateRoute, form_token, is_genuine
from heatledger.web.visit import Visit, link, redirect
from projections.stages import MONEY

COOKIE = "heatledger_resident"
HOME = "/my"
FILES_AT_ONCE = 5
_REFUSALS: dict[type[LedgerError], str] = {NothingToClaim: "my.nothing-to-claim", CaseClosed: "my.case-closed"}


def resident_router() -> APIRouter:
    return APIRouter(prefix=HOME, route_class=PrivateRoute)


@dataclass
class ResidentVisit(Visit):
    TEMPLATES: ClassVar[str] = "resident"

    # Empty until a code has been accepted.
    customer: str = ""

    @contextmanager
    def affairs(self) -> Iterator[Affairs]:
        with self._own_only(), self.reading(MONEY) as uow:
            yield Affairs(uow, self.customer)

    @contextmanager
    def attempt(self, form: Form) -> Iterator[None]:
        with form.attempt(_REFUSALS), self._own_only():
            try:
                yield
            except Throttled:
                form.refuse("my.enough-for-today", 429)

    @contextmanager
    def _own_only(self) -> Iterator[None]:
        """What is someone else's looks just like what does not exist."""
        try:
            yield
        except NotTheirs:
            raise self.refusal(404, "error.404.text") from None


async def visit_of(request: Request, ledger: TheLedger) -> ResidentVisit:
    secret = request.cookies.get(COOKIE, "")
    customer = await to_thread.run_sync(customer_of, ledger, secret) if secret else None
    return ResidentVisit(request, None, form_token(secret), customer=customer or "")


Stranger = Annotated[ResidentVisit, Depends(visit_of)]


async def _admitted(visit: Stranger) -> AsyncIterator[ResidentVisit]:
    request = visit.request
    if not visit.customer:
        raise Answer(redirect(link(HOME, done="my.ended")))
    if not visit.is_post:
        yield visit
        return
    # The body is read only now that its sender is known. Too many files are refused beside their field.
    async with request.form(max_files=100, max_fields=30) as visit.posted:
        if not is_genuine(request, visit.posted, request.cookies[COOKIE]):
            raise visit.refusal(403, "problem.forged")
        yield visit


Resident = Annotated[ResidentVisit, Depends(_admitted)]
