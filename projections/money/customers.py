"""Customers are read from the log and the personal store. No read model holds their names or accounts."""

from collections import defaultdict
from collections.abc import Iterable

from domain.payments.customer import Customer
from projections.engine.unit_of_work import UnitOfWork


def load_customers(uow: UnitOfWork, names: Iterable[str]) -> dict[str, Customer]:
    by_subject = defaultdict(list)
    for event in uow.log.personal.reveal(uow.standing(uow.log.streams(Customer.STREAM, names))):
        by_subject[event.subject].append(event)
    return {name: Customer(name, events) for name, events in by_subject.items()}
