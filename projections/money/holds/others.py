"""The other balances on which a debt may have been paid: those at the same address, and overpaid ones."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from sqlalchemy import select

from domain.events.debt_ref import DebtRef
from domain.payments.balances.balance import IN_THE_END, Balance, Key
from domain.payments.holds.evidence import Party
from domain.payments.holds.paid_before import may_be_ours
from infra.database.sql import Sql
from projections.money.accounts import accounts
from projections.money.accounts.accounts import Account
from projections.money.balances import balances, group_debts, tables
from projections.money.balances.tables import LIKENESS, OVERPAID
from projections.money.claims import claims
from projections.money.payments import milestones

# Something that two balances can have in common.
Trait = tuple[str, object]


class Others:
    """For these unpaid balances. It may find too many: the holds decide which of them count."""

    def __init__(
        self,
        sql: Sql,
        unpaid: Mapping[Key, Balance],
        their_accounts: Mapping[str, Account],
        twins: Mapping[str, Mapping[str, bool]],
    ) -> None:
        self._sql, self._unpaid, self._accounts, self._twins = sql, unpaid, their_accounts, twins
        at_twins = _stored(sql, tables.rows_on(sql, tables.balances, set[str]().union(*twins.values())))
        any_overpaid = sql.row(select(tables.balances.c.customer).where(_IN_STATE_OVERPAID).limit(1))
        related = _stored(sql, self._related()) if any_overpaid else {}
        hidden = _stored(sql, self._incomparable()) if any_overpaid else {}
        compared = {*unpaid.values(), *at_twins.values(), *related.values(), *hidden.values()}
        refs = {about for balance in compared for about in balance.paid_for} if at_twins or related or hidden else set()
        self.days = milestones.days_of(sql, refs)

        # For each distinct balance of ours, those of which an erasure may hide that they had our IBAN.
        waited_for = {
            (ours, other)
            for other in {each for each in hidden.values() if each.no_longer_owed(self.days)}
            for ours in set(unpaid.values())
            if may_be_ours(ours, other, self.days)
        }
        wanted = {other for _, other in waited_for}
        hidden = {key: other for key, other in hidden.items() if other in wanted}
        parties = _parties(sql, at_twins | related | hidden)
        self._by_trait: defaultdict[Trait, list[Party]] = defaultdict(list)
        for party in map(parties.__getitem__, related):
            for trait in _traits([party.connection], party.customer, party.tokens, party.balance.paid_for):
                self._by_trait[trait].append(party)
        for party in map(parties.__getitem__, hidden):
            for ours in (ours for ours, other in waited_for if other is party.balance):
                self._by_trait["erased" if party.has_erased_ibans else "known", ours].append(party)
        self._by_connection = defaultdict(list)
        for key in sorted(at_twins):
            self._by_connection[key[0]].append(parties[key])

    def on(self, twins: Iterable[str]) -> list[Party]:
        return [party for connection in twins for party in self._by_connection[connection]]

    def overpaid_near(self, key: Key) -> list[Party]:
        if not self._by_trait:
            return []
        (connection, customer), balance, account = key, self._unpaid[key], self._accounts[key[1]]
        home, owed = [connection, *self._twins.get(connection, ())], [debt.about for debt in balance.unpaid_debts]
        traits = [*_traits(home, customer, account.tokens, owed), ("erased", balance)]
        traits += [("known", balance)] if account.has_erased_ibans else []
        found = {party.key: party for trait in traits for party in self._by_trait.get(trait, ())}
        return [found[each] for each in sorted(found)]

    def _related(self) -> list[Any]:
        sql, credits, table = self._sql, tables.credits, tables.balances
        owed = {debt.about for balance in set(self._unpaid.values()) for debt in balance.unpaid_debts}
        for_claims = credits.c.for_claim.is_(True), sql.among(credits.c.about, [ref for ref in owed if ref.claim])
        connections = {connection for connection, _ in self._unpaid}.union(*self._twins.values())
        connections.update(sql.values(select(credits.c.connection).where(*for_claims)))
        customers = {name for _, name in self._unpaid}
        customers |= accounts.holders(sql, {token for name in customers for token in self._accounts[name].tokens})
        nearby = sql.tuples(
            select(table).where(sql.among(table.c.connection, connections), table.c.state + "" == OVERPAID)
        )
        return [*nearby, *balances.overpaid_to(sql, customers)]

    def _incomparable(self) -> Sequence[Any]:
        if any(self._accounts[name].has_erased_ibans for _, name in self._unpaid):
            return self._sql.tuples(select(tables.balances).where(_IN_STATE_OVERPAID))
        return balances.overpaid_to(self._sql, accounts.erased(self._sql))


_IN_STATE_OVERPAID = tables.balances.c.state == OVERPAID


def may_be_held_by(sql: Sql, overpaid: Sequence[Any]) -> tuple[set[str], set[str]]:
    """The other way round, for rows of `balances`: the connections, and the groups whose members, may be held."""
    if not overpaid:
        return set(), set()
    found, customers = _stored(sql, overpaid), {row[1] for row in overpaid}
    distinct, erased = set(found.values()), set(accounts.erased(sql))
    refs = {about for balance in distinct for about in balance.paid_for}
    named = sql.among(claims.table.c.claim, [about.name for about in refs if about.claim])
    connections = {case.connection for case, _ in claims.select_claims(sql, named)}
    days = milestones.days_of(sql, refs if erased else ())
    mistaken = {balance: balance.no_longer_owed(days) for balance in distinct} if erased else {}
    connections.update(balances.unpaid_of(sql, accounts.sharing_with(sql, customers)))
    connections.update(balances.unpaid_of(sql, erased) if any(mistaken.values()) else ())
    hidden = {about for (_, name), balance in found.items() if name in erased for about in mistaken[balance]}
    their_days = {day for about in hidden for day in days.get(about, ())}
    return connections, {debt.source for debt in group_debts.matching(sql, hidden, their_days)} if hidden else set()


def _stored(sql: Sql, rows: Sequence[Any]) -> dict[Key, Balance]:
    distinct = {likeness: items.at(IN_THE_END) for likeness, items in tables.read_items(sql, rows).items()}
    return {row[:2]: distinct[row[LIKENESS]] for row in rows}


def _parties(sql: Sql, found: Mapping[Key, Balance]) -> dict[Key, Party]:
    if not found:
        return {}
    theirs = accounts.of_customers(sql, {name for _, name in found})
    payments = tables.payments_on(sql, {connection for connection, _ in found})
    return {
        key: Party(*key, balance, account.tokens, account.has_erased_ibans, payments[key])
        for key, balance in found.items()
        for account in [theirs[key[1]]]
    }


def _traits(home: Iterable[str], customer: str, tokens: Iterable[int], refs: Collection[DebtRef]) -> Iterator[Trait]:
    yield "customer", customer
    yield from (("connection", each) for each in home)
    yield from (("token", each) for each in tokens)
    yield from (("claim", each) for each in refs if each.claim)
