"""What history would have cost under another rulebook. It records nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from msgspec import Struct
from sqlalchemy import select

from domain.compensation.assessment import Status
from domain.compensation.entitlement import Entitlement, entitlement_at
from projections.engine.stage import Progress, no_progress
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.assessing import BulkAssessor
from projections.outages.results import groups
from projections.outages.results.groups import members


class ComparedRow(Struct, frozen=True, gc=False):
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
    def __init__(self, uow: UnitOfWork, rulebook: str, *, year: int | None = None, only: str | None = None) -> None:
        """`only` leaves out the rows that are now under any other rulebook than that."""
        self.uow, self.year = uow, year
        self.rulebook = uow.rulebooks.named(rulebook).id
        self.only = only and uow.rulebooks.named(only).id
        self.totals = ComparedTotals()

    def differences(self, progress: Progress = no_progress) -> Iterator[ComparedRow]:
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
                yield ComparedRow(ours.outage, connection, ours.start, *before, *after)

    def _pairs(self, progress: Progress) -> Iterator[tuple[str, Entitlement, Entitlement]]:
        uow, name, last = self.uow, members.c.connection, ""
        assessor = BulkAssessor(uow, until=uow.now, instead=self.rulebook)
        while names := uow.sql.values(select(name).where(name > last).distinct().order_by(name).limit(5000)):
            found, last = entitlements.members_of(uow.sql, names), names[-1]
            known = groups.of_members(uow.sql, found)
            ours = {key: entitlements.shared_row(uow, group) for key, group in known.items()}
            others: dict[str, Entitlement] = {}
            for connection, (own, assessed) in entitlements.assess_again(uow, assessor, found).items():
                for member, group in zip(own, assessed.groups, strict=True):
                    if self.year in (None, group.spell.fault.day.year) and self.only in (
                        None,
                        ours[member.group_id].rulebook,
                    ):
                        if group.id not in others:
                            at = uow.now, group.spell, group.assessment, uow.rulebooks
                            others[group.id] = entitlement_at(*at, instead=self.rulebook)
                        yield connection, ours[member.group_id], others[group.id]
            assessor.watches.clear()
            progress("Comparing rows", self.totals.rows, 0)
