"""A claim, as the events that stand describe it."""

from collections.abc import Iterable
from datetime import date
from typing import ClassVar

from domain.calendars import local_date
from domain.events.envelope import Aggregate, AnyEvent, latest, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted

HEADS = ("injury", "property", "prevention", "business")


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
