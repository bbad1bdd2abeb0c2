"""The balances on which a held debt may have been paid before."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from domain.events.facts import ConnectionRegistered
from domain.outages.connection import Connection, home_of
from domain.payments.balances.balance import Key
from domain.payments.holds.kinds import CARRIED_KINDS, carried_away
from domain.payments.holds.releasing import paid_before_on
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts import accounts
from projections.money.balances import tables
from projections.money.balances.balances import BalanceDetail
from projections.outages.facts import homes


class Candidates(NamedTuple):
    """The likeliest first."""

    # Its holds point to these.
    named: Sequence[Key]
    # Those with a payment under another id at its address.
    at_home: Sequence[Key]
    # For a new connection: those with a payment to its customer or its IBAN anywhere else.
    elsewhere: Sequence[Key]


def candidates_for(uow: UnitOfWork, held: Sequence[BalanceDetail], *, was_looked_at: bool) -> dict[Key, Candidates]:
    at_home = _paid_at_home(uow, [each for each in held if not set(each.kinds).isdisjoint(CARRIED_KINDS)])
    elsewhere = _paid_elsewhere(uow, [each for each in held if "new-connection" in each.kinds])
    if not was_looked_at:
        elsewhere = _without_other_addresses(uow, elsewhere)
    found = {}
    for each in held:
        named = paid_before_on(each.key, each.holds, may_guess=was_looked_at)
        # Carrying a payment back takes a look, unless the balance that got it is no longer owed it.
        overpaid = {hold.other for hold in each.holds if hold.kind == "paid-elsewhere"}
        barred = set() if was_looked_at else set(carried_away(each.holds).values()) - overpaid
        lists = named, at_home.get(each.key, ()), elsewhere.get(each.key, ())
        found[each.key] = Candidates(*([key for key in keys if key not in barred] for keys in lists))
    return found


def _paid_at_home(uow: UnitOfWork, held: Sequence[BalanceDetail]) -> dict[Key, list[Key]]:
    twins, paid = homes.twins_of(uow.sql, {each.line.connection for each in held}), defaultdict(list)
    for key in tables.payments_on(uow.sql, set[str]().union(*twins.values())):
        paid[key[0]].append(key)
    return {each.key: [key for twin in twins.get(each.line.connection, ()) for key in paid[twin]] for each in held}


def _paid_elsewhere(uow: UnitOfWork, new: Sequence[BalanceDetail]) -> dict[Key, list[Key]]:
    if not new:
        return {}
    customers = accounts.sharing_with(uow.sql, {each.line.customer for each in new})
    known, paid = accounts.of_customers(uow.sql, customers), defaultdict(set)

    def marks(customer: str) -> tuple[object, ...]:
        return customer, *known[customer].tokens

    for key in tables.paid_to(uow.sql, customers):
        for mark in marks(key[1]):
            paid[mark].add(key)
    return {
        each.key: sorted(set[Key]().union(*(paid[mark] for mark in marks(each.line.customer))) - {each.key})
        for each in new
    }


def _without_other_addresses(uow: UnitOfWork, candidates: dict[Key, list[Key]]) -> dict[Key, list[Key]]:
    names = {connection for key, others in candidates.items() for connection, _ in (key, *others)}
    addresses = {
        name: {home for event in connection.ever_stated(ConnectionRegistered) if (home := home_of(event.data))}
        for name, connection in uow.load_all(Connection, names).items()
    }

    def may_be_one_home(one: Key, other: Key) -> bool:
        ours, theirs = addresses.get(one[0]), addresses.get(other[0])
        return not (ours and theirs and ours.isdisjoint(theirs))

    return {key: [other for other in others if may_be_one_home(key, other)] for key, others in candidates.items()}
