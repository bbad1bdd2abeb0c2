"""Turns msgspec's validation errors into messages that say what would be right."""

import re

from msgspec import inspect


def error_path(error: Exception) -> list[str]:
    """The keys and indexes that lead to the value at fault."""
    return re.findall(r"[^.\[\]`$]+", str(error).replace("`key` in ", "").partition(" - at `")[2].partition("`")[0])


def plain_words(error: Exception, model: type, root: str = "") -> str:
    text, _, at = str(error).replace(" - at `key` in `$", " - at `$").partition(" - at `$")
    place = (root + at.rstrip("`")).lstrip(".")
    where = f" in `{place}`" if place else ""
    expected = _type_at(inspect.type_info(model), error_path(error))
    if isinstance(expected, inspect.DictType) and " - at `key`" in str(error):
        expected = expected.key_type
    if found := re.fullmatch(r"Object contains unknown field `(.*)`", text, re.DOTALL):
        names = [field.encode_name for field in expected.fields] if isinstance(expected, inspect.StructType) else []
        return f"unknown field {found[1][:80]!r}{where}" + (f"; the fields are {', '.join(names)}" if names else "")
    if found := re.fullmatch(r"Object missing required field (.*)", text):
        return f"missing field {found[1]}{where}"
    if text.startswith("Invalid enum value ") and isinstance(expected, inspect.LiteralType):
        value = text.removeprefix("Invalid enum value ")[:80]
        return f"unknown code {value}{where}; use one of {', '.join(map(str, expected.values))}"
    if text == "Expected `datetime` with a timezone component":
        return f"the time{where} has no offset; write it as 2025-01-14T06:10:00+01:00"
    if text == "Invalid RFC3339 encoded datetime":
        return f"the time{where} can't be read; write it as 2025-01-14T06:10:00+01:00"
    if text == "Invalid RFC3339 encoded date":
        return f"the date{where} can't be read; write it as 2025-01-14"
    if re.fullmatch(r"Expected `(int|float)` >= 0(\.0)?", text):
        return f"the number{where} must not be negative"
    return text[0].lower() + text[1:300] + where


def _type_at(node: inspect.Type | None, path: list[str]) -> inspect.Type | None:
    if isinstance(node, inspect.UnionType):
        node = next(option for option in node.types if not isinstance(option, inspect.NoneType))
    if not path:
        return node
    if isinstance(node, inspect.StructType):
        return _type_at(next((field.type for field in node.fields if field.encode_name == path[0]), None), path[1:])
    if isinstance(node, inspect.CollectionType):
        return _type_at(node.item_type, path[1:])
    return None
