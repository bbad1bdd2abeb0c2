"""What every request passes through: a limit on its body, a line in the log, and a last safety net."""

import re
from collections.abc import Mapping
from time import monotonic

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from heatledger.api.problems import problem
from infra import json_logging


class BodyLimit:
    """`limits` gives bytes by the beginning of a path; the longest beginning counts."""

    def __init__(self, app: ASGIApp, limits: Mapping[str, int]) -> None:
        self.app = app
        self.limits = sorted(limits.items(), reverse=True)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        limit = next((size for prefix, size in self.limits if scope["path"].startswith(prefix)), 0)
        too_large = f"the request is larger than {limit:,} bytes; send it in parts"
        declared, received = Headers(scope=scope).get("content-length", ""), 0
        if declared.isdecimal() and int(declared) > limit:
            return await problem(413, too_large)(scope, receive, send)

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, too_large)
            return message

        return await self.app(scope, counted, send)


class HeadAsGet:
    """For monitors: on the paths that match, HEAD gets the status and headers of GET, and no body."""

    def __init__(self, app: ASGIApp, paths: re.Pattern[str]) -> None:
        self.app, self.paths = app, paths

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "HEAD" or not self.paths.fullmatch(scope["path"]):
            return await self.app(scope, receive, send)

        async def emptied(message: Message) -> None:
            await send({**message, "body": b""} if message["type"] == "http.response.body" else message)

        return await self.app({**scope, "method": "GET"}, receive, emptied)


class RequestLog:
    """Names the route and not the address, whose parts may point to a customer."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        began, status = monotonic(), 0

        async def watched(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = MutableHeaders(scope=message)
                headers.setdefault("X-Content-Type-Options", "nosniff")
                if scope.get("state", {}).get("role"):
                    headers.setdefault("Cache-Control", "no-store")
            await send(message)

        try:
            await self.app(scope, receive, watched)
        except Exception as error:
            json_logging.failure("a request failed", error)
            if not status:
                await problem(500, "something went wrong here; the server's log says where")(scope, receive, watched)
        route, role = getattr(scope.get("route"), "path", None), scope.get("state", {}).get("role")
        if status != 200 or route not in ("/healthz", "/readyz"):
            took = round((monotonic() - began) * 1000)
            json_logging.info(
                "request", method=scope["method"], route=route, status=status, role=role, milliseconds=took
            )
        return None
