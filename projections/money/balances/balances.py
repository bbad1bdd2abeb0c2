"""Balances, for each connection and customer, as they stand at `uow.now`."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from heapq import merge
from itertools import islice
from typing import Any, Literal, NamedTuple

import msgspec
from sqlalchemy import ColumnElement, exists, func, or_, select, tuple_

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PayBy
from domain.payments.balances.balance import Balance, Key
from domain.payments.holds.kinds import Hold, HoldKind, kinds_of
from infra.database.sql import Sql, batches
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.accounts import read_holds
from projections.money.balances.tables import (
    IS_OVERPAID,
    LIKENESS,
    ONLY_INTEREST,
    UNPAID,
    credits,
    is_same_balance,
    items,
    read_items,
    rows_on,
)
from projections.money.balances.tables import balances as table
from projections.money.claims import claims
from projections.outages.facts import connections as registrations

BalanceState = Literal["open", "held", "paid", "overpaid"]


class BalanceLine(msgspec.Struct, frozen=True, gc=False):
    connection: str
    customer: str
    owed_cents: int
    paid_cents: int
    balance_cents: int
    due: date | None
    interest_cents: int
    hold: str | None
    state: BalanceState


class BalanceDetail(NamedTuple):
    line: BalanceLine
    balance: Balance
    holds: list[Hold]

    @property
    def key(self) -> Key:
        return self.line.connection, self.line.customer

    @property
    def kinds(self) -> list[HoldKind]:
        return kinds_of(self.holds)


def balances(
    uow: UnitOfWork,
    *,
    connection: str | None = None,
    customer: str | None = None,
    state: BalanceState | None = None,
    after: tuple[str, str] | None = None,
    limit: int | None = None,
    with_interest: bool = False,
    by: PayBy | None = None,
) -> Iterator[BalanceDetail]:
    """In order of connection and customer. `after` is that pair for the last one of the page before.

    With interest, "open" and "held" also take in the paid balances of which only the interest is left.
    `by` tells which holds count, where that is not the usual way to pay.
    """
    filters = {"connection": connection, "customer": customer}
    conditions = [table.c[name] == value for name, value in filters.items() if value is not None]
    key = table.c.connection, table.c.customer

    def pages(last: tuple[str, str], stored: str | None) -> Iterator[BalanceDetail]:
        size = min(limit or 5000, 5000)
        query = select(table).where(*conditions, *([table.c.state == stored] if stored else [])).order_by(*key)
        if limit is None and not conditions:
            # Just after a storm PostgreSQL has no statistics, and would sort all that are left for each page.
            for part in batches(uow.sql.stream(query.where(tuple_(*key) > tuple_(*last))), size):
                yield from _balances(uow, list(map(tuple, part)), by)
            return
        while rows := uow.sql.tuples(query.where(tuple_(*key) > tuple_(*last)).limit(size)):
            yield from _balances(uow, rows, by)
            if len(rows) < size:
                return
            last, size = rows[-1][:2], min(size * 4, 5000)

    def in_state(stored: str | None) -> Iterator[BalanceDetail]:
        found = pages(after or ("", ""), stored)
        if stored and stored.endswith(ONLY_INTEREST):
            return (each for each in found if each.line.interest_cents and bool(each.holds) == (state == "held"))
        return (each for each in found if state in (None, each.line.state))

    stored: list[str | None] = [None if state == "paid" else state]
    if state in ("open", "held"):
        stored = [state] if by in (None, uow.settings.pay_by) else ["open", "held"]
        stored += [f"{each}{ONLY_INTEREST}" for each in stored if with_interest]
    return islice(merge(*map(in_state, stored), key=lambda each: (each.line.connection, each.line.customer)), limit)


def lines(uow: UnitOfWork, **selection: Any) -> Iterator[BalanceLine]:
    """Takes what `balances` takes."""
    return (found.line for found in balances(uow, **selection))


def held_as(uow: UnitOfWork, kind: HoldKind) -> list[BalanceDetail]:
    return [each for each in balances(uow, state="held", with_interest=True) if kind in each.kinds]


def of_connections(uow: UnitOfWork, connections: Collection[str], *conditions: Any) -> list[BalanceDetail]:
    query = select(table).where(uow.sql.among(table.c.connection, connections), *conditions)
    return list(_balances(uow, uow.sql.tuples(query.order_by(table.c.connection, table.c.customer))))


def _balances(uow: UnitOfWork, rows: Collection[Any], by: PayBy | None = None) -> Iterator[BalanceDetail]:
    today, rates = uow.today, load_rates(uow.settings.interest_rates)
    distinct = {likeness: each.at(today) for likeness, each in read_items(uow.sql, rows).items()}
    interests = {balance: balance.interest_cents(today, rates) for balance in distinct.values()}
    for row in rows:
        connection, customer, *_, held = row
        interest = interests[balance := distinct[row[LIKENESS]]]
        left = balance.balance_cents
        # The state and the hold on the line are those of the principal. Interest is kept apart.
        stored = read_holds(held) if held and (left > 0 or (left == 0 and interest)) else ()
        holds = [hold for hold in stored if hold.stops(by or uow.settings.pay_by)] if stored else []
        state: BalanceState = "overpaid" if left < 0 else "paid" if left == 0 else "held" if holds else "open"
        if balance.owed_cents or balance.paid_cents:
            sums = balance.owed_cents, balance.paid_cents, left
            hold = ", ".join(kinds_of(holds)) if state == "held" else None
            yield BalanceDetail(
                BalanceLine(connection, customer, *sums, balance.due, interest, hold, state), balance, holds
            )


def alike(uow: UnitOfWork, *conditions: Any) -> Iterator[tuple[Balance, str | None, int]]:
    """Each distinct balance once, with its stored state and the number that are like it."""
    sql, same = uow.sql, (*list(table.columns)[LIKENESS], table.c.state)
    query = select(func.min(table.c.connection + ""), func.count(), *same).where(*conditions).group_by(*same)
    for batch in batches(sql.tuples(query), 5000):
        found = read_items(sql, rows_on(sql, table, {connection for connection, *_ in batch}))
        yield from ((found[row[LIKENESS]].at(uow.today), row[-1], row[1]) for row in batch)


def with_anything_for(about: DebtRef) -> ColumnElement[bool]:
    """A condition on a balance: it is owed something for this, or was paid for it."""
    return or_(*(exists().where(is_same_balance(each, table), each.c.about == about) for each in (items, credits)))


def owed_for_days(first: date, last: date) -> ColumnElement[bool]:
    """A condition on a balance: it has a debt of those days."""
    return exists().where(is_same_balance(items, table), items.c.day.between(first.toordinal(), last.toordinal()))


def unpaid_exceed(sql: Sql, count: int, *, with_interest: bool) -> bool:
    """Whether more balances than this are open or held. It reads no more of them."""
    states = ["open", "held"]
    states += [f"{each}{ONLY_INTEREST}" for each in states if with_interest]
    return sql.row(select(table.c.state).where(table.c.state.in_(states)).offset(count).limit(1)) is not None


def unpaid_among(sql: Sql, connections: Collection[str] | None) -> Sequence[str]:
    """Those of them with a balance that is open or held. None stands for all."""
    if connections is None:
        return sql.gathered(table.c.connection, table.c.state.in_(UNPAID))
    wanted = sql.among(table.c.connection, connections), (table.c.state + "").in_(UNPAID)
    return sql.gathered(table.c.connection, *wanted) if connections else ()


def unpaid_of(sql: Sql, customers: Collection[str]) -> Sequence[str]:
    """The connections on which these customers are owed anything, if a balance there is open or held."""
    column = registrations.table.c
    registered = sql.gathered(column.connection, sql.among(column.customer, customers)) if customers else ()
    return unpaid_among(sql, {*registered, *claims.owed_to(sql, customers)}) if customers else ()


def overpaid_to(sql: Sql, customers: Collection[str]) -> Sequence[Any]:
    """Their rows in the table."""
    return sql.tuples(select(table).where(IS_OVERPAID, sql.among(table.c.customer, customers)))
