"""What the ledger holds about one customer, for an access request (GDPR art. 15), and nothing about anyone else."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from application.privacy.personal_events import Person, find_person, words_in
from application.privacy.traces import Traces, traces_of
from domain.calendars import local_date
from domain.claims.case_file import CaseFile
from domain.compensation.entitlement import Entitlement
from domain.errors import LedgerError
from domain.events.casework import AttachmentAdded
from domain.events.debt_ref import DebtRef
from domain.events.envelope import of_type
from domain.events.facts import ClaimSubmitted, CustomerRegistered, Language
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.balances import BalanceLine
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.money.payments import payments, runs
from projections.money.payments.runs import PaymentState
from projections.outages import entitlements

BLANKED = "[…]"


class UnknownCustomer(LedgerError):
    """No event names this customer."""


@dataclass(frozen=True)
class Details:
    recorded_at: datetime
    retracted: bool
    name: str
    iban: str | None
    email: str | None
    postal_address: str | None
    language: str


@dataclass(frozen=True)
class Tenancy:
    connection: str
    since: date | None
    until: date | None
    address: str | None
    postcode: str | None
    town: str | None
    rulebook: str


@dataclass(frozen=True)
class Paid:
    payment: str
    date: date
    connection: str
    iban: str | None
    transfer_cents: int
    state: PaymentState


@dataclass(frozen=True)
class Text:
    recorded_at: datetime
    type: str
    subject: str
    text: str


@dataclass(frozen=True)
class Attachment:
    recorded_at: datetime
    claim: str
    file_name: str
    size: int


@dataclass(frozen=True)
class Written:
    date: date
    connection: str
    about: DebtRef
    amount_cents: int


@dataclass(frozen=True)
class PersonalData:
    customer: str
    language: Language
    details: list[Details]
    connections: list[Tenancy]
    entitlements: list[Entitlement]
    claims: list[ClaimLine]
    balances: list[BalanceLine]
    payments: list[Paid]
    texts: list[Text]
    attachments: list[Attachment]
    letters: list[Written]
    # Texts and letters that name them but are filed under someone else. Only a person can judge what to hand out.
    mentions_left_out: int


def personal_data(uow: UnitOfWork, customer: str) -> PersonalData:
    """Needs the stage MONEY."""
    person, sql = find_person(uow, customer), uow.sql
    if not person.is_known:
        raise UnknownCustomer(f"there is no customer {customer!r}")
    homes = uow.load_many(Connection, {home.connection for home in person.homes})
    members = [each for each in entitlements.members_of(sql, homes) if each.customer == customer]
    claimed = {event.subject for event in of_type(person.events, ClaimSubmitted)}
    ibans, state_of = payments.ibans(uow, {each.payee_event for each in person.payments}), runs.payment_states(sql)
    others = _housemates(uow, person, homes)
    return PersonalData(
        customer=customer,
        language=person.customer.details.language,
        details=list(_details(person.customer)),
        connections=[tenancy for name in sorted(homes) for tenancy in _tenancies(homes[name], customer)],
        entitlements=sorted(entitlements.of_members(uow, members), key=lambda row: (row.start, row.connection)),
        claims=claims.as_lines(uow, claims.select_claims(sql, sql.among(claims.table.c.claim, claimed))),
        balances=list(balances.lines(uow, customer=customer)),
        payments=[
            Paid(
                each.payment,
                each.day,
                each.connection,
                ibans.get(each.payee_event),
                each.transfer_cents,
                state_of(each),
            )
            for each in sorted(person.payments, key=lambda each: each.day)
        ],
        texts=list(_texts(person, others)),
        attachments=list(_attachments(uow, claimed, others)),
        letters=[Written(local_date(e.time), e.subject, e.data.about, e.data.amount_cents) for e in person.letters],
        mentions_left_out=len(person.naming_events) + len(person.naming_letters),
    )


def _details(customer: Customer) -> Iterator[Details]:
    for event in sorted(customer.ever_stated(CustomerRegistered), key=lambda event: event.position):
        if event.seal is None:
            data, is_retracted = event.data, event not in customer.events
            yield Details(
                event.recorded_at, is_retracted, data.name, data.iban, data.email, data.postal_address, data.language
            )


def _tenancies(connection: Connection, customer: str) -> Iterator[Tenancy]:
    for _, until, event in connection.timeline():
        if (facts := event.data).customer == customer:
            end = None if until == date.max else until
            yield Tenancy(connection.id, facts.since, end, facts.address, facts.postcode, facts.town, facts.rulebook)


def _housemates(uow: UnitOfWork, person: Person, homes: dict[str, Connection]) -> Traces:
    """Of the other customers of their connections, whom a handler's words are the likeliest to name."""
    names = {name for home in homes.values() for name in home.customers_ever()} - {person.customer.id}
    return Traces(traces_of(*uow.load_all(Customer, names, personal=True).values()).texts - person.traces.texts)


def _texts(person: Person, others: Traces) -> Iterator[Text]:
    for event in person.events:
        if not isinstance(event.data, CustomerRegistered | AttachmentAdded):
            for text in words_in(event).values():
                yield Text(event.recorded_at, event.data.TOPIC, event.subject, others.blanked(text, BLANKED))


def _attachments(uow: UnitOfWork, own_claims: set[str], others: Traces) -> Iterator[Attachment]:
    for claim, file in sorted(uow.load_many(CaseFile, own_claims, personal=True).items()):
        for event in file.attachments.values():
            yield Attachment(event.recorded_at, claim, others.blanked(event.data.file_name, BLANKED), event.data.size)
