"""POST /api/events: CloudEvents in structured, binary or batch mode."""

from collections.abc import Iterator
from typing import Annotated
from urllib.parse import unquote_to_bytes

import msgspec
from anyio import to_thread
from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from starlette.datastructures import Headers

from application.intake.recording import Receipt, Refused, is_recorded, record
from application.intake.screening import Incoming
from application.ledger import Ledger
from consumers.binary_mode import as_structured, unquoted
from consumers.event_files import parsed
from domain.errors import InvalidEvent, Refusal
from domain.events.cloudevents import is_json, split_batch
from domain.events.rights import Sender
from heatledger.api.access import TheLedger, allow
from heatledger.api.parameters import KNOWN_PARAMETERS
from heatledger.api.problems import problem
from heatledger.api.schemas import answers, ref

STRUCTURED = "application/cloudevents+json"
BATCH = "application/cloudevents-batch+json"
MOST_EVENTS = 10_000
MOST_BYTES = 10 << 20
MOST_VALUES = 2_000_000
MOST_ERRORS_SHOWN = 100

# When a batch has several kinds of fault, the first of these gives the status.
_STATUS = {"forbidden": 403, "too-large": 413, "invalid": 422, "conflict": 409}
_CONTENT = {
    STRUCTURED: {"schema": ref("Event")},
    BATCH: {"schema": {"type": "array", "items": ref("Event"), "maxItems": MOST_EVENTS}},
}

router = APIRouter(tags=["events"], dependencies=[KNOWN_PARAMETERS])


@router.post(
    "/api/events",
    summary="Record events",
    responses=answers(ref("Receipt"), "The events are committed."),
    openapi_extra={"requestBody": {"required": True, "content": _CONTENT}},
)
async def post_events(
    request: Request, ledger: TheLedger, sender: Annotated[Sender, allow("publisher", "registry", "handler")]
) -> Response:
    """All or nothing, and safe to send again. In binary mode the attributes are `ce-` headers and the body is the data.

    403: not this role's type. 409: this source and id were used for other content. 413: too large. 422: refused.
    """
    body = await request.body()
    # Writers queue here, so that those who wait for the log take no threads or connections from readers.
    writers = request.app.state.writers
    return await to_thread.run_sync(_take, ledger, sender, request.headers, body, limiter=writers)


def _take(ledger: Ledger, sender: Sender, headers: Headers, body: bytes) -> Response:
    items = list(_events(ledger, headers, body))
    try:
        return JSONResponse(_counts(record(ledger, items, sender)))
    except Refused as refused:
        receipt = refused.receipt
    kinds = {refusal.kind for refusal in receipt.refusals}
    kind = next(kind for kind in _STATUS if kind in kinds)
    first = next(refusal for refusal in receipt.refusals if refusal.kind == kind)
    errors = [{"place": r.place, "kind": r.kind, "detail": r.cause} for r in receipt.refusals[:MOST_ERRORS_SHOWN]]
    return problem(_STATUS[kind], f"{first}. Nothing was recorded", None, errors=errors, **_counts(receipt))


def _counts(receipt: Receipt) -> dict[str, int]:
    return {"recorded": receipt.recorded, "duplicates": receipt.duplicates, "refused": receipt.refused}


def _events(ledger: Ledger, headers: Headers, body: bytes) -> Iterator[Incoming | Refusal]:
    media = headers.get("content-type", "").partition(";")[0].strip().lower()
    if not is_json(media):
        raise HTTPException(415, f"send Content-Type {STRUCTURED}, {BATCH}, or application/json with `ce-` headers")
    if headers.get("content-encoding", "identity").lower() != "identity":
        raise HTTPException(415, "send the body without a Content-Encoding")
    body = body.removeprefix(b"\xef\xbb\xbf")
    attributes = {name[3:].decode(): value for name, value in headers.raw if name[:3] == b"ce-"}
    if attributes and media not in (STRUCTURED, BATCH):
        yield _binary(ledger, attributes, body)
    elif media == BATCH or (media != STRUCTURED and body.lstrip().startswith(b"[")):
        for number, item in enumerate(_batch(body), 1):
            yield parsed(bytes(item), f"event {number}")
    else:
        yield parsed(body, "event 1")


def _binary(ledger: Ledger, attributes: dict[str, bytes], body: bytes) -> Incoming | Refusal:
    def read(values: dict[str, bytes]) -> Incoming | Refusal:
        return parsed(as_structured({name: unquote_to_bytes(each) for name, each in values.items()}, body), "event 1")

    plain = {name: unquoted(value) for name, value in attributes.items()}
    if plain != attributes:
        # Release 1.0 stored the quotes. Read without them, an event that it took would be recorded a second time.
        as_in_1_0 = read(attributes)
        if isinstance(as_in_1_0, Incoming) and is_recorded(ledger, as_in_1_0.event):
            return as_in_1_0
    return read(plain)


def _batch(body: bytes) -> list[msgspec.Raw]:
    try:
        items = split_batch(body, MOST_VALUES)
    except msgspec.DecodeError as error:
        raise HTTPException(422, f"a batch must be one JSON array of events: {error}") from None
    except InvalidEvent as error:
        raise HTTPException(_STATUS[error.kind], str(error)) from None
    if len(items) > MOST_EVENTS:
        raise HTTPException(413, f"a batch can hold {MOST_EVENTS:,} events at most; this one has {len(items):,}")
    return items
