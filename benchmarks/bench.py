"""Times whole commands, and collects the figures of one kind of database."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psycopg

from tests.support.money import PAYER
from tests.support.postgres import new_database
from tests.support.server import environment


class Run(NamedTuple):
    seconds: float
    mebibytes: float = 0
    output: str = ""

    def then(self, other: "Run") -> "Run":
        return Run(self.seconds + other.seconds, max(self.mebibytes, other.mebibytes))


# A child's peak memory starts at its parent's, so each command gets a parent that is nearly empty.
_STOPWATCH = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(status, time.perf_counter() - start, usage.ru_maxrss / 1024, file=sys.stderr)
"""


def timed(*arguments: object, keep_output: bool = False, **settings: object) -> Run:
    """One Python process, from its start to its end."""
    command = [sys.executable, *map(str, arguments)]
    streams = {"stdout": subprocess.PIPE if keep_output else subprocess.DEVNULL, "stderr": subprocess.PIPE}
    watched = [sys.executable, "-S", "-c", _STOPWATCH, *command]
    done = subprocess.run(watched, env=environment(**settings), text=True, check=True, **streams)
    status, seconds, mebibytes = done.stderr.split()[-3:]
    if status != "0":
        raise RuntimeError(f"{' '.join(command)} failed: {done.stderr[-2000:]}")
    return Run(float(seconds), float(mebibytes), done.stdout or "")


def heatledger(url: str, *arguments: object, keep_output: bool = False, **settings: object) -> Run:
    return timed("-m", "heatledger", *arguments, keep_output=keep_output, database_url=url, **PAYER, **settings)


def until_current(url: str) -> Run:
    """`ingest` brings the entitlements up to date. This does the same for every other read model."""
    return heatledger(url, "rebuild", "--catch-up")


def ingest(url: str, file: Path) -> Run:
    return heatledger(url, "ingest", file).then(until_current(url))


@dataclass
class Bench:
    # None for SQLite.
    server: str | None
    folder: Path
    scale: float
    lines: list[str] = field(default_factory=list)

    def size(self, full: int) -> int:
        return max(1, round(full * self.scale))

    @contextmanager
    def database(self) -> Iterator[str]:
        if self.server:
            with new_database(self.server) as url:
                yield url
        else:
            with TemporaryDirectory(dir=self.folder) as folder:
                yield f"sqlite:///{folder}/ledger.db"

    def come_to_rest(self, url: str) -> None:
        """After a large load the system is still writing and tidying, which would be timed with the next command."""
        if self.server:
            with psycopg.connect(url, autocommit=True) as connection:
                connection.execute("VACUUM ANALYZE")
                connection.execute("CHECKPOINT")
        os.sync()

    def floor(self, file: Path, lines: int) -> float:
        """The median of three."""
        seconds = []
        for _ in range(3):
            with self.database() as url:
                seconds.append(timed("-m", "benchmarks.floor", url, file, lines).seconds)
        return sorted(seconds)[1]

    def report(
        self,
        work: str,
        run: Run,
        baseline: str,
        base: float,
        most: float | None = None,
        *,
        mebibytes: int | None = None,
    ) -> None:
        """`most` is the ratio to the baseline that must not be passed, and `mebibytes` a limit below the usual one."""
        ratio = run.seconds / base
        memory = f"{run.mebibytes:,.0f} MiB" if run.mebibytes else ""
        missed = (most is not None and ratio > most) or run.mebibytes > (mebibytes or 1024)
        limits = ", ".join(filter(None, (most and f"{most:.2g}", mebibytes and f"{mebibytes} MiB")))
        verdict = (limits + " **missed**" * missed).strip()
        cells = work, _time(run.seconds), f"{baseline}: {_time(base)}", f"{ratio:.3g}", verdict, memory
        self.lines.append(f"| {' | '.join(cells)} |")
        print(self.lines[-1], file=sys.stderr, flush=True)


def _time(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:,.1f} s"
