"""What the product records about money. None of it can be retracted; a new event corrects an old one."""

from datetime import date
from typing import ClassVar, Literal

from msgspec import field

from domain.events.envelope import Data

# What a payment was for, and how much of it: "outage:S-14" or "claim:77".
Covers = tuple[tuple[str, int], ...]
# Only one that came back says something about the customer's account.
Undoing = Literal["came-back", "file-rejected", "cancelled"]


class RunRecorded(Data, frozen=True):
    """The subject is the run. It was worked out from the log up to `position`, under rulebooks with these hashes."""

    TOPIC: ClassVar[str] = "run.recorded"
    STREAM: ClassVar[str] = "run"

    payments: int
    amount_cents: int
    interest_cents: int
    position: int
    rulebooks: dict[str, str]
    approved_by: str | None = None


class RunWritten(Data, frozen=True):
    """The run's file was handed out."""

    TOPIC: ClassVar[str] = "run.written"
    STREAM: ClassVar[str] = "run"


class RunAccepted(Data, frozen=True):
    """The bank says that it has taken the run's file, or a part of it."""

    TOPIC: ClassVar[str] = "run.accepted"
    STREAM: ClassVar[str] = "run"


class RunCancelled(Data, frozen=True):
    TOPIC: ClassVar[str] = "run.cancelled"
    STREAM: ClassVar[str] = "run"

    reason: str


class PaymentMade(Data, frozen=True):
    """The subject is the payment's end-to-end id. The transfer is `amount_cents` and `interest_cents` together."""

    TOPIC: ClassVar[str] = "payment.made"
    STREAM: ClassVar[str] = "payment"

    run: str
    connection: str
    customer: str
    amount_cents: int
    covers: Covers
    # The position of the `customer.registered` that gave the name and the account.
    payee_event: int = field(name="account")
    interest_cents: int = 0


class PaymentReturned(Data, frozen=True):
    """The payment no longer counts as paid. `code` is the bank's reason, and `entry` the bank entry that told."""

    TOPIC: ClassVar[str] = "payment.returned"
    STREAM: ClassVar[str] = "payment"

    run: str
    connection: str
    customer: str
    amount_cents: int
    how: Undoing
    interest_cents: int = 0
    code: str | None = None
    entry: str | None = None


class BalanceSettled(Data, frozen=True):
    """Another system paid this. The subject is an id of its own."""

    TOPIC: ClassVar[str] = "balance.settled"
    STREAM: ClassVar[str] = "payment"

    connection: str
    customer: str
    amount_cents: int
    covers: Covers
    before: date


class ReturnListed(Data, frozen=True):
    """A return that could not be tied to one payment, and waits for a handler. The subject is the bank entry."""

    TOPIC: ClassVar[str] = "return.listed"
    STREAM: ClassVar[str] = "return"
    PERSONAL: ClassVar[tuple[str, ...]] = ("iban",)

    amount_cents: int
    why: str
    booked_on: date | None = None
    code: str | None = None
    candidates: tuple[str, ...] = ()
    iban: str | None = None


class ReturnDismissed(Data, frozen=True):
    """A handler found that the listed return is no payment of ours."""

    TOPIC: ClassVar[str] = "return.dismissed"
    STREAM: ClassVar[str] = "return"

    reason: str


class HoldReleased(Data, frozen=True):
    """The subject is the customer. Each cause names one fact, so that a new fact holds the balance again."""

    TOPIC: ClassVar[str] = "hold.released"
    STREAM: ClassVar[str] = "customer"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    connection: str
    causes: tuple[str, ...]
    reason: str = ""


class CustomerErased(Data, frozen=True):
    """The personal fields of the events at these positions are gone."""

    TOPIC: ClassVar[str] = "customer.erased"
    STREAM: ClassVar[str] = "customer"

    positions: tuple[int, ...]


class LetterWritten(Data, frozen=True):
    """The subject is the connection. The letter itself is kept, erasably, under the name `document`."""

    TOPIC: ClassVar[str] = "letter.written"
    STREAM: ClassVar[str] = "letters"

    document: str
    customer: str
    about: str
    language: str
    amount_cents: int
    position: int
    rulebook: str | None = None
    rulebook_version: date | None = None
    rulebook_hash: str | None = None


MONEY_EVENTS: tuple[type[Data], ...] = (
    RunRecorded,
    RunWritten,
    RunAccepted,
    RunCancelled,
    PaymentMade,
    PaymentReturned,
    BalanceSettled,
    ReturnListed,
    ReturnDismissed,
    HoldReleased,
    CustomerErased,
    LetterWritten,
)
