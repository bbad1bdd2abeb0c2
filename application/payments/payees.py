"""Who a run pays. It needs little of a customer, and a storm's run would spend much of its time building each one."""

from collections import Counter
from collections.abc import Iterable

from msgspec import Struct

from domain.events.envelope import of_type, stated_order
from domain.events.facts import CustomerRegistered, Language
from domain.payments.accounts.customer import Customer, iban_of
from infra.eventlog.personal import joined
from projections.engine.unit_of_work import UnitOfWork


class Payee(Struct, frozen=True, gc=False):
    # The position of `Customer.current`.
    event: int | None = None
    name: str = ""
    iban: str | None = None
    language: Language = "nl"
    # More than one event is about this customer.
    has_a_past: bool = False


def payees(uow: UnitOfWork, customers: Iterable[str]) -> dict[str, Payee]:
    """Those of whom no event stands are left out."""
    stored = uow.log.sealed_streams(Customer.STREAM, customers)
    events, personal = [event for event, _ in stored], {event.position: content for event, content in stored}
    counts, standing = Counter(event.subject for event in events), uow.standing(events)
    # The last one counts.
    current = {event.subject: event for event in sorted(of_type(standing, CustomerRegistered), key=stated_order)}
    found = {
        each.subject: Payee(each.position, each.data.name, iban_of(each), each.data.language, counts[each.subject] > 1)
        for each in (joined(event, personal[event.position]) for event in current.values())
    }
    unregistered = {event.subject for event in standing}.difference(found)
    return found | {customer: Payee(has_a_past=counts[customer] > 1) for customer in unregistered}
