"""Customers are read from the log and the personal store. No read model holds their names or accounts."""

from collections.abc import Iterable
from typing import NamedTuple

from domain.events.facts import CustomerRegistered
from domain.payments.accounts.customer import Customer
from domain.payments.holds.payable import plain_iban
from infra.eventlog.personal import unsealed
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork


def load_customers(uow: UnitOfWork, names: Iterable[str]) -> dict[str, Customer]:
    return uow.load_many(Customer, names, personal=True)


class PlainCustomers(NamedTuple):
    """Those of whom the log holds one event, which stands and gives an account that needs no look."""

    ibans: dict[str, str]
    versions: dict[str, int]


def plain_customers(uow: UnitOfWork, names: Iterable[str]) -> PlainCustomers:
    """Nearly all are such, and this is quicker than loading them."""
    ibans: dict[str, str] = {}
    versions: dict[str, int] = {}
    others = set()
    for topic, event, content in uow.log.envelopes(Customer.STREAM, names):
        if event.position > uow.position:
            continue
        name, is_first = event.subject, topic == CustomerRegistered.TOPIC and event.subject not in ibans
        if is_first and (iban := plain_iban(event.role, unsealed(event.seal, content).get("iban"))):
            ibans[name], versions[name] = iban, event.position
        else:
            others.add(name)
    if retracted := retractions.retracted_by(uow.sql, list(versions.values())):
        others.update(name for name, position in versions.items() if position in retracted)
    for name in others.intersection(ibans):
        del ibans[name], versions[name]
    return PlainCustomers(ibans, versions)
