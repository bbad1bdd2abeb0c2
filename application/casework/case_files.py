"""A handler takes a claim on, makes notes, waits for the customer and keeps their files."""

from collections.abc import Callable
from hashlib import sha256
from uuid import uuid4

from application.access.users import list_users
from application.intake.recording import decide
from application.ledger import Ledger
from domain.claims.case_file import CaseFile
from domain.errors import LedgerError, Message
from domain.events.casework import AttachmentAdded
from domain.events.envelope import Decision
from domain.events.rights import Sender
from infra.database import documents
from projections.engine.unit_of_work import UnitOfWork


def handlers(ledger: Ledger) -> list[str]:
    """The users who can own a claim."""
    return [user.name for user in list_users(ledger, only_admitted=True) if user.role != "regulator"]


def assign(ledger: Ledger, claim: str, owner: str | None, sender: Sender) -> None:
    able = handlers(ledger)
    _change(ledger, claim, lambda file: file.assign(owner, handlers=able), sender)


def add_note(ledger: Ledger, claim: str, text: str, sender: Sender) -> None:
    _change(ledger, claim, lambda file: file.note(text, by=sender.name), sender)


def wait_for_customer(ledger: Ledger, claim: str, text: str, sender: Sender) -> None:
    _change(ledger, claim, lambda file: file.wait_for_customer(text), sender)


def resume(ledger: Ledger, claim: str, sender: Sender) -> None:
    _change(ledger, claim, CaseFile.resume, sender)


def reply(ledger: Ledger, claim: str, text: str, question: int, sender: Sender) -> None:
    _change(ledger, claim, lambda file: file.reply(text, question=question), sender)


def attach(ledger: Ledger, claim: str, file_name: str, content: bytes, sender: Sender) -> None:
    """A file that the claim has already is kept once."""
    document = f"attachment/{uuid4().hex}"
    with ledger.writing() as uow:
        if added := _load(uow, claim).attach(file_name, content, document=document):
            decide(ledger, uow.log, added, sender)
            documents.store(uow.sql, {document: content})


def detach(ledger: Ledger, claim: str, document: str, sender: Sender) -> None:
    with ledger.writing() as uow:
        if removed := _load(uow, claim).detach(document):
            decide(ledger, uow.log, removed, sender)
            documents.remove(uow.sql, [document])


def content_of(uow: UnitOfWork, attachment: AttachmentAdded) -> bytes:
    content = documents.fetch(uow.sql, [attachment.document]).get(attachment.document)
    if content is None or sha256(content).hexdigest() != attachment.sha256:
        raise LedgerError(
            Message("damaged", f"{attachment.document} is gone or was changed; `heatledger verify` finds the damage")
        )
    return content


def _load(uow: UnitOfWork, claim: str) -> CaseFile:
    return uow.load_or_new(CaseFile, claim, personal=True)


def _change(ledger: Ledger, claim: str, command: Callable[[CaseFile], list[Decision]], sender: Sender) -> None:
    with ledger.writing() as uow:
        decide(ledger, uow.log, command(_load(uow, claim)), sender)
