"""How entitlements are stored: connections with the same spell and assessment are members of one group."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import timedelta
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, Text, select

from domain.calendars import FOREVER
from domain.compensation.assessment import Assessment
from domain.compensation.group import Group, guaranteed_cents
from domain.outages.spells import Spell
from infra.database.sql import Code, Sql, to_json, to_micros
from projections.engine.schema import index_where, read_model

table = read_model(
    "groups",
    Column("id", Code, primary_key=True),
    Column("outage", Code, nullable=False),
    Column("size", Integer, nullable=False),
    Column("rulebook", Code, nullable=False),
    Column("status", Code, nullable=False),
    Column("amount_cents", BigInteger, nullable=False),
    Column("floor_cents", BigInteger, nullable=False),
    Column("claim_by", Integer),
    # Pending, or paid less than the floor.
    Column("attention", Boolean, nullable=False),
    Column("spell", Text, nullable=False),
    Column("verdict", Text, nullable=False, key="assessment"),
    Index("groups_by_outage", "outage"),
)
index_where("groups_for_attention", table.c.attention.is_(True), table.c.outage)

members = read_model(
    "members",
    Column("outage", Code, primary_key=True),
    Column("connection", Code, primary_key=True),
    Column("began", BigInteger, primary_key=True),
    Column("ended", BigInteger, nullable=False),
    Column("group_id", Code, nullable=False),
    Column("customer", Code),
    Column("building", Code),
    # With all that a balance needs.
    Index("members_by_connection", "connection", "ended", "group_id", "customer"),
    clustered=True,
)


class Member(NamedTuple):
    """A row of `members`: one spell of one connection. Times are microseconds since 1970."""

    outage: str
    connection: str
    began: int
    ended: int
    group_id: str
    customer: str | None
    building: str | None


NO_END = to_micros(FOREVER)

_decode_spell = msgspec.json.Decoder(Spell).decode
_decode_assessment = msgspec.json.Decoder(Assessment).decode


def select_groups(sql: Sql, *conditions: Any) -> list[Group]:
    query = select(table.c.id, table.c.spell, table.c.assessment, table.c.size).where(*conditions)
    return [Group(name, _decode_spell(s), _decode_assessment(v), size) for name, s, v, size in sql.rows(query)]


def select_members(sql: Sql, *conditions: Any) -> list[Member]:
    return list(map(Member._make, sql.tuples(select(members).where(*conditions))))


def of_members(sql: Sql, found: Iterable[Member]) -> dict[str, Group]:
    """Their groups, by id."""
    return by_id(sql, {member.group_id for member in found})


def by_id(sql: Sql, ids: Collection[str]) -> dict[str, Group]:
    return {group.id: group for group in select_groups(sql, sql.among(table.c.id, ids))} if ids else {}


def of_outages(sql: Sql, outages: Collection[str]) -> list[Group]:
    return select_groups(sql, sql.among(table.c.outage, outages)) if outages else []


def of_connections(sql: Sql, connections: Collection[str]) -> dict[str, list[Group]]:
    """Each connection's groups, in order of time."""
    if not connections:
        return {}
    query = select(members.c.connection, members.c.began, members.c.group_id)
    found = sorted(map(tuple, sql.rows(query.where(sql.among(members.c.connection, connections)))))
    known, theirs = by_id(sql, {group_id for _, _, group_id in found}), defaultdict(list)
    for connection, _, group_id in found:
        theirs[connection].append(known[group_id])
    return dict(theirs)


def guaranteed_to(sql: Sql, theirs: Mapping[str, list[Group]]) -> dict[tuple[str, str], str | None]:
    """The customer of each connection and group that has such a guarantee. `theirs` is from `of_connections`."""
    wanted = [connection for connection, own in theirs.items() if guaranteed_cents(own)]
    found = select_members(sql, sql.among(members.c.connection, wanted)) if wanted else []
    return {(member.connection, member.group_id): member.customer for member in found}


def outages_under(sql: Sql, rulebooks: Collection[str]) -> Iterable[str]:
    return sql.values(select(table.c.outage).where(sql.among(table.c.rulebook, rulebooks)).distinct())


def move_members(sql: Sql, gone: Collection[Member], new: list[Member], groups: Mapping[str, Group]) -> None:
    """Writes the members that changed, and keeps each group's size. A group without members is removed."""
    growth = Counter([member.group_id for member in new])
    growth.subtract(Counter([member.group_id for member in gone]))
    sizes = dict(sql.rows(select(table.c.id, table.c.size).where(sql.among(table.c.id, growth))))
    sql.delete(members, sorted((member.outage, member.connection, member.began) for member in gone))
    sql.insert(members, new)
    sql.delete(table, [(name,) for name in sizes])
    sql.insert(
        table, [_row(groups[name], size) for name, more in growth.items() if (size := sizes.get(name, 0) + more)]
    )


def _row(group: Group, size: int) -> tuple[Any, ...]:
    spell, assessment = group.spell, group.assessment
    return (
        group.id,
        spell.fault.outage,
        size,
        spell.contract.rulebook,
        assessment.status,
        assessment.amount_cents,
        assessment.floor_cents,
        assessment.claim_by and assessment.claim_by.toordinal(),
        assessment.status == "pending" or assessment.floor_cents > assessment.amount_cents,
        to_json(spell),
        to_json(assessment),
    )


def members_during(sql: Sql, connections: Collection[str], first: int, last: int, gap: timedelta) -> list[Member]:
    """The spells of these connections that come within `gap` of the period, and all that chain on to those."""
    found: set[Member] = set()
    margin = gap // timedelta.resolution
    while connections:
        during = members.c.ended >= first - margin, members.c.began <= last + margin
        rows = select_members(sql, sql.among(members.c.connection, connections), *during)
        found.update(rows)
        sticking_out = [row for row in rows if row.began < first or row.ended > last]
        connections = {row.connection for row in sticking_out}
        first = min([first, *(row.began for row in sticking_out)])
        last = max([last, *(row.ended for row in sticking_out)])
    return list(found)
