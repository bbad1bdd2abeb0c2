"""The holds on the unpaid balances of some connections."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from sqlalchemy import select

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentCarried
from domain.events.envelope import Event
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.credits import Credits
from domain.payments.holds import rules
from domain.payments.holds.evidence import Evidence, Party, PastAward
from domain.payments.holds.kinds import Hold
from domain.payments.holds.payable import MOST_CENTS
from infra.database.sql import Sql
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.accounts import Account
from projections.money.balances.sources import Sources
from projections.money.claims import claims
from projections.money.holds import histories, reassessing, watches
from projections.money.holds.others import Others
from projections.money.payments import milestones
from projections.outages.facts import homes


def holds_on(
    uow: UnitOfWork, unpaid: Mapping[Key, Balance], accounts: Mapping[str, Account], sources: Sources, credits: Credits
) -> dict[Key, list[Hold]]:
    """Those that have not been released, apart from the holds on the account. The balances must be stored already."""
    evidence = _evidence(uow, unpaid, accounts, sources, credits) if unpaid else []
    watches.replace(uow.sql, sources.connections, evidence)
    found = {each.ours.key: holds for each in evidence if (holds := list(rules.on_balance(each)))}
    released = {name: each.released for name, each in uow.load_all(Customer, {name for _, name in found}).items()}
    return {key: rules.unreleased(holds, released.get(key[1], ())) for key, holds in found.items()}


def _evidence(
    uow: UnitOfWork, unpaid: Mapping[Key, Balance], accounts: Mapping[str, Account], sources: Sources, credits: Credits
) -> list[Evidence]:
    """For the balances about which there is anything to say."""
    sql, limit_cents = uow.sql, uow.settings.hold_above_cents
    connections, distinct = {connection for connection, _ in unpaid}, set(unpaid.values())
    twins = homes.twins_of(sql, connections)
    grants = {
        key: [grant for grant in theirs if grant.debt in unpaid[key].unpaid_debts]
        for key, theirs in sources.owed.grants.items()
        if key in unpaid
    }
    debts = {debt for balance in distinct for debt in balance.unpaid_debts}
    debts.update(row for theirs in grants.values() for grant in theirs for row in grant.in_place_of)
    reports = milestones.reports_during(sql, debts)
    past = histories.of_balances(uow, unpaid, accounts, twins, grants, reports, sources.payments)
    reassessed = reassessing.of_balances(uow, unpaid, grants, reports, sources.payments)
    others = Others(sql, unpaid, accounts, twins)
    awards = _past_awards(sql, connections.union(*twins.values()))
    in_force = {
        PastAward(n, each.case.connection, each.case.about) for n, each in sources.owed.awards.items() if each.rows
    }
    days = others.days | milestones.days_of(sql, {award.about for theirs in awards.values() for award in theirs})
    carries, cut_short = _carries(sources), credits.cut_short
    large = {each for each in distinct if each.owed_cents > min(limit_cents, MOST_CENTS)}

    found = []
    for key, balance in unpaid.items():
        connection, customer = key
        overpaid = others.overpaid_near(key)
        is_special = key in past or key in reassessed or connection in awards or connection in carries
        if not (is_special or overpaid or balance in large):
            continue
        account, theirs = accounts[customer], twins.get(connection, {})
        evidence = Evidence(
            ours=Party(connection, customer, balance, account.tokens, account.has_erased_ibans),
            limit_cents=limit_cents,
            days=days,
            grants=grants.get(key, ()),
            awards=[award for each in (connection, *theirs) for award in awards.get(each, ())],
            awards_in_force=in_force,
            twins=theirs,
            at_twins=others.on(theirs),
            overpaid=overpaid,
            carries=carries.get(connection, ()),
            cut_short=[event for event in cut_short if event.data.key == key],
            history=past.get(key),
            reassessments=reassessed.get(key, ()),
        )
        found.append(evidence)
    return found


def _past_awards(sql: Sql, connections: Collection[str]) -> dict[str, list[PastAward]]:
    table, found = claims.awarded, defaultdict(list)
    for claim, connection, outage in sorted(
        sql.tuples(select(table).where(sql.among_sparse(table.c.connection, connections)))
    ):
        found[connection].append(PastAward(claim, connection, DebtRef.of_outage(outage)))
    return dict(found)


def _carries(sources: Sources) -> dict[str, list[Event[PaymentCarried]]]:
    """If its payment has come back, a carry still shows that two ids are one home, as long as both are owed it."""
    undone, found = {payment.payment for payment in sources.payments if payment.undone}, defaultdict(list)
    for event in sources.carries:
        carry = event.data
        is_owed = any(debt.is_during(carry.about, carry.days) for debt in sources.owed.debts.get(carry.key, ()))
        if carry.origin not in undone or (is_owed and (carry.leaves_open or carry.shared)):
            for connection in {event.data.connection, event.data.source_connection}:
                found[connection].append(event)
    return dict(found)
