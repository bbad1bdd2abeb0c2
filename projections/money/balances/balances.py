"""Balances, for each connection and customer, as they stand at `uow.now`."""

from collections import Counter
from collections.abc import Collection, Iterator
from datetime import date, timedelta
from heapq import merge
from itertools import islice
from typing import Any, Literal, NamedTuple

import msgspec
from sqlalchemy import Column, Text, func, select, tuple_

from domain.events.decisions import PayBy
from domain.payments.balances.balance import Balance, BalanceHistory, Key
from domain.payments.holds.kinds import Hold, HoldKind, kinds_of
from infra.database.sql import Code, Sql, batches
from infra.files.interest_files import load_rates
from projections.engine.schema import index_where, read_model
from projections.engine.unit_of_work import UnitOfWork

table = read_model(
    "balances",
    Column("connection", Code, primary_key=True),
    Column("customer", Code, primary_key=True),
    # "open" or "held" while anything is or will be left to pay, with ONLY_INTEREST behind it if that is all;
    # "overpaid"; or null.
    Column("state", Code),
    Column("account", Text, nullable=False, key="history"),
    Column("holds", Text),
    clustered=True,
)
index_where("balances_by_state", table.c.state.is_not(None), table.c.state, table.c.connection, table.c.customer)
index_where("balances_by_customer", table.c.state.is_not(None), table.c.customer)

ONLY_INTEREST = "/interest"
BalanceState = Literal["open", "held", "paid", "overpaid"]
decode_history = msgspec.json.Decoder(BalanceHistory).decode
_decode_holds = msgspec.json.Decoder(list[Hold]).decode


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
                yield from _balances(uow, part, by)
            return
        while rows := uow.sql.rows(query.where(tuple_(*key) > tuple_(*last)).limit(size)):
            yield from _balances(uow, rows, by)
            if len(rows) < size:
                return
            last, size = (rows[-1].connection, rows[-1].customer), min(size * 4, 5000)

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


def of_connections(uow: UnitOfWork, connections: Collection[str]) -> list[BalanceDetail]:
    query = select(table).where(uow.sql.among(table.c.connection, connections))
    return list(_balances(uow, uow.sql.rows(query.order_by(table.c.connection, table.c.customer))))


def _balances(uow: UnitOfWork, rows: Collection[Any], by: PayBy | None = None) -> Iterator[BalanceDetail]:
    today, rates = uow.today, load_rates(uow.settings.interest_rates)
    by_history = {text: decode_history(text).at(today) for text in {row.history for row in rows}}
    interests = {text: balance.interest_cents(today, rates) for text, balance in by_history.items()}
    for connection, customer, _, history, held in rows:
        balance, interest = by_history[history], interests[history]
        left = balance.balance_cents
        # The state and the hold on the line are those of the principal. Interest is kept apart.
        holds = _decode_holds(held) if held and (left > 0 or (left == 0 and interest)) else []
        holds = [hold for hold in holds if hold.stops(by or uow.settings.pay_by)] if holds else holds
        state: BalanceState = "overpaid" if left < 0 else "paid" if left == 0 else "held" if holds else "open"
        if balance.owed_cents or balance.paid_cents:
            sums = balance.owed_cents, balance.paid_cents, left
            hold = ", ".join(kinds_of(holds)) if state == "held" else None
            yield BalanceDetail(
                BalanceLine(connection, customer, *sums, balance.due, interest, hold, state), balance, holds
            )


def histories(sql: Sql, *conditions: Any) -> dict[Key, BalanceHistory]:
    rows = sql.rows(select(table.c.connection, table.c.customer, table.c.history).where(*conditions))
    decoded = {text: decode_history(text) for text in {text for _, _, text in rows}}
    return {(connection, customer): decoded[text] for connection, customer, text in rows}


def alike(uow: UnitOfWork, *conditions: Any) -> Iterator[tuple[Balance, str | None, int]]:
    """Each distinct history once, with its stored state and the number of balances that have it."""
    history = (table.c.history + "").label("text")
    query = select(history, table.c.state, func.count()).where(*conditions).group_by("text", table.c.state)
    return ((decode_history(text).at(uow.today), state, count) for text, state, count in uow.sql.stream(query))


def outlook(uow: UnitOfWork, *, soon: timedelta = timedelta(days=30)) -> Outlook:
    today, rates = uow.today, load_rates(uow.settings.interest_rates)
    sums: Counter[str] = Counter()
    unknown: set[date] = set()
    for balance, state, count in alike(uow, table.c.state.is_not(None)):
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


def unpaid_exceed(sql: Sql, count: int, *, with_interest: bool) -> bool:
    """Whether more balances than this are open or held. It reads no more of them."""
    states = ["open", "held"]
    states += [f"{each}{ONLY_INTEREST}" for each in states if with_interest]
    return sql.row(select(table.c.state).where(table.c.state.in_(states)).offset(count).limit(1)) is not None


def unsettled_connections(sql: Sql, customers: Collection[str] | None = None) -> Collection[str]:
    """The connections with a balance that is open, held or overpaid: of these customers, or of all."""
    query = select(table.c.connection).where(table.c.state.is_not(None))
    return sql.values(query if customers is None else query.where(sql.among(table.c.customer, customers)))


def unsettled_among(sql: Sql, connections: Collection[str]) -> Collection[str]:
    query = select(table.c.connection).where(
        sql.among(table.c.connection, connections), (table.c.state + "").is_not(None)
    )
    return sql.values(query) if connections else ()


def any_overpaid(sql: Sql, customers: Collection[str]) -> bool:
    theirs = sql.among(table.c.customer, customers), table.c.state.is_not(None), table.c.state + "" == "overpaid"
    return sql.row(select(table.c.connection).where(*theirs).limit(1)) is not None
