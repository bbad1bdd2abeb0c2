"""Which letters have been e-mailed, which can be, and which are for the post."""

from collections import defaultdict
from collections.abc import Sequence
from email.headerregistry import Address
from hashlib import sha256
from typing import NamedTuple

from application.letters.letter import Letter
from application.letters.writing import Filed, stored_letters
from domain.events.decisions import LetterWritten
from domain.events.envelope import AnyEvent, Event, of_type
from domain.events.facts import CustomerRegistered
from domain.events.letters import CodesWithdrawn, LetterRefused, LetterSent
from domain.payments.accounts.customer import Customer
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
    """A letter counts as sent if the last one that was sent still reaches them, and this one has no news."""
    customers = uow.load_all(Customer, {each.customer for each in letters}, personal=True)
    pasts: defaultdict[tuple[str, str, str], list[AnyEvent]] = defaultdict(list)
    for event in uow.log.streams(LetterWritten.STREAM, {each.connection for each in letters}):
        pasts[event.subject, event.data.customer, event.data.about].append(event)
    last_sent = {key: sent[-1] for key, past in pasts.items() if (sent := of_type(past, LetterSent))}
    stored = stored_letters(uow, [event.data.document for event in last_sent.values()])
    bag = Mailbag([], [], [])
    for each in letters:
        key, customer = (each.connection, each.customer, each.about), customers.get(each.customer)
        last = last_sent.get(key)
        before = stored.get(last.data.document) if last and customer and _still_reaches(last, customer) else None
        if before and not _has_news(each.letter, before):
            bag.sent.append(each)
        elif customer and (addressed := _addressed(each, customer, pasts[key])):
            bag.to_send.append(addressed)
        else:
            bag.for_the_post.append(each)
    return bag


def _still_reaches(sent: Event[LetterSent], customer: Customer) -> bool:
    is_withdrawn = any(event.position > sent.position for event in of_type(customer.events, CodesWithdrawn))
    return not is_withdrawn and _has_address_of(customer, {sent.data.address_event})


def _has_news(letter: Letter, before: Letter) -> bool:
    """Another answer, a new request or a first code. A payment, or a new day, is none."""
    is_first_code = bool(letter.invitation) and not before.invitation
    return letter.answer[0] != before.answer[0] or letter.request not in (None, before.request) or is_first_code


def _has_address_of(customer: Customer, positions: set[int]) -> bool:
    stated = customer.ever_stated(CustomerRegistered)
    then = {(event.data.email or "").strip().casefold() for event in stated if event.position in positions}
    return (customer.details.email or "").strip().casefold() in then


def _addressed(filed: Filed, customer: Customer, past: list[AnyEvent]) -> Addressed | None:
    if not (customer.current and (to := mailbox(customer.details.email or "", customer.details.name))):
        return None
    if _has_address_of(customer, {event.data.address_event for event in of_type(past, LetterRefused)}):
        return None
    # The first letter's name is random, and so tells this ledger from any other.
    what = past[0].data.document, len(of_type(past, LetterSent)), filed.letter.answer[0]
    return Addressed(filed, to, customer.current.position, sha256(to_json(what).encode()).hexdigest()[:32])
