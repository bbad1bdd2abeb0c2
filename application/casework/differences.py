"""What a new statement changed, for a history."""

from typing import Any, NamedTuple

from domain.events.envelope import Data


class Difference(NamedTuple):
    field: str
    old: Any
    new: Any


def differences_between(old: Data, new: Data) -> list[Difference]:
    pairs = (Difference(name, getattr(old, name), getattr(new, name)) for name in new.__struct_fields__)
    return [each for each in pairs if each.old != each.new]
