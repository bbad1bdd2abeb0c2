"""Lists in pages. A cursor is the key of the last item, so a page costs the same wherever it lies."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable
from itertools import islice
from typing import Annotated, Any

import msgspec
from fastapi import HTTPException, Query, Response

from application.records import plain
from heatledger.api.schemas import answers, object_of, ref
from projections.engine.stage import Stage
from projections.engine.unit_of_work import UnitOfWork

# PostgreSQL can't hold NUL in text, so no id has it.
_NO_NUL = r"^[^\x00]*$"
Name = Annotated[str | None, Query(min_length=1, max_length=200, pattern=_NO_NUL)]
Cursor = Annotated[str | None, Query(max_length=4000, description="The `next` of the page before.")]
Limit = Annotated[int, Query(ge=1, le=10_000, description="The most items on this page.")]
PAGE = 500

KeyText = Annotated[str, msgspec.Meta(pattern=_NO_NUL)]
KeyMicros = Annotated[int, msgspec.Meta(ge=-(10**16), le=10**16)]


def key_of(cursor: str | None, shape: Any) -> Any:
    if not cursor:
        return None
    try:
        return msgspec.json.decode(urlsafe_b64decode(cursor + "=="), type=shape)
    except (ValueError, msgspec.DecodeError):
        raise HTTPException(422, "`cursor` must be the `next` of an earlier page of this list") from None


def page(uow: UnitOfWork, stage: Stage, keyed: Iterable[tuple[Any, Any]], limit: int) -> Response:
    """`keyed` gives each item with its key, and one more than `limit` if there is a next page."""
    found = list(islice(keyed, limit + 1))
    last = msgspec.json.encode(found[limit - 1][0]) if len(found) > limit else None
    document = {
        "items": [plain(item) for _, item in found[:limit]],
        "next": last and urlsafe_b64encode(last).decode().rstrip("="),
        "behind": stage.behind(uow.sql, uow.log.head()),
    }
    return Response(msgspec.json.encode(document), media_type="application/json")


def pages_of(kind: type) -> dict[int | str, Any]:
    schema = object_of(
        items={"type": "array", "items": ref(kind.__name__)},
        next={"type": ["string", "null"], "description": "The cursor of the next page; null on the last."},
        behind={"type": "integer", "description": "How many recorded events this answer does not take in yet."},
    )
    return answers(schema, "One page.")
