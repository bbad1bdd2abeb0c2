"""A bank's file as it was read, before anything in it is tied to a payment of ours."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime

from domain.events.bank import Level

# A run's id. Its batch has "-B" behind it, and each payment its number.
OUR_ID = re.compile(r"(?P<run>R[0-9]{8}-[0-9A-F]{8})(?:-(?:B|(?P<number>[0-9]{6,})))?")


@dataclass(frozen=True, kw_only=True)
class Status:
    """One line of a status report."""

    level: Level
    # As the bank wrote it, in capitals: ACTC, RJCT and so on. Empty if it gives none at this level.
    status: str
    # The bank's reason. Of several, a duplicate comes first.
    code: str | None = None
    # The id of the batch or the end-to-end id of the payment. None for the file, and where the bank gives none.
    reference: str | None = None
    # It counts more rejected payments than it lists.
    hides_rejections: bool = False
    # Only for a payment without a reference: what else tells which it is, and an id that is the same each time.
    cents: int | None = None
    iban: str | None = None
    entry: str | None = None


@dataclass(frozen=True)
class StatusReport:
    # The id of the file that it answers.
    message: str
    # When the bank made it. None if it does not say.
    at: datetime | None
    statuses: list[Status]


@dataclass(frozen=True, kw_only=True)
class BankEntry:
    """One amount on a statement: a transaction, or a batch that is booked without its details."""

    # The same each time that the bank tells of it. It goes into the log, so no customer's account is among its parts.
    entry: str
    # The id that release 1.0 gave it, where that was another.
    former_entry: str | None = None
    is_credit: bool
    # None if it is not in euros, or not stated.
    cents: int | None
    is_booked: bool = True
    booked_on: date | None = None
    # The bank marks it as a return or a reversal of a transfer.
    is_return: bool = False
    # Its end-to-end id, and the id of its batch or file.
    reference: str | None = None
    batch: str | None = None
    iban: str | None = None
    code: str | None = None
    # All ids in our form that stand anywhere in it, in capitals.
    mentions: tuple[str, ...] = ()


@dataclass
class BankAnswer:
    reports: list[StatusReport] = field(default_factory=list)
    entries: list[BankEntry] = field(default_factory=list)


# At any level, these say that the bank had seen the file, the batch or the payment before.
DUPLICATE_CODES = frozenset({"DUPL", "DU01", "DU02", "DU03", "DU04", "DU05", "AM05", "RF01"})
