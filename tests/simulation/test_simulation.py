from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from application.ledger import Ledger
from application.upkeep.verifying import verify
from infra.settings import Settings
from tests.simulation import model
from tests.simulation.run import Simulation, deliveries, product_rows, small_limits
from tests.simulation.supplier import ADDING_UP, RULEBOOKS, Supplier
from tests.support.cases import FOLDER, MADE_UP_RULEBOOKS, read_case
from tests.support.events import send

FIELDS = ("outage", "connection", "status", "reason", "amount_cents", "minutes")


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.md")), ids=lambda path: path.stem)
def test_the_model_itself_gives_the_worked_cases(path):
    case = read_case(path)
    got = sorted((*row[:2], *row[5:8], row[9]) for row in model.rows(case.events, case.now))
    assert got == sorted(tuple(row[name] for name in FIELDS) for row in case.rows)


@pytest.mark.parametrize("seed", range(4))
def test_years_with_crashes_rebuilds_and_runs_match_the_model(database_url, seed):
    seen = Simulation(seed, database_url).run()
    assert seen["(crashes)"] and seen["(runs)"]


@pytest.mark.parametrize("rulebooks", [RULEBOOKS, ADDING_UP], ids=["shipped", "adding-up"])
@settings(max_examples=8)
@given(world=st.integers(0, 10**6), arrival=st.integers(0, 10**6))
def test_any_order_batching_and_repetition_gives_the_rows_of_a_rebuild(new_database, rulebooks, world, arrival):
    supplier, chance = Supplier(Random(world), homes=6, outages=6, rulebooks=rulebooks), Random(arrival)
    folder = str(MADE_UP_RULEBOOKS) if rulebooks is ADDING_UP else None
    with (
        new_database() as url,
        Ledger(Settings(database_url=url, now=supplier.now, rulebooks=folder)) as ledger,
        small_limits(chance),
    ):
        for batch in deliveries(chance, supplier.events):
            send(ledger, batch)
            if chance.random() < 0.7:
                product_rows(ledger)
        step_by_step = product_rows(ledger)
        assert verify(ledger).problems == []
        ledger.rebuild()
        assert step_by_step == product_rows(ledger) == model.rows(supplier.events, supplier.now)
