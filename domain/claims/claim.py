"""A claim, as the events that stand describe it, and what a handler may do to it."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime, timedelta
from typing import Any, ClassVar

from domain.calendars import local_date, start_of
from domain.errors import LedgerError
from domain.events.envelope import Aggregate, AnyEvent, Statement, latest, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted

HEADS = ("injury", "property", "prevention", "business")


class ClaimChanged(LedgerError):
    """Someone else has added to the claim since the handler saw it."""


class Claim(Aggregate):
    """The first submission gives its date and the latest its content."""

    STREAM: ClassVar[str] = "claim"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        submissions = of_type(self.events, ClaimSubmitted)
        self.submission = submissions[-1] if submissions else None
        self.submitted_on: date | None = local_date(submissions[0].time) if submissions else None
        decisions = of_type(self.events, ClaimDecided)
        self.answered_on: date | None = local_date(decisions[0].time) if decisions else None
        self.decision = latest(decisions)
        # One that is submitted again after its decision is undecided again.
        if self.decision and len(submissions) > 1 and submissions[-1].time > self.decision.time:
            self.decision = None

    def submit(
        self,
        fields: Mapping[str, Any],
        *,
        now: datetime,
        connection_is_registered: bool,
        received_on: date | None = None,
        again: bool = False,
    ) -> Statement:
        """`fields` are those of `claim.submitted`. A claim that exists needs `again`."""
        today = local_date(now)
        if self.submission and not again:
            raise LedgerError(f"claim {self.id} exists already; use another id, or --again to state it anew")
        if not connection_is_registered:
            raise LedgerError(f"connection {fields['connection']!r} is not registered")
        if received_on and not date(1900, 1, 2) < received_on <= today:
            raise LedgerError(f"a claim can't have been received on {received_on}")
        if (fields.get("arose_on") or date.min) > (received_on or today):
            raise LedgerError(f"the claim can't have arisen on {fields['arose_on']}, after it came in")
        time = start_of(received_on) + timedelta(hours=12) if received_on and received_on < today else self._last(now)
        return Statement(time, ClaimSubmitted.TOPIC, fields)

    def decide(self, fields: Mapping[str, Any], *, now: datetime, version: int | None = None) -> Statement:
        """`fields` are those of `claim.decided`. `version` is that of the claim as the handler saw it."""
        if self.submission is None:
            raise LedgerError(f"there is no claim {self.id!r}; `heatledger claims` lists them")
        if version not in (None, self.version):
            raise ClaimChanged(f"claim {self.id} has changed since you opened it; nothing was recorded")
        for name in (f"{head}_cents" for head in HEADS):
            if (fields.get(name) or 0) > (getattr(self.submission.data, name) or 0):
                raise LedgerError(f"a decision can lower `{name}`, not raise it; for more, award an amount")
        return Statement(self._last(now), ClaimDecided.TOPIC, fields)

    def _last(self, now: datetime) -> datetime:
        """The latest event counts, also if an earlier one came from a system whose clock runs ahead."""
        return max(now, self.events[-1].time + timedelta(microseconds=1)) if self.events else now
