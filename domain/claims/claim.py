"""A claim, as the events that stand describe it, and what a handler may do to it."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime, timedelta
from typing import Any, ClassVar

from msgspec.structs import replace

from domain.calendars import local_date, start_of
from domain.errors import LedgerError
from domain.events.envelope import Aggregate, AnyEvent, Event, Statement, latest, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted

HEADS = ("injury", "property", "prevention", "business")
_MOMENT = timedelta(microseconds=1)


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
        # The last decision, also if it no longer holds.
        self.last_decision = self.decision
        if self.decision and not _still_holds(self.decision, submissions):
            self.decision = None

    def as_decided(self) -> "Claim":
        """As it stood when its last decision was recorded, or else when it was first submitted after that."""
        assert self.last_decision
        first = min((event.recorded_at for event in self.ever_stated(ClaimSubmitted)), default=None)
        return self.as_at(max(self.last_decision.recorded_at, first or self.last_decision.recorded_at))

    def changed_unseen(self) -> int | None:
        """Its version, if it has another date or content than when its decision was recorded."""
        if not (self.decision and self.submission):
            return None
        then = self.as_decided()
        same_content = self.decision.data.submission_id or (then.submission and _same(then.submission, self.submission))
        return None if same_content and then.submitted_on == self.submitted_on else self.version

    def is_unclear_what_was_decided(self) -> bool:
        """No hold sees this where the decision and the other content were recorded in one step."""
        if not (self.decision and self.submission) or self.decision.data.submission_id:
            return False
        return any(not _same(event, self.submission) for event in self.ever_stated(ClaimSubmitted))

    def submit(
        self,
        fields: Mapping[str, Any],
        *,
        now: datetime,
        connection_is_registered: bool,
        received_on: date | None = None,
        again: bool = False,
    ) -> list[Statement]:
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
        if received_on is None or received_on == today:
            return [Statement(self._last(now), ClaimSubmitted.TOPIC, fields)]
        noon = start_of(received_on) + timedelta(hours=12)
        # Its content counts only if it is the latest, and its date only if it is the first. That can take two.
        times = [max(noon, self.submission.time + _MOMENT)] if self.submission else []
        if self.submitted_on is None or received_on < self.submitted_on:
            times.insert(0, noon)
        return [Statement(time, ClaimSubmitted.TOPIC, fields) for time in times]

    def decide(
        self,
        fields: Mapping[str, Any],
        *,
        now: datetime,
        customer: str | None,
        version: int | None = None,
        seen: str | None = None,
    ) -> Statement:
        """`fields` are those of `claim.decided`. `customer` would be paid; the handler saw `version` and `seen`."""
        if self.submission is None:
            raise LedgerError(f"there is no claim {self.id!r}; `heatledger claims` lists them")
        if version not in (None, self.version) or seen not in (None, customer or ""):
            raise ClaimChanged(f"claim {self.id} has changed since you opened it; nothing was recorded")
        for name in (f"{head}_cents" for head in HEADS):
            if (fields.get(name) or 0) > (getattr(self.submission.data, name) or 0):
                raise LedgerError(f"a decision can lower `{name}`, not raise it; for more, award an amount")
        about = {"submission_id": self.submission.id, "submission_source": self.submission.source, "customer": customer}
        return Statement(self._last(now), ClaimDecided.TOPIC, {**fields, **about})

    def _last(self, now: datetime) -> datetime:
        """The latest event counts, also if an earlier one came from a system whose clock runs ahead."""
        return max(now, self.events[-1].time + _MOMENT) if self.events else now


def _same(one: Event[ClaimSubmitted], other: Event[ClaimSubmitted]) -> bool:
    """The customer's words are left out: they can be erased, and no amount follows from them."""
    return replace(one.data, text=None) == replace(other.data, text=None)


def _still_holds(decision: Event[ClaimDecided], submissions: list[Event[ClaimSubmitted]]) -> bool:
    """Not if the claim was submitted again later, or no longer says what the submission that it names said."""
    if len(submissions) > 1 and submissions[-1].time > decision.time:
        return False
    if decision.data.submission_id is None:
        return True
    named = decision.data.submission_source or decision.source, decision.data.submission_id
    return any((event.source, event.id) == named and _same(event, submissions[-1]) for event in submissions)


def awarded_for(claim: Claim) -> tuple[str, str] | None:
    """The connection and outage whose rows its last decision replaced when it was made, also if it no longer does."""
    if claim.last_decision is None or claim.last_decision.data.amount_cents is None:
        return None
    then = claim.as_decided().submission
    if then is None or then.data.kind != "compensation" or then.data.outage is None:
        return None
    return then.data.connection, then.data.outage
