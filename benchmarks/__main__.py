"""`python -m benchmarks [--scale 0.1] [--database sqlite] [PART…]` prints a Markdown table for each database."""

import argparse
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import customers, history, intake, lived_in, paying
from benchmarks.bench import Bench
from tests.support.postgres import Postgres

PARTS = {
    "mixed": intake.mixed,
    "history": history.ten_years,
    "lived-in": lived_in.lived_in,
    "pay": paying.paying,
    "letters": customers.letters,
    "audit": customers.auditing,
    "shapes": intake.shapes,
    "start": history.starting,
}
# Durable, and with the memory that a small server would be given.
POSTGRES_OPTIONS = "-c shared_buffers=1GB -c max_wal_size=4GB"

parser = argparse.ArgumentParser(prog="benchmarks")
parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
parser.add_argument("--scale", type=float, default=1, help="multiplies every size")
parser.add_argument("--database", choices=["sqlite", "postgresql"], help="both by default")
options = parser.parse_args()
if unknown := set(options.parts) - set(PARTS):
    parser.error(f"no such part: {', '.join(unknown)}")

for kind in [options.database] if options.database else ["sqlite", "postgresql"]:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="heatledger-bench-")))
        server = stack.enter_context(Postgres(durable=True, options=POSTGRES_OPTIONS)) if kind != "sqlite" else None
        bench = Bench(server and server.url, folder, options.scale)
        for name in options.parts or PARTS:
            PARTS[name](bench)
    print(f"\n### {kind}\n\n| Work | Time | Baseline | Ratio | At most | Peak memory |\n|---|--:|---|--:|---|--:|")
    print("\n".join(bench.lines), flush=True)
