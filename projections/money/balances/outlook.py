"""How much is unpaid in all, and when it falls due."""

from collections import Counter
from datetime import date, timedelta

import msgspec

from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import tables
from projections.money.balances.balances import alike


class Outlook(msgspec.Struct, frozen=True):
    """Unpaid principal. What is overdue or due soon may be held too."""

    open_cents: int
    overdue_cents: int
    overdue_balances: int
    due_soon_cents: int
    due_soon_balances: int
    later_cents: int
    later_balances: int
    held_cents: int
    held_balances: int
    overpaid_cents: int
    overpaid_balances: int
    interest_cents: int
    interest_balances: int
    # The half-years of that interest whose rate is not known.
    unknown_rates: list[date]


def outlook_of(uow: UnitOfWork, *, soon: timedelta = timedelta(days=30)) -> Outlook:
    today, rates = uow.today, load_rates(uow.settings.interest_rates)
    sums: Counter[str] = Counter()
    unknown: set[date] = set()
    for balance, state, count in alike(uow, tables.balances.c.state.is_not(None)):
        dated = [(portion.debt.due, portion.cents) for portion in balance.unpaid if portion.debt.due]
        parts = {
            "open": max(0, balance.balance_cents),
            "overdue": sum(cents for due, cents in dated if due < today),
            "due_soon": sum(cents for due, cents in dated if today <= due <= today + soon),
            "later": sum(p.cents for p in balance.unpaid if (p.debt.due or date.max) > today + soon),
            "held": max(0, balance.balance_cents) if state == "held" else 0,
            "overpaid": max(0, -balance.balance_cents),
            "interest": balance.interest_cents(today, rates),
        }
        if parts["interest"]:
            unknown |= balance.unknown_rates(today, rates)
        for name, cents in parts.items():
            sums[f"{name}_cents"] += cents * count
            sums[f"{name}_balances"] += count if cents else 0
    return Outlook(**{name: sums[name] for name in Outlook.__struct_fields__[:-1]}, unknown_rates=sorted(unknown))
