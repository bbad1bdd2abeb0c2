"""When the money comes and to which account, in plain words."""

from collections.abc import Collection
from datetime import date

from application.explain.paid import Paying, Share
from application.phrases import Phrases
from domain.events.debt_ref import DebtRef
from domain.payments.accounts.customer import Customer
from domain.payments.bank.payment import Payment
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.balances import BalanceDetail
from projections.money.payments import milestones, payments, runs


class PaymentWording:
    """For a batch of connections."""

    def __init__(self, uow: UnitOfWork, connections: Collection[str], dated: date) -> None:
        self._dated, self._by = dated, uow.settings.pay_by
        self._paying = Paying(uow, connections, dated)
        self._balances = {each.key: each for each in balances.of_connections(uow, connections)}
        self._ibans = payments.ibans(uow, {payment.payee_event for payment in self._paying.payments})
        self._in_doubt = runs.in_doubt(uow.sql)
        spare = {about for each in self._balances.values() for about, _ in each.balance.surplus}
        self._days = milestones.days_of(uow.sql, spare)

    def of(self, say: Phrases, connection: str, customer: Customer, refs: Collection[DebtRef]) -> list[str]:
        detail = self._balances.get((connection, customer.id))
        if detail is None:
            return []
        return [self._share(say, share, detail, customer, refs) for share in self._paying.shares(detail, refs)]

    def overpaid(self, connection: str, customer: Customer, outages: Collection[str], day: date) -> int:
        """What was paid for these outages, or under another id on that day, and meets no debt."""
        detail = self._balances.get((connection, customer.id))
        return sum(
            cents
            for about, cents in (detail.balance.surplus if detail else ())
            if about.outage in outages or day in self._days.get(about, ())
        )

    def request(self, connection: str, customer: Customer) -> str | None:
        """What the customer must do for their money, if anything."""
        detail = self._balances.get((connection, customer.id))
        obstacle = self._obstacle(detail, customer) if detail and detail.line.balance_cents > 0 else None
        return obstacle if obstacle in ("came-back", "need-account") else None

    def _share(
        self, say: Phrases, share: Share, detail: BalanceDetail, customer: Customer, refs: Collection[DebtRef]
    ) -> str:
        amount = say.money(share.cents)
        if share.payment:
            return self._in_a_payment(say, share, share.payment)
        if share.stage == "carried":
            return say("letter.in-earlier-payment", amount=amount)
        if share.stage == "set-off":
            return say("letter.set-off", amount=amount)
        if obstacle := self._obstacle(detail, customer):
            return say(f"letter.{obstacle}", amount=amount)
        if self._by == "billing":
            return say("letter.we-credit", amount=amount)
        due = min((debt.due for debt in detail.balance.unpaid_debts if debt.about in refs and debt.due), default=None)
        when = say("letter.by", day=say.day(due)) if due and due >= self._dated else say("letter.soon")
        return say("letter.we-pay", amount=amount, when=when, account=_account(say, customer.iban))

    def _obstacle(self, detail: BalanceDetail, customer: Customer) -> str | None:
        holds = {hold.kind for hold in detail.holds}
        if "returned" in holds:
            return "came-back"
        if self._by == "bank" and (not customer.iban or "outside-sepa" in holds):
            return "need-account"
        if "iban-changed" in holds:
            return "confirm-account"
        return "we-check" if holds else None

    def _in_a_payment(self, say: Phrases, share: Share, payment: Payment) -> str:
        amount, account = say.money(share.cents), _account(say, self._ibans.get(payment.payee_event))
        if payment.payment in self._in_doubt:
            return say("letter.in-doubt", amount=amount, account=account)
        if share.stage == "prepared" and payment.by_billing:
            return say("letter.we-credit", amount=amount)
        if share.stage == "prepared":
            text = say("letter.we-pay", amount=amount, when=say("letter.shortly"), account=account)
        else:
            text = say(f"letter.payment.{share.stage}", amount=amount, day=say.day(payment.day), account=account)
        if payment.run and payment.transfer_cents > share.cents:
            text += " " + say("letter.part-of", total=say.money(payment.transfer_cents))
        return text


def _account(say: Phrases, iban: str | None) -> str:
    return say("letter.account", digits=iban[-4:]) if iban else say("letter.your-account")
