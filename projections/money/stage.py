"""From the log and the entitlements to claims, payments, accounts and balances."""

from collections.abc import Collection
from itertools import chain

from eventsourcing.persistence import Tracking
from sqlalchemy import select

from infra.database.engine import Lock
from infra.database.sql import to_json
from infra.eventlog.recorder import Recorder
from infra.files.interest_files import load_rates
from projections.engine.stage import Backlog, Progress, Stage
from projections.engine.unit_of_work import UnitOfWork
from projections.money import appending, balancing, queue, staleness
from projections.money.accounts import accounts
from projections.money.balances import balances, group_debts, tables
from projections.money.claims import claim_owners, claims
from projections.money.holds import others, watches
from projections.money.payments import bank_entries, carries, milestones, payments, runs
from projections.money.queue import Task
from projections.money.staleness import Stale
from projections.outages.facts import homes
from projections.outages.results import journal
from projections.outages.stage import rulebook_fingerprints

_IN_JOURNAL = journal.FOLLOWER + "money"


def _project(uow: UnitOfWork, after: int, changed_inputs: set[str], progress: Progress) -> None:
    sql, recorder = uow.sql, Recorder(uow.sql)
    stale = staleness.read_log(uow, after, progress)
    if stale.runs:
        staleness.redo_runs(uow, stale)

    reached = recorder.max_tracking_id(_IN_JOURNAL) or 0
    # A journal that was started over no longer tells which rows have gone.
    if all_anew := bool(changed_inputs) or not reached:
        stale.claims.update(sql.values(select(claims.table.c.claim)))
        stale.connections.update(sql.values(select(tables.balances.c.connection)))
    staleness.read_journal(sql, reached if after else 0, stale)
    if (last := journal.last_number(sql)) > reached:
        recorder.insert_tracking(Tracking(_IN_JOURNAL, last))
    with_claims = claims.redo(uow, stale.claims)
    stale.connections.update(with_claims, *homes.twins_of(sql, with_claims).values() if with_claims else ())

    debts = group_debts.redo(uow, None if all_anew else stale.outages) if all_anew or stale.outages else []
    gained = [debt for debt in debts if debt.about.name in stale.gained]
    if staleness.has_rows(sql, tables.balances):
        staleness.mark_other_days(sql, stale)
        # It counts as made before all that was entered since, anywhere.
        stale.connections.update(balances.unpaid_among(sql, None) if stale.adopted_runs else ())
    _enqueue(uow, stale, staleness.ordinary_outages(uow, gained) if gained else {})


def _enqueue(uow: UnitOfWork, stale: Stale, ordinary: dict[str, int]) -> None:
    stale.connections.update(*(theirs for outage, theirs in stale.gained.items() if outage not in ordinary))
    gained = chain.from_iterable(stale.gained[outage] for outage in ordinary)
    only_gained = (name for name in gained if name not in stale.connections) if stale.connections else gained
    queue.add(uow, Task.ACCOUNTS, stale.customers)
    only_outage = min(ordinary) if len(ordinary) == 1 else None
    queue.add(uow, Task.APPEND, only_gained, min(ordinary.values(), default=0), only_outage)
    queue.add(uow, Task.BALANCES, stale.connections)
    queue.add(uow, Task.GROUPS, stale.groups)


def _work_off_one(uow: UnitOfWork) -> None:
    task, names, reported_at, outage = queue.take_first(uow.sql)
    match task:
        case Task.ACCOUNTS:
            _redo_accounts(uow, names)
        case Task.APPEND:
            appending.append(uow, names, reported_at, outage)
        case Task.BALANCES:
            balancing.redo(uow, names)
        case Task.GROUPS:
            queue.add(uow, Task.BALANCES, balances.unpaid_among(uow.sql, group_debts.connections_in(uow.sql, names)))


def _redo_accounts(uow: UnitOfWork, customers: Collection[str]) -> None:
    sql = uow.sql
    queue.add(uow, Task.ACCOUNTS, accounts.redo(uow, customers))
    if staleness.has_rows(sql, tables.balances):
        near, groups = others.may_be_held_by(sql, balances.overpaid_to(sql, customers))
        # A claim can be due from when the account became known.
        own = *balances.unpaid_of(sql, customers), *claims.owed_to(sql, customers)
        queue.add(uow, Task.BALANCES, near.union(own, watches.watching(sql, "customer", customers)))
        queue.add(uow, Task.GROUPS, groups)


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
        carries.table,
        *milestones.TABLES,
        *accounts.TABLES,
        group_debts.table,
        *tables.TABLES,
        watches.table,
        queue.table,
    ],
    lock=Lock.MONEY,
    project=_project,
    inputs=_inputs,
    backlog=Backlog("Working out balances", queue.table, _work_off_one),
)
