"""Which letters have been e-mailed, which can be, and which are for the post."""

from collections import defaultdict
from collections.abc import Sequence
from email.headerregistry import Address
from hashlib import sha256
from typing import NamedTuple

from application.letters.writing import Filed, stored_letters
from domain.events.decisions import LetterWritten
from domain.events.envelope import AnyEvent, of_type
from domain.events.facts import CustomerRegistered
from domain.events.letters import CodesWithdrawn, LetterRefused, LetterSent
from domain.payments.customer import Customer
from infra.database.sql import to_json
from infra.mail import mailbox
from projections.engine.unit_of_work import UnitOfWork


class Addressed(NamedTuple):
    filed: Filed
    to: Address
    # The position of the event that gave the address.
    address_event: int
    # The same until the message has been recorded as sent.
    unique: str


class Mailbag(NamedTuple):
    sent: list[Filed]
    to_send: list[Addressed]
    for_the_post: list[Filed]

    @property
    def not_sent(self) -> list[Filed]:
        return sorted([*self.for_the_post, *(each.filed for each in self.to_send)], key=lambda each: each.connection)


def sort_out(uow: UnitOfWork, letters: Sequence[Filed]) -> Mailbag:
    """A letter counts as sent if the last one that was sent began with the same answer, and its code still stands.

    So a payment, or a new day, sends nothing again.
    """
    customers = uow.load_all(Customer, {each.customer for each in letters}, personal=True)
    pasts: defaultdict[tuple[str, str, str], list[AnyEvent]] = defaultdict(list)
    for event in uow.log.streams(LetterWritten.STREAM, {each.connection for each in letters}):
        pasts[event.subject, event.data.customer, event.data.about].append(event)
    last_sent = {key: sent[-1] for key, past in pasts.items() if (sent := of_type(past, LetterSent))}
    stored = stored_letters(uow, [event.data.document for event in last_sent.values()])
    bag = Mailbag([], [], [])
    for each in letters:
        key, customer = (each.connection, each.customer, each.about), customers.get(each.customer)
        withdrawn_at = max((e.position for e in of_type(customer.events, CodesWithdrawn)), default=0) if customer else 0
        last = last_sent.get(key)
        before = stored.get(last.data.document) if last and last.position > withdrawn_at else None
        if before and before.answer[0] == each.letter.answer[0]:
            bag.sent.append(each)
        elif customer and (addressed := _addressed(each, customer, pasts[key])):
            bag.to_send.append(addressed)
        else:
            bag.for_the_post.append(each)
    return bag


def _addressed(filed: Filed, customer: Customer, past: list[AnyEvent]) -> Addressed | None:
    if not (customer.current and (to := mailbox(customer.details.email or "", customer.details.name))):
        return None
    refused = {event.data.address_event for event in of_type(past, LetterRefused)}
    stated = customer.ever_stated(CustomerRegistered)
    if any(event.position in refused and event.data.email == customer.details.email for event in stated):
        return None
    # The first letter's name is random, and so tells this ledger from any other.
    what = past[0].data.document, len(of_type(past, LetterSent)), filed.letter.answer[0]
    return Addressed(filed, to, customer.current.position, sha256(to_json(what).encode()).hexdigest()[:32])
