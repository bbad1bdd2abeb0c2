"""What a new statement changed, for a history."""

from typing import Any, NamedTuple

from domain.events.envelope import Data


class FieldChange(NamedTuple):
    field: str
    old: Any
    new: Any


def fields_changed(old: Data, new: Data) -> list[FieldChange]:
    pairs = (FieldChange(name, getattr(old, name), getattr(new, name)) for name in new.__struct_fields__)
    return [each for each in pairs if each.old != each.new]
