"""Projects what is new in the log and the journal, and finds whose accounts, balances and holds that makes stale."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import chain

from sqlalchemy import Table, select

from domain.claims.claim import SUBSTANCE
from domain.events.casework import ClaimAssigned
from domain.events.debt_ref import DebtRef
from domain.events.decisions import (
    CustomerErased,
    PaymentCarried,
    PaymentMade,
    PaymentReinstated,
    PaymentReturned,
    RunRecorded,
)
from domain.events.envelope import Data, of_type
from domain.events.facts import ConnectionRegistered, CustomerRegistered
from domain.events.topics import TOPICS
from domain.payments.accounts.customer import Customer
from domain.payments.balances.debt import Debt
from infra.database.sql import Sql
from projections.engine.stage import Progress
from projections.engine.unit_of_work import Changes, UnitOfWork
from projections.money.accounts import accounts
from projections.money.balances import balances, group_debts, tables
from projections.money.claims import claim_owners, claims
from projections.money.payments import bank_entries, carries, milestones, payments, runs
from projections.outages.facts import homes
from projections.outages.results import journal

_ABOUT_CUSTOMERS = [kind for kind in TOPICS.values() if kind.STREAM == Customer.STREAM]


@dataclass
class Stale:
    claims: set[str] = field(default_factory=set)
    runs: set[str] = field(default_factory=set)
    customers: list[str] = field(default_factory=list)
    connections: set[str] = field(default_factory=set)
    # Their members' holds.
    groups: set[str] = field(default_factory=set)
    # The outages whose rows have changed; and for each, the connections that have gained a row that is owed.
    outages: set[str] = field(default_factory=set)
    gained: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    on_new_days: set[DebtRef] = field(default_factory=set)
    with_retracted_reports: set[DebtRef] = field(default_factory=set)
    adopted_runs: set[str] = field(default_factory=set)


def has_rows(sql: Sql, table: Table) -> bool:
    return sql.row(select(*table.primary_key).limit(1)) is not None


def read_log(uow: UnitOfWork, after: int, progress: Progress) -> Stale:
    sql, stale = uow.sql, Stale()
    kinds: set[type[Data]] = {*SUBSTANCE, *_ABOUT_CUSTOMERS, ClaimAssigned, PaymentCarried}
    kinds.update(payments.PROJECTED, runs.PROJECTED, bank_entries.PROJECTED, milestones.PROJECTED)
    # With nothing stored yet, nothing can depend on a connection.
    if has_rows(sql, claims.table) or has_rows(sql, tables.balances):
        kinds.add(ConnectionRegistered)
    for changes in uow.recorded(after, kinds):
        bank_entries.project(sql, changes)
        claim_owners.project(sql, changes)
        news = milestones.project(sql, changes)
        stale.on_new_days |= news.on_new_days
        stale.with_retracted_reports |= news.with_retracted_reports
        stale.connections |= payments.project(sql, changes) | carries.project(sql, changes)
        stale.runs |= runs.touched(changes)
        stale.claims.update(event.subject for event in changes.of(*SUBSTANCE))
        stale.adopted_runs.update(event.subject for event in changes.of(RunRecorded) if event.data.adopted)
        _mark_homes(sql, changes, stale)
        _mark_customers(uow, changes, stale)
        progress("Reading claims and payments", max(0, changes.upto - after), uow.position - after)
    return stale


def _mark_homes(sql: Sql, changes: Changes, stale: Stale) -> None:
    """A hold can change while the amounts stay as they are."""
    if registered := {event.subject for event in changes.of(ConnectionRegistered)}:
        stale.claims.update(claims.naming(sql, "connection", registered))
        at_those_homes = registered.union(*homes.twins_of(sql, registered).values())
        stale.connections.update(balances.unpaid_among(sql, at_those_homes))


def _mark_customers(uow: UnitOfWork, changes: Changes, stale: Stale) -> None:
    stale.customers += [event.subject for event in changes.of(*_ABOUT_CUSTOMERS)]
    # An erasure also takes the details of another customer that name the person.
    erased = uow.log.at([position for event in changes.of(CustomerErased) for position in event.data.positions])
    stale.customers += [event.subject for event in of_type(erased, CustomerRegistered)]
    # An adopted run may have paid an account that has since been retracted.
    stale.customers += [e.data.customer for e in changes.of(PaymentMade) if e.data.run in stale.adopted_runs]
    # An IBAN that came back, or no longer counts as such, may be someone else's too.
    turns = [*changes.of(PaymentReinstated)]
    turns += [event for event in changes.of(PaymentReturned) if event.data.how == "came-back" or event.data.restated]
    stale.customers += accounts.sharing_with(uow.sql, {event.data.customer for event in turns}) if turns else ()


def read_journal(sql: Sql, after: int, stale: Stale) -> None:
    for entry in journal.entries(sql, after):
        stale.outages.update(entry.outages)
        stale.connections.update(entry.lost)
        for outage, connections in entry.gained.items():
            stale.gained[outage] += connections
        # An award also takes in the rows that are merged into its own, and those are not owed.
        stale.connections.update(claims.with_an_award(sql, chain.from_iterable(entry.outages.values())))
    stale.claims.update(claims.naming(sql, "outage", stale.outages))


def redo_runs(uow: UnitOfWork, stale: Stale) -> None:
    """When no payment of a run counts any more, or one does again, its outages were first paid at another time."""
    before = milestones.first_paid(uow.sql)
    runs.redo(uow, stale.runs)
    if moved := {about for about, _ in before.items() ^ milestones.first_paid(uow.sql).items()}:
        _mark_groups(uow.sql, _on_the_days_of(uow.sql, moved), stale)


def mark_other_days(sql: Sql, stale: Stale) -> None:
    """Holds know an outage by the days on which it was ever reported."""
    if retracted := stale.with_retracted_reports:
        _mark_groups(sql, milestones.redated(sql, group_debts.matching(sql, retracted)), stale)
    if known := _paid_or_awarded(sql, stale.on_new_days | retracted) if stale.on_new_days or retracted else ():
        _mark_groups(sql, _on_the_days_of(sql, known), stale)


def _on_the_days_of(sql: Sql, refs: Collection[DebtRef]) -> list[Debt]:
    return group_debts.matching(sql, refs, {day for theirs in milestones.days_of(sql, refs).values() for day in theirs})


def _mark_groups(sql: Sql, debts: Collection[Debt], stale: Stale) -> None:
    stale.groups.update(debt.source for debt in debts)
    # An award can be for rows that are not owed, and so in none of those groups.
    stale.connections.update(balances.unpaid_among(sql, sql.values(select(claims.awarded.c.connection))))


def _paid_or_awarded(sql: Sql, refs: Collection[DebtRef]) -> set[DebtRef]:
    awarded = sql.among(claims.awarded.c.outage, [about.name for about in refs])
    outages = sql.values(select(claims.awarded.c.outage).where(awarded).distinct())
    return {*milestones.first_paid(sql, refs), *carries.for_any_of(sql, refs), *map(DebtRef.of_outage, outages)}


def ordinary_outages(uow: UnitOfWork, debts: Sequence[Debt]) -> dict[str, int]:
    """Those whose new rows no earlier payment, other date or other rule can hold, each with the first report then."""
    sql, reports = uow.sql, milestones.reports_during(uow.sql, debts)
    on_those_days = {report.about for theirs in reports.values() for report in theirs}
    ever_paid = milestones.first_paid(sql).keys() | carries.for_any_of(sql, on_those_days)
    adopted_days = {day for about in ever_paid for day in about.days}
    redated, hashes = milestones.redated(sql, debts), uow.rulebooks.hashes()
    under_other_rules = [basis.position for basis in milestones.all_bases(sql).values() if basis.changed_in(hashes)]
    first: dict[str, int] = {}
    unusual = set()
    for debt, theirs in reports.items():
        outage, reported_at = debt.about.name, min((report.position for report in theirs), default=0)
        first[outage] = min(reported_at, first.get(outage, reported_at))
        was_paid = any(report.about in ever_paid for report in theirs) or any(map(debt.is_on, adopted_days))
        if was_paid or debt in redated or max(under_other_rules, default=0) > reported_at:
            unusual.add(outage)
    return {outage: reported_at for outage, reported_at in first.items() if outage not in unusual}
