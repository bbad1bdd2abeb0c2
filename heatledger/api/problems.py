"""Every error as an RFC 9457 problem document."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

import msgspec
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from domain.errors import LedgerError
from infra import json_logging
from infra.database.engine import StorageError

MEDIA_TYPE = "application/problem+json"


def problem(status: int, detail: str, headers: Mapping[str, str] | None = None, **more: Any) -> Response:
    document = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail, **more}
    return Response(msgspec.json.encode(document), status, headers, MEDIA_TYPE)


async def _as_problem(_: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return problem(error.status_code, error.detail, error.headers)
    if isinstance(error, RequestValidationError):
        return problem(422, "; ".join(f"`{each['loc'][-1]}`: {each['msg']}" for each in error.errors()))
    if isinstance(error, StorageError):
        # Its message names the database, which is for the operator's eyes.
        json_logging.failure("a request could not be served", error)
        return problem(503, "the ledger is not available just now; send the request again", {"Retry-After": "2"})
    if isinstance(error, ClientDisconnect):
        return problem(400, "the request broke off")
    return problem(422, str(error))


def answer_with_problems(app: FastAPI) -> None:
    for kind in (HTTPException, RequestValidationError, LedgerError, ClientDisconnect):
        app.add_exception_handler(kind, _as_problem)
