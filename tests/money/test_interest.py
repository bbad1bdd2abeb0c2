"""Due dates, and the interest after them."""

from datetime import date
from pathlib import Path

import pytest

from infra.files.interest_files import load_rates
from tests.money.paying import START, cents
from tests.support.events import connection, customer, outage

pytestmark = pytest.mark.usefixtures("payer")


@pytest.mark.parametrize(
    ("due", "through", "growth"),
    [
        ("2025-07-15", "2025-07-15", 0),
        ("2025-07-15", "2025-07-16", 0.06 / 365),
        ("2023-06-29", "2023-07-01", (0.04 + 0.06) / 365),
        ("2023-12-31", "2024-12-31", 0.07),
        ("2023-12-31", "2026-01-10", 1.07 * 1.06 * (1 + 0.04 * 10 / 365) - 1),
        ("2013-12-31", "2016-12-31", 1.03 * 1.02 * 1.02 - 1),
    ],
)
def test_interest_runs_by_the_day_and_compounds_each_full_year(due, through, growth):
    assert float(load_rates().growth(date.fromisoformat(due), date.fromisoformat(through))) == pytest.approx(growth)


def test_interest_is_kept_and_paid_apart(cli, monkeypatch):
    cli.ingest(connection(), customer(), outage("A", START, 24))
    [line] = cli.json("balances")
    # 169 days at 6% and 152 at 4%, on 115 euros.
    assert (line["due"], line["balance_cents"], line["interest_cents"]) == ("2025-07-15", 11500, 511)
    Path("rates.yaml").write_text("2026-01-01: 0\n")
    assert cli.json("balances", "--interest-rates", "rates.yaml")[0]["interest_cents"] == 319
    assert cents(cli) == [11500]
    monkeypatch.delenv("HEATLEDGER_NOW")
    interest = cli.json("balances")[0]["interest_cents"]
    assert interest >= 511 and cli.json("balances", "--now", "2099-01-01T00:00:00Z")[0]["interest_cents"] == interest
    assert (cents(cli, "--with-interest"), cents(cli, "--with-interest")) == ([interest], [])
    assert [(b["owed_cents"], b["paid_cents"], b["interest_cents"]) for b in cli.json("balances")] == [
        (11500, 11500, 0)
    ]


def test_status_shows_what_is_overdue_and_what_falls_due_in_30_days(sqlite_cli):
    days = {"A": "2025-11-29", "B": "2025-12-01", "C": "2026-01-01", "D": "2026-01-02"}
    sqlite_cli.ingest(
        connection(),
        customer(),
        outage("0", "2025-06-01 06:00", 1),
        [outage(n, f"{d} 06:00", 9) for n, d in days.items()],
    )
    assert [(i["topic"], i["amount_cents"]) for i in sqlite_cli.json("status")] == [
        ("overdue", 3500),
        ("due-soon", 7000),
        ("due-later", 3500),
        ("interest", 1),
    ]
