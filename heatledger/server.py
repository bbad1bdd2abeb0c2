"""The one place where the HTTP server is wired."""

import os
import re
import signal
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from importlib.metadata import version

import uvicorn
from anyio import CapacityLimiter
from fastapi import FastAPI

from application.access import logins, sign_on
from application.ledger import Ledger
from application.upkeep.follower import Follower
from domain.errors import LedgerError
from heatledger.api import documents, events, health, lists, registers
from heatledger.api.middleware import BodyLimit, HeadAsGet, RequestLog
from heatledger.api.problems import answer_with_problems
from heatledger.web import assets, desk, public, resident
from heatledger.web.middleware import ErrorPages, SecurityHeaders
from infra import json_logging

# A new route needs a line in tests/service/test_access.py, which says who may use it.
ROUTERS = (
    events.router,
    lists.router,
    health.router,
    documents.router,
    registers.router,
    public.router,
    desk.router,
    assets.router,
)

HEAD_PATHS = re.compile(r"/(healthz|readyz|outages|register(/.*)?)?")

# The largest body in bytes, by the beginning of the path.
BODY_LIMITS = {
    "/": 256 << 10,
    "/api/events": events.MOST_BYTES,
    **desk.BODY_LIMITS,
    **resident.BODY_LIMITS,
}


def create_app(ledger: Ledger) -> FastAPI:
    @asynccontextmanager
    async def following(app: FastAPI) -> AsyncIterator[None]:
        with Follower(ledger) as app.state.follower:
            yield

    app = FastAPI(title="heatledger", version=version("heatledger"), openapi_url=None, lifespan=following)
    app.state.follower, app.state.writers = Follower(ledger), CapacityLimiter(4)
    app.state.downloads = public.Downloads(ledger)
    for router in ROUTERS:
        app.include_router(router)
    if ledger.settings.public_url:
        app.include_router(resident.router)
    answer_with_problems(app)
    app.add_middleware(BodyLimit, limits=BODY_LIMITS)
    app.add_middleware(RequestLog)
    app.add_middleware(ErrorPages)
    app.add_middleware(SecurityHeaders)
    app.add_middleware(HeadAsGet, paths=HEAD_PATHS)
    return app


def run_server(ledger: Ledger, listener: socket.socket, *, on_listening: Callable[[], None] | None = None) -> None:
    """Serves until SIGTERM or Ctrl-C, and then finishes its requests."""
    sign_on.check_settings(ledger.settings)
    logins.end_barred_logins(ledger)
    json_logging.start_logging(ledger.settings.log_level)
    config = uvicorn.Config(
        create_app(ledger), log_config=None, access_log=False, server_header=False, timeout_graceful_shutdown=20
    )
    server = uvicorn.Server(config)
    # uvicorn raises the signal again once it has stopped. That must end in a clean exit.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, server.handle_exit)
    json_logging.info("listening", url=url_of(listener))
    if on_listening:
        on_listening()
    server.run([listener])
    json_logging.info("stopped")


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{f'[{host}]' if ':' in host else host}:{port}"


def listen(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address[:2], family=family, backlog=2048)
    except (OSError, UnicodeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "no such host"
        raise LedgerError(f"can't listen on {host}:{port}: {cause}; choose another --host or --port") from None
    # Accepted connections inherit this. Without it, a small answer waits 40 ms for its own headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
