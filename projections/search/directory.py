"""Names and addresses, to show beside the ids in a list."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from domain.outages.connection import Connection
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.search.find import present


class Directory(NamedTuple):
    addresses: dict[str, str]
    names: dict[str, str]

    def label(self, connection: str, customer: str | None) -> str:
        """As much as is known of both."""
        return " · ".join(filter(None, (self.names.get(customer or ""), self.addresses.get(connection))))


def directory(uow: UnitOfWork, listed: Iterable[Any]) -> Directory:
    """Each item has a `connection` and a `customer`."""
    keys = [(each.connection, each.customer) for each in listed]
    homes = uow.load_many(Connection, {connection for connection, _ in keys})
    customers = load_customers(uow, {customer for _, customer in keys if customer})
    now = {name: present(uow, home) for name, home in homes.items()}
    return Directory(
        {name: ", ".join(filter(None, (facts.address, facts.town))) for name, facts in now.items()},
        {name: customer.details.name for name, customer in customers.items()},
    )
