"""Who may open a page of the desk."""

import re
from collections.abc import AsyncIterator
from typing import Annotated, Any
from urllib.parse import parse_qsl, urlencode

from anyio import to_thread
from fastapi import APIRouter, Depends, Request, Response

from application.access.logins import log_out, user_of
from application.access.users import DeskRole
from heatledger.api.access import TheLedger
from heatledger.web.guards import Answer, PrivateRoute, form_token, is_genuine, set_cookie
from heatledger.web.pages import with_query
from heatledger.web.visit import Visit, link, redirect

COOKIE = "heatledger_login"
LOGIN = "/desk/login"
_OWN_PAGE = re.compile(r"/desk(/[a-z-]+)*(\?[\w%&=+.~-]*)?", re.ASCII)


def desk_router() -> APIRouter:
    return APIRouter(prefix="/desk", route_class=PrivateRoute)


def welcome(visit: Visit, secret: str, wanted: str) -> Response:
    """Gives the browser its new login in place of any other, and sends it to the page that it asked for."""
    if earlier := visit.request.cookies.get(COOKIE):
        log_out(visit.ledger, earlier)
    response = redirect(wanted if _OWN_PAGE.fullmatch(wanted) else "/desk")
    set_cookie(visit.request, response, COOKIE, secret)
    return response


def _came_from(request: Request) -> str | None:
    """The page that held the form. Its drafts put back what was typed; nothing is sent again unasked."""
    address, _, query = request.headers.get("referer", "").partition("?")
    _, desk, rest = address.partition(f"//{request.url.netloc}/desk")
    kept = urlencode([(name, value) for name, value in parse_qsl(query) if name != "done"])
    return f"/desk{rest}{'?' if kept else ''}{kept}" if desk else None


def _to_login(request: Request) -> Response:
    if "hx-request" in request.headers:
        return Response(status_code=401, headers={"HX-Redirect": link(LOGIN, next=_came_from(request))})
    if request.method != "GET":
        return redirect(link(LOGIN, done="expired", next=_came_from(request)))
    here = with_query(request, lang=None)
    return redirect(link(LOGIN, next=None if here == "/desk" else here, lang=request.query_params.get("lang")))


def _allow(*roles: DeskRole) -> Any:
    async def visit(request: Request, ledger: TheLedger) -> AsyncIterator[Visit]:
        secret = request.cookies.get(COOKIE, "")
        user = await to_thread.run_sync(user_of, ledger, secret) if secret else None
        if user is None:
            raise Answer(_to_login(request))
        request.state.role = user.role
        found = Visit(request, user, form_token(secret))
        if user.role not in (*roles, "admin"):
            raise found.refusal(403, "error.403.text")
        if request.method != "POST":
            yield found
            return
        # The body is read only now that its sender is known.
        async with request.form(max_files=1, max_fields=1500, max_part_size=2 << 20) as found.posted:
            if not is_genuine(request, found.posted, secret):
                raise found.refusal(403, "problem.forged")
            yield found

    return Depends(visit)


Admin = Annotated[Visit, _allow()]
Handler = Annotated[Visit, _allow("handler")]
# For pages that hold no personal data.
Anyone = Annotated[Visit, _allow("handler", "regulator")]
