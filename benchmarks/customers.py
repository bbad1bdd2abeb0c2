"""What customers and auditors get, each against a tenth the size: an outage's letters, and `audit`."""

import json
from itertools import chain
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from pypdf import PdfReader

from benchmarks.bench import Bench, Run, heatledger, ingest
from benchmarks.data import YEARS, Supplier, write
from benchmarks.history import STORM_BEGINS
from benchmarks.pages import PUBLIC_URL


def letters(bench: Bench) -> None:
    homes = bench.size(10_000)
    tenth = median(_letters(bench, homes // 10).seconds for _ in range(3))
    bench.report(f"`letters` for {homes:,} connections, as PDFs", _letters(bench, homes), "a tenth of them", tenth, 10)


def _letters(bench: Bench, homes: int) -> Run:
    """Each has a full address, and a code for the resident's page with its QR code."""
    supplier = Supplier(homes, city=homes)
    people = ((supplier.connection(home, town="Proefstad"), supplier.customer(home)) for home in range(homes))
    storm = supplier.outage("storm", STORM_BEGINS, 26, "network", networks=["city"])
    with bench.database() as url, TemporaryDirectory(dir=bench.folder) as folder:
        ingest(url, write(bench.folder / "letters.jsonl", chain(*people, storm)))
        run = heatledger(url, "letters", "storm", "--output", Path(folder, "letters.pdf"), public_url=PUBLIC_URL)
        pages = [page for file in Path(folder).iterdir() for page in PdfReader(file).pages]
        # A letter's one link is that to the resident's page.
        links = {
            note["/A"]["/URI"] for page in pages for note in (each.get_object() for each in page.annotations or ())
        }
        assert len(links) == homes, len(links)
    return run


def auditing(bench: Bench) -> None:
    """`audit` reads a file and no ledger, so it is measured only once, with SQLite."""
    if bench.server:
        return
    homes = bench.size(200_000)
    (tenth, _), (whole, events) = _audit(bench, homes // 10), _audit(bench, homes)
    bench.report(
        f"`audit` of {events:,} events, with two runs and an edition", whole, "a tenth the size", tenth.seconds, 10
    )


def _audit(bench: Bench, homes: int) -> tuple[Run, int]:
    """Nine years of outages and a run, then a storm on 30% of the homes and a run, and that year's edition."""
    supplier, export = Supplier(homes, city=homes * 3 // 10), bench.folder / "audit.jsonl"
    years = chain(supplier.population(), supplier.faults(homes // 50, years=YEARS - 1, claims=0.5))
    storm = supplier.outage("storm", STORM_BEGINS, 26, "network", networks=["city"])
    with bench.database() as url, TemporaryDirectory(dir=bench.folder) as folder:
        for number, events in enumerate([years, storm]):
            heatledger(url, "ingest", write(bench.folder / "audited.jsonl", events))
            heatledger(url, "pay", "--output", Path(folder, f"run-{number}.xml"))
        heatledger(url, "publish", STORM_BEGINS.year)
        heatledger(url, "export", "--for-audit", "--output", export)
        run = heatledger(url, "audit", export, "--format", "json", keep_output=True)
    found = json.loads(run.output)
    assert (found["ok"], found["notes"], len(found["runs"]), len(found["editions"])) == (True, [], 2, 1), found
    assert found["runs"][-1]["payments"] == supplier.city
    return run, found["events"]
