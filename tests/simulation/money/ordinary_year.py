"""`python -m tests.simulation.money.ordinary_year` counts the holds in a year in which nothing goes wrong.

The supplier imports its whole table of connections at the end of each month, and pays on the next day. After each run,
handlers release what is held, so that a hold is counted once.
"""

from argparse import ArgumentParser
from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from itertools import count
from random import Random

from application.ledger import Ledger
from application.payments import holds, runs
from application.payments.bank_answers import record_answer
from consumers.bank.files import read_bank_file
from consumers.tables.importing import import_file
from heatledger.demo.world import made_up_iban
from projections.money.balances import balances
from projections.stages import MONEY
from tests.simulation.money.databases import copy_of, migrated_template
from tests.support.events import TESTER, outage, send
from tests.support.money import settings_with_payer, status_report

# Made up, and chosen before the first count. Each is for one home in one year.
MOVES, NEW_ACCOUNTS, NEW_HOMES = 0.10, 0.02, 0.02
# The share of moves that the supplier hears of within so many days.
REPORTED_LATE = {(0, 0): 0.5, (1, 14): 0.35, (15, 60): 0.15}
HOMES_IN_A_NETWORK, OUTAGES_IN_A_NETWORK = 100, 2
HOURS = [9, 10, 12, 14, 18, 26]
YEAR = 2025
HEADER = "connection,from,network,rulebook,customer,name,iban,postcode,address"


@dataclass
class Figures:
    # Each balance with something to pay at a run counts once for that run.
    paid: int = 0
    held: int = 0
    held_as: Counter = field(default_factory=Counter)
    happened: Counter = field(default_factory=Counter)

    def share(self, number):
        return number / (self.paid + self.held)


@dataclass
class Row:
    network: int
    customer: int
    account: int
    since: date | None = None


class OrdinaryYear:
    def __init__(self, database_url, homes, seed):
        self.chance, self.numbers, self.figures = Random(seed), count(1), Figures()
        self.today = date(YEAR - 1, 12, 31)
        self.ledger = Ledger(
            settings_with_payer(database_url), clock=lambda: datetime.combine(self.today, time(20), UTC)
        )
        self.networks = max(1, homes // HOMES_IN_A_NETWORK)
        self.table = [self._row(home % self.networks) for home in range(homes)]
        # By home: the day on which the supplier hears of it, and the new row.
        self.unreported = {}

    def run(self):
        with self.ledger:
            self._import_table()
            while self.today < date(YEAR + 1, 1, 1):
                self.today += timedelta(days=1)
                if self.today.day == 1:
                    self._pay()
                self._live_a_day()
                if (self.today + timedelta(days=1)).day == 1:
                    self._import_table()
        return self.figures

    def _row(self, network, since=None):
        return Row(network, next(self.numbers), next(self.numbers), since)

    def _today_in(self, items, yearly_rate):
        return [item for item in items if self.chance.random() < yearly_rate / 365]

    def _live_a_day(self):
        homes, happened = range(len(self.table)), self.figures.happened
        for home in self._today_in(homes, MOVES):
            [delay] = self.chance.choices(list(REPORTED_LATE), list(REPORTED_LATE.values()))
            heard_on = self.today + timedelta(days=self.chance.randint(*delay))
            self.unreported[home] = heard_on, self._row(self.table[home].network, self.today)
            happened["moves"] += 1
        for home in self._today_in(homes, NEW_ACCOUNTS):
            self.table[home].account = next(self.numbers)
            happened["new accounts"] += 1
        for home in self._today_in(homes, NEW_HOMES):
            self.table.append(self._row(self.table[home].network, self.today))
            happened["new homes"] += 1
        for network in self._today_in(range(self.networks), OUTAGES_IN_A_NETWORK):
            start, scope = datetime.combine(self.today - timedelta(days=1), time(6)), {"networks": [f"N{network}"]}
            send(self.ledger, outage(f"S{next(self.numbers)}", start, self.chance.choice(HOURS), scope=scope))
            happened["outages"] += 1

    def _import_table(self):
        for home in [home for home, (heard_on, _) in self.unreported.items() if heard_on <= self.today]:
            _, self.table[home] = self.unreported.pop(home)
        lines = (
            f"C{home},{row.since or ''},N{row.network},nl-warmtewet,K{row.customer},Made Up,"
            f"{made_up_iban(row.account)},9999AB,Proeflaan {home}"
            for home, row in enumerate(self.table)
        )
        result = import_file(self.ledger, "\n".join([HEADER, *lines]).encode(), "homes.csv", "connections", TESTER)
        assert result.accepted, result.problems

    def _pay(self):
        self.figures.paid += self._run()
        with self.ledger.reading(MONEY) as uow:
            held = list(balances.balances(uow, state="held"))
        self.figures.held += len(held)
        self.figures.held_as.update(kind for each in held for kind in each.kinds)
        for kind in sorted({kind for each in held for kind in each.kinds}):
            holds.release_all(self.ledger, kind, "Checked", TESTER)
        self._run()

    def _run(self):
        run, plan = runs.pay(self.ledger, TESTER)
        if run:
            settled = status_report(run, batch="ACSC", code=None, at=self.ledger.clock().isoformat())
            record_answer(self.ledger, read_bank_file(settled.encode(), "answer.xml"), TESTER)
        return len(plan.payments)


def main():
    parser = ArgumentParser(prog="python -m tests.simulation.money.ordinary_year", description=__doc__)
    parser.add_argument("--homes", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    with migrated_template() as template, copy_of(template) as url:
        figures = OrdinaryYear(url, given.homes, given.seed).run()
    print(f"{given.homes:,} homes: " + ", ".join(f"{n:,} {what}" for what, n in sorted(figures.happened.items())))
    if not figures.paid + figures.held:
        print("nothing was owed")
        return
    for kind, number in [*figures.held_as.most_common(), ("held", figures.held)]:
        print(f"{kind:16}{number:6,}  {figures.share(number):.2%}")
    print(f"of {figures.paid + figures.held:,} balances with something to pay at a monthly run")


if __name__ == "__main__":
    main()
