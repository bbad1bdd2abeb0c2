"""A spell with its assessment, which all connections that are alike share; and the rows that lead a connection's."""

from collections.abc import Iterable
from hashlib import blake2b

import msgspec

from domain.compensation.assessment import Assessment
from domain.outages.spells import Spell


class Group(msgspec.Struct, gc=False):
    id: str
    spell: Spell
    assessment: Assessment
    # The number of members, where it was read from the table.
    size: int = 0


def group_of(spell: Spell, assessment: Assessment) -> Group:
    """The id follows from the content, so a rebuild gives the same one."""
    digest = blake2b(msgspec.json.encode((spell, assessment)), digest_size=8).hexdigest()
    return Group(f"{spell.fault.outage}#{digest}", spell, assessment)


def leading(own: list[Group], outage: str | None) -> list[Group]:
    """Of one connection's groups, those that give this outage's answer: for one that was merged, its leader."""
    leads = (leader(own, group) for group in own if group.spell.fault.outage == outage)
    return list({lead.id: lead for lead in leads}.values())


def led_by(own: list[Group], leads: Iterable[Group]) -> list[Group]:
    """These leaders, and the connection's groups that were merged into them."""
    names = {lead.id for lead in leads}
    return [group for group in own if leader(own, group).id in names]


def leader(own: list[Group], group: Group) -> Group:
    if not (into := group.assessment.merged_into):
        return group
    begun = (g for g in own if g.spell.fault.outage == into and g.assessment.start <= group.assessment.start)
    return [g for g in begun if not g.assessment.merged_into][-1]


def guaranteed_cents(leads: Iterable[Group]) -> int:
    """The least that an award in place of these rows counts for."""
    return sum(lead.assessment.guaranteed_cents for lead in leads)
