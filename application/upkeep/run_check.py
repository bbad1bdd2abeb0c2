"""Holds one run against what was owed just before it.

Holds are not worked out again: they rest on personal data, and on settings. A balance that a run left out stays owed.
"""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from msgspec.structs import replace

from application.upkeep.findings import Findings, first_few
from domain.calendars import DAY, local_date
from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentMade, RunRecorded
from domain.events.envelope import Event, of_type
from domain.events.facts import CustomerRegistered
from domain.money import euros
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.interest import Rates
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import sources
from projections.money.claims import claims

_NOTHING = Balance([], ())


def misplaced_payments(uow: UnitOfWork) -> Iterator[str]:
    """A run's payments follow it in the log, and only those are held against the balances."""
    run, last = None, 0
    for batch in uow.log.read(0, uow.position, [RunRecorded, PaymentMade]):
        for event in batch:
            if isinstance(event.data, RunRecorded):
                run, last = event.subject, event.position + event.data.payments
            elif event.data.run != run or event.position > last:
                yield f"payment {event.subject} (event {event.position}) is no part of a run"


class RunCheck:
    """Each finding is a sentence without its subject, which is the run."""

    def __init__(self, then: UnitOfWork, run: Event[RunRecorded]) -> None:
        self.then, self.run, self.day = then, run, _day_of(run)
        stated = run.data.interest_rates
        self.rates = Rates(stated) if stated else load_rates(then.settings.interest_rates)
        self.seen: set[Key] = set()
        self.wrong: list[str] = []
        self.wrong_interest: list[str] = []
        self.bounded = 0

    def findings(self) -> Findings:
        header, position, found = self.run.data, self.run.position, Findings()
        count = cents = interest = 0
        for batch in self.then.log.read(position, position + header.payments, [PaymentMade]):
            self._check(batch)
            count += len(batch)
            cents += sum(event.data.amount_cents for event in batch)
            interest += sum(event.data.interest_cents for event in batch)
        if (count, cents, interest) != (header.payments, header.amount_cents, header.interest_cents):
            stated, paid = euros(header.amount_cents + header.interest_cents), euros(cents + interest)
            found.problems.append(f"states {header.payments:,} payments of {stated}, but has {count:,} of {paid}")
        if header.adopted:
            found.notes += _some("was adopted from its file, and does not fit the balances of that moment", self.wrong)
            return found
        found.problems += _some("did not pay what was owed", self.wrong)
        if header.file_digest is None:
            found.notes += _some("recorded no interest rates, and today's give other interest", self.wrong_interest)
        else:
            found.problems += _some("did not pay the interest that was owed", self.wrong_interest)
        if header.interest_rates and _differ(self.rates, load_rates(self.then.settings.interest_rates), self.day):
            rates = ", ".join(f"{rate}% from {since}" for since, rate in self.rates.percentages)
            found.limits.append(f"used other interest rates than are known here: {rates}")
        if self.bounded:
            found.limits.append(
                f"paid interest on claims ({self.bounded:,}) that runs from when an account became known. "
                "That is personal data, so it was only checked against the most that it can be"
            )
        return found

    def _check(self, batch: list[Event[PaymentMade]]) -> None:
        connections = {event.data.connection for event in batch}
        found = sources.read(self.then, connections)
        balances = found.balances(self.day)
        # Releases up to 1.1.1 counted a shared carry in another way, and their runs rest on that.
        has_shared = any(event.data.shared for event in found.carries)
        as_recorded = found.balances(self.day, as_recorded=True) if has_shared else {}
        stating = self.then.log.at({event.data.payee_event or 0 for event in batch})
        payees = {e.position: e.subject for e in of_type(stating, CustomerRegistered) if e.position < self.run.position}
        unknown = self._with_unknown_due_dates(connections)
        for event in batch:
            made, key = event.data, (event.data.connection, event.data.customer)
            balance = _NOTHING if key in self.seen else balances.get(key, _NOTHING)
            if key not in self.seen and made.amount_cents != balance.balance_cents:
                balance = as_recorded.get(key, balance)
            self.seen.add(key)
            which = f"payment {event.subject} to connection {made.connection}"
            if made.amount_cents != balance.balance_cents or made.amount_cents < 0:
                self.wrong.append(f"{which} is {euros(made.amount_cents)}, and {euros(balance.balance_cents)} was owed")
            elif not _covers_fit(made, balance, exactly=key not in unknown and not self.run.data.adopted):
                self.wrong.append(f"{which} names other debts than were open")
            elif payees.get(made.payee_event or 0) != made.customer and (made.payee_event or made.by == "bank"):
                self.wrong.append(f"{which} went to an account that is not of customer {made.customer}")
            elif self.run.data.interest_cents:
                self._check_interest(which, made, balance, exactly=key not in unknown)

    def _check_interest(self, which: str, made: PaymentMade, balance: Balance, *, exactly: bool) -> None:
        if not exactly:
            earliest = [replace(d, due=min(filter(None, (d.due, d.decided_on)), default=None)) for d in balance.debts]
            balance = Balance(earliest, balance.credits, balance.interest_paid_cents)
        owed = balance.interest_cents(made.executed_on or self.day, self.rates)
        self.bounded += bool(owed and not exactly)
        if not (owed if exactly else 0) <= made.interest_cents <= owed:
            most = "" if exactly else "at most "
            self.wrong_interest.append(f"{which} has {euros(made.interest_cents)}, and {most}{euros(owed)} was owed")

    def _with_unknown_due_dates(self, connections: set[str]) -> set[Key]:
        """A claim can be due from when the account became known. That may be erased, or not exported."""
        keys = {
            (case.connection, case.customer)
            for case, _ in claims.of_connections(self.then.sql, connections)
            if case.customer and case.rulebook
            if (rules := self.then.rulebooks.rules(case.rulebook, case.day)) and rules.claim_payment
        }
        customers = self.then.load_many(Customer, {name for _, name in keys}, personal=True)
        sealed = {name for name, each in customers.items() if any(event.seal for event in each.registrations)}
        return {(connection, name) for connection, name in keys if name in sealed}


def _day_of(run: Event[RunRecorded]) -> date:
    """Its id tells whether it was planned before midnight, and recorded after."""
    recorded = local_date(run.time)
    return recorded - DAY if run.subject.startswith(f"R{recorded - DAY:%Y%m%d}-") else recorded


def _covers_fit(made: PaymentMade, balance: Balance, *, exactly: bool) -> bool:
    if sum(cents for _, cents in made.covers) != made.amount_cents:
        return False
    if exactly:
        return sorted(made.covers) == sorted(balance.covers())
    left: Counter[DebtRef] = Counter()
    for debt in balance.debts:
        left[debt.about] += debt.cents
    left.subtract(dict(made.covers))
    return min(left.values(), default=0) >= 0


def _differ(stated: Rates, known: Rates, day: date) -> bool:
    return [each for each in stated.percentages if each[0] <= day] != [e for e in known.percentages if e[0] <= day]


def _some(what: str, details: list[str]) -> list[str]:
    return [f"{what}: {first_few(details)}"] if details else []
