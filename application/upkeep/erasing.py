"""Removes one person's personal data for good. Ids, amounts and the hash chain stay."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select

from application.access import codes
from application.intake import dead_letters
from application.intake.recording import decide
from application.ledger import Ledger
from application.payments import run_files
from application.privacy.personal_events import Person, find_person
from application.upkeep.dead_letter_erasure import dead_letters_of
from domain.errors import LedgerError, Message
from domain.events.casework import AttachmentAdded
from domain.events.decisions import CustomerErased, RunRedacted
from domain.events.envelope import AnyEvent, Decision, of_type
from domain.events.rights import Sender
from domain.money import euros
from domain.payments.bank.payment import Payment
from domain.payments.holds.kinds import returned_payments
from domain.payments.runs.run import Run
from infra.database import documents
from infra.database.engine import StorageError
from infra.database.scrubbing import NotScrubbed
from infra.database.service_tables import dead_letters as dead_letters_table
from infra.database.tables import documents as documents_table
from infra.database.tables import personal
from infra.files import sepa_erasure
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts import accounts
from projections.money.balances import balances
from projections.money.claims import claims
from projections.money.payments import runs
from projections.outages import entitlements
from projections.search import index
from projections.stages import MONEY, SEARCH

MOST_NAMED = 5
_SCRUBBED = personal, documents_table, dead_letters_table, index.table, accounts.table, accounts.by_token


class MoneyOpen(LedgerError):
    """Without a name and an account, it could no longer be paid."""


@dataclass(frozen=True)
class Erasure:
    events: int
    letters: int
    payment_files: int
    dead_letters: int
    attachments: int = 0


def erase(ledger: Ledger, customer: str, sender: Sender, *, force: bool = False, dry_run: bool = False) -> Erasure:
    """Idempotent, which also finishes one that was cut short."""
    ledger.catch_up(SEARCH)
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        sql, log = uow.sql, uow.log
        person = find_person(uow, customer)
        if not force:
            _refuse_with_money_open(uow, person)
        refused = dead_letters_of(sql, person)
        erased_before = of_type(log.streams(CustomerErased.STREAM, [customer]), CustomerErased)
        if not (person.is_known or refused or erased_before):
            raise LedgerError(Message("unknown-customer", f"there is no customer {customer!r}", customer=customer))
        theirs = log.at({event.position for event in (*person.events, *person.naming_events)})
        positions = sorted(position for position, content in log.personal.contents(theirs).items() if content)
        letters = [event.data.document for event in (*person.letters, *person.naming_letters)]
        attachments = _attachments_among(uow, theirs)
        files = _files_without(uow, person.payments)
        log.personal.erase(positions)
        index.forget(sql, positions)
        documents.remove(sql, [*letters, *attachments])
        redacted = [event for run, content in files.items() for event in _replace_file(uow, run, content)]
        codes.remove(sql, customer)
        dead_letters.close(sql, refused, "erased")
        if positions or letters or files or refused:
            of_others = tuple(event.data.document for event in person.naming_letters)
            decide(ledger, log, [(customer, CustomerErased(tuple(positions), of_others)), *redacted], sender)
            # That takes out their tokens.
            ledger.refreshed(sql, MONEY)
    if not dry_run:
        _scrub(ledger, customer)
    return Erasure(len(positions), len(letters), len(files), len(refused), len(attachments))


def _scrub(ledger: Ledger, customer: str) -> None:
    try:
        ledger.database.scrub(*(table.name for table in _SCRUBBED))
    except (NotScrubbed, StorageError) as error:
        raise NotScrubbed(
            f"the personal data of {customer!r} is no longer shown, but may still be in the database's files: {error}. "
            "Mend that, and run `heatledger erase` again"
        ) from None


def _refuse_with_money_open(uow: UnitOfWork, person: Person) -> None:
    customer, places = person.customer.id, {home.connection for home in person.homes}
    amounts = [line.balance_cents for line in balances.lines(uow, customer=customer)]
    left, overpaid = sum(cents for cents in amounts if cents > 0), -sum(cents for cents in amounts if cents < 0)
    rows = entitlements.of_members(uow, [m for m in entitlements.members_of(uow.sql, places) if m.customer == customer])
    own_claims = claims.as_lines(
        uow, [c for c in claims.of_connections(uow.sql, places) if c.case.customer == customer]
    )
    pending = sum(found.status == "pending" for found in rows) + sum(c.status == "pending" for c in own_claims)
    unsent = {line.run for line in runs.lines(uow.sql) if line.status == "recorded"}
    causes = [f"{euros(left)} is open"] * bool(left) + [f"{euros(overpaid)} was overpaid"] * bool(overpaid)
    causes += [f"pending rows or claims: {pending}"] * bool(pending)
    if any(payment.run in unsent for payment in person.payments):
        causes.append("a payment is in a run whose file has not been written")
    if others := _held_for_their_returns(uow, customer, person.payments):
        more = f" and {len(others) - MOST_NAMED:,} more" if len(others) > MOST_NAMED else ""
        named = ", ".join(others[:MOST_NAMED]) + more
        causes.append(f"their account came back, and erasing it would end the hold `returned` on {named}")
    if causes:
        raise MoneyOpen(
            f"customer {customer} has money open: {'; '.join(causes)}. "
            "Without a name and an account nothing can be transferred or asked back; --force erases all the same"
        )


def _held_for_their_returns(uow: UnitOfWork, customer: str, made: list[Payment]) -> list[str]:
    """The connections of other customers with that IBAN."""
    theirs = {payment.payment for payment in made if payment.undone == "came-back"}
    held = balances.held_as(uow, "returned") if theirs else []
    return [
        each.line.connection
        for each in held
        if each.line.customer != customer and theirs.intersection(returned_payments(each.holds))
    ]


def _attachments_among(uow: UnitOfWork, events: list[AnyEvent]) -> Sequence[str]:
    """Those that are still there. A file goes with its name."""
    names = [event.data.document for event in of_type(events, AttachmentAdded)]
    return uow.sql.values(select(documents_table.c.name).where(uow.sql.among(documents_table.c.name, names)))


def _files_without(uow: UnitOfWork, paid: list[Payment]) -> dict[str, bytes]:
    """By run, the files that change."""
    references, changed = {payment.payment for payment in paid}, {}
    for run in sorted({payment.run for payment in paid if payment.run}):
        for file in documents.fetch(uow.sql, [run_files.file_name(run)]).values():
            if (erased := sepa_erasure.without_payees(file, references)) != file:
                changed[run] = erased
    return changed


def _replace_file(uow: UnitOfWork, name: str, content: bytes) -> list[Decision]:
    """A file that had been tampered with is erased too, but gets no digest that would clear it."""
    run = uow.load_or_new(Run, name)
    if run.file_digest is None:
        documents.store(uow.sql, {run_files.file_name(name): content})
        return []
    try:
        run_files.checked(uow.log, run)
    except run_files.DamagedFile:
        run_files.store(uow.sql, name, content)
        return []
    return [(name, RunRedacted(run_files.store(uow.sql, name, content)))]
