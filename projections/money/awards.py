"""Decisions on claims for compensation that set an amount, and the rows that they replace."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from domain.claims.terms_applied import Case
from infra.database.sql import Sql
from projections.money import claims
from projections.money.claims import AssessedClaim
from projections.outages import groups


class Award(NamedTuple):
    case: Case
    cents: int
    # The ids of the groups whose rows it replaces, and their outages with the one that was named.
    rows: set[str]
    outages: set[str]
    # What the rules, or their floor, give for those rows.
    computed_cents: int


def in_force(sql: Sql, found: Iterable[AssessedClaim]) -> list[Award]:
    """An award follows its spell into the row that it is merged with. Of two for one row, the latest counts."""
    decided = [each for each in found if each.case.kind == "compensation" and each.result.reason == "awarded"]
    theirs = groups.of_connections(sql, {case.connection for case, _ in decided})
    awards: list[Award] = []
    taken: set[tuple[str, str]] = set()
    for case, result in sorted(decided, key=lambda each: each.case.decided or (), reverse=True):
        leads = groups.leading(theirs.get(case.connection, []), case.outage)
        rows = {(case.connection, lead.id) for lead in leads}
        if taken.isdisjoint(rows):
            taken |= rows
            outages = {case.outage or "", *(lead.spell.fault.outage for lead in leads)}
            computed = sum(max(lead.assessment.amount_cents, lead.assessment.floor_cents) for lead in leads)
            awards.append(Award(case, result.amount_cents, {lead.id for lead in leads}, outages, computed))
    return awards


def by_outage(sql: Sql, found: Iterable[AssessedClaim]) -> dict[tuple[str, str], int]:
    """What is paid in place of the rows of an outage and a connection."""
    return {(outage, award.case.connection): award.cents for award in in_force(sql, found) for outage in award.outages}


def for_outages(sql: Sql, outages: Collection[str]) -> list[Award]:
    return in_force(sql, claims.select_claims(sql, sql.among(claims.table.c.outage, outages)))


def by_group(sql: Sql, outages: Collection[str]) -> dict[str, list[int]]:
    """For each group of these outages, the amounts that were awarded to its members."""
    found = defaultdict(list)
    for award in for_outages(sql, outages):
        for group_id in award.rows:
            found[group_id].append(award.cents)
    return dict(found)
