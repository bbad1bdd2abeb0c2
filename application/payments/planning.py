"""What a run would pay now. It records nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from hashlib import sha256
from heapq import nsmallest
from operator import attrgetter

import msgspec

from application.payments.payees import Payee, payees
from application.phrases import FOLDER, Phrases
from domain.errors import LedgerError, Message
from domain.events.decisions import Covers, PayBy
from domain.events.facts import Language
from domain.money import decimal_euros
from domain.payments.balances.balance import Balance
from domain.payments.runs.run import RunOptions
from infra.database.sql import batches, to_json
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances, sources
from projections.money.balances.balances import BalanceDetail, BalanceLine

MONEY_PHRASES = FOLDER / "money.yaml"


class Planned(msgspec.Struct, frozen=True, gc=False):
    connection: str
    customer: str
    amount_cents: int
    interest_cents: int
    covers: Covers
    # Billing needs none of these three.
    payee_event: int | None
    name: str
    iban: str | None
    remittance: str
    due: date | None = None
    # More than one event is about this customer.
    has_a_past: bool = False

    @property
    def transfer_cents(self) -> int:
        return self.amount_cents + self.interest_cents


@dataclass
class Plan:
    options: RunOptions
    by: PayBy
    payments: list[Planned] = field(default_factory=list)
    held: list[BalanceLine] = field(default_factory=list)
    # What `max_transfers` leaves for the next run.
    left: list[Planned] = field(default_factory=list)
    # The half-years of its interest whose rate is not known.
    unknown_rates: set[date] = field(default_factory=set)
    # Once it has been recorded.
    run: str | None = None

    @property
    def amount_cents(self) -> int:
        return sum(payment.amount_cents for payment in self.payments)

    @property
    def interest_cents(self) -> int:
        return sum(payment.interest_cents for payment in self.payments)

    @property
    def digest(self) -> str:
        """The same for as long as the same amounts would go to the same accounts. It tells nothing personal."""
        named = attrgetter("connection", "customer", "amount_cents", "interest_cents", "covers", "payee_event")
        return sha256(to_json(list(map(named, self.payments))).encode()).hexdigest()


def plan(uow: UnitOfWork, options: RunOptions) -> Plan:
    """Needs the stage MONEY, and the real clock."""
    options.check(uow.today)
    by, with_interest = options.by or uow.settings.pay_by, options.with_interest
    found = Plan(replace(options, by=by), by)
    held = balances.balances(uow, state="held", with_interest=with_interest, by=by)
    # A line names no hold where only its interest is left.
    found.held = [msgspec.structs.replace(each.line, hold=", ".join(each.kinds)) for each in held]
    for batch in batches(balances.balances(uow, state="open", with_interest=with_interest, by=by), 5000):
        found.payments += _planned(uow, found, batch)
    if options.max_transfers and len(found.payments) > options.max_transfers:
        first = set(nsmallest(options.max_transfers, found.payments, key=lambda payment: payment.due or date.max))
        found.left = [payment for payment in found.payments if payment not in first]
        found.payments = [payment for payment in found.payments if payment in first]
    return found


def _planned(uow: UnitOfWork, found: Plan, batch: Sequence[BalanceDetail]) -> Iterator[Planned]:
    """Balances that are alike are one object, so what follows from a balance alone is worked out once for all."""
    rates, paid_on = load_rates(uow.settings.interest_rates), found.options.execution_date or uow.today

    @cache
    def alike(balance: Balance, language: Language) -> tuple[int, Covers, str]:
        interest = balance.interest_cents(paid_on, rates) if found.options.with_interest else 0
        if interest:
            found.unknown_rates |= balance.unknown_rates(paid_on, rates)
        return interest, balance.covers(), _remittance(Phrases(language, MONEY_PHRASES), balance, interest)

    known, unknown, by_bank = payees(uow, {each.line.customer for each in batch}), Payee(), found.by == "bank"
    for line, balance, _ in batch:
        payee = known.get(line.customer, unknown)
        if by_bank and not payee.iban:
            text = f"the account of customer {line.customer} can't be read; run `heatledger verify`"
            raise LedgerError(Message("damaged", text))
        interest, covers, remittance = alike(balance, payee.language)
        yield Planned(
            connection=line.connection,
            customer=line.customer,
            amount_cents=line.balance_cents,
            interest_cents=interest,
            covers=covers,
            payee_event=payee.event,
            name=payee.name,
            iban=payee.iban if by_bank else None,
            remittance=remittance + line.connection,
            due=line.due,
            has_a_past=payee.has_a_past,
        )


def check_against_debts(uow: UnitOfWork, found: Plan) -> None:
    """A payment can't be taken back, so it does not rest on a stored balance alone."""
    rates, paid_on = load_rates(uow.settings.interest_rates), found.options.execution_date or uow.today
    for batch in batches(found.payments, 5000):
        again = sources.read(uow, {payment.connection for payment in batch}).balances(uow.today)
        owed = {
            balance: (balance.balance_cents, balance.interest_cents(paid_on, rates) * found.options.with_interest)
            for balance in set(again.values())
        }
        for payment in batch:
            balance = again.get((payment.connection, payment.customer))
            if balance is None or owed[balance] != (payment.amount_cents, payment.interest_cents):
                text = (
                    f"the stored balance of connection {payment.connection} is not what its debts and payments give. "
                    "Nothing was paid; run `heatledger verify`, and then `heatledger rebuild`"
                )
                raise LedgerError(Message("damaged", text))


def _remittance(say: Phrases, balance: Balance, interest_cents: int) -> str:
    """Up to the connection, which ends it. The outage dates come first, to survive the cut at 140 characters."""

    def written(day: date) -> str:
        return f"{day.day:02}-{day.month:02}-{day.year}"

    debts = [portion.debt for portion in balance.unpaid or [p for p in balance.portions if p.paid_late]]
    days = list(map(written, sorted({debt.day for debt in debts if debt.about.outage})))
    parts = []
    if days:
        more = [say("remittance.more", n=len(days) - 5)] if len(days) > 5 else []
        parts.append(say("remittance.outage", days=" ".join([", ".join(days[:5]), *more])))
    for debt in debts:
        if debt.about.claim:
            parts.append(say("remittance.claim", claim=debt.about.claim[:35], day=written(debt.day)))
    if interest_cents:
        parts.append(say("remittance.interest", amount=decimal_euros(interest_cents)))
    return ", ".join([*parts, say("remittance.connection")]) + " "
