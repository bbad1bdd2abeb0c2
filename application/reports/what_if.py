"""What history would have cost under another rulebook. It records nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from msgspec import Struct
from sqlalchemy import select

from domain.compensation.assessment import Status
from domain.compensation.entitlement import Entitlement, entitlement_at
from projections.engine.stage import Progress, no_progress
from projections.engine.unit_of_work import View
from projections.outages import entitlements, groups
from projections.outages.assessing import Judge
from projections.outages.groups import members


class Difference(Struct, frozen=True, gc=False):
    outage: str
    connection: str
    start: datetime
    status: Status
    amount_cents: int
    reason: str
    other_status: Status
    other_amount_cents: int
    other_reason: str


@dataclass
class ComparedTotals:
    """Over all rows that were compared, whether they differ or not."""

    rows: int = 0
    differing: int = 0
    owed_cents: int = 0
    pending_cents: int = 0
    other_owed_cents: int = 0
    other_pending_cents: int = 0


class Comparison:
    def __init__(self, view: View, rulebook: str, *, year: int | None = None, only: str | None = None) -> None:
        """`only` leaves out the rows that are now under any other rulebook than that."""
        self.view, self.year = view, year
        self.rulebook = view.rulebooks.named(rulebook).id
        self.only = only and view.rulebooks.named(only).id
        self.totals = ComparedTotals()

    def differences(self, progress: Progress = no_progress) -> Iterator[Difference]:
        """In order of connection and time. The totals are complete once this has run to its end."""
        self.totals = totals = ComparedTotals()
        for connection, ours, other in self._pairs(progress):
            totals.rows += 1
            totals.owed_cents += ours.amount_cents * (ours.status == "owed")
            totals.pending_cents += ours.amount_cents * (ours.status == "pending")
            totals.other_owed_cents += other.amount_cents * (other.status == "owed")
            totals.other_pending_cents += other.amount_cents * (other.status == "pending")
            before, after = ((row.status, row.amount_cents, row.reason) for row in (ours, other))
            if before != after:
                totals.differing += 1
                yield Difference(ours.outage, connection, ours.start, *before, *after)

    def _pairs(self, progress: Progress) -> Iterator[tuple[str, Entitlement, Entitlement]]:
        view, name, last = self.view, members.c.connection, ""
        judge = Judge(view, until=view.now, instead=self.rulebook)
        while names := view.sql.values(select(name).where(name > last).distinct().order_by(name).limit(5000)):
            found, last = entitlements.members_of(view.sql, names), names[-1]
            known = groups.by_id(view.sql, {member[4] for member in found})
            ours = {key: entitlements.shared_row(view, group) for key, group in known.items()}
            others: dict[str, Entitlement] = {}
            for connection, (own, ruling) in entitlements.rule_again(view, judge, found).items():
                for member, group in zip(own, ruling.groups, strict=True):
                    if self.year in (None, group.spell.fault.day.year) and self.only in (
                        None,
                        ours[member[4]].rulebook,
                    ):
                        if group.id not in others:
                            at = view.now, group.spell, group.verdict, view.rulebooks
                            others[group.id] = entitlement_at(*at, instead=self.rulebook)
                        yield connection, ours[member[4]], others[group.id]
            judge.watches.clear()
            progress("Comparing rows", self.totals.rows, 0)
