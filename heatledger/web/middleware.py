"""What makes the server fit for browsers: security headers on every answer, and errors as pages."""

import msgspec
from fastapi import Request
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from heatledger.api.problems import MEDIA_TYPE
from heatledger.web.pages import error_page

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}


class SecurityHeaders:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await self.app(scope, receive, guarded)


class ErrorPages:
    """Outside /api, a browser gets a page wherever a program would get a problem document."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"].startswith("/api/") or not _from_browser(Headers(scope=scope)):
            return await self.app(scope, receive, send)
        request, problem = Request(scope), None

        async def replaced(message: Message) -> None:
            nonlocal problem
            if message["type"] == "http.response.start" and Headers(scope=message).get("content-type") == MEDIA_TYPE:
                problem = message
            elif problem is None:
                await send(message)
            else:
                status = problem["status"]
                detail = msgspec.json.decode(message["body"])["detail"] if status in (409, 422) else None
                response = error_page(request, status, detail=detail)
                response.raw_headers += [
                    pair for pair in problem["headers"] if pair[0].decode() not in response.headers
                ]
                await response(scope, receive, send)

        return await self.app(scope, receive, replaced)


def _from_browser(headers: Headers) -> bool:
    return "text/html" in headers.get("accept", "") or "hx-request" in headers
