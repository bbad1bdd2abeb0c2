"""From the log and the entitlements to claims, payments and balances."""

from collections.abc import Collection

import msgspec
from eventsourcing.persistence import Tracking
from sqlalchemy import Column, Text, func, select

from domain.events.decisions import CustomerErased, HoldReleased, PaymentReturned
from domain.events.envelope import Data
from domain.events.facts import ClaimDecided, ClaimSubmitted, ConnectionRegistered, CustomerRegistered
from infra.database.engine import Lock
from infra.database.sql import Serial, Sql, batches, to_json
from infra.eventlog.recorder import Recorder
from infra.files.interest_files import load_rates
from projections.engine.schema import read_model
from projections.engine.stage import Backlog, Progress, Stage
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balances, balancing, claims, payments
from projections.outages import journal
from projections.outages.stage import rulebook_fingerprints

_IN_JOURNAL = journal.FOLLOWER + "money"
CONNECTIONS_AT_ONCE = 10_000

# Connections whose balances wait to be redone. A storm is worked off in parts, so that it holds up no other writer.
queue = read_model(
    "stale_balances",
    Column("number", Serial, primary_key=True, autoincrement=False),
    Column("connections", Text, nullable=False),
    compared=False,
)


def _project(uow: UnitOfWork, after: int, changed_inputs: set[str], progress: Progress) -> None:
    sql, recorder = uow.sql, Recorder(uow.sql)
    stale_claims: set[str] = set()
    stale: set[str] = set()
    # With nothing stored yet, a connection or a customer can have nothing that depends on it.
    kinds: list[type[Data]] = [ClaimSubmitted, ClaimDecided, *payments.PROJECTED]
    if sql.value(select(claims.table.c.claim).limit(1)):
        kinds.append(ConnectionRegistered)
    if sql.value(select(balances.table.c.connection).limit(1)):
        kinds += [CustomerRegistered, HoldReleased, CustomerErased]

    all_unsettled = False
    for changes in uow.changes(after, kinds):
        stale_claims.update(event.subject for event in changes.of(ClaimSubmitted, ClaimDecided))
        stale_claims.update(claims.naming(sql, "connection", {e.subject for e in changes.of(ConnectionRegistered)}))
        stale |= payments.project(sql, changes)
        if customers := {event.subject for event in changes.of(CustomerRegistered, HoldReleased, CustomerErased)}:
            stale.update(balances.unsettled_connections(sql, customers))
            stale.update(claims.owed_to(sql, customers))
        # An account that came back, or was erased since, may be anyone's.
        came_back = any(event.data.how == "came-back" for event in changes.of(PaymentReturned))
        all_unsettled |= came_back or bool(changes.of(CustomerErased))
        progress("Reading claims and payments", max(0, changes.upto - after), uow.position - after)
    if all_unsettled:
        stale.update(balances.unsettled_connections(sql))

    reached = recorder.max_tracking_id(_IN_JOURNAL) or 0
    # A journal that was started over no longer tells which rows have gone.
    if changed_inputs or not reached:
        stale_claims.update(sql.values(select(claims.table.c.claim)))
        stale.update(sql.values(select(balances.table.c.connection)))
    for entry in journal.entries(sql, reached if after else 0):
        stale_claims.update(claims.naming(sql, "outage", entry.outages))
        stale.update(entry.owed)
    if (last := journal.last_number(sql)) > reached:
        recorder.insert_tracking(Tracking(_IN_JOURNAL, last))
    _enqueue(sql, stale | claims.redo(uow, stale_claims))


def _enqueue(sql: Sql, connections: Collection[str]) -> None:
    if connections:
        first = (sql.value(select(func.max(queue.c.number))) or 0) + 1
        parts = batches(sorted(connections), CONNECTIONS_AT_ONCE)
        sql.insert(queue, [(number, to_json(part)) for number, part in enumerate(parts, first)])


def _work_off_one(uow: UnitOfWork) -> None:
    number, connections = uow.sql.row(select(queue).order_by(queue.c.number).limit(1))
    _enqueue(uow.sql, balancing.redo(uow, msgspec.json.decode(connections)))
    uow.sql.delete(queue, [(number,)])


def _inputs(uow: UnitOfWork) -> dict[str, str]:
    rates = to_json(load_rates(uow.settings.interest_rates).percentages)
    return {**rulebook_fingerprints(uow), " hold above": str(uow.settings.hold_above_cents), " interest": rates}


MONEY = Stage(
    name="money",
    tables=[claims.table, payments.table, payments.runs, payments.bank_entries, balances.table, queue],
    lock=Lock.MONEY,
    project=_project,
    inputs=_inputs,
    backlog=Backlog("Working out balances", queue, _work_off_one),
)
