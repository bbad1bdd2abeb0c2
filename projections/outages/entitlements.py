"""Queries on entitlements: one row a spell, as it stands at `uow.now`."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from msgspec.structs import replace
from sqlalchemy import ColumnElement, exists, func, select, tuple_

from domain.compensation.assessment import Status
from domain.compensation.entitlement import Entitlement, entitlement_at
from domain.compensation.group import Group
from infra.database.sql import Sql, batches
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.assessing import BulkAssessor, ConnectionAssessment, OwnSpell
from projections.outages.results import groups, summaries
from projections.outages.results.groups import Member, members


class RowKey(NamedTuple):
    """Where a row stands in the list."""

    outage: str
    connection: str
    began: int


@dataclass(frozen=True)
class Selection:
    outage: str | None = None
    connection: str | None = None
    year: int | None = None
    status: Status | None = None


def shared_row(uow: UnitOfWork, group: Group) -> Entitlement:
    """The row that all members of a group have, without a connection or customer."""
    return entitlement_at(uow.now, group.spell, group.assessment, uow.rulebooks)


def more_by_terms(uow: UnitOfWork, group: Group) -> Entitlement | None:
    """Where the floor is paid: the terms' own row, while that waits for a claim or a fact and would give more."""
    terms = group.assessment.by_terms
    own = entitlement_at(uow.now, group.spell, terms, uow.rulebooks) if terms else None
    return own if own and own.status == "pending" and own.amount_cents > group.assessment.amount_cents else None


def rows(uow: UnitOfWork, selection: Selection | None = None) -> Iterator[Entitlement]:
    return (row for _, row in keyed_rows(uow, selection or Selection()))


def keyed_rows(
    uow: UnitOfWork, selection: Selection, after: tuple[str, str, int] | None = None, limit: int | None = None
) -> Iterator[tuple[RowKey, Entitlement]]:
    """In order of outage, connection and time. `after` is the key of the last row of the page before."""
    sql, key = uow.sql, (members.c.outage, members.c.connection, members.c.began)
    last = RowKey(*after) if after else None
    for names in _outages(uow, selection, last):
        query = select(members).where(sql.among(members.c.outage, names))
        if last and last.outage in names:
            # Each on its own, so that the key's index starts at the right row.
            rest = tuple_(members.c.connection, members.c.began) > tuple_(last.connection, last.began)
            query = select(members).where(members.c.outage == last.outage, rest)
        if selection.connection is not None:
            query = query.where(members.c.connection == selection.connection)
        if selection.status:
            theirs = select(groups.table.c.id).where(sql.among(groups.table.c.outage, names))
            query = query.where(sql.among(members.c.group_id, sql.values(theirs.where(_has(uow, selection.status)))))
        for batch in batches(sql.stream(query.order_by(*key).limit(limit)), 5000):
            yield from zip(
                (RowKey(member.outage, member.connection, member.began) for member in batch),
                of_members(uow, batch),
                strict=True,
            )
            if limit is not None and not (limit := limit - len(batch)):
                return


def _outages(uow: UnitOfWork, selection: Selection, after: RowKey | None) -> Iterator[list[str]]:
    """The outages that may have rows, in growing batches: a page should cost the same in any size of ledger."""
    sql, name = uow.sql, summaries.table.c.outage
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
        query = query.where(exists().where(groups.table.c.outage == name, _has(uow, selection.status)))
    if after and sql.value(query.where(name == after.outage)) is not None:
        yield [after.outage]
    last, size = after.outage if after else "", 8
    while names := list(sql.values(query.where(name > last).limit(size))):
        yield names
        last, size = names[-1], min(size * 4, 2000)


def _has(uow: UnitOfWork, status: Status) -> ColumnElement[bool]:
    stored, expired = groups.table.c.status, func.coalesce(groups.table.c.claim_by, 10**7) < uow.today.toordinal()
    return (stored == status) | expired if status == "not-owed" else (stored == status) & ~expired


def of_members(uow: UnitOfWork, found: Collection[Any]) -> list[Entitlement]:
    known = groups.of_members(uow.sql, found)
    shared = {name: shared_row(uow, group) for name, group in known.items()}
    return [
        replace(shared[member.group_id], connection=member.connection, customer=member.customer) for member in found
    ]


def members_of(sql: Sql, connections: Collection[str], outage: str | None = None) -> list[Member]:
    in_outage = [] if outage is None else [members.c.outage == outage]
    return sorted(groups.select_members(sql, sql.among(members.c.connection, connections), *in_outage))


class Total(NamedTuple):
    status: Status
    reason: str
    rows: int
    cents: int


def totals(uow: UnitOfWork, found: Iterable[Group]) -> list[Total]:
    """The number of rows and their sum, by status and reason."""
    sums: defaultdict[tuple[Status, str], tuple[int, int]] = defaultdict(lambda: (0, 0))
    for group in found:
        row = shared_row(uow, group)
        count, cents = sums[row.status, row.reason]
        sums[row.status, row.reason] = count + group.size, cents + group.size * row.amount_cents
    return [Total(*key, *sums[key]) for key in sorted(sums)]


def owed_by_outage(sql: Sql, names: Collection[str]) -> dict[str, int]:
    table = groups.table
    query = select(table.c.outage, func.sum(table.c.size * table.c.amount_cents)).group_by(table.c.outage)
    found = sql.rows(query.where(sql.among(table.c.outage, names), table.c.status == "owed"))
    return {outage: int(cents) for outage, cents in found}


def for_attention(sql: Sql) -> list[Group]:
    """The groups that are pending, or that the floor would pay more."""
    return groups.select_groups(sql, groups.table.c.attention.is_(True))


def assess_again(
    uow: UnitOfWork, assessor: BulkAssessor, found: Collection[Member]
) -> dict[str, tuple[list[Member], ConnectionAssessment]]:
    """Assesses stored spells once more, without writing: to explain them, or to try another rulebook."""
    known = groups.of_members(uow.sql, found)
    theirs: defaultdict[str, list[Member]] = defaultdict(list)
    spells: defaultdict[str, list[OwnSpell]] = defaultdict(list)
    for member in sorted(found, key=lambda member: (member.connection, member.began, member.outage)):
        theirs[member.connection].append(member)
        spells[member.connection].append(OwnSpell(known[member.group_id].spell, member.customer, member.building))
    return {connection: (theirs[connection], assessed) for connection, assessed in assessor.assess(spells).items()}
