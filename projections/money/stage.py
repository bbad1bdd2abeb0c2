"""From the log and the entitlements to claims, payments and balances."""

from collections.abc import Iterable, Iterator
from itertools import chain

import msgspec
from eventsourcing.persistence import Tracking
from sqlalchemy import Column, Text, func, select

from domain.claims.claim import SUBSTANCE
from domain.events.casework import ClaimAssigned
from domain.events.decisions import CustomerErased, HoldReleased, PaymentCarried, PaymentReinstated, PaymentReturned
from domain.events.envelope import Data
from domain.events.facts import ConnectionRegistered, CustomerRegistered, OutageReported
from infra.database.engine import Lock
from infra.database.sql import Serial, Sql, batches, sorted_distinct, to_json
from infra.eventlog.recorder import Recorder
from infra.files.interest_files import load_rates
from projections.engine.schema import read_model
from projections.engine.stage import Backlog, Progress, Stage
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money import balancing
from projections.money.balances import balances, credits
from projections.money.claims import claim_owners, claims
from projections.money.payments import bank_entries, milestones, payments, runs
from projections.outages.facts import homes
from projections.outages.results import journal
from projections.outages.stage import rulebook_fingerprints

_IN_JOURNAL = journal.FOLLOWER + "money"
CONNECTIONS_AT_ONCE = 5000

# Connections whose balances wait to be redone. A storm is worked off in parts, so that it holds up no other writer.
queue = read_model(
    "stale_balances",
    Column("number", Serial, primary_key=True, autoincrement=False),
    Column("connections", Text, nullable=False),
    compared=False,
)


# In the queue, this stands for all unsettled balances, as they are when its turn comes.
_EVERYONE = "null"


class _Stale:
    """What the new events may have changed."""

    def __init__(self) -> None:
        self.claims: set[str] = set()
        self.runs: set[str] = set()
        self.connections: set[str] = set()
        self.everyone = False


def _read_log(uow: UnitOfWork, after: int, progress: Progress) -> _Stale:
    sql, stale = uow.sql, _Stale()
    kinds: set[type[Data]] = {*SUBSTANCE, ClaimAssigned, PaymentCarried}
    kinds.update(payments.PROJECTED, runs.PROJECTED, bank_entries.PROJECTED, milestones.PROJECTED)
    # With nothing stored yet, a connection or a customer can have nothing that depends on it.
    has_claims, has_balances = (sql.row(select(*each.table.primary_key).limit(1)) for each in (claims, balances))
    if has_claims or has_balances:
        kinds.add(ConnectionRegistered)
    if has_balances:
        kinds.update((CustomerRegistered, HoldReleased, CustomerErased))
    reported: set[str] = set()
    for changes in uow.recorded(after, kinds):
        bank_entries.project(sql, changes)
        claim_owners.project(sql, changes)
        stale.everyone |= milestones.project(sql, changes)
        stale.connections |= payments.project(sql, changes) | credits.project(sql, changes)
        stale.runs |= runs.touched(changes)
        stale.claims.update(event.subject for event in changes.of(*SUBSTANCE))
        if has_claims:
            stale.claims.update(claims.naming(sql, "connection", {e.subject for e in changes.of(ConnectionRegistered)}))
        if has_balances:
            _mark_holds(sql, changes, stale)
            reported.update(f"outage:{event.subject}" for event in changes.of(OutageReported))
        progress("Reading claims and payments", max(0, changes.upto - after), uow.position - after)
    # On its other day, an outage may have been owed to other people.
    stale.everyone |= bool(milestones.on_several_days(sql, reported))
    return stale


