"""A payment run, and what may still be done to it."""

from collections.abc import Collection, Iterable
from typing import ClassVar, Literal

from domain.errors import LedgerError
from domain.events.decisions import RunAccepted, RunCancelled, RunRecorded, RunWritten
from domain.events.envelope import Aggregate, AnyEvent, Decision, of_type
from domain.payments.payment import Payment


def batch_id(run: str) -> str:
    return f"{run}-B"


class Run(Aggregate):
    STREAM: ClassVar[str] = "run"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        [self.recorded] = of_type(self.events, RunRecorded)
        self.accepted = bool(of_type(self.events, RunAccepted))

    @property
    def status(self) -> Literal["recorded", "written", "cancelled"]:
        if of_type(self.events, RunCancelled):
            return "cancelled"
        return "written" if of_type(self.events, RunWritten) else "recorded"

    def check_file_may_be_sent(self, payments: Iterable[Payment]) -> None:
        if self.status == "cancelled":
            raise LedgerError(
                f"run {self.id} was cancelled, and its balances are open again: its file must not be sent"
            )
        if any(payment.undone for payment in payments):
            raise LedgerError(
                f"the bank has sent back payments of run {self.id}: sending its file again could pay twice"
            )

    def mark_written(self) -> list[Decision]:
        """Idempotent."""
        return [(self.id, RunWritten())] if self.status == "recorded" else []

    def cancel(self, reason: str, payments: Collection[Payment]) -> list[Decision]:
        """For a run whose file never went to the bank. Its balances open again, with no hold."""
        if not reason.strip():
            raise LedgerError("give a reason for cancelling the run")
        if self.status == "cancelled":
            raise LedgerError(f"run {self.id} is already cancelled")
        if self.accepted or any(payment.undone for payment in payments):
            raise LedgerError(f"run {self.id} was sent: the bank has answered it. Import the bank's files instead")
        return [(self.id, RunCancelled(reason)), *(payment.reopen("cancelled") for payment in payments)]
