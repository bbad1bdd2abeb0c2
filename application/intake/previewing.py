"""How events would change the money, on any outage, before they are recorded."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from application.intake.recording import record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.compensation.assessment import Status
from domain.errors import Refusal
from domain.events.rights import Sender
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements, groups, journal
from projections.outages.entitlements import Total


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


def preview(ledger: Ledger, items: Iterable[Incoming | Refusal], sender: Sender) -> list[Effect]:
    """Records them, looks, and undoes it. Raises Refused as recording would."""
    with ledger.writing() as uow:
        sql, changed = uow.sql, defaultdict(set)
        reached = journal.last_number(sql)
        with sql.connection.begin_nested() as trial:
            record_in(ledger, sql, items, sender)
            tried = ledger.refreshed(sql)
            for entry in journal.entries(sql, reached):
                for outage, connections in entry.outages.items():
                    changed[outage].update(connections)
            after = _totals(tried, changed)
            trial.rollback()
        before = _totals(uow, changed)
    return [Effect(name, len(changed[name]), before[name], after[name]) for name in sorted(changed) if changed[name]]


def _totals(uow: UnitOfWork, outages: Collection[str]) -> dict[str, list[Total]]:
    by_outage = defaultdict(list)
    for group in groups.of_outages(uow.sql, outages):
        by_outage[group.spell.fault.outage].append(group)
    return {outage: entitlements.totals(uow, by_outage[outage]) for outage in outages}
