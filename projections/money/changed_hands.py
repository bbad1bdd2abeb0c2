"""The holds that look at what was recorded since a debt arose: `payee-changed` and `new-connection`."""

from collections.abc import Collection, Sequence
from datetime import datetime

from domain.outages.connection import Connection
from domain.outages.outage import Outage
from domain.payments.balances.balance import Debt, Key
from domain.payments.bank.payment import Payment
from domain.payments.holds import paid_before
from domain.payments.holds.kinds import Hold, on_debt
from domain.payments.holds.payee import owed_since, payee_changed_at, redated_at
from infra.database.sql import to_micros
from projections.money.at_hand import AtHand, Found
from projections.money.balances.debts import Owed
from projections.money.payments import milestones


def holds(at_hand: AtHand, owed: Owed, made: Sequence[Payment], changed_iban: Collection[str]) -> Found:
    if not (keys := _with_a_past(at_hand, owed)):
        return
    loaded = at_hand.uow.load_all(
        Connection, {each for name, _ in keys for each in (name, *at_hand.twins.get(name, ()))}
    )
    once_there = (name for each in loaded.values() for name in each.customers_ever())
    at_hand.load_customers([*(name for _, name in keys), *once_there])
    debts = {debt for key in keys for debt in at_hand.unpaid[key].unpaid_debts}
    paid_at = milestones.first_paid(at_hand.sql, {about for debt in debts for about in debt.abouts})
    known_at = milestones.known_to_lost_runs(at_hand.sql, made)
    # A decision on an amount is no look at the payee, so an award keeps the holds of the rows that it replaces.
    replaced = {
        key: [row for each in theirs if each.debt in at_hand.unpaid[key].unpaid_debts for row in each.in_place_of]
        for key, theirs in owed.claims.items()
        if key in at_hand.unpaid
    }
    at_hand.reports |= milestones.reports_during(at_hand.sql, {row for rows in replaced.values() for row in rows})
    outages: dict[str, Outage] = {}
    for key in keys:
        connection, name = key
        home = [loaded[each] for each in (connection, *at_hand.twins.get(connection, ()))]
        if paid_before.picked_up(loaded[connection], at_hand.unpaid[key], paid_at, known_at):
            yield key, Hold("new-connection", f"new-connection:{connection}")
        customers = {each: at_hand.customers[each] for each in (name, *(n for c in home for n in c.customers_ever()))}
        if len(customers) == 1 and len(customers[name].ibans_ever()) < 2:
            continue
        cases = {each.debt: each.case for each in owed.claims.get(key, ())}
        for debt in (*at_hand.unpaid[key].unpaid_debts, *replaced.get(key, ())):
            case = cases.get(debt)
            since = case.decided_step if case else _owed_since(at_hand, debt, home, outages)
            where = () if case and case.names_payee else home
            payee, held = customers[name], name in changed_iban
            step = since and payee_changed_at(payee, debt.day, since, where, customers, iban_is_held=held)
            if not step and (outage := outages.get(debt.about.removeprefix("outage:"))) and not case:
                step = redated_at(payee, debt, outage, home, customers)
            if step:
                yield key, on_debt("payee-changed", connection, debt.about, to_micros(step))


def _with_a_past(at_hand: AtHand, owed: Owed) -> list[Key]:
    """A balance can have changed hands only if its connection, customer or outage was stated again since."""
    redated = milestones.on_several_days(at_hand.sql, {debt.about for debt in at_hand.reports})
    with_redated = {balance for balance in at_hand.distinct if redated.intersection(dict(balance.covers()))}
    first_report = {
        balance: min((each.position for debt in balance.unpaid_debts for each in at_hand.reports[debt]), default=0)
        for balance in at_hand.distinct
    }
    # In a storm most balances are for the newest outage alone, and little has been recorded since.
    newest = max(first_report.values())
    older = {connection for (connection, _), balance in at_hand.unpaid.items() if first_report[balance] < newest}
    versions = at_hand.uow.last_changed(Connection, at_hand.connections - older, after=newest)
    versions |= at_hand.uow.last_changed(Connection, older)
    of_customers = at_hand.plain.versions | {name: customer.version for name, customer in at_hand.customers.items()}
    return [
        (connection, name)
        for (connection, name), balance in at_hand.unpaid.items()
        if connection in at_hand.twins
        or (connection, name) in owed.claims
        or balance in with_redated
        or versions.get(connection, 0) > first_report[balance]
        or of_customers[name] > first_report[balance]
    ]


def _owed_since(at_hand: AtHand, debt: Debt, home: Sequence[Connection], outages: dict[str, Outage]) -> datetime | None:
    names = {report.about.removeprefix("outage:") for report in at_hand.reports[debt]}
    if new := names.difference(outages):
        outages |= at_hand.uow.load_all(Outage, new)
    return owed_since(debt, [outages[name] for name in names], home)
