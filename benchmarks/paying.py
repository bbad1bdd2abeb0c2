"""A large run from the command line, and then the desk with three times as many balances open."""

import json
from contextlib import redirect_stdout
from itertools import chain
from pathlib import Path
from statistics import median

from application.ledger import Ledger
from benchmarks.bench import Bench, Run, heatledger, ingest, until_current
from benchmarks.data import HOUR, Supplier, write
from benchmarks.history import STORM_BEGINS
from infra.settings import Settings
from tests.desk.client import Page, log_in_as_new
from tests.support.money import PAYER
from tests.support.server import Server

REQUESTS = 21


def paying(bench: Bench) -> None:
    few, many, everyone = bench.size(10_000), bench.size(100_000), bench.size(300_000)
    with bench.database() as url:
        tenth, _ = _pay(bench, url, Supplier(few, city=few))
    with bench.database() as url:
        supplier = Supplier(many, city=everyone)
        run, file = _pay(bench, url, supplier)
        floor = bench.floor(file, many)
        bench.report(f"A run for {many:,} balances, with its file", run, "floor", floor, 8)
        bench.report("The same run", run, "a tenth of them", tenth.seconds, 12)
        bench.report("Its balances, afterwards", until_current(url), "floor", floor)

        # In a network of their own, or they would be held as new to an outage that has been paid.
        town = ((supplier.connection(home, network="town"), supplier.customer(home)) for home in range(many, everyone))
        storm = supplier.outage("second", STORM_BEGINS + 240 * HOUR, 26, "network", networks=["city", "town"])
        ingest(url, write(file, chain(chain.from_iterable(town), storm)))
        _desk(bench, url, everyone, bench.floor(file, everyone))


def _pay(bench: Bench, url: str, supplier: Supplier) -> tuple[Run, Path]:
    """Also returns the file of events."""
    storm = supplier.outage("storm", STORM_BEGINS, 26, "network", networks=["city"])
    ingest(url, file := write(bench.folder / "pay.jsonl", chain(supplier.population(), storm)))
    output = bench.folder / f"run-{supplier.homes}.xml"
    run = heatledger(url, "pay", "--output", output, "--format", "json", keep_output=True)
    assert json.loads(run.output)["payments"] == output.read_bytes().count(b"<CdtTrfTxInf>") == supplier.homes
    return run, file


def _desk(bench: Bench, url: str, homes: int, floor: float) -> None:
    with redirect_stdout(None), Server(url, **PAYER) as server, Ledger(Settings(database_url=url)) as ledger:
        client = log_in_as_new(ledger, server.client(), "bench")

        def typical(path: str, times: int = REQUESTS) -> Run:
            return Run(median(client.get(path).raise_for_status().elapsed.total_seconds() for _ in range(times)))

        ordinary = "a connection's page", typical("/desk/connection?id=C0000001").seconds
        preview = typical("/desk/run/new")
        bench.report(f"A run's preview on the desk, with {homes:,} open", preview, *ordinary, 10)
        whole = Page.open(client, "/desk/run/new", whole=1)
        assert f"Overboekingen {homes:,}".replace(",", ".") in whole.text()
        loaded = preview.seconds + whole.response.elapsed.total_seconds()
        bench.report("The same, until its totals and warnings have loaded", Run(loaded), "floor", floor)
        others = max(typical(path) for path in ("/desk", "/desk/payments", "/desk/balances?show=open"))
        bench.report("The slowest of Today, Payments and the open balances", others, *ordinary, 10)
        bench.report("The money figures that load after them", typical("/desk/outlook", 3), *ordinary)
