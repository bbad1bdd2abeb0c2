"""One seeded season of a small supplier, its handlers and its bank."""

from random import Random
from unittest.mock import patch

from application.payments import holds, runs
from domain.payments.runs.run import RunOptions
from tests.simulation.money.bank import Bank
from tests.simulation.money.caseworkers import Caseworkers
from tests.simulation.money.checks import Checks
from tests.simulation.money.office import Office
from tests.simulation.money.treasurers import Treasurers
from tests.simulation.money.world import World

DAYS = 21


class Simulation:
    def __init__(self, seed, new_database):
        """`with new_database() as url` gives an empty database. A restore needs another."""
        self.chance = Random(seed)
        self.world = World(self.chance)
        self.office, self.bank = Office(self.world, new_database), Bank(self.world)
        self.checks = Checks(self.world, self.office, self.bank)
        self.caseworkers = Caseworkers(self.world, self.office)
        self.treasurers = Treasurers(self.world, self.office, self.bank, self.checks)

    def run(self):
        """Raises an AssertionError from `checks.py`. Returns the counts of what happened."""
        with self.office, patch.object(runs, "token_hex", self._token), patch.object(holds, "token_hex", self._token):
            self.office.open_empty_ledger()
            self.caseworkers.load_register()
            self.caseworkers.report_outage()
            self.office.back_up()
            weights = self._weights()
            for action in self.chance.choices(list(weights), list(weights.values()), k=DAYS):
                self._day(action)
            self._wind_up()
        return +self.world.counts

    def _token(self, size):
        return self.chance.randbytes(size).hex()

    def _weights(self):
        """Each seed leaves some things out, so that the rest meet more often."""
        cases, money = self.caseworkers, self.treasurers
        always = {cases.report_outage: 3, money.pay: 7, money.import_answers: 3}
        sometimes = {
            cases.report_late_move: 3,
            cases.retract_move: 1,
            cases.correct_customer: 2,
            cases.change_account: 1.5,
            cases.renumber_connection: 3,
            cases.correct_outage: 1.5,
            cases.give_outage_a_new_id: 1,
            cases.grant_claim: 1,
            cases.restate_claim: 2,
            cases.award: 1,
            cases.erase_former_tenant: 2,
            money.pay_under_a_mistyped_tariff: 1.5,
            self._wait_past_the_due_dates: 1.5,
            money.upload_again: 3,
            money.cancel_dead_runs: 1,
            money.cancel_wrongly: 1.5,
            money.import_answers_and_resolve_doubts: 3,
            money.release: 3,
            money.restore: 1,
            self.office.back_up: 0.5,
        }
        return always | {action: weight for action, weight in sometimes.items() if self.chance.random() < 0.6}

    def _wait_past_the_due_dates(self):
        if self.world.now.year == 2025:
            self.world.next_morning(200)

    def _day(self, action):
        self.world.next_morning()
        self.world.counts[f"steps: {action.__name__.replace('_', ' ').strip()}"] += 1
        action()
        self.bank.work()
        self.checks.after_each_step()

    def _wind_up(self):
        """The bank finishes its work and delivers its statements, and what is open is paid."""
        self.bank.is_faultless = True
        self.world.next_morning()
        self._hear_the_bank_out()
        self.treasurers.cancel_dead_runs()
        if self.chance.random() < 0.5:
            self.treasurers.resolve_doubts()
        while self.treasurers.pay_with(RunOptions(by="bank")):
            self._hear_the_bank_out()
            self.checks.after_each_step()
        self.checks.in_the_end()

    def _hear_the_bank_out(self):
        self.bank.work()
        self.office.import_answers(self.bank.download())
