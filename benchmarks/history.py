"""A log of ten years, against one a tenth the size: a storm, a late event, the pages, and the long commands."""

from itertools import chain
from statistics import median

from benchmarks.bench import Bench, Run, heatledger, ingest, timed, until_current
from benchmarks.data import BEGIN, HOUR, SEGMENT, Supplier, write
from benchmarks.pages import during_a_storm, page_times
from benchmarks.past import known_earlier

STORM_BEGINS = BEGIN + 3400 * 24 * HOUR


def ten_years(bench: Bench) -> None:
    tenth, whole = _measure(bench, 0.1), _measure(bench, 1)
    for work, (run, most) in whole.items():
        bench.report(work, run, "a tenth the size", tenth[work][0].seconds, most)


def _measure(bench: Bench, share: float) -> dict[str, tuple[Run, float]]:
    homes = bench.size(round(1_000_000 * share))
    supplier, found = Supplier(homes, city=homes * 3 // 10), {}
    file = write(bench.folder / "years.jsonl", chain(supplier.population(), supplier.faults(homes // 50, claims=0.5)))
    with bench.database() as url:
        ingest(url, file)
        bench.come_to_rest(url)
        storm = supplier.outage("storm", STORM_BEGINS, 26, "network", networks=["city"])
        rows, balances = heatledger(url, "ingest", write(bench.folder / "storm.jsonl", storm)), until_current(url)
        if share == 1:
            floor = bench.floor(file, supplier.city)
            work = f"A storm on {supplier.city:,} homes"
            bench.report(f"{work}, until every row can be read", rows, "floor", floor, 3)
            bench.report(f"{work}, through to payable balances", rows.then(balances), "floor", floor, 3)
        found["One late outage"], found["One late move"] = ((run, 2) for run in _late_events(bench, url, supplier))
        if share == 1:
            known_earlier(bench, url)
        for page, (typical, slow) in page_times(url, supplier).items():
            found[f"{page}, median"], found[f"{page}, 95th percentile"] = (Run(typical), 2), (Run(slow), 2)
        found["`register`"] = heatledger(url, "register", STORM_BEGINS.year, "--format", "json"), 12
        found["`export`"] = heatledger(url, "export"), 12
        found["`verify`"] = heatledger(url, "verify"), 12
        if share == 1:
            second = supplier.outage("second", STORM_BEGINS + 240 * HOUR, 26, "network", networks=["city"])
            for work, (worst, calm) in during_a_storm(url, supplier, second).items():
                most = 20 if work == "post" else None
                bench.report(f"The slowest {work} during such a storm", Run(worst), "without one", calm, most)
    return found


def _late_events(bench: Bench, url: str, supplier: Supplier) -> list[Run]:
    """The median of three old outages, two of them in the storm's network, and that of three moves."""
    outages, moves = [], []
    for number, home in enumerate([0, supplier.city // 2, supplier.homes - 1]):
        start = STORM_BEGINS - (100 + 900 * number) * 24 * HOUR
        late = supplier.outage(f"late-{number}", start, 9, "network", segments=[f"G{home // SEGMENT}"])
        move = supplier.connection(home, customer="K0000001", **{"from": start.date()})
        outages.append(ingest(url, write(bench.folder / "late.jsonl", late)))
        moves.append(ingest(url, write(bench.folder / "late.jsonl", [move])))
    return [Run(median(run.seconds for run in runs), max(run.mebibytes for run in runs)) for runs in (outages, moves)]


def starting(bench: Bench) -> None:
    commands = ("-c", "pass"), ("-m", "heatledger", "--help")
    empty, helping = (median(timed(*command).seconds for _ in range(21)) for command in commands)
    bench.report("`heatledger --help`", Run(helping), "an empty Python start", empty, 10)
