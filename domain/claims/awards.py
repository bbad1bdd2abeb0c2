"""Decisions on claims for compensation that set an amount, and the rows that they replace."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from domain.claims.shared_caps import AssessedClaim
from domain.claims.terms_applied import Case
from domain.compensation.group import Group, guaranteed_cents, leader, leading, led_by

# By connection and group, the customer of each row whose floor is paid.
Guaranteed = Mapping[tuple[str, str], str | None]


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


def awards_in_force(
    claims: Iterable[AssessedClaim], groups: Mapping[str, list[Group]], customers: Guaranteed
) -> list[Award]:
    """An award follows its spell into the row that it is merged with. Of two for one row, the latest counts."""
    awards: list[Award] = []
    taken: set[tuple[str, str]] = set()
    for claim in sorted((each for each in claims if each.is_award), key=lambda e: e.case.decided or (), reverse=True):
        award = _award(claim, groups.get(claim.case.connection, []), customers)
        rows = {(claim.case.connection, row) for row in award.rows}
        if taken.isdisjoint(rows):
            taken |= rows
            awards.append(award)
    return awards


def _award(claim: AssessedClaim, own: list[Group], customers: Guaranteed) -> Award:
    case, cents, rest = claim.case, claim.result.amount_cents, None
    leads = replaced_by(case, own, customers)
    if (short := guaranteed_cents(leads) - cents) > 0:
        row = next(lead.id for lead in leads if lead.assessment.guaranteed_cents)
        customer = customers[case.connection, row]
        cents, rest = (cents + short, None) if customer == case.customer else (cents, Rest(customer, row, short))
    return Award(
        case=case,
        cents=cents,
        rows={lead.id for lead in leads},
        outages={case.outage or "", *(lead.spell.fault.outage for lead in leads)},
        computed_cents=sum(max(lead.assessment.amount_cents, lead.assessment.floor_cents) for lead in leads),
        replaced_cents=sum(lead.assessment.amount_cents for lead in leads if lead.assessment.status == "owed"),
        rest=rest,
        joined=led_by(own, leads),
    )


def replaced_by(case: Case, own: list[Group], customers: Guaranteed) -> list[Group]:
    """The leading rows of its outage. `own` are its connection's groups, in order of time.

    A floor that is paid may keep apart what the terms join. The award is still for the whole, or both would be paid.
    It does not take the floor of a customer who moved in or out between the two.
    """
    leads = leading(own, case.outage)
    if not any(lead.assessment.by_terms for lead in leads):
        return leads
    theirs = {customers.get((case.connection, lead.id)) for lead in leads}
    return [
        group
        for group in _joined_either_way(own, {lead.id for lead in leads})
        if not group.assessment.merged_into and customers.get((case.connection, group.id)) in theirs
    ]


def _joined_either_way(own: list[Group], ids: set[str]) -> list[Group]:
    by_terms = [replace(group, assessment=group.assessment.by_terms or group.assessment) for group in own]
    wider = {
        group.id
        for side in (own, by_terms)
        for group in led_by(side, (leader(side, each) for each in side if each.id in ids))
    }
    return [group for group in own if group.id in ids] if wider == ids else _joined_either_way(own, wider)
