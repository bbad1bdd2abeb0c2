"""What several holds need to know of the balances that are being redone. It is read once for all."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Balance, Key
from domain.payments.holds.kinds import Hold
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import plain_customers
from projections.money.payments import milestones
from projections.outages.facts import homes

Found = Iterator[tuple[Key, Hold]]


class AtHand:
    def __init__(
        self, uow: UnitOfWork, connections: Collection[str], fresh: Mapping[Key, Balance], unpaid: Mapping[Key, Balance]
    ) -> None:
        """`fresh` are all balances of these connections, and `unpaid` those of them with anything left to pay."""
        self.uow, self.sql, self.redone = uow, uow.sql, set(connections)
        self.fresh, self.unpaid = fresh, unpaid
        self.connections = {connection for connection, _ in unpaid}
        self.customers: dict[str, Customer] = {}
        # These are loaded only if a hold turns on more than their IBAN.
        self.plain = plain_customers(uow, names := {customer: None for _, customer in unpaid})
        self.load_customers(names.keys() - self.plain.ibans.keys())
        self.twins = homes.twins_of(self.sql, self.connections)
        # Many balances are the same object.
        self.distinct = set(unpaid.values())
        debts = {debt for balance in self.distinct for debt in balance.unpaid_debts}
        self.reports = milestones.reports_during(self.sql, debts)

    def load_customers(self, names: Iterable[str]) -> None:
        if new := set(names).difference(self.customers):
            loaded = self.uow.load_all(Customer, new, personal=True)
            self.customers |= {name: loaded.get(name) or Customer(name, ()) for name in new}
