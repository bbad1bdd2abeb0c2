"""Where in the log each outage was first reported and paid, and each run's rulebooks. Holds go by these."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import BigInteger, Column, Index, Integer, Table, Text, select

from domain.calendars import local_date
from domain.events.decisions import BalanceSettled, HistorySettled, PaymentMade, RunRecorded
from domain.events.facts import OutageReported
from domain.payments.balances.balance import Debt
from domain.payments.bank.payment import Payment
from domain.payments.holds.paid_before import days_in
from infra.database.sql import Code, Sql, to_json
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


class Report(NamedTuple):
    about: str
    day: date
    position: int


class Basis(NamedTuple):
    position: int
    hashes: dict[str, str]


def project(sql: Sql, changes: Changes) -> bool:
    """Returns whether any balance may be affected: a paid outage has got another day, or a run was adopted."""
    reports = changes.added.get(OutageReported, ())
    days = [(f"outage:{event.subject}", local_date(event.time).toordinal(), event.position) for event in reports]
    has_new_day = bool(first_paid(sql, _add_firsts(sql, reported, days))) if days else False
    covered = [
        (about, event.subject.rpartition("-")[0], event.position)
        for event in changes.of(PaymentMade, BalanceSettled)
        for about, _ in event.data.covers
        if about.startswith("outage:")
    ]
    _add_firsts(sql, paid, covered)
    lost_at = {event.subject: event.data.position for event in changes.of(RunRecorded) if event.data.adopted}
    new = changes.of(RunRecorded, HistorySettled)
    sql.insert(bases, [(e.subject, e.position, to_json(e.data.rulebooks), lost_at.get(e.subject)) for e in new])
    # The run's payments may be read in a later batch, but balances are only redone after the last.
    return has_new_day or bool(lost_at)


def _add_firsts(sql: Sql, table: Table, rows: list[tuple[str, Any, int]]) -> set[str]:
    """Adds the first row for each key that the table lacks, and returns what those are about."""
    firsts = {(about, other): position for about, other, position in reversed(rows)}
    query = select(*table.primary_key).where(sql.among(table.c.about, {about for about, _ in firsts}))
    new = sorted(firsts.keys() - set(map(tuple, sql.rows(query)))) if rows else []
    sql.insert(table, [(*key, firsts[key]) for key in new])
    return {about for about, _ in new}


def days_of(sql: Sql, abouts: Collection[str]) -> dict[str, list[date]]:
    found = defaultdict(list, {about: days for about in abouts if (days := days_in(about))})
    for about, day, _ in sql.rows(select(reported).where(sql.among(reported.c.about, abouts))) if abouts else ():
        found[about].append(date.fromordinal(day))
    return dict(found)


def on_several_days(sql: Sql, abouts: Collection[str]) -> set[str]:
    return {about for about, days in days_of(sql, abouts).items() if len(days) > 1}


def reports_during(sql: Sql, debts: Iterable[Debt]) -> dict[Debt, list[Report]]:
    """For each debt, the first report of any outage on each of its days."""
    days = {debt: range(debt.day.toordinal(), (debt.ended_on or debt.day).toordinal() + 1) for debt in debts}
    by_day = defaultdict(list)
    for about, day, position in sql.rows(
        select(reported).where(sql.among(reported.c.day, set().union(*days.values())))
    ):
        by_day[day].append(Report(about, date.fromordinal(day), position))
    return {debt: [report for day in its_days for report in by_day.get(day, ())] for debt, its_days in days.items()}


def first_paid(sql: Sql, abouts: Collection[str] | None = None) -> dict[str, int]:
    """The position of the first payment or settlement for each of these outages, or for all that have had one."""
    query, void, lost_at = select(paid), runs.void(sql), _lost_runs(sql)
    rows = sql.rows(query if abouts is None else query.where(sql.among(paid.c.about, abouts)))
    return _earliest((about, lost_at.get(basis, position)) for about, basis, position in rows if basis not in void)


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
    rows = sql.rows(select(bases).order_by(bases.c.position))
    return {name: Basis(position, msgspec.json.decode(hashes)) for name, position, hashes, _ in rows}
