"""A run as its payment file tells it, which may be all that is left of it after a restore."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from domain.calendars import start_of
from domain.errors import LedgerError
from domain.events.debt_ref import DebtRef


@dataclass(frozen=True, kw_only=True)
class SentTransfer:
    reference: str
    # The whole transfer, interest included.
    cents: int
    remittance: str = ""
    # Only a file for the bank has the account, and only one for billing has the rest.
    iban: str | None = None
    connection: str | None = None
    customer: str | None = None
    interest_cents: int | None = None
    paid_for: tuple[DebtRef, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SentRun:
    run: str
    by: Literal["bank", "billing"]
    execution_date: date
    transfers: list[SentTransfer]
    content: bytes

    @property
    def made_after(self) -> datetime:
        """The start of the day in its id. A file for billing tells no more than that."""
        try:
            return start_of(date.fromisoformat(self.run[1:9]))
        except (ValueError, OverflowError):
            raise LedgerError(f"the id of run {self.run} holds no date; heatledger did not write this file") from None
