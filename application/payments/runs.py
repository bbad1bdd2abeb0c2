"""Payment runs: planned from the balances, recorded with their file, and only then handed out."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from hashlib import sha256
from operator import attrgetter
from secrets import token_hex
from typing import NamedTuple

import msgspec

from application.intake.recording import decide
from application.ledger import Ledger
from application.phrases import FOLDER, Phrases
from domain.errors import LedgerError
from domain.events.decisions import (
    Covers,
    PaymentMade,
    RunRecorded,
)
from domain.events.envelope import Decision
from domain.events.rights import Sender
from domain.money import decimal_euros
from domain.payments.approval import PlanChanged
from domain.payments.balance import Balance
from domain.payments.customer import iban_of
from domain.payments.run import Run
from infra.database import documents
from infra.database.sql import batches
from infra.files import sepa
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balances, payments
from projections.money.balances import BalanceLine
from projections.money.customers import load_customers
from projections.stages import MONEY

MONEY_PHRASES = FOLDER / "money.yaml"


class Planned(NamedTuple):
    connection: str
    customer: str
    amount_cents: int
    interest_cents: int
    covers: Covers
    payee_event: int
    name: str
    iban: str
    remittance: str


@dataclass
class Plan:
    payments: list[Planned] = field(default_factory=list)
    held: list[BalanceLine] = field(default_factory=list)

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
        return sha256(msgspec.json.encode(list(map(named, self.payments)))).hexdigest()


def plan_run(ledger: Ledger, *, with_interest: bool = False) -> Plan:
    with ledger.reading(MONEY) as uow:
        return _plan(replace(uow, now=ledger.clock()), with_interest)


def pay(
    ledger: Ledger,
    sender: Sender,
    *,
    with_interest: bool = False,
    expected: str | None = None,
    approved_by: str | None = None,
) -> tuple[str | None, Plan]:
    """Records a run, unless there is nothing to pay, and returns its id. `expected` is the digest that was approved."""
    with ledger.writing(MONEY) as uow:
        return pay_in(ledger, uow, sender, with_interest=with_interest, expected=expected, approved_by=approved_by)


def pay_in(
    ledger: Ledger,
    uow: UnitOfWork,
    sender: Sender,
    *,
    with_interest: bool,
    expected: str | None,
    approved_by: str | None,
) -> tuple[str | None, Plan]:
    """The same within `ledger.writing(MONEY)`."""
    payer = sepa.payer_of(ledger.settings)
    # A run goes by the real clock, whatever HEATLEDGER_NOW says.
    uow = replace(uow, now=ledger.clock())
    plan = _plan(uow, with_interest)
    if expected not in (None, plan.digest):
        raise PlanChanged("the balances have changed since this run was previewed; nothing was paid")
    if not plan.payments:
        return None, plan
    # The bank refuses an id that it has seen, also from a ledger that was restored from a backup.
    run = f"R{uow.today:%Y%m%d}-{token_hex(4).upper()}"
    numbered = [(f"{run}-{number:06}", payment) for number, payment in enumerate(plan.payments, 1)]
    hashes = {name: book.digest for name, book in uow.rulebooks.items()}
    header = RunRecorded(len(numbered), plan.amount_cents, plan.interest_cents, uow.position, hashes, approved_by)
    decide(ledger, uow.log, _run_events(run, header, numbered), sender)
    transfers = (
        sepa.Transfer(reference, p.name, p.iban, p.amount_cents + p.interest_cents, p.remittance)
        for reference, p in numbered
    )
    documents.store(uow.sql, {file_name(run): sepa.payment_file(run, uow.now, payer, transfers)})
    return run, plan


def _run_events(run: str, header: RunRecorded, numbered: list[tuple[str, Planned]]) -> Iterator[Decision]:
    yield run, header
    for reference, p in numbered:
        yield (
            reference,
            PaymentMade(
                run=run,
                connection=p.connection,
                customer=p.customer,
                amount_cents=p.amount_cents,
                covers=p.covers,
                payee_event=p.payee_event,
                interest_cents=p.interest_cents,
            ),
        )


def _plan(uow: UnitOfWork, with_interest: bool) -> Plan:
    plan = Plan()
    plan.held = list(balances.lines(uow, state="held", with_interest=with_interest))
    says = {"nl": Phrases("nl", MONEY_PHRASES), "en": Phrases("en", MONEY_PHRASES)}
    for batch in batches(balances.balances(uow, state="open", with_interest=with_interest), 5000):
        customers = load_customers(uow, {line.customer for line, _, _ in batch})
        for line, balance, _ in batch:
            interest = line.interest_cents if with_interest else 0
            customer = customers.get(line.customer)
            if not (customer and customer.current and customer.iban):
                raise LedgerError(f"the account of customer {line.customer} can't be read; run `heatledger verify`")
            stated = customer.current
            payment = Planned(
                connection=line.connection,
                customer=line.customer,
                amount_cents=line.balance_cents,
                interest_cents=interest,
                covers=balance.covers(),
                payee_event=stated.position,
                name=stated.data.name,
                iban=customer.iban,
                remittance=_remittance(says[stated.data.language], line.connection, balance, interest),
            )
            plan.payments.append(payment)
    return plan


def _remittance(say: Phrases, connection: str, balance: Balance, interest_cents: int) -> str:
    """The outage dates come first, so that they survive the cut at 140 characters."""

    def written(day: date) -> str:
        return f"{day.day:02}-{day.month:02}-{day.year}"

    debts = [portion.debt for portion in balance.unpaid or [p for p in balance.portions if p.paid_late]]
    days = list(map(written, sorted({debt.day for debt in debts if debt.about.startswith("outage:")})))
    parts = []
    if days:
        more = [say("remittance.more", n=len(days) - 5)] if len(days) > 5 else []
        parts.append(say("remittance.outage", days=" ".join([", ".join(days[:5]), *more])))
    for debt in debts:
        if debt.about.startswith("claim:"):
            parts.append(say("remittance.claim", claim=debt.about.removeprefix("claim:")[:35], day=written(debt.day)))
    if interest_cents:
        parts.append(say("remittance.interest", amount=decimal_euros(interest_cents)))
    return ", ".join([*parts, say("remittance.connection", connection=connection)])


def file_name(run: str) -> str:
    return f"run/{run}"


def load_run(uow: UnitOfWork, run: str) -> Run:
    found = uow.load(Run, run)
    if found is None:
        raise LedgerError(f"there is no run {run!r}; `heatledger runs` lists them")
    return found


def run_file(ledger: Ledger, run: str) -> bytes:
    """The bytes that were recorded with the run. Call `mark_written` once they are safely handed out."""
    with ledger.reading(MONEY) as uow:
        load_run(uow, run).check_file_may_be_sent(payments.of_run(uow.sql, run))
        return documents.fetch(uow.sql, [file_name(run)])[file_name(run)]


def mark_written(ledger: Ledger, run: str, sender: Sender) -> None:
    with ledger.writing(MONEY) as uow:
        decide(ledger, uow.log, load_run(uow, run).mark_written(), sender)


def cancel_run(ledger: Ledger, run: str, reason: str, sender: Sender) -> RunRecorded:
    with ledger.writing(MONEY) as uow:
        found = load_run(uow, run)
        decide(ledger, uow.log, found.cancel(reason, list(payments.of_run(uow.sql, run))), sender)
    return found.recorded.data


class BookLine(msgspec.Struct, frozen=True):
    """A payment as the bookkeeper needs it. The name and account are empty once they have been erased."""

    run: str
    payment: str
    date: date
    connection: str
    customer: str
    name: str | None
    iban: str | None
    amount_cents: int
    interest_cents: int
    transfer_eur: str
    paid_for: list[str]
    status: str
    bank_reason: str | None


def book_lines(uow: UnitOfWork, run: str) -> Iterator[BookLine]:
    load_run(uow, run)
    for batch in batches(payments.of_run(uow.sql, run), 5000):
        events = uow.log.personal.reveal(uow.log.at([payment.payee_event or 0 for payment in batch]))
        payees = {event.position: (event.data.name or None, iban_of(event)) for event in events}
        for payment in batch:
            name, number = payees[payment.payee_event or 0]
            yield BookLine(
                run=run,
                payment=payment.payment,
                date=payment.day,
                connection=payment.connection,
                customer=payment.customer,
                name=name,
                iban=number,
                amount_cents=payment.amount_cents,
                interest_cents=payment.interest_cents,
                transfer_eur=decimal_euros(payment.transfer_cents),
                paid_for=[about for about, _ in payment.covers],
                status=payment.undone or "sent",
                bank_reason=payment.code,
            )
