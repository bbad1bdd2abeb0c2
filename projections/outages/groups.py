"""How entitlements are stored: connections with the same spell and verdict are members of one group."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from hashlib import blake2b
from typing import Any

import msgspec
from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, Text, select

from domain.calendars import FOREVER
from domain.compensation.assessment import Verdict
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
    Column("verdict", Text, nullable=False),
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
    Index("members_by_connection", "connection", "ended"),
    clustered=True,
)

# A row of `members`.
Member = tuple[str, str, int, int, str, str | None, str | None]
NO_END = to_micros(FOREVER)

_decode_spell = msgspec.json.Decoder(Spell).decode
_decode_verdict = msgspec.json.Decoder(Verdict).decode


class Group(msgspec.Struct, gc=False):
    id: str
    spell: Spell
    verdict: Verdict
    # The number of members, where it was read from the table.
    size: int = 0


def group_of(spell: Spell, verdict: Verdict) -> Group:
    """The id follows from the content, so a rebuild gives the same one."""
    digest = blake2b(msgspec.json.encode((spell, verdict)), digest_size=8).hexdigest()
    return Group(f"{spell.fault.outage}#{digest}", spell, verdict)


def select_groups(sql: Sql, *conditions: Any) -> list[Group]:
    query = select(table.c.id, table.c.spell, table.c.verdict, table.c.size).where(*conditions)
    return [Group(name, _decode_spell(s), _decode_verdict(v), size) for name, s, v, size in sql.rows(query)]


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
    known, theirs = by_id(sql, {row[2] for row in found}), defaultdict(list)
    for connection, _, group_id in found:
        theirs[connection].append(known[group_id])
    return dict(theirs)


def leading(own: list[Group], outage: str | None) -> list[Group]:
    """Of one connection's groups, those that give this outage's answer: for one that was merged, its leader."""
    leads = {}
    for group in (group for group in own if group.spell.fault.outage == outage):
        if into := group.verdict.merged_into:
            start = group.verdict.start
            group = [
                g
                for g in own
                if g.spell.fault.outage == into and g.verdict.start <= start and not g.verdict.merged_into
            ][-1]
        leads[group.id] = group
    return list(leads.values())


def outages_under(sql: Sql, rulebooks: Collection[str]) -> Iterable[str]:
    return sql.values(select(table.c.outage).where(sql.among(table.c.rulebook, rulebooks)).distinct())


def move_members(sql: Sql, gone: Collection[Member], new: list[Member], groups: Mapping[str, Group]) -> None:
    """Writes the members that changed, and keeps each group's size. A group without members is removed."""
    growth = Counter([member[4] for member in new])
    growth.subtract(Counter([member[4] for member in gone]))
    sizes = dict(sql.rows(select(table.c.id, table.c.size).where(sql.among(table.c.id, growth))))
    sql.delete(members, sorted(member[:3] for member in gone))
    sql.insert(members, new)
    sql.delete(table, [(name,) for name in sizes])
    sql.insert(
        table, [_row(groups[name], size) for name, more in growth.items() if (size := sizes.get(name, 0) + more)]
    )


def _row(group: Group, size: int) -> tuple[Any, ...]:
    spell, verdict = group.spell, group.verdict
    return (
        group.id,
        spell.fault.outage,
        size,
        spell.contract.rulebook,
        verdict.status,
        verdict.amount_cents,
        verdict.floor_cents,
        verdict.claim_by and verdict.claim_by.toordinal(),
        verdict.status == "pending" or verdict.floor_cents > verdict.amount_cents,
        to_json(spell),
        to_json(verdict),
    )


def members_during(sql: Sql, connections: Collection[str], first: int, last: int) -> list[Member]:
    """The spells of these connections that overlap or touch the period, and all that chain on to those."""
    found: set[Member] = set()
    while connections:
        during = members.c.ended >= first, members.c.began <= last
        rows = sql.rows(select(members).where(sql.among(members.c.connection, connections), *during))
        found.update(map(tuple, rows))
        sticking_out = [row for row in rows if row[2] < first or row[3] > last]
        connections = {row[1] for row in sticking_out}
        first = min([first, *(row[2] for row in sticking_out)])
        last = max([last, *(row[3] for row in sticking_out)])
    return list(found)
