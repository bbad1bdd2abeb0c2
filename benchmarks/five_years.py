"""Makes a lived-in ledger: five years of outages, moves, new accounts, monthly runs and the bank's statements."""

import gc
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from itertools import chain, count

import msgspec

from application.intake.recording import record
from application.ledger import Ledger
from application.payments import holds, runs
from application.payments.bank_answers import record_answer
from benchmarks.data import HOUR, SEGMENT, Event, Supplier
from consumers.bank.files import read_bank_file
from consumers.event_files import parsed
from domain.money import decimal_euros
from domain.payments.bank.payment import Payment
from projections.money.payments import payments
from projections.stages import MONEY
from tests.support.events import TESTER
from tests.support.money import batch_entry, entry, settings_with_payer, statement

MONTHS, STORM_MONTH, SHORTENED_MONTH = 60, 45, 48
# Of the homes, each year; and of each run's payments.
MOVES, NEW_IBANS, RETURNS = 0.10, 0.03, 0.002


def month(number: int) -> datetime:
    """The last is March 2025."""
    year, index = divmod(2020 * 12 + 3 + number, 12)
    return datetime(year, index + 1, 1, 9, tzinfo=UTC)


def came_back(payment: Payment, day: datetime) -> str:
    """An entry on a statement."""
    name = payment.payment
    return entry(decimal_euros(payment.transfer_cents), reference=name, bank_reference=f"B-{name}", day=day.date())


class FiveYears:
    def __init__(self, homes: int) -> None:
        self.supplier = Supplier(homes, city=homes)
        self.now = month(0)
        self.tenants = list(range(homes))
        self._numbers = count(homes)
        # Those of the storm's run.
        self.storm_payments: list[Payment] = []

    def build(self, url: str) -> None:
        # As the command does.
        gc.set_threshold(100_000, 3, 3)
        supplier, faults = self.supplier, defaultdict(list)
        for event in supplier.faults(supplier.homes // 100, years=5, first_year=4, claims=0.5):
            # Each is known at the beginning of the next month.
            faults[(event["time"].year - 2020) * 12 + event["time"].month - 3].append(event)
        with Ledger(settings_with_payer(url), clock=lambda: self.now) as ledger:
            self._send(ledger, chain(supplier.population(), *(faults[number] for number in range(-2, 1))))
            for number in range(1, MONTHS + 1):
                self.now = month(number)
                self._send(ledger, chain(self._moves(), self._new_ibans()))
                self._send(ledger, [*faults[number], *self._storm_news(number)])
                holds.release_all(ledger, "iban-changed", "Confirmed", TESTER)
                self._pay(ledger, is_storm=number == STORM_MONTH)
            ledger.catch_up()

    def move(self, home: int, since: datetime) -> list[Event]:
        self.tenants[home] = tenant = next(self._numbers)
        moved = self.supplier.connection(home, customer=f"K{tenant:07}", **{"from": since.date()})
        return [self.supplier.customer(tenant, time=self.now), moved | {"time": self.now}]

    def new_iban(self, home: int) -> Event:
        return self.supplier.customer(self.tenants[home], account=next(self._numbers), time=self.now + HOUR / 60)

    def storm(self, name: str, start: datetime) -> list[Event]:
        return self.supplier.outage(name, start, 30, "network", networks=["city"])

    def shortening(self, name: str, start: datetime) -> Event:
        """Half of the homes are owed € 20 less."""
        half = [f"G{number}" for number in range(0, max(1, self.supplier.homes // SEGMENT), 2)]
        return self.supplier.event("outage.restored", name, start + 26 * HOUR, scope={"segments": half})

    def _some_homes(self, share_a_year: float) -> list[int]:
        return self.supplier.chance.sample(range(self.supplier.homes), round(self.supplier.homes * share_a_year / 12))

    def _moves(self) -> Iterator[Event]:
        return chain.from_iterable(self.move(home, self.now) for home in self._some_homes(MOVES))

    def _new_ibans(self) -> Iterator[Event]:
        return map(self.new_iban, self._some_homes(NEW_IBANS))

    def _storm_news(self, number: int) -> list[Event]:
        start = month(STORM_MONTH) - timedelta(days=10)
        if number == SHORTENED_MONTH:
            return [self.shortening("earlier", start)]
        return self.storm("earlier", start) if number == STORM_MONTH else []

    def _send(self, ledger: Ledger, events: Iterable[Event]) -> None:
        self.now += HOUR
        record(ledger, (parsed(msgspec.json.encode(event), event["id"]) for event in events), TESTER)

    def _pay(self, ledger: Ledger, *, is_storm: bool) -> None:
        run, plan = runs.pay(ledger, TESTER)
        if run is None:
            return
        self.now += 72 * HOUR
        with ledger.reading(MONEY) as uow:
            made = list(payments.of_run(uow.sql, run))
        back = {each for each in made if self.supplier.chance.random() < RETURNS}
        debit = batch_entry(run, decimal_euros(plan.amount_cents), day=self.now.date())
        booked = statement(debit, *(came_back(each, self.now) for each in sorted(back)))
        record_answer(ledger, read_bank_file(booked.encode(), "statement.xml"), TESTER)
        if is_storm:
            self.storm_payments = [each for each in made[:: max(1, len(made) // 20)] if each not in back]
