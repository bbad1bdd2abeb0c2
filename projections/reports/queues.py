"""The desk's lists. Each gives its items with their keys, from a key on and up to a limit, along an index."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from sqlalchemy import func, select, tuple_

from domain.compensation.entitlement import Entitlement
from domain.compensation.group import Group
from domain.compensation.outage_summary import Summary
from domain.compensation.tariff import hours, price
from domain.payments.bank.payment import Payment
from infra.database.service_tables import dead_letters
from infra.database.sql import Sql, to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.money.payments import payments
from projections.outages import entitlements
from projections.outages.results import groups, summaries
from projections.outages.results.groups import members
from projections.reports.shortfalls import shortfalls

OutageQueue = Literal["all", "running", "announced", "unclassified", "flagged"]
RowQueue = Literal["pending", "below-floor"]
_INSTANT = timedelta(microseconds=1)


class FlaggedRows(NamedTuple):
    """The rows of one outage that have one reason."""

    outage: str
    reason: str
    rows: int
    # What is at stake while they are pending, or how much more the floor pays.
    cents: int
    # Only where they are told apart by it.
    rulebook: str


class Running(NamedTuple):
    summary: Summary
    cents: int
    # Until any connection's amount goes up. None if none can.
    next_step: timedelta | None


def outages_in(
    sql: Sql, queue: OutageQueue, after: tuple[int, str] | None, limit: int
) -> list[tuple[tuple[int, str], Summary]]:
    """Newest first."""
    if queue in ("unclassified", "flagged"):
        found = _flagged(sql, queue == "unclassified", after, limit)
    else:
        since = summaries.key_in_time(after)
        status = None if queue == "all" else queue
        found = list(summaries.in_order(sql, status=status, after=since, newest_first=True, limit=limit))
    return [((to_micros(summary.start), summary.outage), summary) for summary in found]


def _flagged(sql: Sql, unclassified: bool, after: tuple[int, str] | None, limit: int) -> list[Summary]:
    column = summaries.table.c
    wanted = (column.unclassified if unclassified else column.flagged).is_(True)
    query = select(column.outage).where(column.attention.is_(True), wanted)
    if after:
        query = query.where(tuple_(column.start, column.outage) < tuple_(*after))
    names = sql.values(query.order_by(column.start.desc(), column.outage.desc()).limit(limit))
    stored = summaries.stored(sql, names)
    return [stored[name].summary for name in names]


def running(uow: UnitOfWork, summary: Summary, its_groups: Iterable[Group]) -> Running:
    cents, steps = 0, []
    for group in its_groups:
        row = entitlements.shared_row(uow, group)
        cents += group.size * row.amount_cents
        if row.reason == "ongoing" and (step := _next_step(uow, group)) is not None:
            steps.append(step)
    return Running(summary, cents, min(steps, default=None))


def _next_step(uow: UnitOfWork, group: Group) -> timedelta | None:
    contract, fault, lasted = group.spell.contract, group.spell.fault, group.assessment.duration(uow.now)
    rules = uow.rulebooks.rules(contract.rulebook, fault.day)
    assert rules and rules.tariff
    tariff = rules.tariff
    so_far = price(tariff, contract, fault.voltage, lasted)
    if not so_far.passed:
        return None if so_far.threshold is None else so_far.threshold - lasted
    first, step = hours(tariff.first_until_hours), hours(tariff.step_hours)
    begun = max(0, (lasted - first) // step)
    for edge in (first + (begun + n) * step for n in range(3)):
        if edge >= lasted and price(tariff, contract, fault.voltage, edge + _INSTANT).steps > so_far.steps:
            return edge - lasted
    return None


def flagged_rows(uow: UnitOfWork, queue: RowQueue, after: tuple[str, str] | None) -> Iterator[FlaggedRows]:
    """In order of outage and reason, read as far as it is taken. Rows that only wait for a repair are left out."""
    column, (last, reason) = groups.table.c, after or ("", "")
    unexpired = func.coalesce(column.claim_by, date.max.toordinal()) >= uow.today.toordinal()
    wanted = (column.status == "pending") & unexpired if queue == "pending" else column.floor_cents > 0
    query = select(column.outage).where(column.attention.is_(True), wanted).distinct().order_by(column.outage)
    names = uow.sql.values(query.where(column.outage >= last).limit(16))
    while names:
        found = groups.select_groups(uow.sql, uow.sql.among(column.outage, names), column.attention.is_(True))
        following = (each for each in flagged_in(uow, queue, found) if (each.outage, each.reason) > (last, reason))
        yield from (each for each in following if queue != "pending" or each.reason != "ongoing")
        names = uow.sql.values(query.where(column.outage > names[-1]).limit(64))


def flagged_in(
    uow: UnitOfWork, queue: RowQueue, found: Iterable[Group], *, by_rulebook: bool = False
) -> list[FlaggedRows]:
    """Needs the stage MONEY."""
    if queue == "pending":
        rows = ((entitlements.shared_row(uow, group), group.size) for group in found)
        flagged = [(row, size, size * row.amount_cents) for row, size in rows if row.status == "pending"]
    else:
        flagged = [(each.row, each.rows, each.cents) for each in shortfalls(uow, found) if each.rows]
    counts: Counter[tuple[str, str, str]] = Counter()
    cents: Counter[tuple[str, str, str]] = Counter()
    for row, size, amount in flagged:
        key = row.outage, row.rulebook if by_rulebook else "", row.reason
        counts[key] += size
        cents[key] += amount
    return [
        FlaggedRows(outage, reason, count, cents[outage, rulebook, reason], rulebook)
        for (outage, rulebook, reason), count in sorted(counts.items())
    ]


def claims_to_handle(
    uow: UnitOfWork, after: tuple[int, str] | None, limit: int
) -> list[tuple[tuple[int, str], ClaimLine]]:
    """The most urgent first."""
    key = claims.table.c.deadline, claims.table.c.claim
    following = [tuple_(*key) > tuple_(*after)] if after else []
    found = claims.select_claims(uow.sql, claims.table.c.deadline.is_not(None), *following, order=key, limit=limit)
    return [(((line.answer_due or date.max).toordinal(), line.claim), line) for line in claims.as_lines(uow, found)]


def rows_of_connection(
    uow: UnitOfWork, connection: str, after: tuple[int, str] | None, limit: int
) -> list[tuple[tuple[int, str], Entitlement]]:
    """The latest first."""
    key = members.c.ended, members.c.outage
    query = select(members).where(
        members.c.connection == connection, *([tuple_(*key) < tuple_(*after)] if after else [])
    )
    found = uow.sql.rows(query.order_by(*(column.desc() for column in key)).limit(limit))
    return list(zip(((row.ended, row.outage) for row in found), entitlements.of_members(uow, found), strict=True))


def payments_of_run(sql: Sql, run: str, after: str | None, limit: int) -> list[tuple[str, Payment]]:
    column = payments.table.c
    query = select(column.payment).where(column.run == run, column.payment > (after or "")).order_by(column.payment)
    return sorted(payments.named(sql, sql.values(query.limit(limit))).items())


def dead_letter_numbers(sql: Sql, after: int, limit: int) -> Sequence[int]:
    number = dead_letters.c.number
    return sql.values(
        select(number).where(dead_letters.c.state == "open", number > after).order_by(number).limit(limit)
    )
