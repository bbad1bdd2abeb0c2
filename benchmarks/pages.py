"""The desk, the API and the resident's page, over HTTP from a running server."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, redirect_stdout
from itertools import count
from random import Random
from statistics import median, quantiles
from time import perf_counter, sleep

import httpx
import msgspec

from application.ledger import Ledger
from application.letters.writing import write_for_outage
from benchmarks.data import BEGIN, SEGMENT, SURNAMES, Event, Supplier
from infra.settings import Settings
from tests.desk.client import Page, log_in_as_new
from tests.support.events import TESTER
from tests.support.server import Server

REQUESTS, RESIDENTS = 100, 10
PUBLIC_URL = "http://127.0.0.1"
_handlers = count(1)


@contextmanager
def _handler(url: str) -> Iterator[httpx.Client]:
    """A client that has a token for the API, and is logged in at the desk."""
    with redirect_stdout(None), Server(url, log_level="info") as server, Ledger(Settings(database_url=url)) as ledger:
        yield log_in_as_new(ledger, server.client("handler"), f"bench-{next(_handlers)}")


def _seconds(request: Callable[..., httpx.Response], *arguments: object, **options: object) -> float:
    start = perf_counter()
    request(*arguments, **options).raise_for_status()
    return perf_counter() - start


def page_times(url: str, supplier: Supplier) -> dict[str, tuple[float, float]]:
    """The median and the 95th percentile, in seconds."""
    chance, found = Random(1), {}
    homes = [chance.randrange(supplier.homes) for _ in range(REQUESTS)]

    def searches(home: int) -> list[str]:
        name, postcode = f"{SURNAMES[home % len(SURNAMES)]}{home // 400}", supplier.connection(home)["data"]["postcode"]
        return [f"C{home:07}", name, postcode, f"Straat{home // SEGMENT} {home % SEGMENT + 1}", f"K{home:07}"]

    with _handler(url) as client:
        desk_lists = ["outages", "rows", "claims", "claims?show=all", "balances?show=open", "outage?id=storm"]
        api_lists = [
            "outages",
            "entitlements",
            "entitlements?status=owed",
            "entitlements?outage=storm",
            "claims",
            "balances",
        ]
        pages = {
            "A connection's page": [f"/desk/connection?id=C{home:07}" for home in homes],
            "Search": [f"/desk/search?q={searches(home)[n % 5]}" for n, home in enumerate(homes)],
            "A page of a list on the desk": [f"/desk/{name}" for name in desk_lists] * (REQUESTS // len(desk_lists)),
            "A page of a list in the API": [f"/api/{name}" for name in api_lists] * (REQUESTS // len(api_lists)),
        }
        for name, paths in pages.items():
            client.get(paths[0])
            seconds = [_seconds(client.get, path) for path in paths]
            found[name] = median(seconds), quantiles(seconds, n=20)[-1]
    found["The resident's page"] = _resident_times(url, supplier)
    return found


def _resident_times(url: str, supplier: Supplier) -> tuple[float, float]:
    """For homes all over the storm's network, each opened with the code in its letter."""
    settings, seconds = Settings(database_url=url, public_url=PUBLIC_URL), []
    with (
        redirect_stdout(None),
        Server(url, log_level="info", public_url=PUBLIC_URL) as server,
        Ledger(settings) as ledger,
    ):
        for home in Random(1).sample(range(supplier.city), RESIDENTS):
            [written] = write_for_outage(ledger, "storm", TESTER, connection=f"C{home:07}")
            letter, client = written.letters[0].letter, server.client()
            typed = {"code": letter.invitation.code, "postcode": supplier.connection(home)["data"]["postcode"]}
            client.post("/my", data=typed, follow_redirects=True).raise_for_status()
            seconds += [_seconds(client.get, "/my") for _ in range(REQUESTS // RESIDENTS)]
            assert letter.answer[0] in Page.open(client, "/my").text()
    return median(seconds), quantiles(seconds, n=20)[-1]


def during_a_storm(url: str, supplier: Supplier, storm: list[Event]) -> dict[str, tuple[float, float]]:
    """The slowest post and the slowest page until the storm's balances are there, and the same without a storm."""
    with _handler(url) as client:

        def post(events: list[Event]) -> float:
            headers = {"Content-Type": "application/cloudevents-batch+json"}
            return _seconds(client.post, "/api/events", content=msgspec.json.encode(events), headers=headers)

        def small_post() -> float:
            sleep(0.1)
            return post([supplier.event("temperature.observed", "elsewhere", BEGIN, celsius=1)])

        def page() -> float:
            sleep(0.1)
            return _seconds(client.get, "/desk/connection?id=C0000001")

        def last_owed() -> int:
            [balance] = client.get(f"/api/balances?connection=C{supplier.city - 2:07}").json()["items"]
            return int(balance["owed_cents"])

        def pages_until_changed(before: int) -> list[float]:
            seconds = [page()]
            while last_owed() == before:
                seconds.append(page())
            return seconds

        calm_posts, calm_pages = zip(*((small_post(), page()) for _ in range(20)), strict=True)
        before = last_owed()
        posts = [post(storm)]
        # Beside the posts, so that a page that waits leaves no stretch of the storm without one.
        with ThreadPoolExecutor(1) as reader:
            pages = reader.submit(pages_until_changed, before)
            while not pages.done():
                posts.append(small_post())
    return {"post": (max(posts), max(calm_posts)), "page": (max(pages.result()), max(calm_pages))}
