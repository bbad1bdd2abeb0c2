"""A payment run that one person has proposed and another is to approve."""

from collections.abc import Iterable
from typing import ClassVar

from domain.events.envelope import Aggregate, AnyEvent, Data, Event, of_type

# All proposals have this subject: only one is open at a time.
PAYMENTS = "payments"


class RunProposed(Data, frozen=True):
    """`digest` names the amounts and the accounts that were previewed."""

    TOPIC: ClassVar[str] = "run.proposed"
    STREAM: ClassVar[str] = "proposals"

    proposal: str
    digest: str
    payments: int
    amount_cents: int
    interest_cents: int
    with_interest: bool


class ProposalClosed(Data, frozen=True):
    """It was approved and became this run; without a run, it was withdrawn."""

    TOPIC: ClassVar[str] = "proposal.closed"
    STREAM: ClassVar[str] = "proposals"

    proposal: str
    run: str | None = None


class Proposals(Aggregate):
    STREAM: ClassVar[str] = "proposals"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        self.made = {event.data.proposal: event for event in of_type(self.events, RunProposed)}
        self.closed = {event.data.proposal: event for event in of_type(self.events, ProposalClosed)}

    @property
    def open(self) -> Event[RunProposed] | None:
        return next((event for name, event in self.made.items() if name not in self.closed), None)
