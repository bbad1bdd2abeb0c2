"""JSON Schemas of what goes in and out, made from the types that the product itself checks with."""

from collections.abc import Iterable
from typing import Any

import msgspec

from domain.events.cloudevents import data_schemas
from domain.events.envelope import TYPE_PREFIX
from domain.events.facts import FACTS

Schema = dict[str, Any]
REF = "#/components/schemas/{name}"

_ID = {"type": "string", "minLength": 1, "maxLength": 200}
_COUNT = {"type": "integer", "minimum": 0}
_TEXT = {"type": "string"}


def ref(name: str) -> Schema:
    return {"$ref": REF.format(name=name)}


def object_of(**properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "required": list(properties)}


def envelope(topic: str, data: str) -> Schema:
    """A CloudEvent of one type, whose data is the schema with that name."""
    return object_of(
        specversion={"const": "1.0"},
        source=_ID,
        id=_ID,
        type={"const": TYPE_PREFIX + topic},
        subject=_ID,
        time={"type": "string", "format": "date-time"},
        data=ref(data),
    )


def of_structs(kinds: Iterable[type]) -> dict[str, Schema]:
    return msgspec.json.schema_components(list(kinds), ref_template=REF)[1]


def event_schemas() -> dict[str, Schema]:
    schemas = data_schemas(REF)
    for kind in FACTS:
        event = schemas[f"{kind.__name__}Event"] = envelope(kind.TOPIC, kind.__name__)
        if not schemas[kind.__name__]["required"]:
            event["required"].remove("data")
    return {**schemas, "Event": {"oneOf": [ref(f"{kind.__name__}Event") for kind in FACTS]}}


def answer_schemas() -> dict[str, Schema]:
    problem = object_of(type=_TEXT, title=_TEXT, status={"type": "integer"}, detail=_TEXT)
    problem["properties"]["errors"] = {"type": "array", "items": object_of(place=_TEXT, kind=_TEXT, detail=_TEXT)}
    return {"Problem": problem, "Receipt": object_of(recorded=_COUNT, duplicates=_COUNT, refused=_COUNT)}


def answers(schema: Schema, description: str) -> dict[int | str, Any]:
    """A route's `responses`."""
    return {200: {"description": description, "content": {"application/json": {"schema": schema}}}}
