"""How events would change the money, on any outage, before they are recorded."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from application.intake.recording import record_in
from application.intake.screening import Incoming
from application.ledger import Ledger
from domain.compensation.assessment import Status
from domain.errors import Refusal
from domain.events.rights import Sender
from projections.engine.unit_of_work import View
from projections.outages import entitlements, groups, journal

# The number of rows and their sum, by status and reason.
Totals = dict[tuple[Status, str], tuple[int, int]]


@dataclass(frozen=True)
class Effect:
    outage: str
    # The number of connections with a row that would come, change or go.
    connections: int
    before: Totals
    after: Totals

    def cents(self, status: Status) -> tuple[int, int]:
        """The sum of the rows with this status, before and after."""
        before, after = (sum(c for (s, _), (_, c) in side.items() if s == status) for side in (self.before, self.after))
        return before, after


def preview(ledger: Ledger, items: Iterable[Incoming | Refusal], sender: Sender) -> list[Effect]:
    """Records them, looks, and undoes it. Raises Refused as recording would."""
    with ledger.writing() as view:
        sql, changed = view.sql, defaultdict(set)
        reached = journal.last_number(sql)
        with sql.connection.begin_nested() as trial:
            record_in(ledger, sql, items, sender)
            tried = ledger.refreshed(sql)
            for entry in journal.entries(sql, reached):
                for outage, connections in entry.outages.items():
                    changed[outage].update(connections)
            after = _totals(tried, changed)
            trial.rollback()
        before = _totals(view, changed)
    return [Effect(name, len(changed[name]), before[name], after[name]) for name in sorted(changed) if changed[name]]


def _totals(view: View, outages: Collection[str]) -> dict[str, Totals]:
    by_outage = defaultdict(list)
    for group in groups.of_outages(view.sql, outages):
        by_outage[group.spell.fault.outage].append(group)
    return {outage: entitlements.totals(view, by_outage[outage]) for outage in outages}
