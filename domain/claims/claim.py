"""A claim, as the events that stand describe it, and what a handler may do to it."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime, timedelta
from typing import Any, ClassVar

from msgspec.structs import replace

from domain.calendars import local_date, start_of
from domain.errors import LedgerError, Message
from domain.events.casework import ClaimWithdrawn
from domain.events.envelope import Aggregate, AnyEvent, Decision, Event, Statement, latest, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted, EventRetracted

HEADS = ("injury", "property", "prevention", "business")
# The rest of its stream is the `CaseFile`, which must not move a claim's version or the time of a decision.
SUBSTANCE = (ClaimSubmitted, ClaimDecided, ClaimWithdrawn)
_MOMENT = timedelta(microseconds=1)


class ClaimChanged(LedgerError):
    """Someone else has added to the claim since the handler saw it."""


class Claim(Aggregate):
    """The first submission gives its date and the latest its content."""

    STREAM: ClassVar[str] = "claim"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, (event for event in events if isinstance(event.data, SUBSTANCE)))
        submissions = of_type(self.events, ClaimSubmitted)
        self.submission = submissions[-1] if submissions else None
        self.submitted_on: date | None = local_date(submissions[0].time) if submissions else None
        decisions = of_type(self.events, ClaimDecided)
        self.answered_on: date | None = local_date(decisions[0].time) if decisions else None
        self.decision = latest(decisions)
        # The last decision, also if it no longer holds.
        self.last_decision = self.decision
        withdrawals = of_type(self.events, ClaimWithdrawn)
        self.withdrawal = latest(event for event in withdrawals if not _is_taken_up_again(event, submissions))
        if self.decision and (self.withdrawal or not _still_holds(self.decision, submissions)):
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
            raise LedgerError(
                Message(
                    "claim-exists",
                    f"claim {self.id} exists already; use another id, or --again to state it anew",
                    claim=self.id,
                )
            )
        _check(fields, received_on or today, today, connection_is_registered)
        if received_on is None or received_on == today:
            return [Statement(self.after_all_else(now), ClaimSubmitted.TOPIC, fields)]
        noon = _noon(received_on)
        # Its content counts only if it is the latest, and its date only if it is the first. That can take two.
        times = [max(noon, self.submission.time + _MOMENT)] if self.submission else []
        if self.withdrawal:
            times = [self.after_all_else(now)]
        if self.submitted_on is None or received_on < self.submitted_on:
            times.insert(0, noon)
        return [Statement(time, ClaimSubmitted.TOPIC, fields) for time in times]

    def correct(
        self,
        fields: Mapping[str, Any],
        *,
        now: datetime,
        connection_is_registered: bool,
        received_on: date | None = None,
        version: int | None = None,
    ) -> list[Statement]:
        """States all of it anew, and reopens it if it was withdrawn. Only other words leave a decision standing."""
        stated = self._as_seen(version)
        assert self.submitted_on
        received_on = received_on or self.submitted_on
        _check(fields, received_on, local_date(now), connection_is_registered)
        differing = {name for name in stated.data.__struct_fields__ if fields.get(name) != getattr(stated.data, name)}
        anew = Statement(self.after_all_else(now), ClaimSubmitted.TOPIC, fields)
        if received_on != self.submitted_on:
            # The first submission gives the date, so those with the wrong one must go.
            why = "the date of receipt was corrected"
            wrong = [
                Statement(now, EventRetracted.TOPIC, {"id": event.id, "source": event.source, "reason": why})
                for event in of_type(self.events, ClaimSubmitted)
            ]
            dated = anew._replace(time=min(_noon(received_on), now))
            return [*wrong, dated, anew] if self.last_decision or self.withdrawal else [*wrong, dated]
        if self.withdrawal or differing - {"text"}:
            return [anew]
        if differing and self.decision and self.decision.time <= stated.time:
            raise LedgerError(
                Message(
                    "would-undo",
                    f"other words would undo the decision, which has the time of claim {self.id}; add a note",
                )
            )
        return [anew._replace(time=stated.time + _MOMENT)] if differing else []

    def withdraw(self, reason: str, *, version: int | None = None) -> list[Decision]:
        if self.withdrawal and self.submission:
            return []
        self._as_seen(version)
        if not reason.strip():
            raise LedgerError(Message("no-reason", "withdrawing a claim needs a reason"))
        return [(self.id, ClaimWithdrawn(reason))]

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
        stated = self._as_seen(version)
        if seen not in (None, customer or ""):
            raise ClaimChanged(
                Message("changed", f"claim {self.id} has another customer since you opened it; nothing was recorded")
            )
        if self.withdrawal:
            raise LedgerError(
                Message(
                    "claim-withdrawn",
                    f"claim {self.id} was withdrawn; `heatledger claims submit --again` reopens it",
                    claim=self.id,
                )
            )
        for name in (f"{head}_cents" for head in HEADS):
            if (fields.get(name) or 0) > (getattr(stated.data, name) or 0):
                raise LedgerError(
                    Message("raised", f"a decision can lower `{name}`, not raise it; for more, award an amount")
                )
        about = {"submission_id": stated.id, "submission_source": stated.source, "customer": customer}
        return Statement(self.after_all_else(now), ClaimDecided.TOPIC, {**fields, **about})

    def _as_seen(self, version: int | None) -> Event[ClaimSubmitted]:
        if self.submission is None:
            raise LedgerError(
                Message("no-claim", f"there is no claim {self.id!r}; `heatledger claims` lists them", claim=self.id)
            )
        if version not in (None, self.version):
            raise ClaimChanged(
                Message("changed", f"claim {self.id} has changed since you opened it; nothing was recorded")
            )
        return self.submission


def _check(fields: Mapping[str, Any], received_on: date, today: date, connection_is_registered: bool) -> None:
    if not connection_is_registered:
        raise LedgerError(
            Message(
                "no-connection",
                f"connection {fields['connection']!r} is not registered",
                connection=fields["connection"],
            )
        )
    if not date(1900, 1, 2) < received_on <= today:
        raise LedgerError(Message("received-when", f"a claim can't have been received on {received_on}"))
    if (fields.get("arose_on") or date.min) > received_on:
        raise LedgerError(
            Message("arose-later", f"the claim can't have arisen on {fields['arose_on']}, after it came in")
        )
    if (found := fields.get("discovered_on")) and not (fields.get("arose_on") or date.min) <= found <= received_on:
        text = f"it can't have been discovered on {found}: that must lie between when it arose and when it came in"
        raise LedgerError(Message("discovered-when", text))


def _noon(day: date) -> datetime:
    return start_of(day) + timedelta(hours=12)


def _is_taken_up_again(withdrawal: Event[ClaimWithdrawn], submissions: list[Event[ClaimSubmitted]]) -> bool:
    """Neither by an old submission that arrives late, nor by an earlier one from a clock that runs ahead."""
    return any(event.time > withdrawal.time and event.position > withdrawal.position for event in submissions)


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
