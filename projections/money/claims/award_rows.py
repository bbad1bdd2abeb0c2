"""Which of a connection's rows an award replaces."""

from collections.abc import Mapping

from msgspec.structs import replace

from domain.claims.terms_applied import Case
from projections.outages.results import groups
from projections.outages.results.groups import Group


def replaced_by(case: Case, own: list[Group], customers: Mapping[tuple[str, str], str | None]) -> list[Group]:
    """The leading rows of its outage. `own` is from `groups.of_connections`, and `customers` from `guaranteed_to`.

    A floor that is paid may keep apart what the terms join. The award is still for the whole, or both would be paid.
    It does not take the floor of a customer who moved in or out between the two.
    """
    leads = groups.leading(own, case.outage)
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
        for group in groups.led_by(side, (groups.leader(side, each) for each in side if each.id in ids))
    }
    return [group for group in own if group.id in ids] if wider == ids else _joined_either_way(own, wider)
