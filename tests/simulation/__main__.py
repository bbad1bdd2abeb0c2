"""`python -m tests.simulation FIRST LAST` runs those seeds on SQLite, and names each one that fails."""

import sys
from collections import Counter
from multiprocessing import Pool
from tempfile import TemporaryDirectory

from tests.simulation.run import Simulation


def attempt(seed):
    with TemporaryDirectory() as folder:
        try:
            return Simulation(seed, f"sqlite:///{folder}/ledger.db").run()
        except Exception as error:
            print(f"seed {seed}: {error!r}", flush=True)
            return Counter({"(failed)": 1})


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]), int(sys.argv[2]) + 1)
    with Pool() as pool:
        seen = sum(pool.imap_unordered(attempt, seeds), Counter())
    print(", ".join(f"{name} {count:,}" for name, count in sorted(seen.items())))
    print(f"{len(seeds) - seen['(failed)']} passed, {seen['(failed)']} failed")
    sys.exit(bool(seen["(failed)"]))
