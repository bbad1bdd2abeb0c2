"""Holds the replay of a slice of the log against that of the whole.

`python -m tests.simulation.past FIRST LAST` does so for those seeds of each kind of ledger, on SQLite.
"""

import sys
from collections import Counter
from functools import partial
from itertools import product
from random import Random

from application.ledger import Ledger
from application.replay import as_known_at
from application.slicing.log_slice import SlicedLog
from projections.outages.entitlements import Selection, rows
from projections.stages import OUTAGES
from tests.simulation import model, run
from tests.simulation.money import run as money
from tests.simulation.money.databases import copy_of, migrated_template
from tests.simulation.supplier import ADDING_UP, RULEBOOKS, Supplier
from tests.support.cases import MADE_UP_RULEBOOKS
from tests.support.events import send
from tests.support.money import settings_with_payer
from tests.support.statements import compiled_once


def selections(chance, whole, subjects, each):
    """Mostly about rows that there were."""

    def some(found, number=each):
        return chance.sample(sorted(found), min(number, len(found)))

    pairs = some({(row.outage, row.connection) for row in rows(whole)})
    return [
        *(Selection(outage=name) for name in some(subjects["outage"])),
        *(Selection(connection=name) for name in some(subjects["connection"])),
        *(Selection(*pair) for pair in (*pairs, *some(list(product(subjects["outage"], subjects["connection"])), 1))),
    ]


def compare(ledger, chance, *, moments, each):
    """Raises AssertionError where the two part. Returns what was compared."""
    with ledger.reading() as uow:
        events = [event for batch in uow.log.read(0, uow.position) for event in batch]
    steps, seen = sorted({event.recorded_at for event in events})[:-1], Counter()
    subjects = {kind: {e.subject for e in events if kind == e.data.STREAM} for kind in ("outage", "connection")}
    later = steps[len(steps) // 4 :]
    for moment in chance.sample(later, min(moments, len(later))):
        with as_known_at(ledger, moment) as whole:
            expected = {asked: list(rows(whole, asked)) for asked in selections(chance, whole, subjects, each)}
        for asked, wanted in expected.items():
            with as_known_at(ledger, moment, only=asked) as sliced:
                got = list(rows(sliced, asked))
                assert got == wanted, f"{asked} at {moment}: {got} is not {wanted}"
                seen["from a slice" if isinstance(sliced.log, SlicedLog) else "from the whole"] += 1
    return seen


def crowded(seed, new_database, **how_much):
    """More homes than an outage needs stand-ins, and registrations that are corrected to another place."""
    chance, adds_up = Random(seed), seed % 2 == 1
    supplier = Supplier(chance, homes=24, outages=12, rulebooks=ADDING_UP if adds_up else RULEBOOKS)
    for home in chance.sample(supplier.homes, 12):
        place = {"segment": f"G{chance.randrange(4)}", "building": f"B{chance.randrange(4)}"}
        supplier.register(home, network=f"N{chance.randrange(3)}", **place)
    with new_database() as url:
        settings = settings_with_payer(url, rulebooks=str(MADE_UP_RULEBOOKS) if adds_up else None)
        with Ledger(settings, clock=lambda: supplier.now) as ledger:
            for batch in run.deliveries(
                chance, [e for e in supplier.events if model.moment(e["time"]) <= supplier.now]
            ):
                send(ledger, batch)
                if chance.random() < 0.1:
                    ledger.catch_up(OUTAGES)
            return compare(ledger, chance, **how_much)


def owed(seed, new_database, **how_much):
    with new_database() as url:
        simulation = run.Simulation(seed, url)
        simulation.crashing = lambda action: action()
        simulation.run()
        with simulation.ledger as ledger:
            return compare(ledger, Random(seed), **how_much)


def paid(seed, new_database, **how_much):
    seen = Counter()

    class Compared(money.Simulation):
        def _wind_up(self):
            super()._wind_up()
            seen.update(compare(self.office.ledger, Random(seed), **how_much))

    Compared(seed, new_database).run()
    return seen


LEDGERS = crowded, owed, paid

if __name__ == "__main__":
    total = Counter()
    with migrated_template() as template, compiled_once():
        for number, kind in product(range(int(sys.argv[1]), int(sys.argv[2]) + 1), LEDGERS):
            try:
                total += kind(number, partial(copy_of, template), moments=3, each=2)
                total["passed"] += 1
            except Exception as problem:
                print(f"seed {number}, {kind.__name__}: {problem!r}", flush=True)
                total["failed"] += 1
    print(", ".join(f"{name} {count:,}" for name, count in sorted(total.items())))
    sys.exit(bool(total["failed"]))
