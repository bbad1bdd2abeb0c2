"""Spells that have ended, filed under the places for which they count as an earlier outage."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from typing import NamedTuple

import msgspec
from sqlalchemy import BigInteger, Column, Index, Text, delete, select

from domain.compensation.look_back import Place, Precedent
from infra.database.sql import Code, Sql, to_json, to_micros
from projections.engine.schema import read_model

table = read_model(
    "precedents",
    Column("outage", Code, nullable=False),
    Column("place", Code, nullable=False),
    Column("ended", BigInteger, nullable=False),
    Column("precedent", Text, nullable=False),
    Index("precedents_by_outage", "outage"),
    Index("precedents_by_place", "place", "ended"),
)


class PrecedentRow(NamedTuple):
    outage: str
    place: str
    ended: int
    precedent: str


_decode = msgspec.json.Decoder(Precedent).decode


def place_name(place: Place) -> str:
    kind, name = place
    return f"{kind}:{name}"


def replace(
    sql: Sql, by_outage: Mapping[str, Collection[tuple[Place, Precedent]]], *, stored: Collection[str]
) -> tuple[set[PrecedentRow], set[PrecedentRow]]:
    """Returns the rows that came and those that went. `stored` names the outages that may have some already."""
    before = (
        set(map(PrecedentRow._make, sql.rows(select(table).where(sql.among(table.c.outage, stored)))))
        if stored
        else set()
    )
    after = {
        PrecedentRow(outage, place_name(place), to_micros(precedent.ended), to_json(precedent))
        for outage, rows in by_outage.items()
        for place, precedent in rows
    }
    came, went = after - before, before - after
    rewritten = {row.outage for row in went}
    if rewritten:
        sql.run(delete(table).where(sql.among(table.c.outage, rewritten)))
    sql.insert(table, sorted(came | {row for row in after if row.outage in rewritten}))
    return came, went


def precedents(sql: Sql, places: Collection[str], since: datetime, until: datetime) -> dict[str, list[Precedent]]:
    period = table.c.ended.between(to_micros(since), to_micros(until))
    query = select(table.c.place, table.c.ended, table.c.precedent).where(sql.among(table.c.place, places), period)
    found = defaultdict(list)
    for place, _, text in sorted(map(tuple, sql.rows(query))):
        found[place].append(_decode(text))
    return dict(found)
