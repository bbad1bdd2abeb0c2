"""Removes one person's personal data for good. Ids, amounts and the hash chain stay."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from application.intake import dead_letters
from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.runs import file_name
from application.upkeep.dead_letter_erasure import dead_letters_of
from domain.calendars import local_date
from domain.errors import LedgerError
from domain.events.bank import DoubtResolved, RunDismissed
from domain.events.decisions import CustomerErased, LetterWritten, PaymentReinstated, PaymentReturned, ReturnListed
from domain.events.envelope import AnyEvent, Data, of_type
from domain.events.facts import ClaimSubmitted, CustomerRegistered, OutageReported
from domain.events.rights import Sender
from domain.money import euros
from domain.payments import iban
from domain.payments.customer import Customer
from domain.payments.payment import Payment
from infra.database import documents
from infra.database.service_tables import dead_letters as dead_letters_table
from infra.database.tables import documents as documents_table
from infra.database.tables import personal
from infra.files import sepa
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balances, claims, payments, runs
from projections.outages import connections, entitlements
from projections.outages.connections import Registration
from projections.search import index
from projections.stages import MONEY, SEARCH

# Shorter names turn up inside other people's words.
_SHORTEST_TRACE = 5
_WITH_A_REASON = PaymentReturned, PaymentReinstated, DoubtResolved, RunDismissed


@dataclass(frozen=True)
class Erasure:
    events: int
    letters: int
    payment_files: int
    dead_letters: int


def erase(ledger: Ledger, customer: str, sender: Sender, *, force: bool = False, dry_run: bool = False) -> Erasure:
    """Idempotent, which also finishes one that was cut short."""
    ledger.catch_up(SEARCH)
    with ledger.writing(MONEY) as uow:
        sql, log = uow.sql, uow.log
        stream = log.personal.reveal(log.streams(Customer.STREAM, [customer]))
        homes = connections.of_customer(sql, customer)
        paid = payments.of_customer(sql, customer)
        if not force:
            _refuse_with_money_open(uow, customer, homes)

        traces = _traces(stream)
        theirs = log.at({event.position for event in (*stream, *_words_of(uow, customer, homes, traces))})
        refused = dead_letters_of(sql, customer, traces, homes, log.personal.reveal(theirs))
        if not (stream or homes or paid or refused):
            raise LedgerError(f"there is no customer {customer!r}")
        positions = sorted(position for position, content in log.personal.contents(theirs).items() if content)
        letters = [e.data.document for e in _all(uow, LetterWritten) if e.data.customer == customer]
        letters = list(documents.fetch(sql, letters))
        files = _files_without(uow, paid)
        if not dry_run:
            log.personal.erase(positions)
            index.forget(sql, positions)
            documents.remove(sql, letters)
            documents.store(sql, files)
            dead_letters.close(sql, refused, "erased")
            if positions or letters or files or refused:
                decide(ledger, log, [(customer, CustomerErased(tuple(positions)))], sender)
    if not dry_run:
        ledger.database.scrub(personal.name, documents_table.name, dead_letters_table.name, index.table.name)
    return Erasure(len(positions), len(letters), len(files), len(refused))


def _refuse_with_money_open(uow: UnitOfWork, customer: str, homes: list[Registration]) -> None:
    places = {home.connection for home in homes}
    left = sum(abs(line.balance_cents) for line in balances.lines(uow, customer=customer))
    rows = entitlements.of_members(uow, [m for m in entitlements.members_of(uow.sql, places) if m.customer == customer])
    own_claims = claims.as_lines(
        uow, [c for c in claims.of_connections(uow.sql, places) if c.case.customer == customer]
    )
    pending = sum(found.status == "pending" for found in rows) + sum(c.status == "pending" for c in own_claims)
    unsent = {line.run for line in runs.lines(uow.sql) if line.status == "recorded"}
    causes = [f"{euros(left)} is open"] * bool(left) + [f"{pending} rows or claims are pending"] * bool(pending)
    if any(payment.run in unsent for payment in payments.of_customer(uow.sql, customer)):
        causes.append("a payment is in a run whose file has not been written")
    if causes:
        raise LedgerError(
            f"customer {customer} has money open: {'; '.join(causes)}. "
            "Without a name and an account nothing can be paid; --force erases all the same"
        )


def _traces(stream: list[AnyEvent]) -> set[str]:
    """Every name, account and e-mail address by which the customer was ever known, in lower case."""
    stated = [event.data for event in of_type(stream, CustomerRegistered)]
    values = [value for data in stated for value in (data.name, data.email, data.iban, iban.compact(data.iban or ""))]
    return {value.strip().casefold() for value in values if value and len(value.strip()) >= _SHORTEST_TRACE}


def _all(uow: UnitOfWork, *kinds: type[Data]) -> Iterator[AnyEvent]:
    """Retracted events too: their personal fields are still there."""
    for batch in uow.log.read(0, uow.position, kinds):
        yield from uow.log.personal.reveal(batch)


def _words_of(uow: UnitOfWork, customer: str, homes: list[Registration], traces: set[str]) -> Iterator[AnyEvent]:
    """The customer's claims with their decisions, calls about their home, and whatever else names them."""
    tenancies = defaultdict(list)
    for home in homes:
        tenancies[home.connection].append(range(home.since, home.until))

    def lived_there(connection: str, event: AnyEvent) -> bool:
        return any(local_date(event.time).toordinal() in days for days in tenancies.get(connection, ()))

    claimants = {case.claim: case.customer for case, _ in claims.of_connections(uow.sql, tenancies)}
    own_claims = {claim for claim, claimant in claimants.items() if claimant == customer}
    own_payments = {payment.payment for payment in payments.of_customer(uow.sql, customer)}
    for event in _all(uow, ClaimSubmitted, OutageReported, ReturnListed, *_WITH_A_REASON):
        data = event.data
        if isinstance(data, ClaimSubmitted):
            is_unplaced = not data.customer and claimants.get(event.subject) is None
            if data.customer == customer or (is_unplaced and lived_there(data.connection, event)):
                own_claims.add(event.subject)
        elif isinstance(data, ReturnListed):
            if (data.iban or "").casefold() in traces:
                yield event
        elif isinstance(data, _WITH_A_REASON):
            about = data.payments if isinstance(data, DoubtResolved) else (event.subject,)
            if own_payments.issuperset(about) or any(trace in data.reason.casefold() for trace in traces):
                yield event
        elif data.description:
            named = data.scope.connections
            is_theirs = (data.by == "customer" or len(named) == 1) and any(lived_there(c, event) for c in named)
            if is_theirs or any(trace in data.description.casefold() for trace in traces):
                yield event
    yield from uow.log.streams(ClaimSubmitted.STREAM, own_claims)


def _files_without(uow: UnitOfWork, paid: list[Payment]) -> dict[str, bytes]:
    references, changed = {payment.payment for payment in paid}, {}
    for name in {file_name(payment.run) for payment in paid if payment.run}:
        file = documents.fetch(uow.sql, [name])[name]
        if (erased := sepa.without_payees(file, references)) != file:
            changed[name] = erased
    return changed
