"""The outages of a year whose compensation went down after it was paid or published."""

from collections.abc import Collection, Sequence

from msgspec import Struct

from domain.calendars import local_date
from domain.events.editions import Edition, Register
from domain.events.facts import OutageReported
from domain.outages.outage import Outage
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import summaries
from projections.reports.paid_for import paid_for_outages

_REPORTED = ("running", "restored")


class Lowered(Struct, frozen=True):
    outage: str
    # The last edition that gave the most, and that amount. Null unless the register now gives less.
    edition: int | None
    published_cents: int | None
    # What the register gives now, and what is owed with awards.
    register_cents: int
    owed_cents: int
    paid_cents: int
    # Paid to customers who are now owed less for it, and what is left of that after their other debts.
    no_longer_owed_cents: int
    overpaid_cents: int


def lowered(uow: UnitOfWork, register: Register, editions: Sequence[Edition]) -> list[Lowered]:
    """It compares amounts, so it finds a change by any route, and one in the rules. A new edition clears nothing."""
    now = {line.outage: line.compensation_cents for line in register.outages}
    published: dict[str, tuple[int, int]] = {}
    for edition in editions:
        for line in edition.register.outages:
            if line.compensation_cents > now.get(line.outage, 0):
                stated = line.compensation_cents, edition.number
                published[line.outage] = max(stated, published.get(line.outage, stated))
    paid = paid_for_outages(uow)
    years = _years(uow, {name for name, sums in paid.items() if sums.no_longer_owed_cents})
    found = []
    for name in sorted(published.keys() | {name for name, year in years.items() if year == register.year}):
        cents, number = published.get(name, (None, None))
        sums = paid[name]
        # One that has moved to another year is overpaid there.
        beyond = (sums.no_longer_owed_cents, sums.overpaid_cents) if years.get(name) == register.year else (0, 0)
        found.append(Lowered(name, number, cents, now.get(name, 0), sums.owed_cents, sums.paid_cents, *beyond))
    return found


def _years(uow: UnitOfWork, names: Collection[str]) -> dict[str, int]:
    """An outage whose reports have all been retracted stays in the year in which it was reported."""
    stored = summaries.stored(uow.sql, names)
    years = {name: each.summary.day.year for name, each in stored.items() if each.summary.status in _REPORTED}
    for name, outage in uow.load_all(Outage, set(names) - years.keys()).items():
        if reports := outage.ever_stated(OutageReported):
            years[name] = local_date(min(event.time for event in reports)).year
    return years
