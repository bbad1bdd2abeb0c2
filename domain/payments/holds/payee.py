"""To whom a debt was owed at earlier steps in the log. The hold `payee-changed` goes by this."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from domain.calendars import local_date
from domain.events.facts import (
    ConnectionRegistered,
    OutageAnnounced,
    OutageClassified,
    OutageReported,
    OutageRestored,
)
from domain.outages.connection import Connection, keys_of
from domain.outages.outage import Outage
from domain.payments.accounts.customer import Customer
from domain.payments.balances.debt import Debt
from domain.payments.holds.evidence import History

# An erased customer's account can no longer be compared, so it counts as another.
_ERASED = "erased"


class PayeeChange(NamedTuple):
    step: datetime
    earlier_payee: str


def owed_since(debt: Debt, outages: Iterable[Outage], home: Sequence[Connection]) -> datetime | None:
    """The first step by which an outage of those days was reported for this home, had a cause and was restored.

    Retracted events and other outages count too, so that a new id does not make an old debt new.
    """
    keys = {
        key for each in home for event in each.ever_stated(ConnectionRegistered) for key in keys_of(each.id, event.data)
    }
    steps = []
    for outage in outages:
        reports = [
            event.recorded_at
            for event in outage.ever_stated(OutageReported)
            if debt.is_on(local_date(event.time)) and not keys.isdisjoint(event.data.scope.entries())
        ]
        ends = [event.recorded_at for event in outage.ever_stated(OutageRestored)]
        causes = [event.recorded_at for event in outage.ever_stated(OutageClassified)]
        causes += [event.recorded_at for event in outage.ever_stated(OutageAnnounced)]
        if reports and ends and causes:
            steps.append(max(min(reports), min(ends), min(causes)))
    return min(steps, default=None)


def payee_change(
    payee: Customer,
    day: date,
    since: datetime,
    home: Sequence[Connection],
    customers: Mapping[str, Customer],
    iban_is_held: bool,
) -> PayeeChange | None:
    """The last step after `since` at which a debt of this day left another valid account.

    `home` is its connection, and then any other at that address; none for a debt that names its payee.
    """
    others = [each for each in home[1:] if _customer_on(each, day) is None]
    involved = [*home[:1], *others, *customers.values()]
    steps = sorted({event.recorded_at for each in involved for event in each.changes() if event.recorded_at > since})
    for step, following in reversed(list(pairwise([since, *steps]))):
        names = (_customer_on(each.as_at(step), day) for each in (*home[:1], *others))
        name = next(filter(None, names), None) if home else payee.id
        had = [customers[name].as_at(step)] if name and name in customers else []
        if name is None and any(_customer_on(each.as_at(step), day) for each in home[1:]):
            # A second id for a debt that was owed here already is no first load, so its own step hides no change.
            had = list(_payees_during(following, home[0], day, customers))
        if not (left := {each.id for each in had if _account_of(each) not in (None, payee.iban)}):
            continue
        # A customer's own new IBAN is the case of `iban-changed`, where that hold has caught it.
        is_seen = iban_is_held or payee.iban is None or payee.has_confirmed_iban_since(following)
        if left != {payee.id} or not is_seen:
            return PayeeChange(following, min(left - {payee.id}, default=payee.id))
    return None


def _payees_during(
    step: datetime, connection: Connection, day: date, customers: Mapping[str, Customer]
) -> Iterator[Customer]:
    """The customer of that day after each event of one step, as that customer then stood."""
    for event in (e for each in (connection, *customers.values()) for e in each.changes() if e.recorded_at == step):
        if name := _customer_on(connection.up_to(event.position), day):
            yield customers[name].up_to(event.position)


def redating(payee: Customer, debt: Debt, history: History) -> PayeeChange | None:
    """The last step that withdrew a report of another day, on which the debt was owed to another valid account."""
    changes = []
    for outage in (outage for outage in history.outages[debt] if outage.id == debt.about.outage):
        for report, retraction in outage.retracted:
            day, before = local_date(report.time), retraction.recorded_at - timedelta.resolution
            if not isinstance(report.data, OutageReported) or debt.is_on(day):
                continue
            since = owed_since(replace(debt, day=day, ended_on=day), [outage], history.home)
            name = next(filter(None, (_customer_on(each.as_at(before), day) for each in history.home)), payee.id)
            account = _account_of(history.customers[name].as_at(before))
            if since and since <= before and name != payee.id and account not in (None, payee.iban):
                changes.append(PayeeChange(retraction.recorded_at, name))
    return max(changes, default=None)


def _account_of(customer: Customer) -> str | None:
    """Of a customer as at one step. Only the details in force then count, not those erased before or after."""
    return _ERASED if customer.is_erased else customer.iban


def _customer_on(connection: Connection, day: date) -> str | None:
    registered = connection.on(day)
    return registered.data.customer if registered and registered.data.active else None
