"""What a set of figures rests on: the moment, the log and the rules."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from domain.compensation.group import Group
from domain.events.editions import Basis, RulebookUsed
from infra.database.tables import events
from infra.eventlog.recorder import GENESIS
from projections.engine.unit_of_work import UnitOfWork


class _Version(NamedTuple):
    rulebook: str
    since: date | None


def basis_of(uow: UnitOfWork, assessed: Iterable[Group]) -> Basis:
    """The hash is that of the last event that the read models have taken in."""
    versions = {
        _Version(name, rules.since)
        for name, day in {(group.spell.contract.rulebook, group.spell.fault.day) for group in assessed}
        if (rules := uow.rulebooks.rules(name, day))
    }
    used = [
        RulebookUsed(name, uow.rulebooks[name].title, since, uow.rulebooks[name].digest)
        for name, since in sorted(versions, key=lambda version: (version.rulebook, version.since or date.min))
    ]
    digest = uow.log.sql.value(select(events.c.hash).where(events.c.position == uow.position)) or GENESIS
    return Basis(uow.now, uow.position, digest.hex(), used)
