"""Which connections an outage event is about."""

from typing import Literal

from msgspec import Struct

from domain.events.envelope import Id

KeyKind = Literal["network", "segment", "building", "postcode", "area", "connection"]
# One entry of a scope. An area is the four digits that a group of postcodes begin with.
ScopeKey = tuple[KeyKind, str]


def normal_postcode(postcode: str) -> str:
    return "".join(postcode.split()).upper()


def postcode_key(postcode: str) -> ScopeKey:
    code = normal_postcode(postcode)
    return ("area", code) if len(code) == 4 and code.isdigit() else ("postcode", code)


class Scope(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """The union of these lists."""

    networks: tuple[Id, ...] = ()
    segments: tuple[Id, ...] = ()
    buildings: tuple[Id, ...] = ()
    postcodes: tuple[Id, ...] = ()
    connections: tuple[Id, ...] = ()

    def __post_init__(self) -> None:
        if not (self.networks or self.segments or self.buildings or self.postcodes or self.connections):
            raise ValueError("a scope must name at least one network, segment, building, postcode or connection")

    def entries(self) -> set[ScopeKey]:
        keys: set[ScopeKey] = set()
        for name in self.networks:
            keys.add(("network", name))
        for name in self.segments:
            keys.add(("segment", name))
        for name in self.buildings:
            keys.add(("building", name))
        for name in self.postcodes:
            keys.add(postcode_key(name))
        for name in self.connections:
            keys.add(("connection", name))
        return keys
