"""How far the payment of a debt has come. Nothing is called paid before its run's file has been handed out."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import date
from typing import Literal, NamedTuple

from domain.calendars import local_date
from domain.events.debt_ref import DebtRef
from domain.payments.balances.balance import Key
from domain.payments.bank.payment import Payment
from domain.payments.holds.kinds import carried_away
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances.balances import BalanceDetail
from projections.money.payments import carries, payments, runs

# "prepared" is in a run whose file has not been handed out; "scheduled" waits for its execution date.
PaymentStage = Literal["prepared", "scheduled", "made", "credited", "settled"]


class Share(NamedTuple):
    """A part of a debt. One that is "carried", "set-off" or "open" has no payment of its own."""

    stage: PaymentStage | Literal["carried", "set-off", "open"]
    cents: int
    payment: Payment | None = None


class Paying:
    """The payments on some connections, as they stand on a day."""

    def __init__(self, uow: UnitOfWork, connections: Collection[str], today: date) -> None:
        self.today = today
        self.payments = payments.of_connections(uow.sql, connections)
        self._runs = {line.run: line for line in runs.lines(uow.sql)} if self.payments else {}
        self._carries = defaultdict(list)
        for carry in (event.data for event in carries.in_force(uow, connections)):
            for key in {carry.key, carry.source_key}:
                self._carries[key].append(carry)
        self._standing: defaultdict[Key, list[Payment]] = defaultdict(list)
        for payment in self.payments:
            if not payment.undone:
                self._standing[payment.connection, payment.customer].append(payment)

    def stage(self, payment: Payment) -> PaymentStage:
        if payment.run is None:
            return "settled"
        run = self._runs[payment.run]
        if run.status == "recorded":
            return "prepared"
        if payment.by_billing:
            return "credited"
        return "scheduled" if payment.day > max(self.today, local_date(run.recorded_at)) else "made"

    def shares(self, detail: BalanceDetail, refs: Collection[DebtRef]) -> list[Share]:
        """What is owed for these on a balance: by each payment, then what was carried or set off, then what is open."""
        portions = [portion for portion in detail.balance.portions if portion.debt.about in refs]
        met = sum(portion.cents for portion in portions if portion.credit)
        carried = self._carries.get(detail.key, ())
        came = sum(each.amount_cents for each in carried if each.key == detail.key and each.about in refs)
        went: Counter[str] = Counter()
        for carry in (each for each in carried if each.source_key == detail.key and each.source_about in refs):
            went[carry.source] += carry.amount_cents
        found = []
        for payment in self._standing.get(detail.key, ()):
            cents = min(met, sum(cents for about, cents in payment.covers if about in refs) - went[payment.payment])
            found.append(Share(self.stage(payment), cents, payment))
            met -= cents
        left = sum(portion.cents for portion in portions if not portion.credit)
        # With two ids for one home, the customer has had it, whichever of them the payment counts on.
        here = min(met, came)
        there = 0 if carried_away(detail.holds).keys().isdisjoint(refs) else min(left, went.total())
        found += Share("carried", here + there), Share("set-off", met - here), Share("open", left - there)
        return [share for share in found if share.cents]
