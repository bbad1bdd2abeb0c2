"""How far rows fall short of their floor once awards are counted in. `status`, the desk and the report go by this."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from domain.compensation.entitlement import Entitlement
from domain.compensation.group import Group
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import awards
from projections.outages import entitlements


class GroupShortfall(NamedTuple):
    row: Entitlement
    # The members that still fall short, and by how much in all.
    rows: int
    cents: int
    # What awards have made up.
    awarded_cents: int


def shortfalls(uow: UnitOfWork, found: Iterable[Group]) -> list[GroupShortfall]:
    """For each of these groups that is below its floor. Needs the stage MONEY."""
    short = [(group, row) for group in found if (row := entitlements.shared_row(uow, group)).below_floor_cents]
    made_up: Counter[str] = Counter()
    mended: Counter[str] = Counter()
    for award in awards.around(uow.sql, {row.outage for _, row in short}) if short else ():
        # An award replaces its rows, so only what it gives beyond them makes up for a shortfall.
        replaced = {group.id: entitlements.shared_row(uow, group) for group in award.joined}
        extra = max(0, award.cents - sum(row.amount_cents for row in replaced.values()))
        for name, row in replaced.items():
            part = min(extra, row.below_floor_cents)
            extra -= part
            made_up[name] += part
            mended[name] += part == row.below_floor_cents
    return [
        GroupShortfall(row, g.size - mended[g.id], g.size * row.below_floor_cents - made_up[g.id], made_up[g.id])
        for g, row in short
    ]
