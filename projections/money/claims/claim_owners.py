"""Who handles which claim."""

from datetime import date

from sqlalchemy import Column, Index, select, tuple_

from domain.events.casework import ClaimAssigned
from infra.database.sql import Code, Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine

table = read_model(
    "claim_owners",
    Column("claim", Code, primary_key=True),
    Column("owner", Code, nullable=False),
    Index("claim_owners_by_owner", "owner"),
)


def project(sql: Sql, changes: Changes) -> None:
    if owners := {event.subject: event.data.owner for event in changes.of(ClaimAssigned)}:
        sql.delete(table, [(claim,) for claim in owners])
        sql.insert(table, [(claim, owner) for claim, owner in owners.items() if owner])


def to_handle_by(
    uow: UnitOfWork, owner: str, after: tuple[int, str] | None, limit: int
) -> list[tuple[tuple[int, str], ClaimLine]]:
    """The most urgent first, each with its key."""
    key = deadline, claim = claims.table.c.deadline, claims.table.c.claim
    theirs = claim.in_(select(table.c.claim).where(table.c.owner == owner))
    following = [tuple_(*key) > tuple_(*after)] if after else []
    found = claims.select_claims(uow.sql, deadline.is_not(None), theirs, *following, order=key, limit=limit)
    return [(((line.answer_due or date.max).toordinal(), line.claim), line) for line in claims.as_lines(uow, found)]
