"""What the people who propose and approve a run should look at first, with who did it. None of it stops the run."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Literal, get_args

from msgspec import Struct
from msgspec.structs import replace

from application.payments.planning import Plan, Planned
from domain.claims.claim import Claim
from domain.events.envelope import AnyEvent
from domain.events.facts import ConnectionRegistered, CustomerRegistered
from domain.outages.connection import Connection
from domain.payments.accounts.customer import iban_of
from domain.payments.accounts.iban import masked
from domain.payments.runs.run import Run
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.money.claims import claims
from projections.money.payments import payments
from projections.outages.facts import homes

UnusualKind = Literal[
    "account-changed",
    "shared-iban",
    "same-address",
    "not-the-customer",
    "restated-claim",
    "award",
    "twin-claim",
    "repeat",
]
MOST_NAMED = 5


class Unusual(Struct, frozen=True):
    kind: UnusualKind
    # The customer, the account, the connection, the claim or the run.
    subject: str
    # The first few of the customers who share the account, or of the connection's or the claim's twins.
    others: tuple[str, ...]
    # Of the first transfer.
    connection: str
    transfers: int
    amount_cents: int
    by: tuple[str, ...]
    at: datetime


def unusual_in(uow: UnitOfWork, plan: Plan) -> list[Unusual]:
    """Needs the stage MONEY. It may be asked just after the plan was paid."""
    looks = _changed_accounts, _shared_ibans, _same_addresses, _claims, _repeats
    found = [each for look in looks for each in look(uow, plan)]
    return sorted(found, key=lambda each: (get_args(UnusualKind).index(each.kind), -each.amount_cents, each.subject))


def _unusual(
    kind: UnusualKind, subject: str, planned: Sequence[Planned], events: Sequence[AnyEvent], others: Iterable[str] = ()
) -> Unusual:
    return Unusual(
        kind=kind,
        subject=subject,
        others=tuple(sorted(others)[:MOST_NAMED]),
        connection=planned[0].connection,
        transfers=len(planned),
        amount_cents=sum(payment.transfer_cents for payment in planned),
        by=tuple(sorted({event.recorded_by for event in events})[:MOST_NAMED]),
        at=max(event.recorded_at for event in events),
    )


def _changed_accounts(uow: UnitOfWork, plan: Plan) -> Iterator[Unusual]:
    """Also one that was given later, to a customer without any. Not once an earlier run has paid it."""
    by_customer = defaultdict(list)
    for payment in plan.payments:
        if payment.has_a_past and payment.iban:
            by_customer[payment.customer].append(payment)
    made = payments.of_connections(uow.sql, {each.connection for theirs in by_customer.values() for each in theirs})
    paid_to = {each.payee_event for each in made if not each.undone and not each.by_billing and each.run != plan.run}
    for name, customer in load_customers(uow, by_customer).items():
        stated = customer.ever_stated(CustomerRegistered)
        same = [event for event in stated if iban_of(event) == customer.iban]
        if same and len(same) < len(stated) and paid_to.isdisjoint(event.position for event in same):
            yield _unusual("account-changed", name, by_customer[name], [min(same, key=lambda event: event.position)])


def _shared_ibans(uow: UnitOfWork, plan: Plan) -> Iterator[Unusual]:
    uses, by_iban = Counter(payment.iban for payment in plan.payments), defaultdict(list)
    for payment in plan.payments:
        if payment.iban and uses[payment.iban] > 1:
            by_iban[payment.iban].append(payment)
    for iban, theirs in by_iban.items():
        if len(customers := {payment.customer for payment in theirs}) > 1:
            stated = uow.log.at({payment.payee_event or 0 for payment in theirs})
            yield _unusual("shared-iban", masked(iban), theirs, stated, customers)


def _same_addresses(uow: UnitOfWork, plan: Plan) -> Iterator[Unusual]:
    """Ids that were recorded together are not held as `same-home`. Not once earlier runs have paid them all."""
    twins = homes.twins_of(uow.sql, {payment.connection for payment in plan.payments})
    sharing = [payment for payment in plan.payments if payment.connection in twins]
    # A run through billing has no IBANs of its own.
    ibans = {name: each.iban for name, each in load_customers(uow, {each.customer for each in sharing}).items()}
    by_payee = defaultdict(list)
    for payment in sharing:
        home = min(payment.connection, *twins[payment.connection])
        by_payee[home, ibans.get(payment.customer) or payment.customer].append(payment)
    alike = [(theirs, names) for theirs in by_payee.values() if len(names := {p.connection for p in theirs}) > 1]
    connections = uow.load_all(Connection, {name for _, names in alike for name in names})
    made = payments.of_connections(uow.sql, connections.keys())
    paid = {each.connection for each in made if each.run and each.run != plan.run and not each.undone}
    for theirs, names in alike:
        if not names <= paid:
            stated = [event for name in names for event in connections[name].ever_stated(ConnectionRegistered)]
            yield _unusual("same-address", theirs[0].connection, theirs, stated, names - {theirs[0].connection})


def _claims(uow: UnitOfWork, plan: Plan) -> Iterator[Unusual]:
    with_money = claims.select_claims(uow.sql, claims.table.c.payee.is_not(None))
    planned = {(payment.connection, payment.customer): payment for payment in plan.payments} if with_money else {}
    by_connection = defaultdict(list)
    for case, result in with_money:
        if result.amount_cents:
            by_connection[case.connection].append(case)
    parts = {
        case.claim: (case, [replace(payment, amount_cents=dict(payment.covers)[case.about], interest_cents=0)])
        for case, _ in with_money
        if (payment := planned.get((case.connection, case.customer or ""))) and case.about in dict(payment.covers)
    }
    at_home = homes.twins_of(uow.sql, by_connection.keys()) if parts else {}
    for name, claim in uow.load_many(Claim, parts).items():
        case, part = parts[name]
        home = case.connection, *at_home.get(case.connection, ())
        if "not-the-customer" in case.flags:
            yield _unusual("not-the-customer", name, part, claim.events)
        if claim.is_unclear_what_was_decided():
            yield _unusual("restated-claim", name, part, claim.events)
        if case.award_cents and claim.last_decision:
            yield _unusual("award", name, part, [claim.last_decision])
        if twins := [other.claim for each in home for other in by_connection.get(each, ()) if case.looks_like(other)]:
            yield _unusual("twin-claim", name, part, claim.events, twins)


def _repeats(uow: UnitOfWork, plan: Plan) -> Iterator[Unusual]:
    """If the file of a cancelled or rejected run is sent after all, these are paid twice."""
    stopped = payments.undone(uow.sql, "cancelled", "file-rejected")
    planned = {(payment.connection, payment.customer): payment for payment in plan.payments} if stopped else {}
    stopped = [each for each in stopped if (each.connection, each.customer) in planned]
    made = payments.of_connections(uow.sql, {each.connection for each in stopped})
    paid_since = {
        (p.connection, p.customer, cover) for p in made if not p.undone and p.run != plan.run for cover in p.covers
    }
    by_run = defaultdict(list)
    for each in stopped:
        payment = planned[each.connection, each.customer]
        again = [(about, cents) for about, cents in each.covers if about in dict(payment.covers)]
        if any((each.connection, each.customer, cover) not in paid_since for cover in again):
            by_run[each.basis].append(payment)
    for name, run in uow.load_many(Run, by_run).items():
        yield _unusual("repeat", name, by_run[name], run.cancellations or run.events[-1:])
