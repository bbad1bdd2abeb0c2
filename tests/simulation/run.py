"""One seeded life of a ledger: late, repeated and retracted events, rebuilds, runs, returns, and crashes."""

from collections import Counter
from contextlib import contextmanager
from datetime import UTC
from random import Random
from unittest.mock import patch

from application.ledger import Ledger
from application.payments import runs
from application.payments.bank_answers import record_answer
from application.payments.run_files import file_name
from application.upkeep.verifying import verify
from infra.database import documents
from infra.database.engine import Database
from projections.money.balances import balances
from projections.money.payments import payments
from projections.money.payments.runs import lines as run_lines
from projections.outages import entitlements
from projections.outages.redoing import drafts, redo
from projections.outages.redoing import rows as row_writer
from projections.stages import MONEY
from tests.simulation import model
from tests.simulation.supplier import ADDING_UP, RULEBOOKS, Supplier
from tests.support.cases import MADE_UP_RULEBOOKS
from tests.support.events import TESTER, send
from tests.support.money import rejection, settings_with_payer, transfers_in


class Crash(BaseException):
    """Nothing may catch it, as nothing catches a power cut."""


def product_rows(ledger):
    with ledger.reading() as uow:
        found = [
            (
                r.outage,
                r.connection,
                r.start.astimezone(UTC),
                (r.end or model.NEVER).astimezone(UTC),
                r.customer or "",
                r.status,
                r.reason,
                r.amount_cents,
                r.due,
                r.minutes,
            )
            for r in entitlements.rows(uow)
        ]
    return sorted(found, key=repr)


@contextmanager
def small_limits(chance):
    """So that a few homes take the paths that are made for 300,000."""
    with (
        patch.object(drafts, "SMALLEST_TO_PATCH", chance.choice([0, 0, 200])),
        patch.object(redo, "OUTAGES_AT_ONCE", chance.choice([3, 1000])),
        patch.object(row_writer, "CONNECTIONS_AT_ONCE", chance.choice([4, 10_000])),
        patch.object(Database, "is_wanted", return_value=chance.random() < 0.5),
    ):
        yield


def deliveries(chance, events):
    """The events in batches: shuffled or nearly in order, and some of them twice."""
    order = [*events, *chance.sample(events, len(events) // 10)]
    chance.shuffle(order)
    if chance.random() < 0.5:
        order.sort(
            key=lambda e: model.moment(e["time"]).timestamp() + (chance.random() < 0.15) * chance.uniform(0, 5e7)
        )
    while order:
        size = chance.choice([1, 1, 1, 2, 5, 15, 40])
        yield order[:size]
        del order[:size]


class Simulation:
    def __init__(self, seed, database_url):
        self.chance = Random(seed)
        adds_up = seed % 2 == 1
        self.supplier = Supplier(self.chance, rulebooks=ADDING_UP if adds_up else RULEBOOKS)
        settings = settings_with_payer(database_url, rulebooks=str(MADE_UP_RULEBOOKS) if adds_up else None)
        self.ledger = Ledger(settings, clock=lambda: self.supplier.now)
        self.delivered, self.returned, self.counts = [], set(), Counter()

    def run(self):
        """Raises AssertionError where the product and the model part. Returns what was seen."""
        chance, ledger = self.chance, self.ledger
        # Events may not lie ahead of the clock.
        events = [e for e in self.supplier.events if model.moment(e["time"]) <= self.supplier.now]
        with ledger, small_limits(chance):
            for batch in deliveries(chance, events):
                self.crashing(lambda batch=batch: send(ledger, batch))
                self.delivered += batch
                step = chance.choices([self.read, self.pay, self.bounce, self.rebuild, None], [9, 1.5, 1, 0.3, 9])[0]
                if step:
                    step()
            self.read()
            self.pay()
            assert verify(ledger).problems == []
            rows = product_rows(ledger)
            self.counts.update(row[6] for row in rows)
            self.counts["(added up)"] = sum(
                end != model.NEVER and (end - start).total_seconds() // 60 > minutes
                for _, _, start, end, *_, minutes in rows
            )
        return self.counts

    def crashing(self, action):
        """Runs it again and again: cut off before its first commit, after that one, before its second, and so on."""
        database, writing = self.ledger.database, self.ledger.database.writing
        for fatal in range(1, 100) if self.chance.random() < 0.3 else [0]:
            passed = 0

            @contextmanager
            def doomed(*locks, fatal=fatal, **options):
                def point():
                    nonlocal passed
                    if (passed := passed + 1) == fatal:
                        raise Crash

                with writing(*locks, **options) as sql:
                    yield sql
                    point()
                point()

            try:
                with patch.object(database, "writing", doomed):
                    return action()
            except Crash:
                self.counts["(crashes)"] += 1
        raise AssertionError("it never got to its end")

    def read(self):
        got, expected = self.crashing(lambda: product_rows(self.ledger)), model.rows(self.delivered, self.supplier.now)
        assert got == expected, (
            f"only the product has {set(got) - set(expected)}, only the model {set(expected) - set(got)}"
        )

    def rebuild(self):
        self.crashing(self.ledger.rebuild)
        self.counts["(rebuilds)"] += 1

    def balances(self):
        with self.ledger.reading(MONEY) as uow:
            return {(line.connection, line.customer): line for line in balances.lines(uow)}

    def sent(self):
        """By reference, the balance and the amount of each transfer, as the files have it."""
        with self.ledger.reading(MONEY) as uow:
            files = documents.fetch(uow.sql, [file_name(line.run) for line in run_lines(uow.sql)])
            cents = {found["reference"]: found["cents"] for file in files.values() for found in transfers_in(file)}
            made = payments.named(uow.sql, cents)
        return {name: ((made[name].connection, made[name].customer), amount) for name, amount in cents.items()}

    def pay(self):
        before = self.crashing(self.balances)
        self.crashing(lambda: runs.pay(self.ledger, TESTER))
        after, owed, paid = self.balances(), Counter(), Counter()
        for row in model.rows(self.delivered, self.supplier.now):
            owed[row[1], row[4]] += row[7] * (row[5] == "owed")
        for reference, (key, cents) in self.sent().items():
            paid[key] += cents * (reference not in self.returned)
        assert +owed == +Counter({key: line.owed_cents for key, line in after.items()})
        assert +paid == +Counter({key: line.paid_cents for key, line in after.items()})
        for key, line in after.items():
            assert line.balance_cents >= min(0, before[key].balance_cents), f"a run overpaid {key}"
            assert line.balance_cents <= 0 or line.hold, f"{key} is left unpaid and unheld"
        self.counts["(runs)"] += 1

    def bounce(self):
        if references := sorted(self.sent()):
            reference = self.chance.choice(references)
            answer = rejection(reference.rpartition("-")[0], reference)
            self.crashing(lambda: record_answer(self.ledger, answer, TESTER))
            self.returned.add(reference)
            self.counts["(returns)"] += 1
