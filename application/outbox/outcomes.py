"""What goes out, and the queue that it waits in."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import func, select

from application.records import plain
from domain.compensation.entitlement import Entitlement
from domain.events.decisions import PayBy, Undoing
from domain.events.envelope import OWN_SOURCE, TYPE_PREFIX
from infra.database.service_tables import outbox, outbox_positions
from infra.database.sql import Sql


class EntitlementChanged(Entitlement, frozen=True, gc=False):
    """The row with this outage, connection and start now reads so. The greatest revision counts."""

    revision: int
    # The row no longer exists. It then reads not-owed, with the reason `withdrawn` and no amount.
    removed: bool


class _AboutPayment(msgspec.Struct, frozen=True):
    payment: str
    run: str
    connection: str
    customer: str
    amount_cents: int
    interest_cents: int


class PaymentOutcome(_AboutPayment, frozen=True):
    """A payment is in a run. The transfer is the amount and the interest together."""

    by: PayBy


class ReturnOutcome(_AboutPayment, frozen=True):
    """That payment no longer counts as paid."""

    how: Undoing


class ReinstatedOutcome(_AboutPayment, frozen=True):
    """A payment that was returned counts as paid after all."""


OUTCOMES: dict[str, type] = {
    "entitlement.changed": EntitlementChanged,
    "payment.made": PaymentOutcome,
    "payment.returned": ReturnOutcome,
    "payment.reinstated": ReinstatedOutcome,
}


class Outcome(NamedTuple):
    id: str
    topic: str
    connection: str
    time: datetime
    data: Any


def enqueue(sql: Sql, outcomes: Sequence[Outcome]) -> None:
    """The transaction must hold Lock.OUTBOX."""
    rows = []
    for number, outcome in enumerate(outcomes, (sql.value(select(func.max(outbox.c.number))) or 0) + 1):
        event = {
            "specversion": "1.0",
            "source": OWN_SOURCE,
            "id": outcome.id,
            "type": TYPE_PREFIX + outcome.topic,
            "subject": outcome.connection,
            "time": plain(outcome.time),
            "data": outcome.data,
        }
        rows.append((number, outcome.connection, msgspec.json.encode(event)))
    sql.insert(outbox, rows)


def queued(sql: Sql) -> int:
    return int(sql.value(select(func.count()).select_from(outbox)))


def position(sql: Sql, name: str) -> int:
    return int(sql.value(select(outbox_positions.c.position).where(outbox_positions.c.name == name)) or 0)


def set_position(sql: Sql, name: str, reached: int) -> None:
    sql.delete(outbox_positions, [(name,)])
    sql.insert(outbox_positions, [(name, reached)])
