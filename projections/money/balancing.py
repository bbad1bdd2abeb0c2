"""Works out the balances of some connections anew, from their rows, claims and payments."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date, timedelta

from sqlalchemy import select

from domain.calendars import local_date
from domain.claims.shared_caps import ClaimResult
from domain.claims.terms_applied import Case
from domain.events.envelope import of_type
from domain.events.facts import OutageReported
from domain.payments.balance import Balance, BalanceHistory, Credit, Debt
from domain.payments.customer import Customer
from domain.payments.holds import Overpaid, holds_on
from domain.payments.payment import Payment
from infra.database.sql import to_json
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money import awards, claims, payments
from projections.money.balances import ONLY_INTEREST, BalanceRow, decode_history, table, unsettled_connections
from projections.money.customers import load_customers
from projections.outages import groups
from projections.outages.groups import Group, members

Key = tuple[str, str]
# Later than any day on which a shared cap is known to close.
_IN_THE_END = date(9000, 1, 1)


def redo(uow: UnitOfWork, connections: Collection[str]) -> Collection[str]:
    """Returns other connections that must be redone in turn: an overpayment here can hold a balance there."""
    sql, paid = uow.sql, payments.of_connections(uow.sql, connections)
    debts = _debts(uow, connections)
    credits = defaultdict(list)
    for payment in paid:
        if payment.undone is None:
            credit = Credit(payment.day if payment.run else None, payment.covers, payment.interest_cents)
            credits[payment.connection, payment.customer].append(credit)
    histories = {
        key: to_json(BalanceHistory(tuple(debts.get(key, ())), tuple(credits.get(key, ()))))
        for key in sorted(debts.keys() | credits.keys())
    }
    before = set(map(BalanceRow._make, sql.rows(select(table).where(sql.among(table.c.connection, connections)))))
    after = _rows(uow, histories, connections, paid)
    gone, new = before.difference(after), [row for row in after if row not in before]
    sql.delete(table, [(row.connection, row.customer) for row in gone])
    sql.insert(table, new)
    overpaid = {row.customer for row in (*gone, *new) if row.state == "overpaid"}
    return set(unsettled_connections(sql, overpaid)).difference(connections) if overpaid else ()


def _debts(uow: UnitOfWork, connections: Collection[str]) -> defaultdict[Key, list[Debt]]:
    sql = uow.sql
    columns = members.c.connection, members.c.began, members.c.group_id, members.c.customer
    found = sorted(map(tuple, sql.rows(select(*columns).where(sql.among(members.c.connection, connections)))))
    theirs = sql.among(groups.table.c.id, {group_id for _, _, group_id, _ in found})
    owed = {g.id: _row_debt(uow, g) for g in groups.select_groups(sql, theirs, groups.table.c.status == "owed")}
    their_claims = sorted(claims.of_connections(sql, connections), key=lambda each: each.case.claim)
    awarded = {award.case.claim: award for award in awards.in_force(sql, their_claims)}
    replaced = {(award.case.connection, row) for award in awarded.values() for row in award.rows}
    debts = defaultdict(list)
    for connection, _, group_id, customer in found:
        if group_id in owed and not (replaced and (connection, group_id) in replaced):
            debts[connection, customer].append(owed[group_id])
    for case, result in their_claims:
        counts = case.claim in awarded if case.kind == "compensation" else result.counts_in_balance
        if counts and case.customer and result.amount_cents:
            rows = [owed[row] for row in awarded[case.claim].rows if row in owed] if case.claim in awarded else []
            due = min((row.due for row in rows if row.due), default=None)
            debts[case.connection, case.customer].append(_claim_debt(uow, case, result, due))
    return debts


def _row_debt(uow: UnitOfWork, group: Group) -> Debt:
    fault, assessment = group.spell.fault, group.assessment
    rules = uow.rulebooks.rules(group.spell.contract.rulebook, fault.day)
    ended_on, dutch = assessment.end and local_date(assessment.end), rules is not None and rules.country == "NL"
    return Debt(
        about=f"outage:{fault.outage}",
        day=fault.day,
        cents=assessment.amount_cents,
        due=assessment.due,
        ended_on=ended_on,
        bears_interest=dutch,
    )


def _claim_debt(uow: UnitOfWork, case: Case, result: ClaimResult, due: date | None) -> Debt:
    """`due` is that of the rows that it replaces."""
    assert case.customer and case.rulebook and case.decided
    rules, decided_on = uow.rulebooks.rules(case.rulebook, case.day), local_date(case.decided.time)
    if rules and rules.claim_payment and not due:
        customer = load_customers(uow, [case.customer]).get(case.customer)
        if known_on := customer and customer.iban_known_on:
            closed = result.waits_through if (result.waits_through or date.max) < _IN_THE_END else None
            due = max(decided_on, known_on, closed or date.min) + timedelta(days=rules.claim_payment.days)
    return Debt(
        about=f"outage:{case.outage}" if case.kind == "compensation" else f"claim:{case.claim}",
        day=case.day,
        cents=result.amount_cents,
        due=due,
        ended_on=case.day if case.kind == "compensation" else None,
        decided_on=decided_on,
        bears_interest=rules is None or rules.country == "NL",
        waits_through=result.waits_through,
    )


def _rows(
    uow: UnitOfWork, histories: dict[Key, str], connections: Collection[str], paid: list[Payment]
) -> list[BalanceRow]:
    rates = load_rates(uow.settings.interest_rates)
    balances = {text: decode_history(text).at(_IN_THE_END) for text in set(histories.values())}
    unsettled = {
        text
        for text, balance in balances.items()
        if balance.balance_cents > 0 or (balance.balance_cents == 0 and balance.interest_cents(_IN_THE_END, rates))
    }
    names = {customer for (_, customer), text in histories.items() if text in unsettled}
    customers, came_back = load_customers(uow, names), payments.came_back(uow) if names else {}
    paid_before = _ibans_since_retracted(uow, paid, customers)
    overpaid_here = [(key, balances[text]) for key, text in histories.items() if balances[text].balance_cents < 0]
    by_connection, by_customer = _overpaid(uow, overpaid_here, names, connections)
    rows = []
    for (connection, customer), text in histories.items():
        state, holds = "overpaid" if balances[text].balance_cents < 0 else None, None
        if text in unsettled:
            holds = holds_on(
                connection,
                balances[text],
                customers.get(customer),
                came_back=came_back,
                paid_before=paid_before.get(customer, ()),
                overpaid=[*by_connection.get(connection, ()), *by_customer.get(customer, ())],
                above_cents=uow.settings.hold_above_cents,
            )
            state = ("held" if holds else "open") + ("" if balances[text].balance_cents else ONLY_INTEREST)
        rows.append(BalanceRow(connection, customer, state, text, to_json(holds) if holds else None))
    return rows


def _ibans_since_retracted(
    uow: UnitOfWork, paid: list[Payment], customers: dict[str, Customer]
) -> dict[str, list[str]]:
    """Retracting the old account and sending a new one is a change too, once the old one has been paid."""
    retracted = [
        payment
        for payment in paid
        if payment.payee_event
        and payment.customer in customers
        and all(event.position != payment.payee_event for event in customers[payment.customer].registrations)
    ]
    numbers, found = payments.ibans(uow, {payment.payee_event for payment in retracted}), defaultdict(list)
    for payment in retracted:
        if payment.payee_event in numbers:
            found[payment.customer].append(numbers[payment.payee_event])
    return found


def _overpaid(
    uow: UnitOfWork, here: Iterable[tuple[Key, Balance]], customers: Collection[str], connections: Collection[str]
) -> tuple[dict[str, list[Overpaid]], dict[str, list[Overpaid]]]:
    """The overpaid balances of these connections and customers, by connection and by customer."""
    redone, sql = set(connections), uow.sql
    query = select(table.c.connection, table.c.customer, table.c.history).where(table.c.state == "overpaid")
    stored = sql.rows(query.where(sql.among(table.c.customer + "", customers)))
    elsewhere = [
        ((connection, customer), decode_history(text).at(_IN_THE_END))
        for connection, customer, text in stored
        if connection not in redone
    ]
    paid = {key: {about for c in balance.credits for about, _ in c.covers} for key, balance in (*here, *elsewhere)}
    names = {about.removeprefix("outage:") for abouts in paid.values() for about in abouts}
    days: defaultdict[str, set[date | None]] = defaultdict(set)
    # Retracted reports too: they tell what the payment was for.
    for report in of_type(uow.log.streams(OutageReported.STREAM, names), OutageReported):
        if report.position <= uow.position:
            days[f"outage:{report.subject}"].add(local_date(report.time))
    by_connection, by_customer = defaultdict(list), defaultdict(list)
    for (connection, customer), abouts in sorted(paid.items()):
        paid_for = tuple((about, day) for about in abouts for day in days.get(about, [None]))
        by_connection[connection].append(Overpaid(connection, customer, paid_for))
        by_customer[customer].append(Overpaid(connection, customer, paid_for))
    return by_connection, by_customer
