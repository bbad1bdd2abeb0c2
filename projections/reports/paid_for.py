"""What was paid for each outage, against what is owed for it now. None of it is personal."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from domain.events.debt_ref import DebtRef
from domain.payments.balances.balance import Balance
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.reports.clusters import Cluster, clusters_around, even_out


@dataclass
class PaidFor:
    # Awards included.
    owed_cents: int = 0
    # What another system paid has no day.
    by_day: Counter[date | None] = field(default_factory=Counter)
    # Paid for it, and now owed for an outage that forms a cluster with it.
    moved_cents: int = 0
    # Paid to customers who are now owed less for this outage, apart from that.
    no_longer_owed_cents: int = 0
    # What is left of that after it has met their other debts.
    overpaid_cents: int = 0

    @property
    def paid_cents(self) -> int:
        return self.by_day.total()


def paid_for_outages(uow: UnitOfWork, only: str | None = None) -> defaultdict[str, PaidFor]:
    """Needs the stage MONEY. With `only`, just that outage's figures are complete."""
    naming = [] if only is None else [balances.with_anything_for(DebtRef.of_outage(only))]
    found: defaultdict[DebtRef, PaidFor] = defaultdict(PaidFor)
    may_have_moved: set[str] = set()
    for balance, _, count in balances.alike(uow, *naming):
        for debt in balance.debts:
            found[debt.about].owed_cents += debt.cents * count
        for credit in balance.credits:
            found[credit.about].by_day[credit.day] += credit.cents * count
        beyond, _ = _beyond_and_short(balance)
        for name, cents in beyond.items():
            found[DebtRef.of_outage(name)].no_longer_owed_cents += cents * count
        if balance.debts:
            may_have_moved.update(beyond)
        for about, cents in balance.surplus:
            found[about].overpaid_cents += cents * count
    outages = defaultdict(PaidFor, {about.outage: sums for about, sums in found.items() if about.outage})
    for name, cents in _moved(uow, may_have_moved, naming).items():
        outages[name].no_longer_owed_cents -= cents
        outages[name].moved_cents = cents
    return outages


def _by_outage(amounts: Iterable[tuple[DebtRef, int]]) -> Counter[str]:
    sums: Counter[str] = Counter()
    for about, cents in amounts:
        if about.outage:
            sums[about.outage] += cents
    return sums


def _beyond_and_short(balance: Balance) -> tuple[Counter[str], Counter[str]]:
    """By outage, how much more was paid for it than is owed, and how much less."""
    paid = _by_outage((credit.about, credit.cents) for credit in balance.credits)
    owed = _by_outage((debt.about, debt.cents) for debt in balance.debts)
    return paid - owed, owed - paid


def _moved(uow: UnitOfWork, outages: set[str], conditions: Sequence[Any]) -> Counter[str]:
    """What was paid for these, and is now owed to the same customer for another outage of the same cluster."""
    moved: Counter[str] = Counter()
    for clusters in clusters_around(uow, outages):
        for found in balances.of_connections(uow, clusters, *conditions):
            connection, balance = found.line.connection, found.balance
            beyond, short = _beyond_and_short(balance)
            left = beyond.copy()
            for cluster in clusters[connection]:
                paid_up = _paid_up_since(balance, cluster, beyond, short)
                even_out(left, short, cluster)
                # What met no debt at all is overpaid, whatever was paid later.
                overpaid = left & _by_outage(balance.surplus)
                left -= overpaid
                even_out(left, paid_up, cluster)
                left += overpaid
            moved.update(beyond - left)
    return moved


def _paid_up_since(balance: Balance, cluster: Cluster, beyond: Counter[str], short: Counter[str]) -> Counter[str]:
    """What later payments added to make up the rest of the cluster.

    An amount that has moved meets the debt that is due first. If that is outside the cluster, the next run pays the
    same amount for the outage that it moved to.
    """
    covers = [
        (credit.day or date.min, name, credit.cents)
        for credit in balance.credits
        if (name := credit.about.outage) and name in cluster
    ]
    last = max((day for day, name, _ in covers if name in beyond), default=date.max)
    since: Counter[str] = Counter()
    for day, name, cents in covers:
        if day >= last and name not in beyond and name not in short:
            since[name] += cents
    return since
