"""How a register differs from the edition before it. It follows from the two alone, so it is never stored."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal, get_args

from msgspec import Struct

from domain.events.editions import Indicators, Register, RegisterLine

ChangeKind = Literal["added", "removed", "altered"]
CHANGE_KINDS: tuple[ChangeKind, ...] = get_args(ChangeKind)


class OutageChange(Struct, frozen=True):
    """`old` and `new` hold the fields that differ; for an outage that came or went, one has all and the other none."""

    outage: str
    change: ChangeKind
    old: dict[str, Any]
    new: dict[str, Any]
    # On its compensation. Below zero, less is owed.
    effect_cents: int


class IndicatorChange(Struct, frozen=True):
    # Null for all networks together.
    network: str | None
    old: dict[str, float | None]
    new: dict[str, float | None]


def outage_changes(before: Register | None, after: Register) -> list[OutageChange]:
    """In order of start. A first edition has none."""
    if before is None:
        return []
    old, new = ({line.outage: line for line in each.outages} for each in (before, after))
    lines = sorted((old | new).values(), key=lambda line: (line.start, line.outage))
    return [
        _outage_change(line.outage, old.get(line.outage), new.get(line.outage))
        for line in lines
        if old.get(line.outage) != new.get(line.outage)
    ]


def indicator_changes(before: Register | None, after: Register) -> list[IndicatorChange]:
    """These can also change without any outage, as when a connection is registered late."""
    if before is None:
        return []
    found = (
        IndicatorChange(network, *_differing(old, new, Indicators.__struct_fields__))
        for network, old, new in _indicators(before, after)
    )
    return [change for change in found if change.old or change.new]


def _outage_change(outage: str, old: RegisterLine | None, new: RegisterLine | None) -> OutageChange:
    kind: ChangeKind = "added" if old is None else "removed" if new is None else "altered"
    effect = (new.compensation_cents if new else 0) - (old.compensation_cents if old else 0)
    fields = [name for name in RegisterLine.__struct_fields__ if name != "outage"]
    return OutageChange(outage, kind, *_differing(old, new, fields), effect)


def _indicators(before: Register, after: Register) -> Iterator[tuple[str | None, Indicators | None, Indicators | None]]:
    yield None, before.totals, after.totals
    for name in sorted(before.networks.keys() | after.networks.keys()):
        yield name, before.networks.get(name), after.networks.get(name)


def _differing(old: Struct | None, new: Struct | None, fields: Iterable[str]) -> tuple[dict[str, Any], dict[str, Any]]:
    names = [name for name in fields if old is None or new is None or getattr(old, name) != getattr(new, name)]

    def values(side: Struct | None) -> dict[str, Any]:
        return {} if side is None else {name: getattr(side, name) for name in names}

    return values(old), values(new)
