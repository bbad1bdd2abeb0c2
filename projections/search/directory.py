"""Names and addresses, to show beside the ids in a list."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from domain.outages.connection import Connection
from projections.engine.unit_of_work import UnitOfWork
from projections.money.customers import load_customers
from projections.search.find import present


class Directory(NamedTuple):
    addresses: dict[str, str]
    names: dict[str, str]


def directory(uow: UnitOfWork, listed: Iterable[Any]) -> Directory:
    """Each item has a `connection` and a `customer`."""
    keys = [(each.connection, each.customer) for each in listed]
    homes = uow.load_many(Connection, {connection for connection, _ in keys})
    customers = load_customers(uow, {customer for _, customer in keys if customer})
    return Directory(
        {name: present(uow, home).address or "" for name, home in homes.items()},
        {name: customer.details.name for name, customer in customers.items()},
    )
