"""The work on a claim: its owner, notes and attachments. No amount, decision or hold depends on any of it."""

from collections.abc import Collection, Iterable
from hashlib import sha256
from typing import ClassVar

from domain.claims.attachments import MOST_FILES, TooManyFiles, kind_of, safe_name
from domain.errors import LedgerError, Message
from domain.events.casework import (
    AttachmentAdded,
    AttachmentRemoved,
    ClaimAssigned,
    ClaimNoted,
    ClaimPaused,
    ClaimResumed,
    ClaimWithdrawn,
    CustomerReplied,
)
from domain.events.envelope import Aggregate, AnyEvent, Decision, Event, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted


class CaseFile(Aggregate):
    """Goes by the order of the log, and needs its personal fields. A command that is repeated gives no events."""

    STREAM: ClassVar[str] = "claim"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        self.events.sort(key=lambda event: event.position)
        self.owner: str | None = None
        # Set while it waits for the customer.
        self.pause: Event[ClaimPaused] | None = None
        self.attachments: dict[str, Event[AttachmentAdded]] = {}
        for event in self.events:
            match event.data:
                case ClaimAssigned(owner=owner):
                    self.owner = owner
                case ClaimPaused():
                    self.pause = event
                case CustomerReplied(question=question) if self.pause and self.pause.position == question:
                    self.pause = None
                case ClaimResumed() | ClaimDecided() | ClaimWithdrawn():
                    self.pause = None
                # One that is still sealed was erased.
                case AttachmentAdded(document=document) if not event.seal:
                    self.attachments[document] = event
                case AttachmentRemoved(document=document):
                    self.attachments.pop(document, None)

    @property
    def has_news(self) -> bool:
        """The last word is the customer's."""
        return bool(self.events) and self.events[-1].role == "customer"

    def assign(self, owner: str | None, *, handlers: Collection[str]) -> list[Decision]:
        self._must_exist()
        if owner == self.owner:
            return []
        if owner is not None and owner not in handlers:
            raise LedgerError(
                Message(
                    "no-such-owner",
                    f"{owner!r} is no user who can handle claims; `heatledger user list` shows them",
                    name=owner,
                )
            )
        return [(self.id, ClaimAssigned(owner))]

    def note(self, text: str, *, by: str) -> list[Decision]:
        self._must_exist()
        if not text.strip():
            raise LedgerError(Message("no-text", "a note needs a text"))
        last = self.events[-1]
        return [] if (last.recorded_by, last.data) == (by, ClaimNoted(text)) else [(self.id, ClaimNoted(text))]

    def wait_for_customer(self, text: str) -> list[Decision]:
        self._must_exist()
        return [] if self.pause and self.pause.data.text == text else [(self.id, ClaimPaused(text))]

    def resume(self) -> list[Decision]:
        self._must_exist()
        return [(self.id, ClaimResumed())] if self.pause else []

    def reply(self, text: str, *, question: int) -> list[Decision]:
        """`question` is the position of the one that the customer saw. A late reply is kept too."""
        if question not in (event.position for event in of_type(self.events, ClaimPaused)):
            raise LedgerError(Message("changed", f"claim {self.id} has no such question"))
        reply = CustomerReplied(question, text)
        return [] if any(event.data == reply for event in self.events) else [(self.id, reply)]

    def attach(self, file_name: str, content: bytes, *, document: str) -> list[Decision]:
        """`document` is the name under which the content will be kept."""
        self._must_exist()
        kind, digest = kind_of(content), sha256(content).hexdigest()
        if any(event.data.sha256 == digest for event in self.attachments.values()):
            return []
        if len(self.attachments) >= MOST_FILES:
            raise TooManyFiles(f"claim {self.id} has {MOST_FILES} attachments already")
        name = safe_name(file_name, kind)
        added = AttachmentAdded(document=document, kind=kind, size=len(content), sha256=digest, file_name=name)
        return [(self.id, added)]

    def detach(self, document: str) -> list[Decision]:
        return [(self.id, AttachmentRemoved(document))] if document in self.attachments else []

    def _must_exist(self) -> None:
        if not of_type(self.events, ClaimSubmitted):
            raise LedgerError(
                Message("no-claim", f"there is no claim {self.id!r}; `heatledger claims` lists them", claim=self.id)
            )
