"""How events would change the money, on any outage, before they are recorded."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from application.intake.recording import record_in
from application.intake.screening import Incoming
from application.intake.stakes import Stakes, snapshot, stakes_between
from application.ledger import Ledger
from domain.compensation.assessment import Status
from domain.events.envelope import RETRACTIONS
from domain.events.rights import Sender
from domain.outages.outage import Outage
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.outages import entitlements
from projections.outages.entitlements import Total
from projections.outages.results import groups, journal
from projections.stages import MONEY

# A trial keeps other writers waiting.
MOST_EVENTS_TRIED = 50_000


class Shift(NamedTuple):
    """A sum in cents."""

    before: int
    after: int


@dataclass(frozen=True)
class Effect:
    outage: str
    # The number of connections with a row that would come, change or go.
    connections: int
    before: list[Total]
    after: list[Total]

    def cents(self, status: Status) -> Shift:
        """The sum of the rows with this status."""
        return Shift(*(sum(each.cents for each in side if each.status == status) for side in (self.before, self.after)))


def total_shift(effects: Collection[Effect], status: Status) -> Shift:
    shifts = [effect.cents(status) for effect in effects]
    return Shift(sum(shift.before for shift in shifts), sum(shift.after for shift in shifts))


class Trial(NamedTuple):
    effects: list[Effect]
    stakes: Stakes


def preview(ledger: Ledger, items: Sequence[Incoming], sender: Sender) -> Trial:
    with ledger.writing(MONEY) as uow:
        return try_out(ledger, uow, items, sender)


def try_out(
    ledger: Ledger, uow: UnitOfWork, items: Sequence[Incoming], sender: Sender, look: Callable[[], None] | None = None
) -> Trial:
    """Inside `Ledger.writing(MONEY)`: records them, looks, and undoes it. Raises Refused as recording would.

    `look` is called while they are recorded, for a caller who wants to see more.
    """
    subjects = {item.event.subject for item in items}
    with _trial(ledger, uow, lambda: record_in(ledger, uow.sql, items, sender)) as tried:
        # The claims are needed, but not the balances, which take long in a storm.
        MONEY.catch_up(tried.uow, most_parts=0)
        changed = tried.changed
        homes = tried.owed | _claimants(uow, changed, subjects)
        then = snapshot(tried.uow, changed, homes)
        if look:
            look()
    effects = _effects(uow, tried)
    about = {item.event.subject for item in items if item.event.data.STREAM in (Outage.STREAM, RETRACTIONS)}
    # A row also counts as changed if only its reasoning is, which no register shows.
    about.update(each.outage for each in effects if each.before != each.after or changed[each.outage] & subjects)
    return Trial(effects, stakes_between(snapshot(uow, changed, homes), then, about))


def effects_of_trying(ledger: Ledger, uow: UnitOfWork, record: Callable[[], object]) -> list[Effect]:
    """For a decision, inside `Ledger.writing`. What `record` does is undone."""
    with _trial(ledger, uow, record) as tried:
        pass
    return _effects(uow, tried)


class _Tried(NamedTuple):
    # It sees what was recorded, for as long as the trial lasts.
    uow: UnitOfWork
    # By outage, the connections whose rows changed.
    changed: dict[str, set[str]]
    # The connections for which what is owed changed.
    owed: set[str]
    totals: dict[str, list[Total]]


@contextmanager
def _trial(ledger: Ledger, uow: UnitOfWork, record: Callable[[], object]) -> Iterator[_Tried]:
    """All that is done inside it is undone."""
    reached = journal.last_number(uow.sql)
    with uow.sql.connection.begin_nested() as savepoint:
        record()
        refreshed = ledger.refreshed(uow.sql)
        changed, owed = _journalled(uow, reached)
        yield _Tried(refreshed, changed, owed, _totals(refreshed, changed))
        savepoint.rollback()


def _effects(uow: UnitOfWork, tried: _Tried) -> list[Effect]:
    """Once the trial has been undone."""
    changed, before, after = tried.changed, _totals(uow, tried.changed), tried.totals
    return [Effect(name, len(changed[name]), before[name], after[name]) for name in sorted(changed) if changed[name]]


def _journalled(uow: UnitOfWork, after: int) -> tuple[dict[str, set[str]], set[str]]:
    changed: defaultdict[str, set[str]] = defaultdict(set)
    owed: set[str] = set()
    for entry in journal.entries(uow.sql, after):
        owed.update(entry.owed)
        for outage, connections in entry.outages.items():
            changed[outage].update(connections)
    return changed, owed


def _claimants(uow: UnitOfWork, outages: Collection[str], connections: Collection[str]) -> set[str]:
    """The connections with a claim whose amount may depend on these."""
    sql, table = uow.sql, claims.table
    named = sql.among(table.c.outage, outages) | sql.among(table.c.connection, connections)
    return {case.connection for case, _ in claims.select_claims(sql, named)}


def _totals(uow: UnitOfWork, outages: Collection[str]) -> dict[str, list[Total]]:
    by_outage = defaultdict(list)
    for group in groups.of_outages(uow.sql, outages):
        by_outage[group.spell.fault.outage].append(group)
    return {outage: entitlements.totals(uow, by_outage[outage]) for outage in outages}
