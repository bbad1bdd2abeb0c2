"""Whether an outage's floor is paid, and what a handler may do about that."""

from collections.abc import Iterable
from typing import ClassVar

from domain.errors import LedgerError, Message
from domain.events.envelope import Aggregate, AnyEvent, Decision
from domain.events.floors import FloorGranted, FloorRevoked


class FloorDecision(Aggregate):
    """The subject is the outage. What was recorded last counts, whatever the clocks said."""

    STREAM: ClassVar[str] = "floor"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        self.last = max(self.events, key=lambda event: event.position, default=None)
        self.is_granted = self.last is not None and isinstance(self.last.data, FloorGranted)

    def grant(self, reason: str, *, has_floor: bool) -> list[Decision]:
        """`has_floor` says that the terms of at least one of the outage's rows have one."""
        if self.is_granted:
            return []
        if not has_floor:
            text = f"no row of outage {self.id} is under terms that have a floor; nothing was recorded"
            raise LedgerError(Message("no-floor", text, outage=self.id))
        return [(self.id, FloorGranted(_required(reason)))]

    def revoke(self, reason: str) -> list[Decision]:
        return [(self.id, FloorRevoked(_required(reason)))] if self.is_granted else []


def _required(reason: str) -> str:
    if not reason.strip():
        raise LedgerError(Message("no-reason", "a decision on the floor needs a reason"))
    return reason.strip()
