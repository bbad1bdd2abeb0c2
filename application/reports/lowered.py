"""The outages of a year whose compensation went down after it was paid or published."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import chain

from msgspec import Struct

from application.reports.editions import editions_in
from domain.calendars import local_date
from domain.events.editions import Edition, Register
from domain.events.facts import OutageReported
from domain.outages.outage import Outage
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.results import summaries
from projections.reports.clusters import clusters_around, even_out
from projections.reports.paid_for import paid_for_outages

_REPORTED = ("running", "restored")


class Lowered(Struct, frozen=True):
    outage: str
    # The last edition that gave the most, and that amount. Null unless the register now gives less.
    edition: int | None
    published_cents: int | None
    # How much less, apart from what has moved to an outage that forms a cluster with it.
    lowered_cents: int
    # What the register gives now, and what is owed with awards.
    register_cents: int
    owed_cents: int
    paid_cents: int
    # Paid to customers who are now owed less for it, and what is left of that after their other debts.
    no_longer_owed_cents: int
    overpaid_cents: int


def lowered(uow: UnitOfWork, register: Register, editions: Sequence[Edition]) -> list[Lowered]:
    """It compares amounts, so it finds a change by any route, and one in the rules. A new edition clears nothing."""
    now = _amounts([register])
    published = _falls_since(uow, register, editions)
    paid = paid_for_outages(uow)
    years = _years(uow, {name for name, sums in paid.items() if sums.no_longer_owed_cents or sums.overpaid_cents})
    found = []
    for name in sorted(published.keys() | {name for name, year in years.items() if year == register.year}):
        fall, number, cents = published.get(name, (0, None, None))
        sums = paid[name]
        # One that has moved to another year is overpaid there.
        beyond = (sums.no_longer_owed_cents, sums.overpaid_cents) if years.get(name) == register.year else (0, 0)
        found.append(Lowered(name, number, cents, fall, now.get(name, 0), sums.owed_cents, sums.paid_cents, *beyond))
    return found


def _falls_since(uow: UnitOfWork, register: Register, editions: Sequence[Edition]) -> dict[str, tuple[int, int, int]]:
    """By outage its greatest fall, with the last edition that shows it and the amount in that edition."""
    now = _amounts([register])
    clusters, joined_cents = _joined(uow, {name for each in editions for name in _amounts([each.register]) - now})
    # A cluster can lie across New Year.
    other_years = set(_years(uow, joined_cents).values()) - {register.year}
    others = [editions_in(uow.log, year) for year in other_years]
    owed = entitlements.owed_by_outage(uow.sql, list(joined_cents))
    found: dict[str, tuple[int, int, int]] = {}
    for edition in editions:
        earlier = ([each.register for each in its if each.basis.position < edition.basis.position] for its in others)
        then, elsewhere = _amounts([edition.register]), _amounts(its[-1] for its in earlier if its)
        falls, rises = then - now, (Counter(owed) - (then | elsewhere)) & joined_cents
        for cluster in clusters:
            even_out(falls, rises, cluster)
        for name, cents in (+falls).items():
            found[name] = max(found.get(name, (0, 0, 0)), (cents, edition.number, then[name]))
    return found


def _amounts(registers: Iterable[Register]) -> Counter[str]:
    return Counter({line.outage: line.compensation_cents for each in registers for line in each.outages})


def _joined(uow: UnitOfWork, outages: Collection[str]) -> tuple[list[list[str]], Counter[str]]:
    """The distinct clusters that these are in, and what each outage owes in them: no more can have moved to it."""
    names: set[frozenset[str]] = set()
    cents: Counter[str] = Counter()
    for found in clusters_around(uow, outages):
        for cluster in chain.from_iterable(found.values()):
            names.add(frozenset(cluster))
            cents.update(cluster)
    return sorted(map(sorted, names)), cents


def _years(uow: UnitOfWork, names: Collection[str]) -> dict[str, int]:
    """An outage whose reports have all been retracted stays in the year in which it was reported."""
    stored = summaries.stored(uow.sql, names)
    years = {name: each.summary.day.year for name, each in stored.items() if each.summary.status in _REPORTED}
    for name, outage in uow.load_all(Outage, set(names) - years.keys()).items():
        if reports := outage.ever_stated(OutageReported):
            years[name] = local_date(min(event.time for event in reports)).year
    return years
