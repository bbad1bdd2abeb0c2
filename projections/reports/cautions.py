"""The cautions that bear on this ledger."""

from collections.abc import Iterator
from datetime import date

from msgspec import Struct
from sqlalchemy import func, select

from domain.calendars import DAY, start_of
from domain.rules.cautions import Cautions
from domain.rules.compensation_terms import Caution
from infra.database.sql import Sql, to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import connections
from projections.outages.results import groups, summaries

# No outage is older, and a first version may have no date.
_EARLIEST = date(1900, 1, 1)


class CautionInUse(Struct, frozen=True):
    rulebooks: list[str]
    # The rows that were assessed while it held.
    rows: int
    article: str
    en: str
    nl: str


def cautions_of(uow: UnitOfWork) -> Cautions:
    return Cautions(uow.rulebooks, uow.settings.lifted_cautions)


def in_use(uow: UnitOfWork, year: int | None = None) -> list[CautionInUse]:
    """Those with rows, and those on an active connection: today, or on the last day of a year that has ended."""
    first, last = (date(year, 1, 1), min(uow.today, date(year, 12, 31))) if year else (_EARLIEST, uow.today)
    found: dict[Caution, dict[str, int]] = {}
    for caution, rulebook, rows in _uses(uow, first, last):
        counts = found.setdefault(caution, {})
        counts[rulebook] = counts.get(rulebook, 0) + rows
    return [
        CautionInUse(sorted(counts), sum(counts.values()), caution.article, caution.en, caution.nl)
        for caution, counts in found.items()
    ]


def _uses(uow: UnitOfWork, first: date, last: date) -> Iterator[tuple[Caution, str, int]]:
    cautions = cautions_of(uow)
    for rulebook in sorted(uow.rulebooks):
        for caution, since, until in cautions.periods(rulebook):
            if max(since, first) < min(until, last + DAY):
                rows = _rows(uow.sql, rulebook, max(since, first), min(until, last + DAY))
                if rows or (last < until and connections.uses_rulebook(uow.sql, rulebook, last)):
                    yield caution, rulebook, rows


def _rows(sql: Sql, rulebook: str, since: date, until: date) -> int:
    start, column = summaries.table.c.start, groups.table.c
    outages = select(summaries.table.c.outage).where(
        start >= to_micros(start_of(since)), start < to_micros(start_of(until))
    )
    return int(
        sql.value(select(func.sum(column.size)).where(column.rulebook == rulebook, column.outage.in_(outages))) or 0
    )
