"""Every name that programs and files depend on, one a line."""

import json

import msgspec

from domain.events.cloudevents import data_schemas
from domain.events.topics import TOPICS
from domain.rules.compensation_terms import Rules
from heatledger.cli.commands import targets
from heatledger.cli.main import load_command
from infra.settings import Settings

_PROSE = {"description", "summary", "title", "example", "examples", "tags", "operationId", "info", "externalDocs"}
_BOUNDS = {"minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "exclusiveMinimum", "pattern"}


def leaves(path, value, *, names=False):
    """A schema's fields, types and codes. Under `properties`, a key is a name even if it is "description"."""
    if isinstance(value, dict):
        for key, item in value.items():
            if names or key not in _PROSE | _BOUNDS:
                yield from leaves(f"{path} {key}", item, names=key == "properties" and not names)
        if not value or value.keys() <= _PROSE:
            yield path
    elif isinstance(value, list):
        for item in value:
            yield from leaves(f"{path} {item['name']}" if isinstance(item, dict) and "name" in item else path, item)
    else:
        yield f"{path} = {json.dumps(value)}"


def options(path, command):
    yield path
    for number, parameter in enumerate(p for p in command.params if p.param_type_name == "argument"):
        yield f"{path} argument {number + 1}{' required' * parameter.required}"
    for parameter in (p for p in command.params if p.param_type_name == "option"):
        for flag in (*parameter.opts, *parameter.secondary_opts):
            yield f"{path} {flag}"
            yield from (f"{path} {flag} = {choice}" for choice in choices(parameter))
            if parameter.required:
                yield f"{path} required {flag}"
    for name, inner in getattr(command, "commands", {}).items():
        yield from options(f"{path} {name}", inner)


def choices(parameter):
    return parameter.type_descriptor.choices or ()


def interface(openapi, asyncapi):
    found = {*leaves("openapi", openapi), *leaves("asyncapi", asyncapi), *leaves("events", data_schemas())}
    found.update(leaves("rulebook", msgspec.json.schema(Rules)["$defs"]))
    found.update(f"stored {topic} {name}" for topic, kind in TOPICS.items() for name in kind.__struct_encode_fields__)
    found.update(f"setting {field.name} = {field.default}" for field in msgspec.structs.fields(Settings))
    found.update(line for name in targets() for line in options(f"command {name}", load_command(name)))
    return found
