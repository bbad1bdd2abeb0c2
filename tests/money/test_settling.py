"""History that was paid outside the ledger."""

import pytest

from tests.money.paying import START, award, cents
from tests.support.events import connection, customer, event, outage, retraction

pytestmark = pytest.mark.usefixtures("payer")


def test_settled_history_counts_as_paid_bears_no_interest_and_is_topped_up(cli):
    report, classified, restored = outage("A", START, 24)
    cli.ingest(connection(), customer(), report, classified, restored, outage("B", "2025-12-20 06:00", 9))
    cli("settle", "--before", "2025-01-14")
    assert "€ 115.00" in cli("settle", "--before", "2025-12-20", "--dry-run").out
    for expected in ("€ 115.00", "€ 0.00"):
        assert expected in cli("settle", "--before", "2025-12-20").out
    [line] = cli.json("balances")
    assert (line["paid_cents"], line["due"], line["interest_cents"]) == (11500, "2026-06-20", 0)
    cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-15 10:00"))
    assert cents(cli) == [5500]


def test_settling_leaves_out_later_decisions_and_warns_of_pending_rows(sqlite_cli):
    unclassified = outage("B", "2025-03-01 06:00", 30, location=None)
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24), award(15000, on="2026-01-05"), unclassified)
    assert "still pending: 1" in sqlite_cli("settle", "--before", "2026-01-01").err
    assert "outage:A" in sqlite_cli("settle", "--before", "2026-01-06", "--dry-run").out
    assert cents(sqlite_cli) == [15000]
