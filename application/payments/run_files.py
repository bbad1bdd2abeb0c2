"""A run's stored file, and whether it is still the one that was made.

The log holds a digest of the file and a salt. Erasing someone replaces both, so that the old digest can't be used to
test a guess at the name or the account.
"""

from hashlib import sha256
from os import urandom

from domain.errors import LedgerError, Message
from domain.events.decisions import CustomerErased, PaymentMade, PaymentReinstated, PaymentReturned
from domain.events.envelope import Event, of_type
from domain.events.facts import CustomerRegistered
from domain.payments.accounts.customer import iban_of
from domain.payments.runs.run import Run
from infra.database import documents
from infra.database.sql import Sql
from infra.eventlog.event_log import EventLog
from infra.files import sepa_check
from projections.engine.unit_of_work import UnitOfWork


class DamagedFile(LedgerError):
    """It must not go to the bank."""


def file_name(run: str) -> str:
    return f"run/{run}"


def _salt_name(run: str) -> str:
    return f"salt/{run}"


def store(sql: Sql, run: str, content: bytes) -> str:
    """Returns the digest to record."""
    salt = urandom(16).hex().encode()
    documents.store(sql, {file_name(run): content, _salt_name(run): salt})
    return _digest(salt, content)


def _digest(salt: bytes, content: bytes) -> str:
    digest = sha256(salt)
    digest.update(content)
    return digest.hexdigest()


def reopened(uow: UnitOfWork, run: Run) -> set[str]:
    """Its payments that are open again. From the log, so that a file need not wait for the balances that it pays."""
    assert run.recorded
    after = run.recorded.position + run.recorded.data.payments
    turns = (
        event for batch in uow.log.read(after, uow.position, [PaymentReturned, PaymentReinstated]) for event in batch
    )
    last = {event.subject: event.data for event in turns if event.data.run == run.id}
    return {payment for payment, data in last.items() if isinstance(data, PaymentReturned)}


def checked(log: EventLog, run: Run) -> bytes:
    """Raises DamagedFile."""
    stored = documents.fetch(log.sql, [file_name(run.id), _salt_name(run.id)])
    if (content := stored.get(file_name(run.id))) is None:
        text = f"the file of run {run.id} is gone from the ledger; take it from a backup, or cancel the run if unsent"
        raise DamagedFile(Message("run-file-gone", text, run=run.id))
    if run.file_digest:
        is_whole = _digest(stored.get(_salt_name(run.id), b""), content) == run.file_digest
    else:
        is_whole = _fits_its_payments(log, run, content)
    if not is_whole:
        text = (
            f"the file of run {run.id} was changed after it was made, and must not be sent; "
            "take it from a backup, or cancel the run if unsent"
        )
        raise DamagedFile(Message("run-file-changed", text, run=run.id))
    return content


def _fits_its_payments(log: EventLog, run: Run, content: bytes) -> bool:
    """For release 1.0, which recorded no digest. It only made files for the bank."""
    assert run.recorded
    header, position = run.recorded.data, run.recorded.position
    if header.by != "bank" or header.adopted:
        return True
    made = [event for batch in log.read(position, position + header.payments, [PaymentMade]) for event in batch]
    stated = log.personal.reveal(log.at({event.data.payee_event or 0 for event in made}))
    payees = {event.position: event for event in of_type(stated, CustomerRegistered) if not event.seal}
    unnamed = {event.data.customer for event in made if event.data.payee_event not in payees}
    erasures = of_type(log.streams(CustomerErased.STREAM, unnamed), CustomerErased)
    erased = {event.subject for event in erasures if event.position > position}

    def expected(event: Event[PaymentMade]) -> sepa_check.Expected:
        payee = payees.get(event.data.payee_event or 0)
        cents = event.data.amount_cents + event.data.interest_cents
        if payee:
            return sepa_check.Expected(event.subject, cents, (payee.data.name, iban_of(payee) or ""))
        return sepa_check.Expected(event.subject, cents, sepa_check.ERASED if event.data.customer in erased else None)

    return sepa_check.pays_just(content, run.id, list(map(expected, made)))
