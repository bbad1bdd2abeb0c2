"""Works out the balances of some connections anew, from their rows, claims and payments."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date, timedelta
from typing import Any

from msgspec.structs import replace
from sqlalchemy import select

from domain.account import Account, Credit, Debt, Standing
from domain.calendars import local_date
from domain.customer import Customer
from domain.holds import Overpaid, holds_on
from infra.interest_files import load_rates
from infra.sql import to_json
from projections import claims, groups, payments
from projections.balances import decode_account, table, unsettled_connections
from projections.customers import load_customers
from projections.groups import members
from projections.view import View

Key = tuple[str, str]
# Later than any day on which a shared cap is known to close.
_IN_THE_END = date(9000, 1, 1)


def redo(view: View, connections: Collection[str]) -> Collection[str]:
    """Returns other connections that must be redone in turn: an overpayment here can hold a balance there."""
    sql, paid = view.sql, payments.of_connections(view.sql, connections)
    debts = _row_debts(view, connections)
    _add_claims(view, connections, debts)
    credits = defaultdict(list)
    for payment in paid:
        if payment.undone is None:
            credit = Credit(payment.day if payment.run else None, payment.covers, payment.interest_cents)
            credits[payment.connection, payment.customer].append(credit)
    accounts = {
        key: to_json(Account(tuple(debts.get(key, ())), tuple(credits.get(key, ()))))
        for key in sorted(debts.keys() | credits.keys())
        if debts.get(key) or credits.get(key)
    }
    before = set(map(tuple, sql.rows(select(table).where(sql.among(table.c.connection, connections)))))
    after = _rows(view, accounts, connections, paid)
    gone, new = before.difference(after), [row for row in after if row not in before]
    sql.delete(table, [row[:2] for row in gone])
    sql.insert(table, new)
    overpaid = {row[1] for row in (*gone, *new) if row[2] == "overpaid"}
    return set(unsettled_connections(sql, overpaid)).difference(connections) if overpaid else ()


def _row_debts(view: View, connections: Collection[str]) -> defaultdict[Key, list[Debt]]:
    sql = view.sql
    columns = members.c.connection, members.c.began, members.c.group_id, members.c.customer
    found = sorted(map(tuple, sql.rows(select(*columns).where(sql.among(members.c.connection, connections)))))
    owed = {}
    theirs = sql.among(groups.table.c.id, {row[2] for row in found})
    for group in groups.select_groups(sql, theirs, groups.table.c.status == "owed"):
        fault, verdict = group.spell.fault, group.verdict
        rules = view.rulebooks.rules(group.spell.contract.rulebook, fault.day)
        dutch = rules is not None and rules.country == "NL"
        owed[group.id] = Debt(f"outage:{fault.outage}", fault.day, verdict.amount_cents, verdict.due, True, dutch)
    debts = defaultdict(list)
    for connection, _, group_id, customer in found:
        if group_id in owed:
            debts[connection, customer].append(owed[group_id])
    return debts


def _add_claims(view: View, connections: Collection[str], debts: defaultdict[Key, list[Debt]]) -> None:
    for case, outcome in sorted(claims.of_connections(view.sql, connections), key=lambda found: found[0].claim):
        if not outcome.counts_in_balance or not (case.customer and case.rulebook and case.decided):
            continue
        own, rules = debts[case.connection, case.customer], view.rulebooks.rules(case.rulebook, case.day)
        dutch = rules is None or rules.country == "NL"
        debt = Debt(f"claim:{case.claim}", case.day, outcome.amount_cents, None, False, dutch, outcome.waits_through)
        if case.kind == "compensation":
            about = f"outage:{case.outage}"
            debt = replace(debt, about=about, due=next((row.due for row in own if row.about == about), None))
            own[:] = [row for row in own if row.about != about]
        if rules and rules.claim_payment and not debt.due:
            customer = load_customers(view, [case.customer]).get(case.customer)
            if known_on := customer and customer.account_known_on:
                closed = outcome.waits_through if (outcome.waits_through or date.max) < _IN_THE_END else None
                start = max(local_date(case.decided[0]), known_on, closed or date.min)
                debt = replace(debt, due=start + timedelta(days=rules.claim_payment.days))
        if debt.cents:
            own.append(debt)


def _rows(
    view: View, accounts: dict[Key, str], connections: Collection[str], paid: list[payments.Payment]
) -> list[tuple[Any, ...]]:
    rates = load_rates(view.settings.interest_rates)
    standings = {text: decode_account(text).at(_IN_THE_END) for text in set(accounts.values())}
    unsettled = {
        text
        for text, standing in standings.items()
        if standing.balance_cents > 0 or (standing.balance_cents == 0 and standing.interest_cents(_IN_THE_END, rates))
    }
    names = {customer for (_, customer), text in accounts.items() if text in unsettled}
    customers, came_back = load_customers(view, names), payments.came_back(view) if names else {}
    paid_before = _accounts_since_retracted(view, paid, customers)
    overpaid_here = [(key, standings[text]) for key, text in accounts.items() if standings[text].balance_cents < 0]
    by_connection, by_customer = _overpaid(view, overpaid_here, names, connections)
    rows = []
    for (connection, customer), text in accounts.items():
        state, holds = "overpaid" if standings[text].balance_cents < 0 else None, None
        if text in unsettled:
            holds = holds_on(
                connection,
                standings[text],
                customers.get(customer),
                came_back=came_back,
                paid_before=paid_before.get(customer, ()),
                overpaid=sorted([*by_connection.get(connection, ()), *by_customer.get(customer, ())]),
                above_cents=view.settings.hold_above_cents,
            )
            state = "held" if holds else "open"
        rows.append((connection, customer, state, text, to_json(holds) if holds else None))
    return rows


def _accounts_since_retracted(
    view: View, paid: list[payments.Payment], customers: dict[str, Customer]
) -> dict[str, list[str]]:
    """Retracting the old account and sending a new one is a change too, once the old one has been paid."""
    retracted = [
        payment
        for payment in paid
        if payment.account
        and payment.customer in customers
        and all(event.position != payment.account for event in customers[payment.customer].registrations)
    ]
    numbers, found = payments.accounts(view, {payment.account for payment in retracted}), defaultdict(list)
    for payment in retracted:
        if payment.account in numbers:
            found[payment.customer].append(numbers[payment.account])
    return found


def _overpaid(
    view: View, here: Iterable[tuple[Key, Standing]], customers: Collection[str], connections: Collection[str]
) -> tuple[dict[str, list[Overpaid]], dict[str, list[Overpaid]]]:
    """The overpaid balances of these connections and customers, by connection and by customer."""
    redone, sql = set(connections), view.sql
    query = select(table.c.connection, table.c.customer, table.c.account).where(table.c.state == "overpaid")
    stored = sql.rows(query.where(sql.among(table.c.customer + "", customers)))
    elsewhere = [((row[0], row[1]), decode_account(row[2]).at(_IN_THE_END)) for row in stored if row[0] not in redone]
    by_connection, by_customer = defaultdict(list), defaultdict(list)
    for (connection, customer), standing in (*here, *elsewhere):
        paid_for = frozenset(about for credit in standing.credits for about, _ in credit.covers)
        by_connection[connection].append(Overpaid(connection, customer, paid_for))
        by_customer[customer].append(Overpaid(connection, customer, paid_for))
    return by_connection, by_customer
