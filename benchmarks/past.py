"""One connection and one outage `--known-at` an earlier time, against the same command without."""

from statistics import median

from sqlalchemy import select

from application.ledger import Ledger
from benchmarks.bench import Bench, Run, heatledger
from infra.settings import Settings
from projections.outages.results import groups, summaries

RUNS = 5


def known_earlier(bench: Bench, url: str) -> None:
    """On the large log, after its late events. The moment is that of the storm, so nearly all was known by then."""
    moment, outage, connection = _choose(url)
    commands = {
        "One connection's rows": ("entitlements", "--connection", connection),
        "One outage's rows": ("entitlements", "--outage", outage),
    }
    for work, command in commands.items():
        pairs = [(heatledger(url, *command), heatledger(url, *command, "--known-at", moment)) for _ in range(RUNS)]
        plain, past = zip(*pairs, strict=True)
        run = Run(median(each.seconds for each in past), max(each.mebibytes for each in past))
        bench.report(f"{work}, `--known-at` an earlier time", run, "without", median(e.seconds for e in plain), 2)
    # It names payments and holds, and so replays the whole log.
    plain, past = (heatledger(url, "explain", outage, connection, *when) for when in ((), ("--known-at", moment)))
    bench.report("`explain`, `--known-at` an earlier time", past, "without", plain.seconds)


def _choose(url: str) -> tuple[str, str, str]:
    """The dearest of the ordinary outages: a segment's, in the storm's network, that has to look back a year."""
    with Ledger(Settings(database_url=url)) as ledger, ledger.reading() as uow:
        moment = uow.log.streams("outage", ["storm"])[-1].recorded_at
        theirs = (each for each in summaries.in_order(uow.sql, newest_first=True) if each.outage.startswith("S"))
        ordinary = [each for each in theirs if each.networks == ("city",)]
        outage = max(ordinary, key=lambda each: (8 < each.closed.total_seconds() / 3600 < 24, each.affected)).outage
        connection = uow.sql.value(select(groups.members.c.connection).where(groups.members.c.outage == outage))
    return moment.isoformat(), outage, connection
