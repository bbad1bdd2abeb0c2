"""Works out the balances of some connections anew, from their rows, claims and payments."""

from collections.abc import Collection, Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from sqlalchemy import select

from domain.payments.balances.balance import Balance, BalanceHistory, Key
from domain.payments.bank.payment import Payment
from domain.payments.holds.kinds import Hold
from infra.database.sql import to_json
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import credits
from projections.money.balances.balances import ONLY_INTEREST, decode_history, table
from projections.money.balances.debts import IN_THE_END, Owed, owed_on
from projections.money.holding import Holding
from projections.money.payments import payments
from projections.outages.facts import homes

# As in the table: the connection, the customer, the state, the history and the holds.
_Row = tuple[str, str, str | None, str, str | None]


class Affected(NamedTuple):
    """What must be redone in turn, for what was paid here can hold a balance there."""

    connections: Collection[str]
    # An overpayment has changed. It may hold any balance with the same IBAN, and no read model holds IBANs.
    everyone: bool


def redo(uow: UnitOfWork, connections: Collection[str]) -> Affected:
    sql, made, owed = uow.sql, payments.of_connections(uow.sql, connections), owed_on(uow, connections)
    histories = _histories(uow, connections, owed, made)
    before = set(sql.tuples(select(table).where(sql.among_sparse(table.c.connection, connections))))
    after = _rows(uow, connections, histories, owed, made)
    gone, new = before.difference(after), [row for row in after if row not in before]
    sql.delete(table, [(connection, customer) for connection, customer, *_ in gone])
    sql.insert(table, new)
    twins = homes.twins_of(sql, connections)
    # A new hold changes nothing for a twin, but a new history may.
    was, is_now = (
        {(c, name, history) for c, name, _, history, _ in rows if c in twins} if twins else set()
        for rows in (gone, new)
    )
    next_door = {twin for connection, _, _ in was ^ is_now for twin in twins[connection]}
    overpaid = "overpaid" in {state for _, _, state, _, _ in (*gone, *new)}
    return Affected(next_door.difference(connections), overpaid)


def worked_out(uow: UnitOfWork, connections: Collection[str], day: date) -> dict[Key, Balance]:
    """Without the stored balances, and without holds. Those that are alike are one object."""
    histories = _histories(uow, connections, owed_on(uow, connections), payments.of_connections(uow.sql, connections))
    by_text = {text: decode_history(text).at(day) for text in set(histories.values())}
    return {key: by_text[text] for key, text in histories.items()}


def _histories(uow: UnitOfWork, connections: Collection[str], owed: Owed, made: Sequence[Payment]) -> dict[Key, str]:
    paid = credits.paid_on(uow, connections, made, owed.debts)
    text_of = cache(lambda debts, paid: to_json(BalanceHistory(debts, paid)))
    histories = {key: text_of(tuple(debts), ()) for key, debts in owed.debts.items()}
    for key, theirs in paid.items():
        histories[key] = text_of(tuple(owed.debts.get(key, ())), tuple(each.credit for each in theirs))
    return histories


def _rows(
    uow: UnitOfWork, connections: Collection[str], histories: dict[Key, str], owed: Owed, made: Sequence[Payment]
) -> list[_Row]:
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

    def state_of(balance: Balance, holds: Sequence[Hold]) -> str | None:
        if balance not in unsettled:
            return "overpaid" if balance.balance_cents < 0 else None
        is_held = any(hold.stops(uow.settings.pay_by) for hold in holds)
        return ("held" if is_held else "open") + ("" if balance.balance_cents else ONLY_INTEREST)

    without_holds = {text: (state_of(balance, ()), text, None) for text, balance in by_text.items()}
    return [
        (*key, state_of(fresh[key], holds), text, to_json(holds))
        if (holds := held.get(key))
        else key + without_holds[text]
        for key, text in histories.items()
    ]
