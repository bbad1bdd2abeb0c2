"""Queries on entitlements: one row a spell, as it stands at the view's time."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace
from sqlalchemy import ColumnElement, exists, func, select, tuple_

from domain.compensation.assessment import Status
from domain.compensation.entitlement import Entitlement, entitlement_at
from infra.database.sql import Sql, batches
from projections.engine.unit_of_work import View
from projections.outages import groups, summaries
from projections.outages.assessing import Judge, Part, Ruling
from projections.outages.groups import Group, Member, members

# Where a row stands in the list: its outage, its connection and the start of its spell.
RowKey = tuple[str, str, int]


@dataclass(frozen=True)
class Selection:
    outage: str | None = None
    connection: str | None = None
    year: int | None = None
    status: Status | None = None


def shared_row(view: View, group: Group) -> Entitlement:
    """The row that all members of a group have, without a connection or customer."""
    return entitlement_at(view.now, group.spell, group.verdict, view.rulebooks)


def rows(view: View, selection: Selection | None = None) -> Iterator[Entitlement]:
    return (row for _, row in keyed_rows(view, selection or Selection()))


def keyed_rows(
    view: View, selection: Selection, after: RowKey | None = None, limit: int | None = None
) -> Iterator[tuple[RowKey, Entitlement]]:
    """In order of outage, connection and time. `after` is the key of the last row of the page before."""
    sql, key = view.sql, (members.c.outage, members.c.connection, members.c.began)
    for names in _outages(view, selection, after):
        query = select(members).where(sql.among(members.c.outage, names))
        if after and after[0] in names:
            # Each on its own, so that the key's index starts at the right row.
            query = select(members).where(members.c.outage == after[0], tuple_(*key[1:]) > tuple_(*after[1:]))
        if selection.connection is not None:
            query = query.where(members.c.connection == selection.connection)
        if selection.status:
            theirs = select(groups.table.c.id).where(sql.among(groups.table.c.outage, names))
            query = query.where(sql.among(members.c.group_id, sql.values(theirs.where(_has(view, selection.status)))))
        for batch in batches(sql.stream(query.order_by(*key).limit(limit)), 5000):
            yield from zip((member[:3] for member in batch), of_members(view, batch), strict=True)
            if limit is not None and not (limit := limit - len(batch)):
                return


def _outages(view: View, selection: Selection, after: RowKey | None) -> Iterator[list[str]]:
    """The outages that may have rows, in growing batches: a page should cost the same in any size of ledger."""
    sql, name = view.sql, summaries.table.c.outage
    query = select(name).order_by(name)
    if selection.outage is not None:
        query = query.where(name == selection.outage)
    if selection.connection is not None:
        query = query.where(name.in_(select(members.c.outage).where(members.c.connection == selection.connection)))
    if selection.year is not None:
        query = query.where(summaries.in_year(selection.year))
    if selection.status == "pending":
        query = query.where(name.in_(select(groups.table.c.outage).where(groups.table.c.attention.is_(True))))
    if selection.status:
        query = query.where(exists().where(groups.table.c.outage == name, _has(view, selection.status)))
    if after and sql.value(query.where(name == after[0])) is not None:
        yield [after[0]]
    last, size = after[0] if after else "", 8
    while names := list(sql.values(query.where(name > last).limit(size))):
        yield names
        last, size = names[-1], min(size * 4, 2000)


def _has(view: View, status: Status) -> ColumnElement[bool]:
    stored, expired = groups.table.c.status, func.coalesce(groups.table.c.claim_by, 10**7) < view.today.toordinal()
    return (stored == status) | expired if status == "not-owed" else (stored == status) & ~expired


def of_members(view: View, found: Collection[Any]) -> list[Entitlement]:
    known = groups.by_id(view.sql, {member[4] for member in found})
    shared = {name: shared_row(view, group) for name, group in known.items()}
    return [replace(shared[member[4]], connection=member[1], customer=member[5]) for member in found]


def members_of(sql: Sql, connections: Collection[str], outage: str | None = None) -> list[Member]:
    query = select(members).where(sql.among(members.c.connection, connections))
    return sorted(map(tuple, sql.rows(query if outage is None else query.where(members.c.outage == outage))))


def totals(view: View, found: Iterable[Group]) -> dict[tuple[Status, str], tuple[int, int]]:
    """The number of rows and their sum, by status and reason."""
    sums: defaultdict[tuple[Status, str], tuple[int, int]] = defaultdict(lambda: (0, 0))
    for group in found:
        row = shared_row(view, group)
        count, cents = sums[row.status, row.reason]
        sums[row.status, row.reason] = count + group.size, cents + group.size * row.amount_cents
    return dict(sorted(sums.items()))


def owed_by_outage(sql: Sql, names: Collection[str]) -> dict[str, int]:
    table = groups.table
    query = select(table.c.outage, func.sum(table.c.size * table.c.amount_cents)).group_by(table.c.outage)
    found = sql.rows(query.where(sql.among(table.c.outage, names), table.c.status == "owed"))
    return {outage: int(cents) for outage, cents in found}


def for_attention(sql: Sql) -> list[Group]:
    """The groups that are pending, or that the floor would pay more."""
    return groups.select_groups(sql, groups.table.c.attention.is_(True))


def rule_again(view: View, judge: Judge, found: Collection[Member]) -> dict[str, tuple[list[Member], Ruling]]:
    """Judges stored spells once more, without writing: to explain them, or to try another rulebook."""
    known = groups.by_id(view.sql, {member[4] for member in found})
    theirs: defaultdict[str, list[Member]] = defaultdict(list)
    parts: defaultdict[str, list[Part]] = defaultdict(list)
    for member in sorted(found, key=lambda member: (member[1], member[2], member[0])):
        theirs[member[1]].append(member)
        parts[member[1]].append((known[member[4]].spell, member[5], member[6]))
    return {connection: (theirs[connection], ruling) for connection, ruling in judge.rule(parts).items()}
