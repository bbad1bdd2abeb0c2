"""Records a run from its file, after a restore has lost it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import chain

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments import run_files
from application.payments.planning import Planned
from application.payments.runs import run_events
from domain.calendars import local_date
from domain.errors import LedgerError
from domain.events.debt_ref import DebtRef
from domain.events.decisions import Covers, RunWritten
from domain.events.facts import CustomerRegistered
from domain.events.rights import Sender
from domain.money import euros, parse_euros
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer, iban_of
from domain.payments.accounts.iban import masked
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.debt import Debt
from domain.payments.runs.run import Run
from domain.payments.runs.sent_run import SentRun, SentTransfer
from infra.files.sepa import REMITTANCE_LENGTH, bank_text
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.payments import payments
from projections.stages import MONEY

MOST_PROBLEMS = 20
_CONNECTION = re.compile(r", (?:aansluiting|connection) (.*)")
_OUTAGE_DAYS = re.compile(r"(?:Vergoeding storing|Compensation outage) ((?:[0-9]{2}-[0-9]{2}-[0-9]{4}(?:, )?)+)")
_CLAIM = re.compile(r"Claim (.+?) \([0-9-]{10}\)")
_INTEREST = re.compile(r"(?:rente|interest) EUR ([0-9]+\.[0-9]{2})")


def adopt(ledger: Ledger, sent: SentRun, sender: Sender, *, dry_run: bool = False) -> list[Planned]:
    """All or nothing. What the bank has said about the run then counts."""
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        if uow.load_or_new(Run, sent.run).recorded:
            raise LedgerError(f"run {sent.run} is in the ledger already; nothing was recorded")
        numbered = list(_Matching(replace(uow, now=ledger.clock()), sent).payments())
        lost_at = uow.log.position_at(sent.made_after)
        digest = run_files.store(uow.sql, sent.run, sent.content)
        events = run_events(uow, sent.run, numbered, sent.by, sent.execution_date, digest, lost_at=lost_at)
        decide(ledger, uow.log, events, sender)
        uow = ledger.refreshed(uow.sql, MONEY)
        made = list(payments.of_run(uow.sql, sent.run))
        decide(ledger, uow.log, uow.load_or_new(Run, sent.run).take([RunWritten()], made, ledger.clock()), sender)
    return [payment for _, payment in numbered]


def _connection_in(transfer: SentTransfer) -> str:
    """In a SEPA file it ends the remittance line, so it may be respelled, cut short or missing."""
    found = _CONNECTION.search(transfer.remittance)
    return transfer.connection or (found[1] if found else "")


class _Matching:
    def __init__(self, uow: UnitOfWork, sent: SentRun) -> None:
        self.uow, self.sent = uow, sent
        connections = uow.load_all(Connection, set(map(_connection_in, sent.transfers)))
        self.balances = {
            (d.line.connection, d.line.customer): d.balance for d in balances.of_connections(uow, connections)
        }
        self.people: defaultdict[str, set[str]] = defaultdict(set)
        for name, connection in connections.items():
            self.people[name].update(connection.customers_ever())
        for name, customer in self.balances:
            self.people[name].add(customer)
        self.customers = uow.load_all(Customer, set().union(*self.people.values()), personal=True)
        self.used: set[Key] = set()

    def payments(self) -> Iterator[tuple[str, Planned]]:
        problems = []
        for transfer in self.sent.transfers:
            try:
                yield transfer.reference, self._payment(transfer)
            except LedgerError as error:
                problems.append(f"{transfer.reference} ({euros(transfer.cents)}): {error}")
        if problems:
            mend = f"transfers that fit no balance: {len(problems):,}. Nothing was recorded: first enter what was lost"
            raise LedgerError("\n".join([*problems[:MOST_PROBLEMS], mend]))

    def _payment(self, transfer: SentTransfer) -> Planned:
        stated = _INTEREST.search(transfer.remittance)
        interest = transfer.interest_cents or (parse_euros(stated[1]) if stated else 0)
        connection, name = key = self._balance_for(transfer, transfer.cents - interest)
        self.used.add(key)
        registrations = self.customers[name].ever_stated(CustomerRegistered) if name in self.customers else []
        stating = [event for event in registrations if transfer.iban in (None, iban_of(event))]
        return Planned(
            connection=connection,
            customer=name,
            amount_cents=transfer.cents - interest,
            interest_cents=interest,
            covers=_covers(transfer, transfer.cents - interest, self.balances.get(key)),
            payee_event=max((event.position for event in stating), default=None),
            name="",
            iban=transfer.iban,
            remittance=transfer.remittance,
        )

    def _balance_for(self, transfer: SentTransfer, cents: int) -> Key:
        connection = _connection_in(transfer)
        if transfer.customer:
            if transfer.customer not in self.people.get(connection, ()):
                raise LedgerError(f"connection {connection!r} has never had customer {transfer.customer!r}")
            return connection, transfer.customer
        is_whole = len(transfer.remittance) < REMITTANCE_LENGTH - 1
        here = self.people.get(connection, set()) & self.customers.keys() if is_whole else ()
        found = [(connection, name) for name in here if transfer.iban in self.customers[name].ibans_ever()]
        if not found:
            unpaid = self._unpaid_by_iban.get(transfer.iban, ())
            spelled = {(name, whose): bank_text(name, REMITTANCE_LENGTH) for name, whose in unpaid}
            found = [
                key
                for key, text in spelled.items()
                if (text == connection if is_whole else text.startswith(connection))
            ]
        found = sorted(set(found) - self.used)
        left = {key: self.balances[key].balance_cents for key in found if key in self.balances}
        # Of several that are owed just this, each has a transfer of its own, and the file has them in this order.
        if exact := [key for key in found if left.get(key) == cents]:
            return exact[0]
        found = [key for key in found if left.get(key, 0) > 0] or found
        if len({name for name, _ in found}) == 1:
            # One account under several customer numbers. Refusing would leave no way to record the run.
            return max(found, key=lambda key: self._fit(transfer, key))
        whose = "no customer" if not found else "more than one customer"
        raise LedgerError(
            f"{whose} of connection {connection or '?'} has had the account {masked(transfer.iban or '')}"
        )

    def _fit(self, transfer: SentTransfer, key: Key) -> tuple[bool, bool, int]:
        """Best is who is owed what the file names, and then the newest number that was known on its day."""
        (_, name), debts = key, self.balances[key].unpaid_debts if key in self.balances else []
        first = min(self.customers[name].ever_stated(CustomerRegistered), key=lambda event: event.time)
        is_named = any(f"{debt.day:%d-%m-%Y}" in transfer.remittance for debt in debts)
        return is_named, local_date(first.time) <= self.sent.execution_date, first.position

    @cached_property
    def _unpaid_by_iban(self) -> dict[str | None, list[Key]]:
        unpaid = list(
            chain(*(balances.balances(self.uow, state=state, with_interest=True) for state in ("open", "held")))
        )
        self.customers |= self.uow.load_all(Customer, {each.line.customer for each in unpaid}, personal=True)
        found: defaultdict[str | None, list[Key]] = defaultdict(list)
        for line, balance, _ in unpaid:
            self.balances[line.connection, line.customer] = balance
            for iban in self.customers[line.customer].ibans_ever() if line.customer in self.customers else ():
                found[iban].append((line.connection, line.customer))
        return found


def _covers(transfer: SentTransfer, cents: int, balance: Balance | None) -> Covers:
    """First the debts that the file names, then what it names and the balance lacks, and only then other debts."""
    covers: defaultdict[DebtRef, int] = defaultdict(int)
    unpaid = balance.unpaid if balance else []
    named = [p for p in unpaid if p.debt.about in transfer.paid_for or f"{p.debt.day:%d-%m-%Y}" in transfer.remittance]
    lacking = _lacking(transfer, [portion.debt for portion in named])
    for portion in named if lacking else (*named, *(each for each in unpaid if each not in named)):
        if part := min(cents, portion.cents):
            covers[portion.debt.about] += part
            cents -= part
    if cents:
        covers[lacking or next(iter(covers), DebtRef.of_days([]))] += cents
    return tuple(covers.items())


def _lacking(transfer: SentTransfer, met: Sequence[Debt]) -> DebtRef | None:
    """What else the transfer was for. By this, the holds know the payment if that debt is now on another balance."""
    stated = _OUTAGE_DAYS.match(transfer.remittance)
    days = set(filter(None, map(_day, stated[1].split(", ")))) if stated else set()
    if days := days.difference(debt.day for debt in met if debt.about.outage):
        return DebtRef.of_days(days)
    others = transfer.paid_for or [DebtRef.of_claim(name) for name in _CLAIM.findall(transfer.remittance)]
    return next((about for about in others if all(debt.about != about for debt in met)), None)


def _day(written: str) -> date | None:
    with suppress(ValueError):
        return date(*map(int, reversed(written.split("-"))))
    return None
