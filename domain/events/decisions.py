"""What the product records about money. None of it can be retracted; a new event corrects an old one."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from msgspec import field

from domain.events.debt_ref import DebtRef
from domain.events.envelope import Data

# What a payment was for, and how much of it.
Covers = tuple[tuple[DebtRef, int], ...]
# Only one that came back says something about the customer's account.
Undoing = Literal["came-back", "file-rejected", "cancelled"]
# By a SEPA file for the bank, or by a list for the supplier's billing system.
PayBy = Literal["bank", "billing"]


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
    by: PayBy = "bank"
    # It was made before a restore lost it, and was recorded again from its file. `position` is then the length of
    # the log when the run's day began.
    adopted: bool = False
    # The SHA-256 of a salt and the run's file. Release 1.0 recorded neither this nor the rates.
    file_digest: str | None = None
    # Only if it pays interest: the percentage from each date.
    interest_rates: dict[date, Decimal] = field(default_factory=dict)


class RunRedacted(Data, frozen=True):
    """An erasure took a name and an account out of the run's file. This is its digest from now on."""

    TOPIC: ClassVar[str] = "run.redacted"
    STREAM: ClassVar[str] = "run"

    file_digest: str


class RunWritten(Data, frozen=True):
    """The run's file was handed out, for the first time or again."""

    TOPIC: ClassVar[str] = "run.written"
    STREAM: ClassVar[str] = "run"


class RunAccepted(Data, frozen=True):
    """Only release 1.0 recorded this, for any status from validated to settled. See `bank.reported`."""

    TOPIC: ClassVar[str] = "run.accepted"
    STREAM: ClassVar[str] = "run"


class RunCancelled(Data, frozen=True):
    TOPIC: ClassVar[str] = "run.cancelled"
    STREAM: ClassVar[str] = "run"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""
    # The bank did get the file, and never paid it.
    not_executed: bool = False


class PaymentMade(Data, frozen=True):
    """The subject is the payment's end-to-end id. The transfer is `amount_cents` and `interest_cents` together."""

    TOPIC: ClassVar[str] = "payment.made"
    STREAM: ClassVar[str] = "payment"

    run: str
    connection: str
    customer: str
    amount_cents: int
    covers: Covers
    # The position of the `customer.registered` that gave the name and the IBAN. Billing may pay without one.
    payee_event: int | None = field(name="account")
    interest_cents: int = 0
    by: PayBy = "bank"
    # The day on which it counts as paid, if that is not the day on which it was recorded.
    executed_on: date | None = None


class PaymentReturned(Data, frozen=True):
    """The payment no longer counts as paid. `code` is the bank's reason, and `entry` the bank entry that told."""

    TOPIC: ClassVar[str] = "payment.returned"
    STREAM: ClassVar[str] = "payment"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    run: str
    connection: str
    customer: str
    amount_cents: int
    how: Undoing
    interest_cents: int = 0
    code: str | None = None
    entry: str | None = None
    # It follows from the run's events, and later ones may undo it. Otherwise it was itself said about the payment.
    derived: bool = False
    # The payment was open already, and only `how` has changed.
    restated: bool = False
    # Of a return that a handler entered.
    by_hand: bool = False
    reason: str = ""


class PaymentReinstated(Data, frozen=True):
    """A payment that was open again counts as paid after all."""

    TOPIC: ClassVar[str] = "payment.reinstated"
    STREAM: ClassVar[str] = "payment"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    run: str
    connection: str
    customer: str
    amount_cents: int
    interest_cents: int = 0
    # A handler has undone a return that did not follow from the run's events.
    by_hand: bool = False
    reason: str = ""


class PaymentCarried(Data, frozen=True):
    """A handler found that money paid on another balance was for this debt. The subject is an id of its own."""

    TOPIC: ClassVar[str] = "payment.carried"
    STREAM: ClassVar[str] = "payment"

    connection: str
    customer: str
    about: DebtRef
    # The first and the last day of that debt's outage.
    days: tuple[date, date]
    amount_cents: int
    # The payment, settlement or earlier carry that it is taken from, with its balance and what it was for there.
    source: str
    source_connection: str
    source_customer: str
    source_about: DebtRef
    # The payment or settlement at the start of that chain. It counts only while that one counts as paid.
    origin: str
    # Only releases up to 1.1.1 recorded this, and counted the money on both balances. It now means `leaves_open`.
    shared: bool = False
    # The day up to which the debt bears interest here. None if it bears none.
    paid_on: date | None = None
    # The other balance was owed the same. That debt is now unpaid there, and held.
    leaves_open: bool = False
    # Interest that `origin` paid, and that goes with the debt. Such a carry has no amount of its own.
    interest_cents: int = 0

    @property
    def key(self) -> tuple[str, str]:
        return self.connection, self.customer

    @property
    def source_key(self) -> tuple[str, str]:
        return self.source_connection, self.source_customer


class HistorySettled(Data, frozen=True):
    """Comes before the `balance.settled` events whose ids begin with its subject. It names the rulebooks' hashes."""

    TOPIC: ClassVar[str] = "history.settled"
    STREAM: ClassVar[str] = "settlement"

    rulebooks: dict[str, str]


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
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""


class HoldReleased(Data, frozen=True):
    """The subject is the customer. Each cause names one fact, so that a new fact holds the balance again."""

    TOPIC: ClassVar[str] = "hold.released"
    STREAM: ClassVar[str] = "customer"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    connection: str
    causes: tuple[str, ...]
    reason: str = ""
    # The debt was paid before. The events that follow carry that payment over.
    already_paid: bool = False


class CustomerErased(Data, frozen=True):
    """The personal fields of the events at these positions are gone."""

    TOPIC: ClassVar[str] = "customer.erased"
    STREAM: ClassVar[str] = "customer"

    positions: tuple[int, ...]
    # Besides the customer's own letters, these went too, because they named the customer.
    letters_of_others: tuple[str, ...] = ()


class LetterWritten(Data, frozen=True):
    """The subject is the connection. The letter itself is kept, erasably, under the name `document`: its digest."""

    TOPIC: ClassVar[str] = "letter.written"
    STREAM: ClassVar[str] = "letters"

    document: str
    customer: str
    about: DebtRef
    language: str
    amount_cents: int
    position: int
    rulebook: str | None = None
    rulebook_version: date | None = None
    rulebook_hash: str | None = None


MONEY_EVENTS: tuple[type[Data], ...] = (
    RunRecorded,
    RunRedacted,
    RunWritten,
    RunAccepted,
    RunCancelled,
    PaymentMade,
    PaymentReturned,
    PaymentReinstated,
    PaymentCarried,
    HistorySettled,
    BalanceSettled,
    ReturnListed,
    ReturnDismissed,
    HoldReleased,
    CustomerErased,
    LetterWritten,
)
