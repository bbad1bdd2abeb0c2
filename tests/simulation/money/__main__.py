"""`python -m tests.simulation.money FIRST LAST` runs those seeds on SQLite, and names each one that fails."""

import gc
import sys
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from time import process_time

from tests.simulation.money.databases import copy_of, migrated_template
from tests.simulation.money.run import Simulation
from tests.support.statements import compiled_once

SEEDS_AT_ONCE = 50


def attempt(template, seeds):
    seen, began = Counter(), process_time()
    # As the command does.
    gc.set_threshold(100_000, 3, 3)
    with compiled_once():
        for seed in seeds:
            try:
                seen += Simulation(seed, partial(copy_of, template)).run()
            except Exception as error:
                print(f"seed {seed}: {error!r}", flush=True)
                seen["failed"] += 1
    seen["seconds"] = process_time() - began
    return seen


def main():
    parser = ArgumentParser(prog="python -m tests.simulation.money", description=__doc__)
    parser.add_argument("first", type=int)
    parser.add_argument("last", type=int)
    parser.add_argument("--processes", type=int, help="default: one for each core")
    given = parser.parse_args()
    if not (seeds := range(given.first, given.last + 1)):
        parser.error("the last seed lies before the first")
    parts = [seeds[start : start + SEEDS_AT_ONCE] for start in range(0, len(seeds), SEEDS_AT_ONCE)]
    with migrated_template() as template, ProcessPoolExecutor(given.processes) as pool:
        seen = sum(pool.map(partial(attempt, template), parts), Counter())
    failed, seconds = seen.pop("failed", 0), seen.pop("seconds")
    for name, count in sorted(seen.items()):
        print(f"{count:8,}  {name}")
    print(f"{len(seeds) - failed} passed, {failed} failed; {seconds / len(seeds):.2f} s of CPU for each")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
