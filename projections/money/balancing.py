"""Works out the balances of some connections anew, from their rows, claims and payments."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from domain.payments.balance import Balance, BalanceHistory
from domain.payments.holds import Key
from domain.payments.payment import Payment
from infra.database.sql import to_json
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money import credits, homes, payments
from projections.money.balances import ONLY_INTEREST, BalanceRow, decode_history, table
from projections.money.debts import IN_THE_END, Owed, owed_on
from projections.money.holding import Holding


class Affected(NamedTuple):
    """What must be redone in turn, for what was paid here can hold a balance there."""

    connections: Collection[str]
    # An overpayment has changed. It may hold any balance with the same IBAN, and no read model holds IBANs.
    everyone: bool


def redo(uow: UnitOfWork, connections: Collection[str]) -> Affected:
    sql, made, owed = uow.sql, payments.of_connections(uow.sql, connections), owed_on(uow, connections)
    histories = _histories(uow, connections, owed, made)
    before = set(map(BalanceRow._make, sql.rows(select(table).where(sql.among(table.c.connection, connections)))))
    after = _rows(uow, connections, histories, owed, made)
    gone, new = before.difference(after), [row for row in after if row not in before]
    sql.delete(table, [(row.connection, row.customer) for row in gone])
    sql.insert(table, new)
    moved = {(row.connection, row.customer, row.history) for row in gone} ^ {
        (row.connection, row.customer, row.history) for row in new
    }
    twins = homes.twins_of(sql, {connection for connection, _, _ in moved}).values()
    return Affected(set().union(*twins).difference(connections), any(row.state == "overpaid" for row in (*gone, *new)))


def worked_out(uow: UnitOfWork, connections: Collection[str], day: date) -> dict[Key, Balance]:
    """Without the stored balances, and without holds. Those that are alike are one object."""
    histories = _histories(uow, connections, owed_on(uow, connections), payments.of_connections(uow.sql, connections))
    by_text = {text: decode_history(text).at(day) for text in set(histories.values())}
    return {key: by_text[text] for key, text in histories.items()}


def _histories(uow: UnitOfWork, connections: Collection[str], owed: Owed, made: Sequence[Payment]) -> dict[Key, str]:
    paid = credits.paid_on(uow, connections, made, owed.debts)
    return {
        key: to_json(BalanceHistory(tuple(owed.debts.get(key, ())), tuple(each.credit for each in paid.get(key, ()))))
        for key in sorted(owed.debts.keys() | paid.keys())
    }


def _rows(
    uow: UnitOfWork, connections: Collection[str], histories: dict[Key, str], owed: Owed, made: Sequence[Payment]
) -> list[BalanceRow]:
    rates = load_rates(uow.settings.interest_rates)
    by_text = {text: decode_history(text).at(IN_THE_END) for text in set(histories.values())}
    unsettled = {
        balance
        for balance in by_text.values()
        if balance.balance_cents > 0 or (balance.balance_cents == 0 and balance.interest_cents(IN_THE_END, rates))
    }
    fresh = {key: by_text[text] for key, text in histories.items()}
    unpaid = {key: balance for key, balance in fresh.items() if balance in unsettled}
    held = Holding(uow, connections, fresh, unpaid).holds(owed, made) if unpaid else {}
    rows = []
    for key, balance in fresh.items():
        state, holds = "overpaid" if balance.balance_cents < 0 else None, held.get(key)
        if key in unpaid:
            is_held = holds and any(hold.stops(uow.settings.pay_by) for hold in holds)
            state = ("held" if is_held else "open") + ("" if balance.balance_cents else ONLY_INTEREST)
        rows.append(BalanceRow(*key, state, histories[key], to_json(holds) if holds else None))
    return rows
