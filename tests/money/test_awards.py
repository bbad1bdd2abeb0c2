"""A decision on a claim for compensation that sets an amount."""

import pytest

from tests.support.claims import AROSE, decided, submitted
from tests.support.events import outage


@pytest.mark.parametrize("award", [0, 200])
def test_an_award_replaces_the_rows_in_the_balance_and_leaves_the_rows(settle, sqlite_cli, award):
    events = outage("A", f"{AROSE} 06:00", 24), submitted(kind="compensation", outage="A")
    assert settle("nl-warmtewet", events) == [("owed", "compensation", 115)]
    sqlite_cli.ingest(
        submitted("L2", kind="compensation", outage="A"),
        decided(amount=50),
        decided("L2", on="2025-10-01", amount=award),
    )
    assert sum(line["owed_cents"] for line in sqlite_cli.json("balances", "--connection", "C1")) == award * 100
    assert sqlite_cli.json("entitlements", "--connection", "C1")[0]["amount_cents"] == 11500
    assert (
        f"€ {award}.00 is owed by a decision on the claim. That replaces the € 115.00"
        in sqlite_cli("explain", "A", "C1").out
    )
