"""Finds the events and letters with a person's data: those that are theirs, and other people's that name them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from application.privacy.traces import Traces, traces_of
from domain.calendars import local_date
from domain.claims.claim import Claim
from domain.events.bank import DoubtResolved
from domain.events.decisions import LetterWritten, ReturnDismissed, ReturnListed
from domain.events.envelope import AnyEvent, Data, Event, of_type
from domain.events.facts import ClaimSubmitted, CustomerRegistered, OutageReported, OutageRestored
from domain.events.reasons import ChangeExplained
from domain.events.topics import TOPICS
from domain.payments.accounts.customer import Customer
from domain.payments.bank.payment import Payment
from infra.database import documents
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.payments import payments
from projections.outages.facts import connections
from projections.outages.facts.connections import Registration

# A customer's registration is theirs alone, so those of others are not searched.
_WITH_WORDS = [kind for kind in TOPICS.values() if kind.PERSONAL and kind is not CustomerRegistered]


@dataclass
class Person:
    """Retracted events count too: their personal fields are still there."""

    customer: Customer
    traces: Traces
    homes: list[Registration]
    payments: list[Payment]
    events: list[AnyEvent] = field(default_factory=list)
    letters: list[Event[LetterWritten]] = field(default_factory=list)
    # Filed under someone else, or under nobody.
    naming_events: list[AnyEvent] = field(default_factory=list)
    naming_letters: list[Event[LetterWritten]] = field(default_factory=list)

    @property
    def is_known(self) -> bool:
        return bool(self.events or self.homes or self.payments)


def find_person(uow: UnitOfWork, name: str) -> Person:
    """Needs the stage MONEY. It reads all free text in the ledger."""
    customer = uow.load_or_new(Customer, name, personal=True)
    homes, paid = connections.of_customer(uow.sql, name), payments.of_customers(uow.sql, [name])
    person = Person(customer, traces_of(customer), homes, paid)
    _Search(uow, person).run()
    return person


def words_in(event: AnyEvent) -> dict[str, str]:
    """Its personal fields that are filled."""
    return {name: value for name in event.data.PERSONAL if (value := getattr(event.data, name))}


class _Search:
    def __init__(self, uow: UnitOfWork, person: Person) -> None:
        self.uow, self.person, self.name = uow, person, person.customer.id
        self.own_payments = {payment.payment for payment in person.payments}
        self.tenancies = defaultdict(list)
        for home in person.homes:
            self.tenancies[home.connection].append(range(home.since, home.until))
        self.claimants = {case.claim: case.customer for case, _ in claims.of_connections(uow.sql, self.tenancies)}

    def run(self) -> None:
        person, log = self.person, self.uow.log
        own_claims = {claim for claim, claimant in self.claimants.items() if claimant == self.name}
        naming: list[AnyEvent] = []
        # About them and another, such as the reason for a move.
        shared: list[AnyEvent] = []
        for event in self._all(*_WITH_WORDS):
            if isinstance(event.data, ClaimSubmitted) and self._is_their_claim(event):
                own_claims.add(event.subject)
            elif self._is_about_them_alone(event):
                person.events.append(event)
            elif isinstance(event.data, ChangeExplained) and self.name in event.data.customers:
                shared += [event] if event.data.reason else []
            elif any(map(person.traces.are_in, words_in(event).values())):
                naming.append(event)
        streams = [*log.streams(Customer.STREAM, [self.name]), *log.streams(Claim.STREAM, own_claims)]
        person.events = sorted([*person.events, *log.personal.reveal(streams)], key=lambda event: event.position)
        own = {event.position for event in person.events}
        person.naming_events = shared + [
            event
            for event in naming
            if event.position not in own and self._names_them(" ".join(words_in(event).values()), self._owner(event))
        ]
        self._find_letters()

    def _all(self, *kinds: type[Data]) -> Iterator[AnyEvent]:
        for batch in self.uow.log.read(0, self.uow.position, kinds):
            yield from self.uow.log.personal.reveal(batch)

    def _lived_there(self, connection: str, event: AnyEvent) -> bool:
        return any(local_date(event.time).toordinal() in days for days in self.tenancies.get(connection, ()))

    def _is_their_claim(self, event: Event[ClaimSubmitted]) -> bool:
        is_unplaced = not event.data.customer and self.claimants.get(event.subject) is None
        return event.data.customer == self.name or (is_unplaced and self._lived_there(event.data.connection, event))

    def _is_about_them_alone(self, event: AnyEvent) -> bool:
        data = event.data
        if isinstance(data, OutageReported):
            named = data.scope.connections
            is_a_call = bool(data.description) and (data.by == "customer" or len(named) == 1)
            return is_a_call and any(self._lived_there(connection, event) for connection in named)
        if isinstance(data, OutageRestored):
            named = data.scope.connections if data.scope else ()
            return bool(data.description) and len(named) == 1 and self._lived_there(named[0], event)
        if isinstance(data, ReturnDismissed):
            return any(each.subject == event.subject for each in of_type(self.person.events, ReturnListed))
        if isinstance(data, ChangeExplained):
            return data.customers == (self.name,)
        if isinstance(data, ReturnListed):
            return self.person.traces.are_in(data.iban or "")
        return self.own_payments.issuperset(data.payments if isinstance(data, DoubtResolved) else [event.subject])

    def _owner(self, event: AnyEvent) -> str | None:
        if event.data.STREAM == Claim.STREAM:
            found = claims.one(self.uow.sql, event.subject)
            return found.case.customer if found else None
        return event.subject if event.data.STREAM == Customer.STREAM else getattr(event.data, "customer", None)

    def _names_them(self, text: str, owner: str | None) -> bool:
        owners = traces_of(self.uow.load_or_new(Customer, owner, personal=True)) if owner else Traces()
        return self.person.traces.are_in_besides(owners, text)

    def _find_letters(self) -> None:
        for batch in batches(self._all(LetterWritten), 1000):
            stored = documents.fetch(self.uow.sql, [event.data.document for event in batch])
            for event in (event for event in batch if event.data.document in stored):
                # It is JSON, where a line break is written with a backslash.
                text = stored[event.data.document].decode(errors="replace").replace("\\n", " ")
                if event.data.customer == self.name:
                    self.person.letters.append(event)
                elif self.person.traces.are_in(text) and self._names_them(text, event.data.customer):
                    self.person.naming_letters.append(event)
