from datetime import timedelta

import pytest

from application.ledger import Ledger
from application.reports.editions import publish
from infra.settings import Settings
from tests.conftest import NOW
from tests.public import supplier
from tests.support.events import TESTER, at, event, outage, send


@pytest.fixture(scope="package")
def site(serve, tmp_path_factory):
    """2023 is empty, 2024 has 120 outages, 2025 has two editions and a later change, and 2026 is not published."""
    url = f"sqlite:///{tmp_path_factory.mktemp('site')}/ledger.db"
    north = {"networks": ["Noord"]}
    with Ledger(Settings(database_url=url, now=at(NOW))) as ledger:
        many = [outage(f"M{n:03}", at("2024-01-01 12:00") + timedelta(days=n), 1, scope=north) for n in range(120)]
        send(ledger, supplier.year(), many)
        for year in (2023, 2024, 2025):
            publish(ledger, year, TESTER)
        send(ledger, supplier.hostile(), outage("W" * 200, "2025-04-01 06:00", 1, scope=north))
        publish(ledger, 2025, TESTER)
        send(ledger, outage("UNPUBLISHED", "2025-09-01 06:00", 1, scope=north))
        send(ledger, outage("NOW", "2026-06-01 09:00", None, scope=north, description="my baby is cold"))
        send(ledger, outage("LAST-WEEK", "2026-05-25 09:00", 3, scope=north, description="my baby is cold"))
        stated = {"location": "network", "cause": "technical", "description": supplier.HOSTILE[0]}
        send(ledger, event("outage.classified", "NOW", "2026-06-01 10:00", **stated))
    with serve(
        url, now=NOW, supplier_name="Proefwarmte", supplier_phone="+31 (0)00 000 00 00", public_outages=True
    ) as server:
        yield server


@pytest.fixture(scope="package")
def empty_site(serve, tmp_path_factory):
    with serve(f"sqlite:///{tmp_path_factory.mktemp('empty')}/ledger.db") as server:
        yield server
