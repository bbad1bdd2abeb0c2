"""Spells that have ended, filed under the places for which they count as an earlier outage."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime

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

Entry = tuple[str, str, int, str]
_decode = msgspec.json.Decoder(Precedent).decode


def place_name(place: Place) -> str:
    return f"{place[0]}:{place[1]}"


def replace(
    sql: Sql, by_outage: Mapping[str, Collection[tuple[Place, Precedent]]], *, stored: Collection[str]
) -> tuple[set[Entry], set[Entry]]:
    """Returns the entries that came and those that went. `stored` names the outages that may have some already."""
    before = set(map(tuple, sql.rows(select(table).where(sql.among(table.c.outage, stored))))) if stored else set()
    after = {
        (outage, place_name(place), to_micros(precedent.ended), to_json(precedent))
        for outage, entries in by_outage.items()
        for place, precedent in entries
    }
    came, went = after - before, before - after
    rewritten = {entry[0] for entry in went}
    if rewritten:
        sql.run(delete(table).where(sql.among(table.c.outage, rewritten)))
    sql.insert(table, sorted(came | {entry for entry in after if entry[0] in rewritten}))
    return came, went


def precedents(sql: Sql, places: Collection[str], since: datetime, until: datetime) -> dict[str, list[Precedent]]:
    period = table.c.ended.between(to_micros(since), to_micros(until))
    query = select(table.c.place, table.c.ended, table.c.precedent).where(sql.among(table.c.place, places), period)
    found = defaultdict(list)
    for place, _, text in sorted(map(tuple, sql.rows(query))):
        found[place].append(_decode(text))
    return dict(found)
