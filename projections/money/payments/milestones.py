"""Where in the log each outage was first reported and paid, and each run's rulebooks. Holds go by these."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import BigInteger, Column, Index, Integer, Table, Text, select

from domain.calendars import local_date
from domain.events.debt_ref import DebtRef
from domain.events.decisions import BalanceSettled, HistorySettled, PaymentMade, RunRecorded
from domain.events.envelope import AnyEvent
from domain.events.facts import OutageReported
from domain.payments.balances.debt import Debt
from domain.payments.bank.payment import Payment
from domain.payments.holds.earlier_rules import Basis
from infra.database.sql import Code, Sql, to_json
from projections.engine import retractions
from projections.engine.schema import read_model
from projections.engine.unit_of_work import Changes
from projections.money.payments import runs

PROJECTED = (OutageReported, RunRecorded, HistorySettled, PaymentMade, BalanceSettled)

# Retracted reports too: they tell what a payment or an award was for.
reported = read_model(
    "reported",
    Column("about", Code, primary_key=True),
    Column("day", Integer, primary_key=True),
    Column("position", BigInteger, nullable=False),
    Index("reported_by_day", "day"),
    clustered=True,
)
retracted = read_model(
    "retracted_reports",
    Column("about", Code, primary_key=True),
    Column("day", Integer, primary_key=True),
    clustered=True,
)
paid = read_model(
    "paid_outages",
    Column("about", Code, primary_key=True),
    Column("basis", Code, primary_key=True),
    Column("position", BigInteger, nullable=False),
    clustered=True,
)
# A run or a settlement, and the hash of each rulebook at that time.
bases = read_model(
    "bases",
    Column("basis", Code, primary_key=True),
    Column("position", BigInteger, nullable=False),
    Column("rulebooks", Text, nullable=False),
    # Only for an adopted run, which was made earlier than it was recorded: where it belongs in the log.
    Column("lost_at", BigInteger),
)
TABLES = [reported, retracted, paid, bases]


class Report(NamedTuple):
    """The first of one outage on one day."""

    about: DebtRef
    position: int


class News(NamedTuple):
    """Outages."""

    on_new_days: set[DebtRef]
    with_retracted_reports: set[DebtRef]


def project(sql: Sql, changes: Changes) -> News:
    def outage_and_day(event: AnyEvent) -> tuple[DebtRef, int]:
        return DebtRef.of_outage(event.subject), local_date(event.time).toordinal()

    reports = changes.added.get(OutageReported, ())
    on_new_days = _add_firsts(sql, reported, [(*outage_and_day(event), event.position) for event in reports])
    gone = retractions.retracted_by(sql, [event.position for event in reports])
    withdrawn = (*changes.removed.get(OutageReported, ()), *(event for event in reports if event.position in gone))
    days = sorted(set(map(outage_and_day, withdrawn)))
    sql.delete(retracted, days)
    sql.insert(retracted, days)

    made = changes.of(PaymentMade, BalanceSettled)
    covered = [(about, e.subject.rpartition("-")[0], e.position) for e in made for about, _ in e.data.covers]
    _add_firsts(sql, paid, covered)
    lost_at = {event.subject: event.data.position for event in changes.of(RunRecorded) if event.data.adopted}
    new = changes.of(RunRecorded, HistorySettled)
    sql.insert(bases, [(e.subject, e.position, to_json(e.data.rulebooks), lost_at.get(e.subject)) for e in new])
    return News(on_new_days, {about for about, _ in days})


def _add_firsts(sql: Sql, table: Table, rows: list[tuple[DebtRef, Any, int]]) -> set[DebtRef]:
    """Adds the first row for each key that the table lacks, and returns what those are about. Claims need none."""
    firsts = {(about, other): position for about, other, position in reversed(rows)}
    query = select(*table.primary_key).where(sql.among(table.c.about, {about for about, _ in firsts}))
    new = sorted(key for key in firsts.keys() - set(sql.tuples(query)) if not key[0].claim) if rows else []
    sql.insert(table, [(*key, firsts[key]) for key in new])
    return {about for about, _ in new}


def _days_in(sql: Sql, table: Table, refs: Collection[DebtRef]) -> defaultdict[DebtRef, list[date]]:
    found = defaultdict(list)
    for about, day in sql.tuples(select(*table.primary_key).where(sql.among(table.c.about, refs))) if refs else ():
        found[DebtRef(about)].append(date.fromordinal(day))
    return found


def days_of(sql: Sql, refs: Collection[DebtRef]) -> dict[DebtRef, list[date]]:
    return {about: about.days for about in refs if about.days} | _days_in(sql, reported, refs)


def redated(sql: Sql, debts: Collection[Debt]) -> set[Debt]:
    """Those whose outage had a report, since retracted, on a day that is not theirs."""
    days = _days_in(sql, retracted, {debt.about for debt in debts})
    return {debt for debt in debts if not all(map(debt.is_on, days.get(debt.about, ())))}


def reports_during(sql: Sql, debts: Iterable[Debt]) -> dict[Debt, list[Report]]:
    """For each debt, those of any outage on each of its days."""
    days = {debt: range(debt.day.toordinal(), (debt.ended_on or debt.day).toordinal() + 1) for debt in debts}
    by_day, wanted = defaultdict(list), sql.among(reported.c.day, set().union(*days.values()))
    for about, day, position in sql.tuples(select(reported).where(wanted)):
        by_day[day].append(Report(DebtRef(about), position))
    return {debt: [report for day in its_days for report in by_day.get(day, ())] for debt, its_days in days.items()}


def first_paid(sql: Sql, refs: Collection[DebtRef] | None = None) -> dict[DebtRef, int]:
    """The position of the first payment or settlement for each of these outages, or for all that have had one."""
    query, void, lost_at = select(paid), runs.void(sql), _lost_runs(sql)
    rows = sql.tuples(query if refs is None else query.where(sql.among(paid.c.about, refs)))
    firsts = _earliest((about, lost_at.get(basis, position)) for about, basis, position in rows if basis not in void)
    return {DebtRef(about): position for about, position in firsts.items()}


def known_to_lost_runs(sql: Sql, made: Iterable[Payment]) -> dict[str, int]:
    """A connection that an adopted run paid was known when that run was made, even if it was recorded again later."""
    lost_at = _lost_runs(sql)
    return _earliest((payment.connection, lost_at[payment.basis]) for payment in made if payment.basis in lost_at)


def _lost_runs(sql: Sql) -> dict[str, int]:
    return dict(sql.rows(select(bases.c.basis, bases.c.lost_at).where(bases.c.lost_at.is_not(None))))


def _earliest(positions: Iterable[tuple[str, int]]) -> dict[str, int]:
    return dict(sorted(positions, reverse=True))


def all_bases(sql: Sql) -> dict[str, Basis]:
    """Oldest first."""
    rows = sql.tuples(select(bases).order_by(bases.c.position))
    return {name: Basis(name, position, msgspec.json.decode(hashes)) for name, position, hashes, _ in rows}
