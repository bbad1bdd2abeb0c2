"""The payments of a run whose customer or balance has changed since."""

from collections.abc import Sequence

from sqlalchemy import exists, func, select

from infra.database.sql import Sql
from projections.money.accounts import accounts
from projections.money.balances.tables import IS_OVERPAID, balances, credits, is_same_balance, items
from projections.money.payments import payments


def may_be_outdated(sql: Sql, run: str, position: int) -> Sequence[str]:
    """It may find too many. `position` is the run's."""
    made, ours, account = payments.table, credits.alias(), accounts.table
    paid, owed = (
        select(func.coalesce(func.sum(each.c.cents), 0))
        .where(is_same_balance(each, ours), each.c.about == ours.c.about)
        .correlate(ours)
        .scalar_subquery()
        for each in (credits, items)
    )
    has_changed = (
        exists().where(account.c.customer == made.c.customer, account.c.version > position)
        | exists().where(is_same_balance(balances, made), IS_OVERPAID)
        | exists().where(is_same_balance(ours, made), ours.c.payment == made.c.payment, paid > owed)
    )
    theirs = made.c.run == run, made.c.undone.is_(None)
    return sql.values(select(made.c.payment).where(*theirs, has_changed).order_by(made.c.payment))
