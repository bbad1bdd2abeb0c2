"""Who may open a page of the desk, and the proof that a form came from one."""

import hmac
from collections.abc import AsyncIterator, Callable, Coroutine
from ipaddress import ip_address
from typing import Annotated, Any
from urllib.parse import parse_qsl, urlencode

from anyio import to_thread
from fastapi import APIRouter, Depends, Request, Response
from fastapi.routing import APIRoute
from starlette.datastructures import FormData

from application.access.logins import user_of
from application.access.users import DeskRole
from heatledger.api.access import TheLedger
from heatledger.web.desk.visit import Answer, Visit, link, redirect
from heatledger.web.pages import with_query

COOKIE = "heatledger_login"
LOGIN = "/desk/login"


class _Route(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def never_cached(request: Request) -> Response:
            try:
                response = await handle(request)
            except Answer as answer:
                response = answer.response
            response.headers["Cache-Control"] = "no-store"
            return response

        return never_cached


def desk_router() -> APIRouter:
    return APIRouter(prefix="/desk", route_class=_Route)


def form_token(secret: str) -> str:
    """Only who has the cookie can make it, and it does not give the cookie away."""
    return hmac.new(secret.encode(), b"form", "sha256").hexdigest()


def is_genuine(request: Request, posted: FormData, secret: str) -> bool:
    from_elsewhere = request.headers.get("sec-fetch-site") in ("cross-site", "same-site")
    given = str(posted.get("csrf", "")).encode(errors="replace")
    return bool(secret) and not from_elsewhere and hmac.compare_digest(given, form_token(secret).encode())


def is_plain_loopback(request: Request) -> bool:
    host = request.url.hostname or ""
    try:
        return request.url.scheme == "http" and (host == "localhost" or ip_address(host).is_loopback)
    except ValueError:
        return False


def set_cookie(request: Request, response: Response, name: str, value: str) -> None:
    """An empty value removes it."""
    secure, age = not is_plain_loopback(request), None if value else 0
    response.set_cookie(name, value, age, path="/desk", secure=secure, httponly=True, samesite="lax")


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
        async with request.form(max_files=1, max_fields=200, max_part_size=2 << 20) as found.posted:
            if not is_genuine(request, found.posted, secret):
                raise found.refusal(403, "problem.forged")
            yield found

    return Depends(visit)


Admin = Annotated[Visit, _allow()]
Handler = Annotated[Visit, _allow("handler")]
# For pages that hold no personal data.
Anyone = Annotated[Visit, _allow("handler", "regulator")]
