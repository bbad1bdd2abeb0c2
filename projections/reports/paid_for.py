"""What was paid for each outage, against what is owed for it now. None of it is personal."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date

from infra.database.sql import to_json
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balances

_OUTAGE = "outage:"


@dataclass
class PaidFor:
    # Awards included.
    owed_cents: int = 0
    # What another system paid has no day.
    by_day: Counter[date | None] = field(default_factory=Counter)
    # Paid to customers who are now owed less for this outage.
    no_longer_owed_cents: int = 0
    # What is left of that after it has met their other debts.
    overpaid_cents: int = 0

    @property
    def paid_cents(self) -> int:
        return self.by_day.total()


def paid_for_outages(uow: UnitOfWork, only: str | None = None) -> defaultdict[str, PaidFor]:
    """Needs the stage MONEY. With `only`, just that outage's figures are complete."""
    naming = [] if only is None else [balances.table.c.history.contains(to_json(_OUTAGE + only), autoescape=True)]
    found: defaultdict[str, PaidFor] = defaultdict(PaidFor)
    for balance, _, count in balances.alike(uow, *naming):
        beyond: Counter[str] = Counter()
        for debt in balance.debts:
            found[debt.about].owed_cents += debt.cents * count
            beyond[debt.about] -= debt.cents
        for credit in balance.credits:
            for about, cents in credit.covers:
                found[about].by_day[credit.day] += cents * count
                beyond[about] += cents
        for about, cents in (+beyond).items():
            found[about].no_longer_owed_cents += cents * count
        for about, cents in balance.surplus:
            found[about].overpaid_cents += cents * count
    outages = {about.removeprefix(_OUTAGE): sums for about, sums in found.items() if about.startswith(_OUTAGE)}
    return defaultdict(PaidFor, outages)
