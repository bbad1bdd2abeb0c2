"""Decisions on claims for compensation that set an amount, and the rows that they replace."""

from collections.abc import Collection, Iterable

from sqlalchemy import select

from domain.claims.awards import Award, awards_in_force
from domain.claims.shared_caps import AssessedClaim
from infra.database.sql import Sql
from projections.money.claims import claims
from projections.outages.results import groups
from projections.outages.results.groups import members


def in_force(sql: Sql, found: Iterable[AssessedClaim]) -> list[Award]:
    decided = [each for each in found if each.is_award]
    theirs = groups.of_connections(sql, {case.connection for case, _ in decided})
    return awards_in_force(decided, theirs, groups.guaranteed_to(sql, theirs))


def by_outage(sql: Sql, found: Iterable[AssessedClaim]) -> dict[tuple[str, str], int]:
    """What is paid in place of the rows of an outage and a connection."""
    return {
        (outage, award.case.connection): award.total_cents for award in in_force(sql, found) for outage in award.outages
    }


def around(sql: Sql, outages: Collection[str]) -> list[Award]:
    """On their connections, for any outage: an award that names another may replace a row of these."""
    reached = claims.table.c.connection.in_(select(members.c.connection).where(sql.among(members.c.outage, outages)))
    return in_force(sql, claims.select_claims(sql, claims.table.c.payee.is_not(None), reached))
