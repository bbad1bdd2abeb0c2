"""Gathers what the holds go by, for many balances at once. The holds themselves are in `domain/payments/`.

Each goes by the log alone, and not by when the read models caught up, so that a rebuild gives the same ones.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import datetime

from sqlalchemy import select

from domain.outages.connection import Connection
from domain.outages.outage import Outage
from domain.payments import paid_before
from domain.payments.balance import Balance, Debt
from domain.payments.customer import Customer
from domain.payments.holds import Hold, Key, account_holds, amount_holds, on_debt, unreleased
from domain.payments.paid_before import Whose
from domain.payments.payee import owed_since, payee_changed_at, redated_at
from domain.payments.payment import Payment
from infra.database.sql import to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balances, claims, credits, milestones, payments, rule_changes
from projections.money.customers import plain_customers
from projections.money.debts import IN_THE_END, Owed
from projections.outages import homes

Found = Iterator[tuple[Key, Hold]]


class Holding:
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
        self._load_customers(names.keys() - self.plain.ibans.keys())
        self.twins = homes.twins_of(self.sql, self.connections)
        # Many balances are the same object.
        self.distinct = set(unpaid.values())
        debts = {debt for balance in self.distinct for debt in balance.unpaid_debts}
        self.reports = milestones.reports_during(self.sql, debts)

    def holds(self, owed: Owed, made: Sequence[Payment]) -> dict[Key, list[Hold]]:
        uow, came_back = self.uow, payments.came_back(self.uow)
        self._load_customers([name for name, iban in self.plain.ibans.items() if iban in came_back])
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
            *self._changed_since_owed(owed, made, changed_iban),
            *self._on_claims(owed),
            *self._lost_awards(owed),
            *rule_changes.holds(uow, self.unpaid, owed, made, self.reports),
        ):
            found[key].append(hold)
        return {(c, name): unreleased(holds, self.customers.get(name)) for (c, name), holds in found.items()}

    def _load_customers(self, names: Iterable[str]) -> None:
        if new := set(names).difference(self.customers):
            loaded = self.uow.load_all(Customer, new, personal=True)
            self.customers |= {name: loaded.get(name) or Customer(name, ()) for name in new}

    def _whose(self, key: Key, balance: Balance) -> Whose:
        connection, name = key
        if iban := self.plain.ibans.get(name):
            return Whose(connection, name, frozenset([iban]), balance)
        customer = self.customers[name]
        return Whose(connection, name, frozenset(customer.ibans_ever()), balance, customer.is_erased)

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
        self._load_customers(name for _, name in found)
        overpaid = [self._whose(key, found[key]) for key in sorted(found)]
        days = milestones.days_of(self.sql, {about for other in overpaid for about in other.paid_for()})
        by_trait = defaultdict(list)
        for other in overpaid:
            for trait in _traits(other, [other.connection], other.paid_for()):
                by_trait[trait].append(other)
        for key, balance in self.unpaid.items():
            ours = self._whose(key, balance)
            home = [ours.connection, *self.twins.get(ours.connection, ())]
            traits = _traits(ours, home, [debt.about for debt in balance.unpaid_debts])
            alike = {other.key: other for trait in traits for other in by_trait.get(trait, ())}
            yield from (
                (key, hold) for each in sorted(alike) for hold in paid_before.paid_elsewhere(ours, alike[each], days)
            )

    def _same_home(self) -> Found:
        if not (names := {twin for theirs in self.twins.values() for twin in theirs}):
            return
        found = self._others(self.sql.among(balances.table.c.connection, names))
        found |= {(connection, name): each for (connection, name), each in self.fresh.items() if connection in names}
        self._load_customers(name for _, name in found)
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

    def _with_a_past(self, owed: Owed) -> list[Key]:
        """A balance can have changed hands only if its connection, customer or outage was stated again since."""
        redated = milestones.on_several_days(self.sql, {debt.about for debt in self.reports})
        with_redated = {balance for balance in self.distinct if redated.intersection(dict(balance.covers()))}
        first_report = {
            balance: min((each.position for debt in balance.unpaid_debts for each in self.reports[debt]), default=0)
            for balance in self.distinct
        }
        # In a storm most balances are for the newest outage alone, and little has been recorded since.
        newest = max(first_report.values())
        older = {connection for (connection, _), balance in self.unpaid.items() if first_report[balance] < newest}
        versions = self.uow.last_changed(Connection, self.connections - older, after=newest)
        versions |= self.uow.last_changed(Connection, older)
        of_customers = self.plain.versions | {name: customer.version for name, customer in self.customers.items()}
        return [
            (connection, name)
            for (connection, name), balance in self.unpaid.items()
            if connection in self.twins
            or (connection, name) in owed.claims
            or balance in with_redated
            or versions.get(connection, 0) > first_report[balance]
            or of_customers[name] > first_report[balance]
        ]

    def _changed_since_owed(self, owed: Owed, made: Sequence[Payment], changed_iban: Collection[str]) -> Found:
        if not (keys := self._with_a_past(owed)):
            return
        loaded = self.uow.load_all(Connection, {each for name, _ in keys for each in (name, *self.twins.get(name, ()))})
        once_there = (name for each in loaded.values() for name in each.customers_ever())
        self._load_customers([*(name for _, name in keys), *once_there])
        debts = {debt for key in keys for debt in self.unpaid[key].unpaid_debts}
        paid_at = milestones.first_paid(self.sql, {about for debt in debts for about in debt.abouts})
        known_at = milestones.known_to_lost_runs(self.sql, made)
        # A decision on an amount is no look at the payee, so an award keeps the holds of the rows that it replaces.
        replaced = {
            key: [row for each in theirs if each.debt in self.unpaid[key].unpaid_debts for row in each.in_place_of]
            for key, theirs in owed.claims.items()
            if key in self.unpaid
        }
        self.reports |= milestones.reports_during(self.sql, {row for rows in replaced.values() for row in rows})
        outages: dict[str, Outage] = {}
        for key in keys:
            connection, name = key
            home = [loaded[each] for each in (connection, *self.twins.get(connection, ()))]
            if paid_before.picked_up(loaded[connection], self.unpaid[key], paid_at, known_at):
                yield key, Hold("new-connection", f"new-connection:{connection}")
            customers = {each: self.customers[each] for each in (name, *(n for c in home for n in c.customers_ever()))}
            if len(customers) == 1 and len(customers[name].ibans_ever()) < 2:
                continue
            cases = {each.debt: each.case for each in owed.claims.get(key, ())}
            for debt in (*self.unpaid[key].unpaid_debts, *replaced.get(key, ())):
                case = cases.get(debt)
                since = case.decided_step if case else self._owed_since(debt, home, outages)
                where = () if case and case.names_payee else home
                payee, held = customers[name], name in changed_iban
                step = since and payee_changed_at(payee, debt.day, since, where, customers, iban_is_held=held)
                if not step and (outage := outages.get(debt.about.removeprefix("outage:"))) and not case:
                    step = redated_at(payee, debt, outage, home, customers)
                if step:
                    yield key, on_debt("payee-changed", connection, debt.about, to_micros(step))

    def _owed_since(self, debt: Debt, home: Sequence[Connection], outages: dict[str, Outage]) -> datetime | None:
        names = {report.about.removeprefix("outage:") for report in self.reports[debt]}
        if new := names.difference(outages):
            outages |= self.uow.load_all(Outage, new)
        return owed_since(debt, [outages[name] for name in names], home)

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
