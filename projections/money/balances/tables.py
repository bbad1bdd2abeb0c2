"""How the money is stored: an item for each debt, a credit for each thing paid, and a balance that sums them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from functools import lru_cache
from hashlib import blake2b
from typing import Any

from sqlalchemy import BigInteger, Boolean, Column, ColumnElement, FromClause, Integer, Table, Text, and_, select

from domain.events.debt_ref import DebtRef
from domain.payments.balances.balance import Items, Key
from domain.payments.balances.credits import Paid
from domain.payments.balances.debt import Credit, Debt
from infra.database.sql import Code, Sql, json_reader, to_json
from projections.engine.schema import index_where, read_model


def _key() -> list[Column[Any]]:
    return [Column("connection", Code, primary_key=True), Column("customer", Code, primary_key=True)]


def debt_columns() -> list[Column[Any]]:
    """The fields of `Debt`. Days are ordinals."""
    return [
        Column("source", Code, primary_key=True),
        Column("about", Code, nullable=False),
        Column("day", Integer, nullable=False),
        Column("cents", BigInteger, nullable=False),
        Column("due", Integer),
        Column("ended_on", Integer),
        Column("bears_interest", Boolean, nullable=False),
        # The remaining fields, which only a claim has.
        Column("decision", Text),
    ]


items = read_model("items", *_key(), *debt_columns(), clustered=True)
credits = read_model(
    "credits",
    *_key(),
    Column("number", Integer, primary_key=True),
    Column("about", Code, nullable=False),
    Column("cents", BigInteger, nullable=False),
    Column("day", Integer),
    # The payment or settlement, which may have been made on another balance and carried here.
    Column("payment", Code, nullable=False),
    Column("for_claim", Boolean, nullable=False),
    clustered=True,
)
index_where("credits_for_claims", credits.c.for_claim.is_(True), credits.c.about)
balances = read_model(
    "balances",
    *_key(),
    # With what still waits for a shared cap.
    Column("owed_cents", BigInteger, nullable=False),
    Column("paid_cents", BigInteger, nullable=False),
    Column("interest_paid_cents", BigInteger, nullable=False),
    Column("fingerprint", BigInteger, nullable=False),
    # One of UNPAID while anything is or will be left to pay; OVERPAID; or null.
    Column("state", Code),
    Column("holds", Text),
    clustered=True,
)
ONLY_INTEREST, OVERPAID = "/interest", "overpaid"
UNPAID = ("open", "held", f"open{ONLY_INTEREST}", f"held{ONLY_INTEREST}")
IS_OVERPAID = balances.c.owed_cents < balances.c.paid_cents
index_where("balances_by_state", balances.c.state.is_not(None), *balances.c["state", "connection", "customer"])
index_where("overpaid_by_customer", IS_OVERPAID, balances.c.customer)
TABLES = [items, credits, balances]

_read_decision = json_reader(tuple[date | None, date | None, tuple[DebtRef, ...], date | None])


# A balance's three sums and its fingerprint. Balances that agree in these have the same items and credits.
Likeness = tuple[int, int, int, int]
LIKENESS = slice(2, 6)


@lru_cache(maxsize=20_000)
def fingerprint(part: Debt | tuple[Credit, ...]) -> int:
    """That of a balance is the sum of those of its debts and of its credits, so that SQL can add a debt to it."""
    return int.from_bytes(blake2b(to_json(part).encode(), digest_size=6).digest()) if part else 0


def likeness_of(found: Items) -> Likeness:
    owed_cents, paid_cents = sum(debt.cents for debt in found.debts), sum(credit.cents for credit in found.credits)
    return owed_cents, paid_cents, found.interest_paid_cents, sum(map(fingerprint, (*found.debts, found.credits)))


@lru_cache(maxsize=20_000)
def debt_row(debt: Debt) -> tuple[Any, ...]:
    decision = None if debt.is_row else to_json((debt.decided_on, debt.waits_through, debt.replaces, debt.began_on))
    day, due, ended_on = map(_ordinal, (debt.day, debt.due, debt.ended_on))
    return debt.source, debt.about, day, debt.cents, due, ended_on, debt.bears_interest, decision


@lru_cache(maxsize=20_000)
def read_debt(row: tuple[Any, ...]) -> Debt:
    source, about, day, cents, due, ended_on, bears_interest, decision = row
    decided_on, waits_through, replaces, began_on = _read_decision(decision) if decision else (None, None, (), None)
    return Debt(
        source=source,
        about=DebtRef(about),
        day=date.fromordinal(day),
        cents=cents,
        due=_day(due),
        ended_on=_day(ended_on),
        bears_interest=bool(bears_interest),
        decided_on=decided_on,
        waits_through=waits_through,
        replaces=replaces,
        began_on=began_on,
    )


def credit_rows(key: Key, paid: Paid) -> Iterator[tuple[Any, ...]]:
    for number, (_, origin, credit) in enumerate(paid.credits):
        yield *key, number, credit.about, credit.cents, _ordinal(credit.day), origin, credit.about.claim is not None


def _ordinal(day: date | None) -> int | None:
    return day.toordinal() if day else None


def _day(ordinal: int | None) -> date | None:
    return date.fromordinal(ordinal) if ordinal else None


def is_same_balance(one: FromClause, other: FromClause) -> ColumnElement[bool]:
    return and_(one.c.connection == other.c.connection, one.c.customer == other.c.customer)


def rows_on(sql: Sql, table: Table, connections: Collection[str]) -> Sequence[Any]:
    return sql.tuples(select(table).where(sql.among_sparse(table.c.connection, connections))) if connections else ()


def read_items(sql: Sql, stored: Iterable[Any]) -> dict[Likeness, Items]:
    """For these rows of `balances`. Of those that are alike, only one is read."""
    one_of_each: dict[Likeness, Key] = {row[LIKENESS]: row[:2] for row in stored}
    if not (connections := {connection for connection, _ in one_of_each.values()}):
        return {}
    debts, paid = defaultdict(list), defaultdict(list)
    for row in rows_on(sql, items, connections):
        debts[row[:2]].append(read_debt(row[2:]))
    with_credits = {connection for (_, paid_cents, _, _), (connection, _) in one_of_each.items() if paid_cents}
    for connection, customer, _, about, cents, day, *_ in sorted(rows_on(sql, credits, with_credits)):
        paid[connection, customer].append(Credit(DebtRef(about), cents, _day(day)))
    return {
        likeness: Items(tuple(debts[key]), tuple(paid[key]), interest_paid_cents)
        for likeness, key in one_of_each.items()
        for _, _, interest_paid_cents, _ in [likeness]
    }


def payments_on(sql: Sql, connections: Collection[str]) -> defaultdict[Key, dict[DebtRef, str]]:
    """For each balance and each thing that it was paid for, the first payment."""
    found: defaultdict[Key, dict[DebtRef, str]] = defaultdict(dict)
    for connection, customer, _, about, _, _, payment, _ in sorted(rows_on(sql, credits, connections)):
        found[connection, customer].setdefault(DebtRef(about), payment)
    return found


def paid_to(sql: Sql, customers: Collection[str]) -> Sequence[Key]:
    """Their balances on which anything counts as paid."""
    theirs = sql.among(balances.c.customer, customers), balances.c.paid_cents > 0
    return sql.tuples(select(*balances.primary_key).where(*theirs))
