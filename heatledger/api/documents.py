"""The API's own descriptions."""

from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.responses import JSONResponse

from heatledger.api import lists, registers, schemas
from heatledger.api.access import TheLedger
from heatledger.api.asyncapi import asyncapi
from heatledger.api.problems import MEDIA_TYPE

_PROBLEM = {"description": "A problem document.", "content": {MEDIA_TYPE: {"schema": schemas.ref("Problem")}}}

router = APIRouter(tags=["documents"])


@router.get("/openapi.json", summary="This document")
def get_openapi(request: Request) -> Response:
    return JSONResponse(openapi(request.app))


@router.get("/asyncapi.json", summary="The Kafka topics, with the schema of each event")
def get_asyncapi(request: Request, ledger: TheLedger) -> Response:
    return JSONResponse(asyncapi(ledger.settings, request.app.version))


def openapi(app: FastAPI) -> dict[str, Any]:
    document = app.openapi()
    known = document.setdefault("components", {}).setdefault("schemas", {})
    known.update(schemas.event_schemas() | schemas.answer_schemas() | schemas.of_structs(lists.ITEMS))
    known.update(schemas.of_structs(registers.ITEMS))
    # FastAPI describes its own form of errors, which no route here gives.
    for name in ("HTTPValidationError", "ValidationError"):
        known.pop(name, None)
    for path in document["paths"].values():
        for operation in path.values():
            operation["responses"].pop("422", None)
            operation["responses"].update({"4XX": _PROBLEM, "5XX": _PROBLEM})
    return document
