"""When each connection asked for compensation, for the rulebooks that pay only on a claim."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import Column, Index, Integer, select

from domain.claims.claim import Claim
from domain.events.casework import ClaimWithdrawn
from domain.events.facts import ClaimSubmitted
from infra.database.sql import Code, Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork

table = read_model(
    "compensation_claims",
    Column("claim", Code, primary_key=True),
    Column("outage", Code, nullable=False),
    Column("connection", Code, nullable=False),
    Column("day", Integer, nullable=False),
    Index("compensation_claims_by_connection", "connection"),
    clustered=True,
)


class _Row(NamedTuple):
    claim: str
    outage: str
    connection: str
    day: int


def project(uow: UnitOfWork, changes: Changes) -> list[tuple[str, str]]:
    """Returns the outage and connection of each claim that came, changed or went."""
    names = {event.subject for event in changes.of(ClaimSubmitted, ClaimWithdrawn)}
    if not names:
        return []
    sql = uow.sql
    before = {_Row(*row) for row in sql.rows(select(table).where(sql.among(table.c.claim, names)))}
    after = {
        _Row(
            claim.id,
            claim.submission.data.outage or "",
            claim.submission.data.connection,
            claim.submitted_on.toordinal(),
        )
        for claim in uow.load_many(Claim, names).values()
        if claim.submission and claim.submitted_on and claim.submission.data.kind == "compensation"
        if not claim.withdrawal
    }
    sql.delete(table, [(row.claim,) for row in before - after])
    sql.insert(table, list(after - before))
    return [(row.outage, row.connection) for row in before ^ after]


def by_connection(sql: Sql, connections: Collection[str]) -> dict[str, list[tuple[str, date]]]:
    query = select(table.c.connection, table.c.outage, table.c.day).where(sql.among(table.c.connection, connections))
    claims = defaultdict(list)
    for connection, outage, day in sql.rows(query):
        claims[connection].append((outage, date.fromordinal(day)))
    return dict(claims)
