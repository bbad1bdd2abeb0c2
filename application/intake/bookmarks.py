"""How far this ledger has read each partition. It is noted before the group's offset moves, and is not exported."""

from collections.abc import Mapping

from sqlalchemy import select

from infra.database.service_tables import consumer_progress
from infra.database.sql import Sql
from infra.database.tables import tracking

# A topic and a partition.
Place = tuple[str, int]


def _name(place: Place) -> str:
    return f"kafka:{place[0]}:{place[1]}"


def find(sql: Sql, place: Place) -> int | None:
    found: int | None = sql.value(select(tracking.c.position).where(tracking.c.name == _name(place)))
    return found


def put(sql: Sql, place: Place, offset: int) -> None:
    sql.delete(tracking, [(_name(place),)])
    sql.insert(tracking, [(_name(place), offset)])


def beyond(sql: Sql, offsets: Mapping[Place, int]) -> dict[Place, int]:
    """Those that are past their bookmark, or have none."""
    return {place: at for place, at in offsets.items() if (known := find(sql, place)) is None or known < at}


def advance(sql: Sql, offsets: Mapping[Place, int]) -> None:
    """Never back: a worker that has lost its partition may still finish an old batch."""
    for place, offset in beyond(sql, offsets).items():
        put(sql, place, offset)


def read_to(sql: Sql, place: Place, group_offset: int) -> int:
    """Release 1.0 kept no bookmarks. Where its worker has noted a lag in this database, the group is believed."""
    if (known := find(sql, place)) is not None:
        return known
    topic, partition = consumer_progress.c["topic", "partition"]
    return group_offset if sql.row(select(topic).where(topic == place[0], partition == place[1])) else 0
