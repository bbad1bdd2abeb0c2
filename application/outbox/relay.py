"""Hands the queue to one sender at a time, which keeps the order. No lock is held while the broker is called."""

from collections.abc import Sequence
from typing import NamedTuple
from uuid import uuid4

from sqlalchemy import delete, select

from application.ledger import Ledger
from application.outbox import entitlements, payments
from application.outbox.notes import read_note, write_note
from infra.database.engine import Lock
from infra.database.service_tables import outbox
from infra.database.sql import Sql

SENT_AT_ONCE = 5000
_LEASE = "outbox/lease"


class Parcel(NamedTuple):
    lease: str
    # Each outcome's number, connection and CloudEvent.
    outcomes: Sequence[tuple[int, str, bytes]]


def _is_empty(sql: Sql) -> bool:
    return sql.row(select(outbox.c.number).limit(1)) is None


def has_work(ledger: Ledger) -> bool:
    with ledger.database.reading() as sql:
        uow = ledger.unit_of_work(sql)
        return not _is_empty(sql) or entitlements.has_news(uow) or payments.has_news(uow)


def fill(ledger: Ledger) -> None:
    """One bounded step, and only once the queue is empty: while the broker is away, it does not grow."""
    with ledger.database.reading() as sql:
        if not _is_empty(sql):
            return
    # With the projections' lock, the read models hold still, and no rebuild can come between.
    with ledger.database.writing(Lock.PROJECTIONS, Lock.OUTBOX) as sql:
        uow = ledger.unit_of_work(sql)
        if entitlements.has_news(uow):
            entitlements.queue_news(uow, ledger.clock())
        if payments.has_news(uow) and not entitlements.has_news(uow):
            payments.queue_news(uow)


def collect(ledger: Ledger, seconds: float) -> Parcel | None:
    """The head of the queue, which is the caller's for so long. None while it is someone else's."""
    with ledger.database.writing(Lock.OUTBOX) as sql:
        now, held = ledger.clock().timestamp(), read_note(sql, _LEASE)
        if held and now < held["until"]:
            return None
        parcel = Parcel(uuid4().hex, sql.rows(select(outbox).order_by(outbox.c.number).limit(SENT_AT_ONCE)))
        if parcel.outcomes:
            write_note(sql, _LEASE, {"lease": parcel.lease, "until": now + seconds})
        return parcel


def confirm(ledger: Ledger, parcel: Parcel) -> None:
    """The broker has them. If the lease has passed to another meanwhile, that one sends them again."""
    with ledger.database.writing(Lock.OUTBOX) as sql:
        if (read_note(sql, _LEASE) or {}).get("lease") == parcel.lease:
            sql.run(delete(outbox).where(outbox.c.number <= parcel.outcomes[-1][0]))
            write_note(sql, _LEASE, None)
