"""`python -m tests.simulation FIRST LAST` runs those seeds on SQLite, and names each one that fails."""

import gc
import sys
from collections import Counter
from multiprocessing import Pool
from tempfile import TemporaryDirectory

from infra.database.sql import batches
from tests.simulation.run import Simulation
from tests.support.statements import compiled_once

SEEDS_AT_ONCE = 10


def attempt(seed):
    with TemporaryDirectory() as folder:
        try:
            return Simulation(seed, f"sqlite:///{folder}/ledger.db").run()
        except Exception as error:
            print(f"seed {seed}: {error!r}", flush=True)
            return Counter({"(failed)": 1})


def attempt_all(seeds):
    gc.set_threshold(100_000, 3, 3)
    with compiled_once():
        return sum(map(attempt, seeds), Counter())


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]), int(sys.argv[2]) + 1)
    with Pool() as pool:
        seen = sum(pool.imap_unordered(attempt_all, batches(seeds, SEEDS_AT_ONCE)), Counter())
    print(", ".join(f"{name} {count:,}" for name, count in sorted(seen.items())))
    print(f"{len(seeds) - seen['(failed)']} passed, {seen['(failed)']} failed")
    sys.exit(bool(seen["(failed)"]))
