"""Works out what some connections are owed and were paid: from their rows, claims and payments, not from the items."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from domain.claims.debts import Owed, debt_of, owed_for
from domain.events.decisions import PaymentCarried
from domain.events.envelope import Event
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.credits import Credits
from domain.payments.bank.payment import Payment
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.money.claims import awards, claims
from projections.money.payments import carries, payments
from projections.outages.results import groups
from projections.outages.results.groups import members


class Sources(NamedTuple):
    # Those that were asked for, and any that carries tie to them.
    connections: Collection[str]
    owed: Owed
    payments: Sequence[Payment]
    carries: Sequence[Event[PaymentCarried]]

    def credits(self, *, as_recorded: bool = False) -> Credits:
        return Credits(self.payments, self.carries, self.owed.debts, as_recorded=as_recorded)

    def balances(self, day: date, *, as_recorded: bool = False) -> dict[Key, Balance]:
        """Those that are alike are one object."""
        found = self.credits(as_recorded=as_recorded).items(self.owed.debts)
        distinct = {items: items.at(day) for items in set(found.values())}
        return {key: distinct[items] for key, items in found.items()}


def read(uow: UnitOfWork, connections: Collection[str]) -> Sources:
    linked = carries.with_linked(uow.sql, connections)
    return Sources(linked, owed_on(uow, linked), payments.of_connections(uow.sql, linked), carries.ever(uow, linked))


def owed_on(uow: UnitOfWork, connections: Collection[str]) -> Owed:
    sql = uow.sql
    columns = members.c.connection, members.c.customer, members.c.group_id
    found = sql.tuples(select(*columns).where(sql.among(members.c.connection, connections)))
    theirs = sql.among(groups.table.c.id, {group_id for _, _, group_id in found})
    owed = groups.select_groups(sql, theirs, groups.table.c.status == "owed")
    debts = {group.id: debt_of(group, uow.rulebooks) for group in owed}
    rows = ((connection, customer, debts[group_id]) for connection, customer, group_id in found if group_id in debts)
    their_claims = claims.of_connections(sql, connections)
    payees = {case.customer for case, result in their_claims if case.customer and result.counts_in_balance}
    iban_known_on = {name: customer.iban_known_on for name, customer in load_customers(uow, payees).items()}
    return owed_for(rows, their_claims, awards.in_force(sql, their_claims), uow.rulebooks, iban_known_on)
