"""Decisions on claims for compensation that set an amount, and the rows that they replace."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from sqlalchemy import select

from domain.claims.terms_applied import Case
from infra.database.sql import Sql
from projections.money.claims import claims
from projections.money.claims.award_rows import replaced_by
from projections.money.claims.claims import AssessedClaim
from projections.outages.results import groups
from projections.outages.results.groups import Group, members


class Rest(NamedTuple):
    """What an award to someone else leaves of a floor that is paid. It goes to the customer of the row."""

    customer: str | None
    row: str
    cents: int


class Award(NamedTuple):
    case: Case
    # What it counts for. For the customer of those rows, that is never less than a floor that is paid.
    cents: int
    # The ids of the groups whose rows it replaces, and their outages with the one that was named.
    rows: set[str]
    outages: set[str]
    # What the rules, or their floor, give for those rows.
    computed_cents: int
    # What those rows are owed without it.
    replaced_cents: int
    rest: Rest | None
    # The groups of those rows, and of the spells that were merged into them.
    joined: list[Group]

    @property
    def total_cents(self) -> int:
        return self.cents + (self.rest.cents if self.rest else 0)

    @property
    def leads(self) -> list[Group]:
        return [group for group in self.joined if group.id in self.rows]

    @property
    def is_raised(self) -> bool:
        return self.total_cents > (self.case.award_cents or 0)


def in_force(sql: Sql, found: Iterable[AssessedClaim]) -> list[Award]:
    """An award follows its spell into the row that it is merged with. Of two for one row, the latest counts."""
    decided = [each for each in found if each.case.kind == "compensation" and each.result.reason == "awarded"]
    theirs = groups.of_connections(sql, {case.connection for case, _ in decided})
    customers = groups.guaranteed_to(sql, theirs)
    awards: list[Award] = []
    taken: set[tuple[str, str]] = set()
    for case, result in sorted(decided, key=lambda each: each.case.decided or (), reverse=True):
        own = theirs.get(case.connection, [])
        leads = replaced_by(case, own, customers)
        rows = {(case.connection, lead.id) for lead in leads}
        if taken.isdisjoint(rows):
            taken |= rows
            outages = {case.outage or "", *(lead.spell.fault.outage for lead in leads)}
            computed = sum(max(lead.assessment.amount_cents, lead.assessment.floor_cents) for lead in leads)
            replaced = sum(lead.assessment.amount_cents for lead in leads if lead.assessment.status == "owed")
            cents, rest = result.amount_cents, None
            if (short := groups.guaranteed_cents(leads) - cents) > 0:
                row = next(lead.id for lead in leads if lead.assessment.guaranteed_cents)
                customer = customers[case.connection, row]
                cents, rest = (
                    (cents + short, None) if customer == case.customer else (cents, Rest(customer, row, short))
                )
            joined = groups.led_by(own, leads)
            awards.append(Award(case, cents, {lead.id for lead in leads}, outages, computed, replaced, rest, joined))
    return awards


def by_outage(sql: Sql, found: Iterable[AssessedClaim]) -> dict[tuple[str, str], int]:
    """What is paid in place of the rows of an outage and a connection."""
    return {
        (outage, award.case.connection): award.total_cents for award in in_force(sql, found) for outage in award.outages
    }


def around(sql: Sql, outages: Collection[str]) -> list[Award]:
    """On their connections, for any outage: an award that names another may replace a row of these."""
    reached = claims.table.c.connection.in_(select(members.c.connection).where(sql.among(members.c.outage, outages)))
    return in_force(sql, claims.select_claims(sql, claims.table.c.payee.is_not(None), reached))
