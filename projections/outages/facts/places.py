"""The networks, segments, buildings and postcodes that exist, and how many connections they hold on a day."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import ColumnElement, and_, func, or_, select

from domain.events.scope import KeyKind, ScopeKey, normal_postcode
from infra.database.sql import Sql
from projections.outages.facts.connections import by_kind, in_force, named, table


class Place(NamedTuple):
    kind: KeyKind
    name: str
    connections: int
    networks: tuple[str, ...]


def names_like(sql: Sql, kind: KeyKind, text: str, limit: int) -> list[ScopeKey]:
    """Postcodes by their beginning, and the others by any part. The shortest come first, so a whole name is found."""
    column = table.c[kind]
    like: ColumnElement[bool] = column.icontains(text, autoescape=True)
    if kind in ("area", "postcode"):
        like = column.startswith(normal_postcode(text), autoescape=True)
    query = select(column).where(column.is_not(None), like).group_by(column).order_by(func.length(column), column)
    return [(kind, name) for name in sql.values(query.limit(limit))]


def measured(sql: Sql, keys: Collection[ScopeKey], day: date) -> list[Place]:
    """In the same order. One that does not exist holds no connections."""
    found: dict[ScopeKey, dict[str, int]] = {key: {} for key in keys}
    for kind, values in by_kind(keys).items():
        columns = table.c[kind].label("name"), (table.c.network + "").label("its_network")
        query = select(*columns, func.count()).where(*named(sql, kind, values), *in_force(day))
        for name, network, count in sql.rows(query.group_by("name", "its_network")):
            found[kind, name][network] = count
    return [Place(*key, sum(counts.values()), tuple(sorted(counts))) for key, counts in found.items()]


def reached(sql: Sql, keys: Collection[ScopeKey], day: date) -> int:
    """The connections that lie in any of these, each counted once."""
    if not keys:
        return 0
    anywhere = or_(*(and_(*named(sql, kind, values)) for kind, values in by_kind(keys).items()))
    count: int = sql.value(select(func.count()).select_from(table).where(anywhere, *in_force(day)))
    return count
