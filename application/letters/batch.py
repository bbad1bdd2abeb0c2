"""An outage's letters as a batch for the post: which have been written, and which can't be posted."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from application.letters.address import AddressProblem
from application.letters.composing import language_of
from application.letters.writing import Filed, stored_letters, written_to
from domain.events.debt_ref import DebtRef
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.outages import entitlements


class Unpostable(NamedTuple):
    """A line in the list of letters without a full address."""

    connection: str
    customer: str
    recipient: str
    problem: AddressProblem


def unpostable(letters: Sequence[Filed]) -> Iterator[Unpostable]:
    for connection, customer, _, _, letter in letters:
        if letter.address_problem and letter.address_problem != "unchecked":
            yield Unpostable(connection, customer, ", ".join(letter.recipient), letter.address_problem)


def last_written(uow: UnitOfWork, outage: str, connections: Sequence[str]) -> list[Filed]:
    """Each connection's last letter to the customer of the outage's day, in their language. It records nothing."""
    events = [event for event in written_to(uow, connections) if event.data.about == DebtRef.of_outage(outage)]
    if not events:
        return []
    whose = {member.connection: member.customer for member in entitlements.members_of(uow.sql, connections, outage)}
    customers = load_customers(uow, {event.data.customer for event in events})
    last = {
        event.subject: event.data
        for event in events
        if event.data.customer == whose.get(event.subject)
        and event.data.language == language_of(customers.get(event.data.customer))
    }
    stored = stored_letters(uow, [data.document for data in last.values()])
    return [
        Filed(connection, data.customer, data.about, data.document, letter)
        for connection, data in sorted(last.items())
        if (letter := stored.get(data.document)) and letter.address_problem != "unchecked"
    ]