def _mark_holds(sql: Sql, changes: Changes, stale: _Stale) -> None:
    """A hold can change while the amounts stay as they are."""
    if registered := {event.subject for event in changes.of(ConnectionRegistered)}:
        stale.connections.update(
            balances.unsettled_among(sql, registered.union(*homes.twins_of(sql, registered).values()))
        )
    if customers := {event.subject for event in changes.of(CustomerRegistered, HoldReleased, CustomerErased)}:
        stale.connections.update(balances.unsettled_connections(sql, customers), claims.owed_to(sql, customers))
    if customers := {event.subject for event in changes.of(CustomerRegistered)}:
        stale.connections.update(balances.unsettled_among(sql, homes.all_twins(sql)))
        stale.everyone |= balances.any_overpaid(sql, customers)
    # An IBAN that came back, or no longer counts as such, or was erased, may be anyone's.
    came_back = any(event.data.how == "came-back" or event.data.restated for event in changes.of(PaymentReturned))
    stale.everyone |= came_back or bool(changes.of(PaymentReinstated, CustomerErased))


def _read_journal(sql: Sql, after: int, stale: _Stale) -> Iterator[list[str]]:
    """Gives the connections whose owed rows changed, and marks the claims and awards that go by those rows."""
    outages: set[str] = set()
    for entry in journal.entries(sql, after):
        outages.update(entry.outages)
        # An award also takes in the rows that are merged into its own, and those are not owed.
        stale.connections.update(claims.with_an_award(sql, chain.from_iterable(entry.outages.values())))
        yield entry.owed
    stale.claims.update(claims.naming(sql, "outage", outages))


def _project(uow: UnitOfWork, after: int, changed_inputs: set[str], progress: Progress) -> None:
    sql, recorder = uow.sql, Recorder(uow.sql)
    stale = _read_log(uow, after, progress)
    if stale.runs and runs.redo(uow, stale.runs):
        stale.everyone = True

    reached = recorder.max_tracking_id(_IN_JOURNAL) or 0
    # A journal that was started over no longer tells which rows have gone.
    if changed_inputs or not reached:
        stale.claims.update(sql.values(select(claims.table.c.claim)))
        stale.connections.update(sql.values(select(balances.table.c.connection)))
    owed = sorted_distinct(chain.from_iterable(_read_journal(sql, reached if after else 0, stale)))
    if (last := journal.last_number(sql)) > reached:
        recorder.insert_tracking(Tracking(_IN_JOURNAL, last))
    awarded = claims.redo(uow, stale.claims)
    stale.connections.update(awarded, *homes.twins_of(sql, awarded).values())
    _enqueue(uow, chain(owed, stale.connections), everyone=stale.everyone)


def _enqueue(uow: UnitOfWork, connections: Iterable[str], *, everyone: bool = False) -> None:
    sql, size = uow.sql, uow.part_size(CONNECTIONS_AT_ONCE)
    parts = [to_json(part) for part in batches(sorted_distinct(connections), size)]
    if everyone and sql.row(select(queue.c.number).where(queue.c.connections == _EVERYONE).limit(1)) is None:
        parts.append(_EVERYONE)
    if parts:
        sql.insert(queue, list(enumerate(parts, (sql.value(select(func.max(queue.c.number))) or 0) + 1)))


def _work_off_one(uow: UnitOfWork) -> None:
    number, part = uow.sql.row(select(queue).order_by(queue.c.number).limit(1))
    uow.sql.delete(queue, [(number,)])
    if part == _EVERYONE:
        _enqueue(uow, balances.unsettled_connections(uow.sql))
    else:
        affected = balancing.redo(uow, msgspec.json.decode(part))
        _enqueue(uow, affected.connections, everyone=affected.everyone)


def _inputs(uow: UnitOfWork) -> dict[str, str]:
    rates = to_json(load_rates(uow.settings.interest_rates).percentages)
    settings = {" hold above": str(uow.settings.hold_above_cents), " pay by": uow.settings.pay_by, " interest": rates}
    return {**rulebook_fingerprints(uow), **settings}


MONEY = Stage(
    name="money",
    tables=[
        claims.table,
        claims.awarded,
        claim_owners.table,
        payments.table,
        runs.table,
        bank_entries.table,
        credits.carried,
        milestones.reported,
        milestones.paid,
        milestones.bases,
        balances.table,
        queue,
    ],
    lock=Lock.MONEY,
    project=_project,
    inputs=_inputs,
    backlog=Backlog("Working out balances", queue, _work_off_one),
)
