"""Gathers what the holds go by, for many balances at once. The holds themselves are in `domain/payments/`.

Each goes by the log alone, and not by when the read models caught up, so that a rebuild gives the same ones.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from sqlalchemy import select

from domain.payments.balances.balance import Balance, Key
from domain.payments.bank.payment import Payment
from domain.payments.holds import paid_before
from domain.payments.holds.kinds import Hold, account_holds, amount_holds, on_debt, unreleased
from domain.payments.holds.paid_before import Whose
from projections.money import changed_hands, rule_changes
from projections.money.at_hand import AtHand, Found
from projections.money.balances import balances, credits
from projections.money.balances.debts import IN_THE_END, Owed
from projections.money.claims import claims
from projections.money.payments import milestones, payments


class Holding(AtHand):
    def holds(self, owed: Owed, made: Sequence[Payment]) -> dict[Key, list[Hold]]:
        uow, came_back = self.uow, payments.came_back(self.uow)
        self.load_customers([name for name, iban in self.plain.ibans.items() if iban in came_back])
        paid_to = payments.ibans_since_retracted(uow, self.customers.values())
        on_account = {
            name: account_holds(customer, came_back=came_back, paid_before=paid_to.get(name, ()))
            for name, customer in self.customers.items()
        }
        changed_iban = {name for name, holds in on_account.items() for hold in holds if hold.kind == "iban-changed"}
        found = defaultdict(list)
        for key, hold in (
            *(((c, name), hold) for c, name in self.unpaid if name in on_account for hold in on_account[name]),
            *self._on_amounts(),
            *self._paid_elsewhere(),
            *self._same_home(),
            *changed_hands.holds(self, owed, made, changed_iban),
            *self._on_claims(owed),
            *self._lost_awards(owed),
            *rule_changes.holds(uow, self.unpaid, owed, made, self.reports),
        ):
            found[key].append(hold)
        return {(c, name): unreleased(holds, self.customers.get(name)) for (c, name), holds in found.items()}

    def _whose(self, key: Key, balance: Balance) -> Whose:
        connection, name = key
        if iban := self.plain.ibans.get(name):
            return Whose(connection, name, frozenset([iban]), balance)
        customer = self.customers[name]
        return Whose(connection, name, frozenset(customer.ibans_ever()), balance, customer.has_erased_ibans())

    def _others(self, condition: object) -> dict[Key, Balance]:
        """Stored balances, but not those that are being redone."""
        found = balances.histories(self.sql, condition)
        return {(c, name): history.at(IN_THE_END) for (c, name), history in found.items() if c not in self.redone}

    def _on_amounts(self) -> Found:
        above = self.uow.settings.hold_above_cents
        # Whether there is one does not turn on the connection, which is only named in its cause.
        large = {balance for balance in self.distinct if amount_holds("", balance, above)}
        for (connection, name), balance in self.unpaid.items() if large else ():
            yield from (((connection, name), hold) for hold in amount_holds(connection, balance, above))

    def _paid_elsewhere(self) -> Found:
        found = self._others(balances.table.c.state == "overpaid")
        found |= {key: balance for key, balance in self.fresh.items() if balance.balance_cents < 0}
        if not found:
            return
        self.load_customers(name for _, name in found)
        overpaid = [self._whose(key, found[key]) for key in sorted(found)]
        days = milestones.days_of(self.sql, {about for other in overpaid for about in other.paid_for()})
        by_trait = defaultdict(list)
        for other in overpaid:
            for trait in _traits(other, [other.connection], other.paid_for()):
                by_trait[trait].append(other)
        in_vain = [(about, other) for other in overpaid for about in other.no_longer_owed(days)]

        @cache
        def not_comparable(balance: Balance, ours_are_erased: bool) -> list[tuple[str, Whose]]:
            hidden = ((about, other) for about, other in in_vain if ours_are_erased or other.has_erased_ibans)
            return [(about, other) for about, other in hidden if paid_before.has_had_nothing_for(balance, about, days)]

        for key, balance in self.unpaid.items():
            ours = self._whose(key, balance)
            home = [ours.connection, *self.twins.get(ours.connection, ())]
            traits = _traits(ours, home, [debt.about for debt in balance.unpaid_debts])
            alike = {other.key: other for trait in traits for other in by_trait.get(trait, ())}
            yield from (
                (key, hold) for each in sorted(alike) for hold in paid_before.paid_elsewhere(ours, alike[each], days)
            )
            for about, other in not_comparable(balance, ours.has_erased_ibans):
                if other.key not in alike:
                    yield key, paid_before.perhaps_paid(ours.connection, about, other)

    def _same_home(self) -> Found:
        if not (names := {twin for theirs in self.twins.values() for twin in theirs}):
            return
        found = self._others(self.sql.among(balances.table.c.connection, names))
        found |= {(connection, name): each for (connection, name), each in self.fresh.items() if connection in names}
        self.load_customers(name for _, name in found)
        by_connection = defaultdict(list)
        for key in sorted(found):
            whose = self._whose(key, found[key])
            by_connection[whose.connection].append(whose)
        paid_for = {
            about for each in (*found.values(), *self.unpaid.values()) for c in each.credits for about, _ in c.covers
        }
        days = milestones.days_of(self.sql, paid_for)
        # The id to which a handler last carried a payment has taken the other's place.
        goes_first: dict[tuple[str, str], bool] = {}
        for event in credits.carries(self.uow, self.twins):
            successor, former = event.data.connection, event.data.source_connection
            goes_first |= {(former, successor): True, (successor, former): False}
        for (connection, name), balance in self.unpaid.items():
            for twin, is_older in self.twins.get(connection, {}).items():
                ours, first = self._whose((connection, name), balance), goes_first.get((connection, twin), is_older)
                for other in by_connection.get(twin, ()):
                    yield from (
                        (ours.key, hold) for hold in paid_before.same_home(ours, other, days, twin_goes_first=first)
                    )

    def _on_claims(self, owed: Owed) -> Found:
        for key in owed.claims.keys() & self.unpaid.keys():
            for case, debt, expected_cents, _ in owed.claims[key]:
                if debt not in self.unpaid[key].unpaid_debts:
                    continue
                if case.changed_at:
                    yield key, on_debt("claim-changed", case.connection, debt.about, case.changed_at)
                above = self.uow.settings.hold_above_cents
                if (case.award_cents or 0) > max(expected_cents, above) or (case.is_unclear and debt.cents > above):
                    yield key, on_debt("large-amount", case.connection, debt.about, debt.cents)

    def _lost_awards(self, owed: Owed) -> Found:
        older = {name: [twin for twin, is_older in theirs.items() if is_older] for name, theirs in self.twins.items()}
        table, wanted = claims.awarded, self.connections.union(*older.values())
        by_connection = defaultdict(list)
        for row in self.sql.rows(
            select(table).where(self.sql.among_sparse(table.c.connection, wanted)).order_by(table.c.claim)
        ):
            by_connection[row.connection].append((row.claim, f"outage:{row.outage}"))
        days = milestones.days_of(self.sql, {about for theirs in by_connection.values() for _, about in theirs})
        for (connection, name), balance in self.unpaid.items() if by_connection else ():
            for claim, about in (
                each for at in (connection, *older.get(connection, ())) for each in by_connection.get(at, ())
            ):
                award = owed.awards.get(claim)
                if award and award.rows and (award.case.connection, award.case.about) == (connection, about):
                    continue
                for debt in balance.unpaid_debts:
                    if debt.is_row and debt.is_for(about, days.get(about, ())):
                        yield (connection, name), on_debt("award-lost", connection, debt.about, claim)


def _traits(whose: Whose, connections: Iterable[str], abouts: Iterable[str]) -> list[tuple[str, str]]:
    """What two balances can have in common. An outage is owed to many, but a claim to one."""
    return [
        ("customer", whose.customer),
        *(("connection", each) for each in connections),
        *(("iban", each) for each in whose.ibans),
        *(("claim", each) for each in abouts if each.startswith("claim:")),
    ]
