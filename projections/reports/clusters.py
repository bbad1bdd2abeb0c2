"""Clusters of outages, which are compared together because a connection's compensation can move between them.

Those are its spells that overlap, touch or can be added up. Whether they are joined at present does not count: an
amount also moves when they come apart again.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from datetime import timedelta

from sqlalchemy import select

from domain.compensation.group import Group
from domain.outages.spells import Spell
from domain.rules.rulebook import Rulebooks
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.results import groups
from projections.outages.results.groups import members

# By outage, what its rows in the cluster are owed.
Cluster = dict[str, int]


def clusters_around(uow: UnitOfWork, outages: Collection[str]) -> Iterator[dict[str, list[Cluster]]]:
    """By connection, some thousands at a time, its clusters that hold one of these outages and another."""
    reached = select(members.c.connection).where(uow.sql.among(members.c.outage, outages)).distinct()
    for batch in batches(uow.sql.values(reached) if outages else (), 10_000):
        alike: dict[tuple[str, ...], list[Cluster]] = {}
        found = {}
        for connection, own in groups.of_connections(uow.sql, batch).items():
            if (key := tuple(group.id for group in own)) not in alike:
                several = (cluster for cluster in _clusters(own, uow.rulebooks) if len(cluster) > 1)
                alike[key] = [cluster for cluster in several if any(name in outages for name in cluster)]
            if alike[key]:
                found[connection] = alike[key]
        yield found


def even_out(falls: Counter[str], rises: Counter[str], cluster: Iterable[str]) -> None:
    """Takes out of both what has only moved from one outage of the cluster to another."""
    names = sorted(cluster)
    moved = min(sum(side[name] for name in names) for side in (falls, rises))
    for side in (falls, rises):
        left = moved
        for name in names:
            part = min(left, side[name])
            side[name] -= part
            left -= part


def _clusters(own: list[Group], rulebooks: Rulebooks) -> list[Cluster]:
    clusters: list[Cluster] = []
    end, gap = None, timedelta()
    for group in own:
        spell, assessment = group.spell, group.assessment
        # One that is still running owes nothing yet, so no amount has moved to it from all that came later.
        ended = spell.ended or spell.began
        if end is None or spell.began > end + gap:
            clusters.append({})
            end, gap = ended, timedelta()
        end, gap = max(end, ended), max(gap, _gap(spell, rulebooks))
        cents = assessment.amount_cents if assessment.status == "owed" else 0
        clusters[-1][spell.fault.outage] = clusters[-1].get(spell.fault.outage, 0) + cents
    return clusters


def _gap(spell: Spell, rulebooks: Rulebooks) -> timedelta:
    """The longest over which its terms, or their floor, add up."""
    terms = rulebooks.rules(spell.contract.rulebook, spell.fault.day)
    floor = rulebooks.rules(terms.floor.rulebook, spell.fault.day) if terms and terms.floor else None
    hours = (rules.adding_up.gap_hours for rules in (terms, floor) if rules and rules.adding_up)
    return timedelta(hours=max(hours, default=0))
