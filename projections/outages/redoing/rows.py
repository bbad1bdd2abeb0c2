"""Assesses the spells of outages that were redone, and writes only the rows that changed."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime

from sqlalchemy import select

from domain.calendars import FOREVER
from domain.compensation.group import Group
from infra.database.sql import batches, to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.assessing import BulkAssessor, OwnSpell
from projections.outages.redoing.drafts import Draft
from projections.outages.results import groups, journal
from projections.outages.results.groups import Member, members
from projections.outages.staleness import watches

# This bounds the memory, and the time of one part of a large outage.
CONNECTIONS_AT_ONCE = 10_000

# For each outage that has rows, the connections whose rows are being replaced; None is all.
Replaced = Mapping[str, set[str] | None]
Span = tuple[datetime, datetime | None]


def write(uow: UnitOfWork, drafts: Sequence[Draft], replaced: Replaced, before: Collection[Span]) -> None:
    """`before` must span the rows that are being replaced."""
    sql, periods = uow.sql, set(before)
    fresh: dict[str, tuple[OwnSpell, ...]] = {}
    for draft in drafts:
        while draft.fresh:
            spells, cohort = draft.fresh.pop()
            periods.update((spell.began, spell.ended) for spell in spells)
            for spell in spells:
                for connection, (customer, building) in cohort.items():
                    fresh[connection] = (*fresh.get(connection, ()), OwnSpell(spell, customer, building))
            cohort.clear()
    if not periods:
        return
    names: set[str] = set().union(*filter(None, replaced.values()))
    if whole := [name for name, part in replaced.items() if part is None]:
        names.update(sql.values(select(members.c.connection).where(sql.among(members.c.outage, whole))))
    first, last = min(began for began, _ in periods), max(end or FOREVER for _, end in periods)
    assessor = BulkAssessor(uow, until=max(began for began, _ in periods))
    for batch in batches(sorted([*fresh, *names.difference(fresh)]), CONNECTIONS_AT_ONCE):
        stored = groups.members_during(sql, batch, to_micros(first), to_micros(last), uow.rulebooks.longest_gap)
        _write_members(assessor, {name: fresh.pop(name) for name in batch if name in fresh}, stored, replaced)
    watches.add(sql, assessor.watches)


def _write_members(
    assessor: BulkAssessor, spells: dict[str, tuple[OwnSpell, ...]], stored: Sequence[Member], replaced: Replaced
) -> None:
    sql = assessor.uow.sql
    known: dict[str, Group] = groups.of_members(sql, stored)
    for outage, connection, _, _, group_id, customer, building in stored:
        part = replaced.get(outage, ())
        if part is not None and connection not in part:
            spells[connection] = (*spells.get(connection, ()), OwnSpell(known[group_id].spell, customer, building))
    assessed = assessor.assess(spells)
    known.update((group.id, group) for each in set(assessed.values()) for group in each.groups)
    rows = [
        Member(outage, connection, began, ended, group_id, each.customer, each.building)
        for connection, own in spells.items()
        for (outage, began, ended, group_id), each in zip(assessed[connection].stored_as, own)  # noqa: B905 (slow)
    ]
    before = set(stored)
    gone = before.difference(rows) if before else before
    new = [row for row in rows if row not in before] if before else rows
    if gone or new:
        groups.move_members(sql, gone, new, known)
        owed = {name for name, group in known.items() if group.assessment.status == "owed"}
        journal.add_rows(sql, gone, new, owed)
