"""The transfers of a run that go ahead only because someone released a hold. Its approver must see them."""

from collections import defaultdict
from typing import NamedTuple

from application.payments.planning import Plan, Planned
from domain.events.decisions import HoldReleased, PaymentMade
from domain.events.envelope import Event, of_type
from domain.payments.accounts.customer import Customer, iban_of
from domain.payments.holds.kinds import cause
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts import accounts
from projections.money.accounts.customers import load_customers
from projections.money.payments import payments


class Release(NamedTuple):
    kind: str
    event: Event[HoldReleased]


class ReleasedTransfer(NamedTuple):
    payment: Planned
    releases: list[Release]


def released_transfers(uow: UnitOfWork, plan: Plan) -> list[ReleasedTransfer]:
    """Those not paid under their release before; changed accounts first, then the largest. Needs the stage MONEY."""
    theirs = [payment for payment in plan.payments if payment.has_a_past]
    if not theirs:
        return []
    customers = load_customers(uow, {payment.customer for payment in theirs})
    came_back = accounts.came_back(uow, {payment.iban for payment in theirs if payment.iban})
    # A payment that was cancelled or came back has confirmed nothing.
    stood = [
        each.payment for each in payments.of_connections(uow.sql, {p.connection for p in theirs}) if not each.undone
    ]
    earlier = defaultdict(list)
    for made in of_type(uow.log.streams(PaymentMade.STREAM, stood), PaymentMade):
        earlier[made.data.connection, made.data.customer].append(made)
    found = []
    for payment in theirs:
        paid, returned = earlier[payment.connection, payment.customer], came_back.get(payment.iban or "", [])
        if releases := _first_used(payment, customers[payment.customer], paid, returned):
            found.append(ReleasedTransfer(payment, releases))
    return sorted(
        found, key=lambda t: (all(each.kind != "iban-changed" for each in t.releases), -t.payment.amount_cents)
    )


def _first_used(
    payment: Planned, customer: Customer, paid: list[Event[PaymentMade]], returned: list[str]
) -> list[Release]:
    """A release for an account holds on all of the customer's connections, and one for a debt on that debt alone."""
    stating = {event.position for event in customer.registrations if iban_of(event) == payment.iban}
    of_account = {cause("iban-changed", position) for position in stating}
    of_account.update((cause("returned", name) for name in returned), [cause("outside-sepa", (payment.iban or "")[:2])])
    found = []
    for event in of_type(customer.events, HoldReleased):
        since = [made.data for made in paid if made.position > event.position]
        unused = set() if any(made.payee_event in stating for made in since) else of_account
        covered = {about for made in since for about, _ in made.covers}
        debts = tuple(f"{payment.connection}:{about}:" for about, _ in payment.covers if about not in covered)
        # These two are about the connection, and name no debt.
        of_connection = () if since else (f"new-connection:{payment.connection}:", f"same-home:{payment.connection}:")
        used = (
            why
            for why in event.data.causes
            if why in unused or why.partition(":")[2].startswith(debts) or f"{why}:".startswith(of_connection)
        )
        found += [Release(kind, event) for kind in dict.fromkeys(why.partition(":")[0] for why in used)]
    return found
