"""Decisions on claims for compensation that set an amount, and the rows that they replace."""

from collections.abc import Iterable
from typing import NamedTuple

from domain.claims.terms_applied import Case
from infra.database.sql import Sql
from projections.money.claims import Settled
from projections.outages import groups


class Award(NamedTuple):
    case: Case
    cents: int
    # The ids of the groups whose rows it replaces, and their outages with the one that was named.
    rows: set[str]
    outages: set[str]


def standing(sql: Sql, found: Iterable[Settled]) -> list[Award]:
    """An award follows its spell into the row that it is merged with. Of two for one row, the latest counts."""
    decided = [(case, o.amount_cents) for case, o in found if case.kind == "compensation" and o.reason == "awarded"]
    theirs = groups.of_connections(sql, {case.connection for case, _ in decided})
    awards: list[Award] = []
    taken: set[tuple[str, str]] = set()
    for case, cents in sorted(decided, key=lambda pair: pair[0].decided or (), reverse=True):
        leads = groups.leading(theirs.get(case.connection, []), case.outage)
        rows = {(case.connection, lead.id) for lead in leads}
        if taken.isdisjoint(rows):
            taken |= rows
            outages = {case.outage or "", *(lead.spell.fault.outage for lead in leads)}
            awards.append(Award(case, cents, {lead.id for lead in leads}, outages))
    return awards


def by_outage(sql: Sql, found: Iterable[Settled]) -> dict[tuple[str, str], int]:
    """What is paid in place of the rows of an outage and a connection."""
    return {(outage, award.case.connection): award.cents for award in standing(sql, found) for outage in award.outages}
