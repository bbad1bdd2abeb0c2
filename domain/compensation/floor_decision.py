"""Whether an outage's floor is paid, and what a handler may do about that."""

from collections.abc import Iterable
from typing import ClassVar

from domain.errors import LedgerError, Message
from domain.events.envelope import Aggregate, AnyEvent, Decision
from domain.events.floors import FloorGranted, FloorRevoked
from domain.payments.balances.balance import Key

_MOST_NAMED = 10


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

    def check_nobody_loses(self, lowered: Iterable[Key]) -> None:
        """The floor can join two outages that were owed apart, by an award or to two customers."""
        if losing := sorted({connection for connection, _ in lowered}):
            named = ", ".join(losing[:_MOST_NAMED]) + (", …" if len(losing) > _MOST_NAMED else "")
            text = (
                f"the floor joins outage {self.id} with another, and a customer would be owed less than now "
                f"on {named}; nothing was recorded. Pay the homes that fall short with an award each"
            )
            raise LedgerError(Message("floor-lowers", text, outage=self.id, connections=named))

    def revoke(self, reason: str) -> list[Decision]:
        return [(self.id, FloorRevoked(_required(reason)))] if self.is_granted else []


def _required(reason: str) -> str:
    if not reason.strip():
        raise LedgerError(Message("no-reason", "a decision on the floor needs a reason"))
    return reason.strip()
