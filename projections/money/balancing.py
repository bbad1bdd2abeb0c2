"""Works out the balances of some connections anew, from their rows, claims and payments."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date, timedelta
from typing import Any

from sqlalchemy import select

from domain.calendars import local_date
from domain.claims.shared_caps import Outcome
from domain.claims.terms_applied import Case
from domain.events.envelope import of_type
from domain.events.facts import OutageReported
from domain.payments.balance import Account, Credit, Debt, Standing
from domain.payments.customer import Customer
from domain.payments.holds import Overpaid, holds_on
from infra.database.sql import to_json
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import View
from projections.money import awards, claims, payments
from projections.money.balances import ONLY_INTEREST, decode_account, table, unsettled_connections
from projections.money.customers import load_customers
from projections.outages import groups
from projections.outages.groups import Group, members

Key = tuple[str, str]
# Later than any day on which a shared cap is known to close.
_IN_THE_END = date(9000, 1, 1)


def redo(view: View, connections: Collection[str]) -> Collection[str]:
    """Returns other connections that must be redone in turn: an overpayment here can hold a balance there."""
    sql, paid = view.sql, payments.of_connections(view.sql, connections)
    debts = _debts(view, connections)
    credits = defaultdict(list)
    for payment in paid:
        if payment.undone is None:
            credit = Credit(payment.day if payment.run else None, payment.covers, payment.interest_cents)
            credits[payment.connection, payment.customer].append(credit)
    accounts = {
        key: to_json(Account(tuple(debts.get(key, ())), tuple(credits.get(key, ()))))
        for key in sorted(debts.keys() | credits.keys())
    }
    before = set(map(tuple, sql.rows(select(table).where(sql.among(table.c.connection, connections)))))
    after = _rows(view, accounts, connections, paid)
    gone, new = before.difference(after), [row for row in after if row not in before]
    sql.delete(table, [row[:2] for row in gone])
    sql.insert(table, new)
    overpaid = {row[1] for row in (*gone, *new) if row[2] == "overpaid"}
    return set(unsettled_connections(sql, overpaid)).difference(connections) if overpaid else ()


def _debts(view: View, connections: Collection[str]) -> defaultdict[Key, list[Debt]]:
    sql = view.sql
    columns = members.c.connection, members.c.began, members.c.group_id, members.c.customer
    found = sorted(map(tuple, sql.rows(select(*columns).where(sql.among(members.c.connection, connections)))))
    theirs = sql.among(groups.table.c.id, {row[2] for row in found})
    owed = {g.id: _row_debt(view, g) for g in groups.select_groups(sql, theirs, groups.table.c.status == "owed")}
    settled = sorted(claims.of_connections(sql, connections), key=lambda pair: pair[0].claim)
    awarded = {award.case.claim: award for award in awards.standing(sql, settled)}
    replaced = {(award.case.connection, row) for award in awarded.values() for row in award.rows}
    debts = defaultdict(list)
    for connection, _, group_id, customer in found:
        if group_id in owed and not (replaced and (connection, group_id) in replaced):
            debts[connection, customer].append(owed[group_id])
    for case, outcome in settled:
        counts = case.claim in awarded if case.kind == "compensation" else outcome.counts_in_balance
        if counts and case.customer and outcome.amount_cents:
            rows = [owed[row] for row in awarded[case.claim].rows if row in owed] if case.claim in awarded else []
            due = min((row.due for row in rows if row.due), default=None)
            debts[case.connection, case.customer].append(_claim_debt(view, case, outcome, due))
    return debts


def _row_debt(view: View, group: Group) -> Debt:
    fault, verdict = group.spell.fault, group.verdict
    rules = view.rulebooks.rules(group.spell.contract.rulebook, fault.day)
    ended_on, dutch = verdict.end and local_date(verdict.end), rules is not None and rules.country == "NL"
    return Debt(f"outage:{fault.outage}", fault.day, verdict.amount_cents, verdict.due, ended_on, None, dutch)


def _claim_debt(view: View, case: Case, outcome: Outcome, due: date | None) -> Debt:
    """`due` is that of the rows that it replaces."""
    assert case.customer and case.rulebook and case.decided
    rules, decided_on = view.rulebooks.rules(case.rulebook, case.day), local_date(case.decided[0])
    if rules and rules.claim_payment and not due:
        customer = load_customers(view, [case.customer]).get(case.customer)
        if known_on := customer and customer.account_known_on:
            closed = outcome.waits_through if (outcome.waits_through or date.max) < _IN_THE_END else None
            due = max(decided_on, known_on, closed or date.min) + timedelta(days=rules.claim_payment.days)
    return Debt(
        about=f"outage:{case.outage}" if case.kind == "compensation" else f"claim:{case.claim}",
        day=case.day,
        cents=outcome.amount_cents,
        due=due,
        ended_on=case.day if case.kind == "compensation" else None,
        decided_on=decided_on,
        bears_interest=rules is None or rules.country == "NL",
        waits_through=outcome.waits_through,
    )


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
                overpaid=[*by_connection.get(connection, ()), *by_customer.get(customer, ())],
                above_cents=view.settings.hold_above_cents,
            )
            state = ("held" if holds else "open") + ("" if standings[text].balance_cents else ONLY_INTEREST)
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
    paid = {key: {about for c in standing.credits for about, _ in c.covers} for key, standing in (*here, *elsewhere)}
    names = {about.removeprefix("outage:") for abouts in paid.values() for about in abouts}
    days: defaultdict[str, set[date | None]] = defaultdict(set)
    # Retracted reports too: they tell what the payment was for.
    for report in of_type(view.log.streams(OutageReported.STREAM, names), OutageReported):
        if report.position <= view.position:
            days[f"outage:{report.subject}"].add(local_date(report.time))
    by_connection, by_customer = defaultdict(list), defaultdict(list)
    for (connection, customer), abouts in sorted(paid.items()):
        paid_for = tuple((about, day) for about in abouts for day in days.get(about, [None]))
        by_connection[connection].append(Overpaid(connection, customer, paid_for))
        by_customer[customer].append(Overpaid(connection, customer, paid_for))
    return by_connection, by_customer
