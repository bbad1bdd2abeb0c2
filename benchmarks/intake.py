"""Taking events in: from a file, through Kafka, and in awkward shapes."""

from itertools import islice
from pathlib import Path

from benchmarks.bench import Bench, Run, heatledger, ingest, timed, until_current
from benchmarks.data import BEGIN, HOUR, SEGMENT, Supplier, write
from tests.support.broker import Broker

IDLE_SECONDS = 3
WORKER_MEBIBYTES = 400


def mixed(bench: Bench) -> None:
    total = bench.size(1_000_000)
    file = write(bench.folder / "mixed.jsonl", Supplier(total * 35 // 100).mixed(total))
    floor = bench.floor(file, total)
    with bench.database() as url:
        taken = ingest(url, file)
        bench.report(f"Ingest {total:,} mixed events, until all is current", taken, "floor", floor, 4)
        bench.report("Rebuild", heatledger(url, "rebuild"), "that ingest", taken.seconds, 1)

    sample, size = bench.folder / "sample.jsonl", min(total, 2000)
    with file.open("rb") as lines:
        # An odd step, for connections and customers take turns in the file.
        sample.write_bytes(b"".join(islice(lines, 0, None, total // size | 1)))
    size = len(sample.read_bytes().splitlines())
    with bench.database() as url:
        plain = float(timed("-m", "benchmarks.plain", url, sample, keep_output=True).output) * total / size
    bench.report("The same ingest", taken, f"plain `eventsourcing`, scaled up from {size:,}", plain, 1 / 15)

    consumed = _through_kafka(bench, file, total)
    work = "The same through Kafka, joining the group included"
    bench.report(work, consumed, "that ingest", taken.seconds, 2, mebibytes=WORKER_MEBIBYTES)
    with file.open("rb") as lines:
        sample.write_bytes(b"".join(islice(lines, total // 4)))
    quarter = _through_kafka(bench, sample, total // 4)
    bench.report("A quarter of them through Kafka", quarter, "all", consumed.seconds, mebibytes=WORKER_MEBIBYTES)


def _through_kafka(bench: Bench, file: Path, total: int) -> Run:
    with Broker() as broker, bench.database() as url:
        topics = {"kafka_servers": broker.address, "kafka_registry_topics": "heatledger.registry"}
        heatledger(url, "publish-events", file, **topics)
        consumed = heatledger(url, "consume", "--until-idle", IDLE_SECONDS, "--no-outcomes", **topics)
        consumed = consumed._replace(seconds=consumed.seconds - IDLE_SECONDS).then(until_current(url))
        assert f"{total:,} events" in heatledger(url, "status", keep_output=True).output
    return consumed


def shapes(bench: Bench) -> None:
    """Each against the same work in an easier shape."""
    _busy_network(bench)
    _connections_last(bench)
    _staged_repair(bench)


def _busy_network(bench: Bench) -> None:
    homes, faults, runs = bench.size(20_000), bench.size(5000), []
    for city, years in (0, 10), (homes, 1):
        supplier = Supplier(homes, city=city)
        events = [*supplier.population(customers=False), *supplier.faults(faults, years=years, first_year=10 - years)]
        late = supplier.outage("late", BEGIN + 3400 * 24 * HOUR, 9, "network", segments=["G0"])
        with bench.database() as url:
            loaded = ingest(url, write(bench.folder / "busy.jsonl", events))
            runs.append((loaded, ingest(url, write(bench.folder / "late.jsonl", late))))
    spread, busy = runs
    bench.report(f"{faults:,} outages on one network in a year", busy[0], "spread over ten years", spread[0].seconds)
    bench.report("A late outage among them", busy[1], "the same", spread[1].seconds)


def _connections_last(bench: Bench) -> None:
    supplier, runs = Supplier(bench.size(100_000)), []
    homes = write(bench.folder / "homes.jsonl", supplier.population(customers=False))
    faults = write(bench.folder / "faults.jsonl", supplier.faults(bench.size(5000)))
    for first, second in (homes, faults), (faults, homes):
        with bench.database() as url:
            runs.append(heatledger(url, "ingest", first).then(ingest(url, second)))
    bench.report(f"{supplier.homes:,} connections after their outages", runs[1], "before them", runs[0].seconds)


def _staged_repair(bench: Bench) -> None:
    homes = bench.size(100_000)
    supplier, runs = Supplier(homes, city=homes), []
    start, segments = BEGIN + 3000 * 24 * HOUR, homes // SEGMENT
    population = write(bench.folder / "homes.jsonl", supplier.population(customers=False))
    whole = supplier.outage("storm", start, 30, "network", networks=["city"])
    stages = [
        supplier.event(
            "outage.restored", "storm", start + (20 + n / segments * 9) * HOUR, scope={"segments": [f"G{n}"]}
        )
        for n in range(segments)
    ]
    for events in whole, [*whole, *stages[:-1]]:
        with bench.database() as url:
            heatledger(url, "ingest", population)
            runs.append(heatledger(url, "ingest", write(bench.folder / "storm.jsonl", events)))
            last = heatledger(url, "ingest", write(bench.folder / "stage.jsonl", stages[-1:]))
    work = f"An outage of {homes:,} connections, repaired in {segments} stages"
    bench.report(work, runs[1], "repaired at once", runs[0].seconds)
    bench.report("One more stage", last, "the whole outage", runs[1].seconds)
