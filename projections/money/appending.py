"""Adds ordinary items by SQL, straight from the groups. In a storm, Python never sees most homes.

An item is ordinary if no hold but those on its account can turn on it. That is so if its outage is (`staleness.py`),
and if its balance has none of the marks below. `balancing.py` does the others, and gives the same for these.
"""

from collections.abc import Collection
from datetime import date
from typing import Any

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    FromClause,
    Select,
    and_,
    case,
    exists,
    func,
    literal,
    null,
    or_,
    select,
)

from domain.outages.connection import Connection
from domain.payments.holds.payable import MOST_CENTS
from infra.database.sql import to_json
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balancing, queue
from projections.money.accounts import accounts
from projections.money.balances import group_debts
from projections.money.balances.tables import OVERPAID, balances, is_same_balance, items
from projections.money.claims import claims
from projections.money.holds import watches
from projections.money.payments import carries
from projections.money.queue import Task
from projections.outages.facts import homes
from projections.outages.results.groups import members

# A balance has this state only until the end of `append`.
_NOT_ORDINARY = "unknown"
_LAST_DAY = date.max.toordinal()


def append(uow: UnitOfWork, connections: Collection[str], reported_at: int, outage: str | None) -> None:
    """`reported_at` is the position of the first report on the new rows' days. They may all be of one `outage`."""
    sql, names = uow.sql, set(connections)
    marked = {
        *homes.twins_of(sql, names),
        *claims.with_an_award(sql, names),
        *carries.ends(sql, names),
        *uow.last_changed(Connection, names, after=reported_at),
    }
    new = _new_items(uow, [name for name in connections if name not in marked] if marked else connections)
    new = new.where(members.c.outage == outage) if outage else new
    sql.insert_from(balances, _with_new_items(uow, new.subquery(), reported_at), replacing=True)
    sql.insert_from(items, new.with_only_columns(*list(new.selected_columns)[:-1]))
    marked.update(sql.values(select(balances.c.connection).where(balances.c.state == _NOT_ORDINARY)))
    if marked:
        balancing.redo(uow, marked)
    queue.add(uow, Task.BALANCES, watches.watching(sql, "connection", names))


def _new_items(uow: UnitOfWork, connections: Collection[str]) -> Select[Any]:
    """Each with its fingerprint."""
    debts, row = group_debts.table, members.c
    is_there = exists().where(
        items.c.connection == row.connection, items.c.customer == row.customer, items.c.source == row.group_id
    )
    query = select(row.connection, row.customer, debts).join_from(members, debts, debts.c.source == row.group_id)
    return query.where(uow.sql.among(row.connection, connections), ~is_there)


def _with_new_items(uow: UnitOfWork, new: FromClause, reported_at: int) -> Select[Any]:
    """The rows of `balances` as they become."""
    key = new.c.connection, new.c.customer
    sums = func.sum(new.c.cents).label("cents"), func.sum(new.c.fingerprint).label("fingerprint")
    gained = select(*key, *sums, func.min(_turn(new)).label("turn")).group_by(*key).subquery()
    before, account = balances.alias(), accounts.table

    owed = func.coalesce(before.c.owed_cents, 0) + gained.c.cents
    paid = func.coalesce(before.c.paid_cents, 0)
    holds = case((account.c.customer.is_(None), to_json(accounts.UNKNOWN.holds)), else_=account.c.holds)
    is_marked = or_(
        gained.c.cents > uow.settings.hold_above_cents,
        owed > MOST_CENTS,
        account.c.version > reported_at,
        # Interest may be all that is left.
        owed == paid,
        and_(before.c.connection.is_not(None), _has_a_past(before, holds, gained.c.turn)),
    )
    # Holds on an account stop only the bank.
    is_held = holds.is_not(None) if uow.settings.pay_by == "bank" else literal(False)
    return (
        select(
            gained.c.connection,
            gained.c.customer,
            owed,
            paid,
            func.coalesce(before.c.interest_paid_cents, 0),
            func.coalesce(before.c.fingerprint, 0) + gained.c.fingerprint,
            case((is_marked, _NOT_ORDINARY), (owed < paid, OVERPAID), (is_held, "held"), else_="open"),
            case((owed > paid, holds), else_=null()),
        )
        .outerjoin_from(gained, before, is_same_balance(gained, before))
        .outerjoin(account, account.c.customer == gained.c.customer)
    )


def _has_a_past(balance: FromClause, on_account: ColumnElement[Any], turn: ColumnElement[int]) -> ColumnElement[bool]:
    """Its earlier items may be held, or come to be."""
    other = balances.alias()
    is_overpaid = other.c.owed_cents < other.c.paid_cents
    return or_(
        balance.c.holds != func.coalesce(on_account, ""),
        # What was set off against an earlier item would move to the new one.
        and_(balance.c.paid_cents > 0, exists().where(is_same_balance(items, balance), _turn(items) >= turn)),
        exists().where(is_overpaid, other.c.connection == balance.c.connection, other.c.customer != balance.c.customer),
        exists().where(is_overpaid, other.c.customer == balance.c.customer, other.c.connection != balance.c.connection),
    )


def _turn(debts: FromClause) -> ColumnElement[int]:
    """A debt with a lower one is met first."""
    return func.coalesce(debts.c.due, _LAST_DAY) * literal(_LAST_DAY + 1, BigInteger) + debts.c.day
