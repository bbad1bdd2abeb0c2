"""Customers are read from the log and the personal store. No read model holds their names or accounts."""

from collections.abc import Iterable

from domain.payments.customer import Customer
from projections.engine.unit_of_work import UnitOfWork


def load_customers(uow: UnitOfWork, names: Iterable[str]) -> dict[str, Customer]:
    return uow.load_many(Customer, names, personal=True)
