"""What was ever recorded about a home, for the holds that look at what changed since a debt arose."""

from collections.abc import Mapping, Sequence

from domain.outages.connection import Connection
from domain.outages.outage import Outage
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.debt import Debt
from domain.payments.bank.payment import Payment
from domain.payments.holds.evidence import GrantedClaim, History
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.accounts import Account
from projections.money.payments import milestones, payments
from projections.money.payments.milestones import Report


def of_balances(
    uow: UnitOfWork,
    unpaid: Mapping[Key, Balance],
    accounts: Mapping[str, Account],
    twins: Mapping[str, Mapping[str, bool]],
    grants: Mapping[Key, Sequence[GrantedClaim]],
    reports: Mapping[Debt, Sequence[Report]],
    made: Sequence[Payment],
) -> dict[Key, History]:
    """For those that can have changed hands."""
    restated = _restated(uow, unpaid, accounts, reports)
    if not (keys := [key for key in unpaid if key in restated or key in grants or key[0] in twins]):
        return {}
    loaded = uow.load_all(Connection, {each for name, _ in keys for each in (name, *twins.get(name, ()))})
    homes = {name: [loaded[each] for each in (name, *twins.get(name, ()))] for name, _ in keys}
    people = {(at, name): {name}.union(*(each.customers_ever() for each in homes[at])) for at, name in keys}
    names = set[str]().union(*people.values())
    known = uow.load_all(Customer, names, personal=True)
    customers = {name: known.get(name) or Customer(name, ()) for name in names}
    paid_before = payments.ibans_since_retracted(uow, (customers[name] for _, name in keys))

    debts = {debt for key in keys for debt in unpaid[key].unpaid_debts}
    debts.update(row for key in keys for grant in grants.get(key, ()) for row in grant.in_place_of)
    named = {debt: {report.about.name for report in reports[debt]} for debt in debts}
    outages = uow.load_all(Outage, set[str]().union(*named.values()))
    during = {debt: [outages[name] for name in theirs] for debt, theirs in named.items()}
    first_paid = milestones.first_paid(
        uow.sql, {ref for debt in debts for ref in (*debt.refs, *(report.about for report in reports[debt]))}
    )
    known_at = milestones.known_to_lost_runs(uow.sql, made)
    return {
        (connection, name): History(
            home=homes[connection],
            customers={each: customers[each] for each in people[connection, name]},
            outages=during,
            first_paid=first_paid,
            known_at=known_at.get(connection),
            paid_before=paid_before.get(name, ()),
        )
        for connection, name in keys
    }


def _restated(
    uow: UnitOfWork,
    unpaid: Mapping[Key, Balance],
    accounts: Mapping[str, Account],
    reports: Mapping[Debt, Sequence[Report]],
) -> set[Key]:
    """Those whose connection, customer or outage was stated again since their debts were first reported."""
    distinct, redated = set(unpaid.values()), milestones.redated(uow.sql, reports)
    # Where nothing but interest is left, no debt can have changed hands.
    first_report = {
        balance: min((each.position for debt in balance.unpaid_debts for each in reports[debt]), default=uow.position)
        for balance in distinct
    }
    first_report |= {balance: 0 for balance in distinct if not redated.isdisjoint(balance.unpaid_debts)}
    # In a storm most balances are for the newest outage alone, and little has been recorded since.
    newest = max(first_report.values())
    older = {connection for (connection, _), balance in unpaid.items() if first_report[balance] < newest}
    versions = uow.last_changed(Connection, {connection for connection, _ in unpaid} - older, after=newest)
    versions |= uow.last_changed(Connection, older)
    return {
        (connection, name)
        for (connection, name), balance in unpaid.items()
        if max(versions.get(connection, 0), accounts[name].version) > first_report[balance]
    }
