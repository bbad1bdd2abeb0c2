"""What the supplier can recover from the owners of buildings (Warmtewet art. 3d lid 2)."""

from collections import Counter

from msgspec import Struct
from sqlalchemy import select

from domain.events.debt_ref import DebtRef
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.outages.results import summaries
from projections.outages.results.groups import members


class Recovery(Struct, frozen=True):
    # Null for connections that are registered without a building.
    building: str | None
    outages: tuple[str, ...]
    owed_cents: int
    paid_cents: int


def recoveries(uow: UnitOfWork, year: int | None = None) -> list[Recovery]:
    """For faults in a building's own pipework. Only what has been paid can be recovered."""
    sql = uow.sql
    names = [summary.outage for summary in summaries.in_order(sql, year=year) if summary.location == "building"]
    query = select(members.c.connection, members.c.outage, members.c.building).where(sql.among(members.c.outage, names))
    buildings = {
        (connection, DebtRef.of_outage(outage)): building for connection, outage, building in sql.stream(query)
    }
    owed: Counter[str | None] = Counter()
    paid: Counter[str | None] = Counter()
    faults: dict[str | None, set[str]] = {}
    for batch in batches({connection for connection, _ in buildings}, 5000):
        for line, balance, _ in balances.of_connections(uow, batch):
            for portion in balance.portions:
                if (key := (line.connection, portion.debt.about)) in buildings:
                    owed[buildings[key]] += portion.cents
                    paid[buildings[key]] += portion.cents if portion.credit else 0
                    faults.setdefault(buildings[key], set()).add(portion.debt.about.name)
    return [Recovery(name, tuple(sorted(faults[name])), owed[name], paid[name]) for name in sorted(faults, key=str)]
