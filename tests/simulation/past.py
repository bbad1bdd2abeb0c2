"""Holds the replay of a part of the log against that of the whole.

`python -m tests.simulation.past FIRST LAST` does so for those seeds of each kind of ledger, on SQLite.
"""

import sys
from collections import Counter
from functools import partial
from itertools import product
from random import Random

from application.bearing.part import PartialLog
from application.explain.claim import explain_claim
from application.explain.entitlement import explain
from application.ledger import Ledger
from application.replay import About, as_known_at
from domain.errors import LedgerError
from projections.money import balances
from projections.outages.entitlements import Selection, rows
from projections.stages import MONEY, OUTAGES
from tests.simulation import model, run
from tests.simulation.money import run as money
from tests.simulation.money.databases import copy_of, migrated_template
from tests.simulation.supplier import ADDING_UP, RULEBOOKS, Supplier
from tests.support.cases import MADE_UP_RULEBOOKS
from tests.support.events import send
from tests.support.money import settings_with_payer
from tests.support.statements import compiled_once


def answer(uow, stage, about):
    if stage is OUTAGES:
        return list(rows(uow, Selection(about.outage, about.connection)))
    try:
        if about.claim:
            return explain_claim(uow, about.claim, "en")
        return explain(uow, about.outage, about.connection, "en"), balances.of_connections(uow, [about.connection])
    except LedgerError as error:
        return str(error)


def comparable(found):
    """A balance is an object of its own; its line and its holds tell all."""
    return (found[0], [(each.line, each.holds) for each in found[1]]) if isinstance(found, tuple) else found


def questions(chance, whole, subjects, each):
    """Mostly about rows that there were, and held ones first."""

    def some(found, number=each):
        return chance.sample(sorted(found), min(number, len(found)))

    pairs = {(row.outage, row.connection) for row in rows(whole)}
    held = {found.line.connection for found in balances.balances(whole, state="held")}
    any_pair = some(list(product(subjects["outage"], subjects["connection"])), 1)
    explained = [*some([pair for pair in pairs if pair[1] in held]), *some(pairs), *any_pair]
    return [
        *((OUTAGES, About(outage=name)) for name in some(subjects["outage"])),
        *((OUTAGES, About(connection=name)) for name in some(subjects["connection"])),
        *((OUTAGES, About(*pair)) for pair in some(pairs)),
        *((MONEY, About(*pair)) for pair in explained),
        *((MONEY, About(claim=name)) for name in some(subjects["claim"], 1)),
    ]


def compare(ledger, chance, *, moments, each):
    """Raises AssertionError where the two part. Returns what was compared."""
    with ledger.reading() as uow:
        events = [event for batch in uow.log.read(0, uow.position) for event in batch]
    steps, seen = sorted({event.recorded_at for event in events})[:-1], Counter()
    subjects = {
        kind: {e.subject for e in events if kind == e.data.STREAM} for kind in ("outage", "connection", "claim")
    }
    later = steps[len(steps) // 4 :]
    for moment in chance.sample(later, min(moments, len(later))):
        with as_known_at(ledger, moment, MONEY) as whole:
            asked = questions(chance, whole, subjects, each)
            expected = [comparable(answer(whole, *question)) for question in asked]
        for (stage, about), wanted in zip(asked, expected, strict=True):
            with as_known_at(ledger, moment, stage, about) as part:
                got = comparable(answer(part, stage, about))
                assert got == wanted, f"{about} at {moment}: {got} is not {wanted}"
                seen["from a part" if isinstance(part.log, PartialLog) else "from the whole"] += 1
            if isinstance(wanted, tuple):
                seen.update(f"held: {hold.kind}" for _, holds in wanted[1] for hold in holds)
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
