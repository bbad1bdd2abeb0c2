"""What the pages behind a login share: their cookies, and the proof that a form came from one of them."""

import hmac
from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import Request, Response
from fastapi.routing import APIRoute
from starlette.datastructures import FormData

from infra.hosts import is_loopback


class Answer(Exception):
    """Ends a request early, with this response."""

    def __init__(self, response: Response) -> None:
        self.response = response


class PrivateRoute(APIRoute):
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


def form_token(secret: str) -> str:
    """Only who has the cookie can make it, and it does not give the cookie away."""
    return hmac.new(secret.encode(), b"form", "sha256").hexdigest()


def is_from_elsewhere(request: Request) -> bool:
    return request.headers.get("sec-fetch-site") in ("cross-site", "same-site")


def is_genuine(request: Request, posted: FormData, secret: str) -> bool:
    given = str(posted.get("csrf", "")).encode(errors="replace")
    return bool(secret) and not is_from_elsewhere(request) and hmac.compare_digest(given, form_token(secret).encode())


def is_plain_loopback(request: Request) -> bool:
    return request.url.scheme == "http" and is_loopback(request.url.hostname or "")


def set_cookie(request: Request, response: Response, name: str, value: str, seconds: int | None = None) -> None:
    """For the part of the site that the request is in, such as /desk. An empty value removes it."""
    path = "/" + request.url.path.split("/")[1]
    secure, age = not is_plain_loopback(request), seconds if value else 0
    response.set_cookie(name, value, age, path=path, secure=secure, httponly=True, samesite="lax")
