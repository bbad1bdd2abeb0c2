"""What is recorded about a claim while it is worked on. Only a withdrawal bears on the money."""

from typing import ClassVar, Literal

from domain.events.envelope import Data

FileKind = Literal["pdf", "jpeg", "png", "heic"]


class ClaimWithdrawn(Data, frozen=True):
    """The claim counts for nothing, until it is submitted again."""

    TOPIC: ClassVar[str] = "claim.withdrawn"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""


class ClaimAssigned(Data, frozen=True):
    """`owner` is a user of the desk, or nobody."""

    TOPIC: ClassVar[str] = "claim.assigned"
    STREAM: ClassVar[str] = "claim"

    owner: str | None = None


class ClaimNoted(Data, frozen=True):
    TOPIC: ClassVar[str] = "claim.noted"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("text",)

    text: str = ""


class ClaimPaused(Data, frozen=True):
    """The handler waits for the customer, whose page shows `text` as a question. No deadline moves."""

    TOPIC: ClassVar[str] = "claim.paused"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("text",)

    text: str = ""


class ClaimResumed(Data, frozen=True):
    TOPIC: ClassVar[str] = "claim.resumed"
    STREAM: ClassVar[str] = "claim"


class CustomerReplied(Data, frozen=True):
    """The customer's answer to the `claim.paused` at the position `question`."""

    TOPIC: ClassVar[str] = "claim.replied"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("text",)

    question: int
    text: str = ""


class AttachmentAdded(Data, frozen=True):
    """The file itself is kept, erasably, under the name `document`."""

    TOPIC: ClassVar[str] = "attachment.added"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("file_name",)

    document: str
    kind: FileKind
    size: int
    sha256: str
    file_name: str = ""


class AttachmentRemoved(Data, frozen=True):
    """The file is gone for good."""

    TOPIC: ClassVar[str] = "attachment.removed"
    STREAM: ClassVar[str] = "claim"

    document: str


CASE_EVENTS: tuple[type[Data], ...] = (
    ClaimWithdrawn,
    ClaimAssigned,
    ClaimNoted,
    ClaimPaused,
    ClaimResumed,
    CustomerReplied,
    AttachmentAdded,
    AttachmentRemoved,
)
