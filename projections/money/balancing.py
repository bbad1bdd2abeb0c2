"""Works out the items, credits, balances and holds of some connections anew."""

from collections.abc import Collection, Sequence
from functools import cache

from domain.payments.balances.balance import IN_THE_END, Balance, Items, Key
from domain.payments.holds.kinds import Hold
from infra.database.sql import to_json
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money import queue
from projections.money.accounts import accounts
from projections.money.balances import sources, tables
from projections.money.balances.tables import LIKENESS, ONLY_INTEREST, OVERPAID, Likeness
from projections.money.holds import gathering, others, watches
from projections.money.queue import Task

# As in the table: the key, the likeness, the state and the holds.
_Row = tuple[str, str, int, int, int, int, str | None, str | None]


def redo(uow: UnitOfWork, connections: Collection[str]) -> None:
    sql, found, rates = uow.sql, sources.read(uow, connections), load_rates(uow.settings.interest_rates)
    connections, debts, credits = found.connections, found.owed.debts, found.credits()
    items = [(*key, *tables.debt_row(debt)) for key, theirs in debts.items() for debt in theirs]
    sql.replace(tables.items, tables.rows_on(sql, tables.items, connections), items)
    paid = [row for key, theirs in credits.on.items() for row in tables.credit_rows(key, theirs)]
    repaid = sql.replace(tables.credits, tables.rows_on(sql, tables.credits, connections), paid)

    @cache
    def summed(items: Items) -> tuple[Balance, Likeness, bool]:
        balance = items.at(IN_THE_END)
        left = balance.balance_cents or balance.interest_cents(IN_THE_END, rates)
        return balance, tables.likeness_of(items), left > 0

    sums = {key: summed(items) for key, items in credits.items(debts).items() if items != Items()}
    unpaid = {key: balance for key, (balance, _, is_unpaid) in sums.items() if is_unpaid}
    theirs = accounts.of_customers(sql, {customer for _, customer in unpaid})

    def row(key: Key, on_balance: Sequence[Hold] = ()) -> _Row:
        balance, likeness, is_unpaid = sums[key]
        if not is_unpaid:
            return *key, *likeness, OVERPAID if balance.balance_cents else None, None
        holds = [*theirs[key[1]].holds, *on_balance]
        state = "held" if any(hold.stops(uow.settings.pay_by) for hold in holds) else "open"
        return (
            *key,
            *likeness,
            state + ("" if balance.balance_cents else ONLY_INTEREST),
            to_json(holds) if holds else None,
        )

    # The holds compare stored balances, so these are stored first.
    gone, new = sql.replace(tables.balances, tables.rows_on(sql, tables.balances, connections), list(map(row, sums)))
    held = gathering.holds_on(uow, unpaid, theirs, found, credits)
    sql.replace(tables.balances, list(map(row, held)), [row(key, holds) for key, holds in held.items()])

    # A new hold changes nothing for others, but another sum or payment may.
    was, is_now = ({(each[0], each[1], each[LIKENESS]) for each in side} for side in (gone, new))
    changed = {connection for connection, _, _ in was ^ is_now}.union(each[0] for side in repaid for each in side)
    overpaid = [each for each in new if each[-2] == OVERPAID]
    near, groups = others.may_be_held_by(sql, overpaid)
    queue.add(uow, Task.BALANCES, near.union(watches.watching(sql, "connection", changed)).difference(connections))
    queue.add(uow, Task.GROUPS, groups)
