"""Payments, and what another system has paid."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from functools import lru_cache
from operator import attrgetter
from typing import Any

from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, Text, select, update

from domain.calendars import local_date
from domain.events.decisions import BalanceSettled, Covers, PaymentMade, PaymentReinstated, PaymentReturned
from domain.events.envelope import AnyEvent
from domain.payments.accounts.customer import Customer, iban_of
from domain.payments.bank.payment import DirectReturn, Payment
from domain.payments.runs.run import Run
from infra.database.sql import Code, Sql, json_reader, to_json
from projections.engine.schema import index_where, read_model
from projections.engine.unit_of_work import Changes, UnitOfWork

PROJECTED = (PaymentMade, PaymentReturned, PaymentReinstated, BalanceSettled)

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
    Column("payee_event", BigInteger),
    Column("covers", Text, nullable=False),
    Column("undone", Code),
    Column("code", Code),
    Column("direct_return", Text),
    Column("by_billing", Boolean, nullable=False),
    Index("payments_by_connection", "connection"),
    Index("payments_by_customer", "customer"),
    Index("payments_by_run", "run", "payment"),
)
_HAS_TURNED = table.c.undone.is_not(None) | table.c.direct_return.is_not(None)
index_where("payments_turned", _HAS_TURNED, table.c.run)
index_where("payments_undone", table.c.undone.is_not(None), table.c.undone)

_decode_covers = lru_cache(maxsize=4096)(json_reader(Covers))
_decode_direct_return = json_reader(DirectReturn)


def project(sql: Sql, changes: Changes) -> set[str]:
    """Returns the connections whose payments changed."""
    made, turns = changes.of(PaymentMade, BalanceSettled), changes.of(PaymentReturned, PaymentReinstated)
    sql.insert(table, [_row(event) for event in made])
    values: defaultdict[str, dict[str, str | None]] = defaultdict(dict)
    for event in sorted(turns, key=attrgetter("position")):
        values[event.subject] |= _turned(event.data)
    alike = defaultdict(list)
    for name, changed in values.items():
        alike[tuple(changed.items())].append(name)
    for columns, names in alike.items():
        sql.run(update(table).where(sql.among(table.c.payment, names)).values(dict(columns)))
    return {event.data.connection for event in (*made, *turns)}


def _turned(data: PaymentReturned | PaymentReinstated) -> dict[str, str | None]:
    if isinstance(data, PaymentReinstated):
        return {"undone": None, "code": None, **({"direct_return": None} if data.by_hand else {})}
    if data.derived:
        return {"undone": data.how, "code": data.code}
    direct = DirectReturn(data.how, data.code, is_final=data.by_hand or bool(data.entry))
    return {"undone": data.how, "code": data.code, "direct_return": to_json(direct)}


def _row(event: AnyEvent) -> tuple[Any, ...]:
    data, day = event.data, local_date(event.time)
    run, interest, payee_event, by_billing = None, 0, None, False
    if type(data) is PaymentMade:
        run, interest, payee_event, by_billing = data.run, data.interest_cents, data.payee_event, data.by == "billing"
        day = data.executed_on or day
    whose, covers = (data.connection, data.customer, day.toordinal()), to_json(data.covers)
    return event.subject, run, *whose, data.amount_cents, interest, payee_event, covers, None, None, None, by_billing


def _select(sql: Sql, *conditions: Any) -> Iterator[Payment]:
    rows = sql.stream(select(table).where(*conditions).order_by(table.c.payment + ""))
    for name, run, connection, customer, day, cents, interest, payee_event, covers, undone, code, back, billed in rows:
        paid = date.fromordinal(day), cents, interest, payee_event, _decode_covers(covers)
        yield Payment(
            name, run, connection, customer, *paid, undone, code, back and _decode_direct_return(back), billed
        )


def of_connections(sql: Sql, connections: Collection[str]) -> list[Payment]:
    return sorted(_select(sql, sql.among_sparse(table.c.connection, connections)), key=lambda payment: payment.day)


def of_run(sql: Sql, run: str) -> Iterator[Payment]:
    return _select(sql, table.c.run == run)


def day_of_run(sql: Sql, run: str) -> date | None:
    day = sql.value(select(table.c.day).where(table.c.run == run).order_by(table.c.payment).limit(1))
    return date.fromordinal(day) if day else None


def to_judge(sql: Sql, run: Run, also: Collection[str] = ()) -> list[Payment]:
    """As few of a run's payments as tell how it stands, so that one return in a large run costs little."""
    turned = sql.values(select(table.c.payment).where(_HAS_TURNED, table.c.run == run.id))
    singled_out = [each for each in named(sql, {*turned, *run.named_payments(), *also}).values() if each.run == run.id]
    brief = run.in_brief(singled_out)
    return list(of_run(sql, run.id)) if brief is None else brief


def of_customers(sql: Sql, customers: Collection[str]) -> list[Payment]:
    return list(_select(sql, sql.among(table.c.customer, customers)))


def named(sql: Sql, names: Collection[str]) -> dict[str, Payment]:
    """Only payments of our own runs."""
    return {found.payment: found for found in _select(sql, sql.among(table.c.payment, names)) if found.run}


def undone(sql: Sql, *hows: str) -> list[Payment]:
    """Those that are open again in one of these ways."""
    return list(_select(sql, table.c.undone.in_(hows)))


def sent_to_the_bank(sql: Sql, customers: Collection[str]) -> list[Payment]:
    """Their payments that left the bank, also those that came back."""
    made = of_customers(sql, customers) if customers else ()
    return [each for each in made if each.run and not each.by_billing and each.undone in (None, "came-back")]


def ibans(uow: UnitOfWork, positions: Collection[int | None]) -> dict[int | None, str]:
    """The IBANs that were paid, by `Payment.payee_event`. Those that have been erased are left out."""
    events = uow.log.personal.reveal(uow.log.at([position for position in positions if position]))
    return {event.position: number for event in events if (number := iban_of(event))}


def ibans_since_retracted(uow: UnitOfWork, customers: Iterable[Customer]) -> dict[str, list[str]]:
    """For each customer, the IBANs that were paid, on any connection, from an event that no longer stands."""
    whose = {event.position: each.id for each in customers for event, _ in each.retracted}
    made = of_customers(uow.sql, set(whose.values())) if whose else ()
    paid_from = {each.payee_event for each in made if each.payee_event in whose and not each.by_billing}
    numbers, found = ibans(uow, paid_from), defaultdict(list)
    for position in whose.keys() & numbers.keys():
        found[whose[position]].append(numbers[position])
    return dict(found)


def any_came_back(sql: Sql) -> bool:
    return sql.row(select(table.c.payment).where(table.c.undone == "came-back").limit(1)) is not None


def came_back(sql: Sql, customers: Collection[str]) -> list[Payment]:
    """Their payments that came back from the bank."""
    found = _select(sql, sql.among(table.c.customer, customers), table.c.undone + "" == "came-back")
    return [payment for payment in found if not payment.by_billing]
