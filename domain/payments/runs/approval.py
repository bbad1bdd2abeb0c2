"""Who may propose, approve and withdraw a payment run. Each command is idempotent, for forms are sent twice."""

from collections.abc import Collection, Iterable, Mapping
from typing import ClassVar, NamedTuple

from domain.errors import LedgerError
from domain.events.envelope import Aggregate, AnyEvent, Decision, Event, of_type
from domain.events.proposals import ProposalClosed, RunProposed
from domain.payments.runs.run import RunOptions


class PlanChanged(LedgerError):
    """The run is no longer the one that was previewed."""


class ProposalChanged(LedgerError):
    """A colleague has proposed, approved or withdrawn a run since the page was drawn."""


class OwnProposal(LedgerError):
    """Nobody approves what they proposed themselves."""


class MixedLogins(LedgerError):
    """One person may have a password and single sign-on too, or be a user at two providers."""


class Approval(NamedTuple):
    """This may be paid now."""

    proposed: RunProposed
    proposed_by: str
    # None where no second person is needed.
    approved_by: str | None


class Proposals(Aggregate):
    STREAM: ClassVar[str] = "proposals"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        self.made = {event.data.proposal: event for event in of_type(self.events, RunProposed)}
        self.closed = {event.data.proposal: event for event in of_type(self.events, ProposalClosed)}
        # Those who are no longer let in. What they proposed has lapsed.
        self.disabled: Collection[str] = ()
        # The provider of each user of single sign-on. The others have a password.
        self.issuers: Mapping[str, str] = {}

    def _unclosed(self) -> list[Event[RunProposed]]:
        return [event for name, event in self.made.items() if name not in self.closed]

    @property
    def open(self) -> Event[RunProposed] | None:
        return next((event for event in self._unclosed() if event.recorded_by not in self.disabled), None)

    def close_lapsed(self) -> list[Decision]:
        """So that they stay lapsed if their proposer is let in again."""
        return [(self.id, ProposalClosed(e.data.proposal)) for e in self._unclosed() if e.recorded_by in self.disabled]

    def log_in_alike(self, one: str, other: str) -> bool:
        """Only then do two users count as two people."""
        return self.issuers.get(one) == self.issuers.get(other)

    def run_of(self, proposal: str) -> str | None:
        return self.closed[proposal].data.run if proposal in self.closed else None

    def propose(self, planned: RunProposed, *, previewed: str) -> list[Decision]:
        """`planned` is what would be paid now, and `previewed` the digest that the proposer saw."""
        if planned.proposal in self.made:
            return []
        if self.open:
            raise ProposalChanged("another run is waiting for approval; nothing was recorded")
        if planned.digest != previewed or not planned.payments:
            raise PlanChanged("the balances have changed since this run was previewed; nothing was recorded")
        return [*self.close_lapsed(), (self.id, planned)]

    def approve(self, proposal: str, by: str, *, second_approval: bool) -> Approval | None:
        """None if this person has approved it already."""
        made, closed = self.made.get(proposal), self.closed.get(proposal)
        if closed and closed.data.run and closed.recorded_by == by:
            return None
        if closed or made is None or made.recorded_by in self.disabled:
            raise ProposalChanged("this proposal is no longer open; nothing was paid")
        if second_approval and not self.log_in_alike(made.recorded_by, by):
            raise MixedLogins("the approver must log in the same way as the proposer; nothing was paid")
        if made.recorded_by != by:
            return Approval(made.data, made.recorded_by, by)
        if second_approval:
            raise OwnProposal("a second person must approve this run; nothing was paid")
        return Approval(made.data, by, None)

    def withdraw(self, proposal: str) -> list[Decision]:
        if proposal not in self.made or self.run_of(proposal):
            raise ProposalChanged("this proposal is no longer open; nothing was withdrawn")
        return [] if proposal in self.closed else [(self.id, ProposalClosed(proposal))]


def options_of(proposed: RunProposed) -> RunOptions:
    return RunOptions(
        with_interest=proposed.with_interest,
        by=proposed.by,
        execution_date=proposed.execution_date,
        max_transfers=proposed.max_transfers,
    )
