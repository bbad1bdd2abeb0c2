"""What became of a letter, and of the codes that letters carry."""

from typing import ClassVar

from domain.events.debt_ref import DebtRef
from domain.events.envelope import Data


class LetterSent(Data, frozen=True):
    """The mail server took it. The subject is the connection, and `address_event` gave the e-mail address."""

    TOPIC: ClassVar[str] = "letter.sent"
    STREAM: ClassVar[str] = "letters"

    document: str
    customer: str
    about: DebtRef
    address_event: int
    message_id: str


class LetterRefused(Data, frozen=True):
    """The mail server refused it for good."""

    TOPIC: ClassVar[str] = "letter.refused"
    STREAM: ClassVar[str] = "letters"

    document: str
    customer: str
    about: DebtRef
    address_event: int
    smtp_code: int


class CodesWithdrawn(Data, frozen=True):
    """The codes in the customer's letters so far no longer open their page."""

    TOPIC: ClassVar[str] = "codes.withdrawn"
    STREAM: ClassVar[str] = "customer"


LETTER_EVENTS: tuple[type[Data], ...] = (LetterSent, LetterRefused, CodesWithdrawn)
