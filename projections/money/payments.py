"""Payments, their runs, and the bank's returns."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime
from typing import Any, Literal

import msgspec
from sqlalchemy import BigInteger, Column, Index, Integer, Text, func, select, update

from domain.calendars import local_date
from domain.events.decisions import (
    BalanceSettled,
    Covers,
    PaymentMade,
    PaymentReturned,
    ReturnDismissed,
    ReturnListed,
    RunRecorded,
)
from domain.events.envelope import AnyEvent
from domain.payments.customer import iban_of
from domain.payments.payment import Payment
from domain.payments.run import Run
from infra.database.sql import Code, Sql, to_json
from projections.engine.schema import index_where, read_model
from projections.engine.unit_of_work import Changes, UnitOfWork

PROJECTED = (RunRecorded, PaymentMade, PaymentReturned, BalanceSettled, ReturnListed, ReturnDismissed)

table = read_model(
    "payments",
    Column("payment", Code, primary_key=True),
    # Null where another system paid.
    Column("run", Code),
    Column("connection", Code, nullable=False),
    Column("customer", Code, nullable=False),
    Column("day", Integer, nullable=False),
    Column("amount_cents", BigInteger, nullable=False),
    Column("interest_cents", BigInteger, nullable=False),
    Column("account", BigInteger, key="payee_event"),
    Column("covers", Text, nullable=False),
    Column("undone", Code),
    Column("code", Code),
    Index("payments_by_connection", "connection"),
    Index("payments_by_run", "run", "payment"),
)
index_where("payments_undone", table.c.undone.is_not(None), table.c.undone)

runs = read_model("runs", Column("run", Code, primary_key=True), Column("position", BigInteger, nullable=False))

bank_entries = read_model(
    "bank_entries",
    Column("entry", Code, primary_key=True),
    # The position of its `return.listed`, while it waits for a handler.
    Column("listed", BigInteger),
)


class RunLine(msgspec.Struct, frozen=True):
    run: str
    recorded_at: datetime
    recorded_by: str
    approved_by: str | None
    # "recorded" is a run whose file has not been written yet.
    status: Literal["recorded", "written", "cancelled"]
    payments: int
    amount_cents: int
    interest_cents: int
    returned_cents: int


_decode_covers = msgspec.json.Decoder(Covers).decode


def project(sql: Sql, changes: Changes) -> set[str]:
    """Returns the connections whose payments changed."""
    made = changes.of(PaymentMade, BalanceSettled)
    sql.insert(table, [_row(event) for event in made])
    sql.insert(runs, [(event.subject, event.position) for event in changes.of(RunRecorded)])
    returns = changes.of(PaymentReturned)
    alike = defaultdict(list)
    for event in returns:
        alike[event.data.how, event.data.code].append(event.subject)
    for (how, code), names in alike.items():
        sql.run(update(table).where(sql.among(table.c.payment, names)).values(undone=how, code=code))
    entries: dict[str, int | None] = {event.subject: event.position for event in changes.of(ReturnListed)}
    entries.update({event.subject: None for event in changes.of(ReturnDismissed)})
    entries.update({event.data.entry: None for event in returns if event.data.entry})
    sql.delete(bank_entries, [(entry,) for entry in entries])
    sql.insert(bank_entries, list(entries.items()))
    return {event.data.connection for event in (*made, *returns)}


def _row(event: AnyEvent) -> tuple[Any, ...]:
    data = event.data
    run, interest, payee_event = (
        (data.run, data.interest_cents, data.payee_event) if type(data) is PaymentMade else (None, 0, None)
    )
    whose = data.connection, data.customer, local_date(event.time).toordinal()
    return event.subject, run, *whose, data.amount_cents, interest, payee_event, to_json(data.covers), None, None


def _select(sql: Sql, *conditions: Any) -> Iterator[Payment]:
    for name, run, connection, customer, day, cents, interest, payee_event, covers, undone, code in sql.stream(
        select(table).where(*conditions).order_by(table.c.payment + "")
    ):
        paid = date.fromordinal(day), cents, interest, payee_event, _decode_covers(covers)
        yield Payment(name, run, connection, customer, *paid, undone, code)


def of_connections(sql: Sql, connections: Collection[str]) -> list[Payment]:
    return sorted(_select(sql, sql.among(table.c.connection, connections)), key=lambda payment: payment.day)


def of_run(sql: Sql, run: str) -> Iterator[Payment]:
    return _select(sql, table.c.run == run)


def of_customer(sql: Sql, customer: str) -> list[Payment]:
    return list(_select(sql, table.c.customer == customer))


def named(sql: Sql, names: Collection[str]) -> dict[str, Payment]:
    """Only payments of our own runs."""
    return {found.payment: found for found in _select(sql, sql.among(table.c.payment, names)) if found.run}


def with_transfer(sql: Sql, amounts: Collection[int]) -> list[Payment]:
    """The payments that left the bank for one of these amounts."""
    left_the_bank = table.c.run.is_not(None), func.coalesce(table.c.undone, "came-back") == "came-back"
    return list(_select(sql, sql.among(table.c.amount_cents + table.c.interest_cents, amounts), *left_the_bank))


def ibans(uow: UnitOfWork, positions: Collection[int | None]) -> dict[int | None, str]:
    """The IBANs that were paid, by `Payment.payee_event`. Those that have been erased are left out."""
    events = uow.log.personal.reveal(uow.log.at([position for position in positions if position]))
    return {event.position: number for event in events if (number := iban_of(event))}


def came_back(uow: UnitOfWork) -> dict[str, list[str]]:
    """The payments that came back, by IBAN."""
    found = list(_select(uow.sql, table.c.undone == "came-back"))
    numbers, by_iban = ibans(uow, {payment.payee_event for payment in found}), defaultdict(list)
    for payment in found:
        if payment.payee_event in numbers:
            by_iban[numbers[payment.payee_event]].append(payment.payment)
    return dict(by_iban)


def run_lines(uow: UnitOfWork, *, run: str | None = None) -> list[RunLine]:
    """Oldest first."""
    sql = uow.sql
    names = sql.values(select(runs.c.run).where(*[runs.c.run == run] * (run is not None)).order_by(runs.c.position))
    undone = select(table.c.run, func.sum(table.c.amount_cents)).where(table.c.undone.is_not(None))
    returned, loaded = dict(sql.rows(undone.group_by(table.c.run))), uow.load_many(Run, names)
    found = []
    for name in names:
        event, data = loaded[name].recorded, loaded[name].recorded.data
        who = event.recorded_at, event.recorded_by, data.approved_by
        sums = data.payments, data.amount_cents, data.interest_cents, int(returned.get(name, 0))
        found.append(RunLine(name, *who, loaded[name].status, *sums))
    return found


def known_entries(sql: Sql, entries: Collection[str]) -> set[str]:
    return set(sql.values(select(bank_entries.c.entry).where(sql.among(bank_entries.c.entry, entries))))


def listed_returns(uow: UnitOfWork) -> Sequence[AnyEvent]:
    """The `return.listed` events that wait for a handler, with their accounts."""
    positions = uow.sql.values(select(bank_entries.c.listed).where(bank_entries.c.listed.is_not(None)))
    return uow.log.personal.reveal(uow.log.at(positions))
