"""A storm in a ledger with a past, single events while it is unpaid, and its shortening once it is paid."""

import json
from collections.abc import Callable
from statistics import median

from benchmarks.bench import Bench, Run, heatledger, ingest, until_current
from benchmarks.data import HOUR, Event, write
from benchmarks.five_years import FiveYears, came_back
from benchmarks.history import STORM_BEGINS
from tests.support.money import statement

REPEATS = 5


def lived_in(bench: Bench) -> None:
    tenth, whole = _measure(bench, 0.1), _measure(bench, 1)
    for work, (run, most) in whole.items():
        bench.report(f"Lived in: {work}", run, "a tenth the size", tenth[work][0].seconds, most)


def _measure(bench: Bench, share: float) -> dict[str, tuple[Run, float]]:
    past, found = FiveYears(homes := bench.size(round(300_000 * share))), {}
    with bench.database() as url:

        def take(*events: Event) -> Run:
            return ingest(url, write(bench.folder / "news.jsonl", events))

        def take_return(number: int) -> Run:
            (file := bench.folder / "return.xml").write_text(
                statement(came_back(past.storm_payments[number], past.now))
            )
            run = heatledger(url, "import", "bank", file, "--format", "json", keep_output=True)
            assert json.loads(run.output)["reopened"] == 1, run.output
            return run.then(until_current(url))

        past.build(url)
        bench.come_to_rest(url)
        storm = take(*past.storm("storm", STORM_BEGINS))
        if share == 1:
            floor = bench.floor(write(bench.folder / "homes.jsonl", past.supplier.population()), homes)
            bench.report(f"Lived in: a storm on {homes:,} homes, through to payable balances", storm, "floor", floor, 4)
        moved_in, apart = STORM_BEGINS - 48 * HOUR, homes // REPEATS
        found["one return"] = _typical(take_return), 1.5
        found["one late move"] = _typical(lambda number: take(*past.move(number * apart, moved_in))), 1.5
        found["one new IBAN"] = _typical(lambda number: take(past.new_iban(number * apart + 1))), 1.5

        paid = heatledger(url, "pay", "--output", bench.folder / f"{share}.xml", "--format", "json", keep_output=True)
        assert json.loads(paid.output)["payments"] > 0.9 * homes, paid.output
        until_current(url)
        bench.come_to_rest(url)
        found["shortening a paid storm for half of its homes"] = take(past.shortening("storm", STORM_BEGINS)), 12
        found["`rebuild`"] = heatledger(url, "rebuild"), 12
        found["`verify`"] = heatledger(url, "verify"), 12
    return found


def _typical(attempt: Callable[[int], Run]) -> Run:
    runs = list(map(attempt, range(REPEATS)))
    return Run(median(run.seconds for run in runs), max(run.mebibytes for run in runs))
