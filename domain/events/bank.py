"""What the bank has said about a run, and what a handler made of it. The subject of each is the run."""

from datetime import datetime
from typing import ClassVar, Literal

from msgspec import Struct

from domain.events.envelope import Data

Level = Literal["file", "batch", "payment"]


class Said(Struct, frozen=True, omit_defaults=True):
    """One thing that the bank says, about the file, the batch, or each of these payments."""

    level: Level
    # From a status report, its own code, or incomplete. From a statement: debited, credited, pending-debit or unclear.
    status: str
    code: str | None = None
    payments: tuple[str, ...] = ()
    cents: int | None = None
    # The bank entry of a return.
    entry: str | None = None


class BankReported(Data, frozen=True):
    """One status report, or one day of a statement. The ledger need not know the run."""

    TOPIC: ClassVar[str] = "bank.reported"
    STREAM: ClassVar[str] = "run"

    # Follows from the content, so that it is the same when the file is imported again.
    report: str
    kind: Literal["status-report", "statement"]
    said: tuple[Said, ...]
    # The bank's own time, if it gives one. For a statement, the end of the booking day.
    at: datetime | None = None


class DoubtResolved(Data, frozen=True):
    """A handler has found out whether these payments, which this report left in doubt, were made."""

    TOPIC: ClassVar[str] = "doubt.resolved"
    STREAM: ClassVar[str] = "run"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    report: str
    paid: bool
    payments: tuple[str, ...]
    reason: str = ""


class RunDismissed(Data, frozen=True):
    """A handler has found that this run, which the ledger lacks, paid nothing that the ledger would pay again."""

    TOPIC: ClassVar[str] = "run.dismissed"
    STREAM: ClassVar[str] = "run"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""


class RunConfirmed(Data, frozen=True):
    """A handler has seen that the bank paid this run, although no imported file says so."""

    TOPIC: ClassVar[str] = "run.confirmed"
    STREAM: ClassVar[str] = "run"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""


BANK_EVENTS: tuple[type[Data], ...] = (BankReported, DoubtResolved, RunDismissed, RunConfirmed)
