"""The warning that interest runs through a half-year whose rate is not known."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from domain.calendars import DAY, add_months
from domain.payments.balances.interest import Rates, half_year_of
from infra.files.interest_files import load_rates
from tests.desk.conftest import Desk
from tests.support.events import at, connection, customer, outage

FIRST_UNKNOWN = add_months(half_year_of(load_rates().percentages[-1][0]), 6)
OVERDUE = connection(), customer(), outage("A", "2025-01-14 06:00", 24)


@pytest.mark.parametrize(
    ("due", "through", "unknown"),
    [
        ("2020-01-01", "2021-06-30", []),
        ("2020-01-01", "2021-07-01", ["2021-07-01"]),
        ("2021-12-30", "2022-06-30", ["2021-07-01"]),
        ("2021-12-31", "2022-06-30", []),
        ("2021-12-31", "2023-01-01", ["2022-07-01", "2023-01-01"]),
        ("2018-12-30", "2019-02-01", ["2018-07-01"]),
    ],
)
def test_outside_the_shipped_table_each_half_year_needs_its_own_rate(due, through, unknown):
    rates = Rates({date(year, 1, 1): Decimal(2) for year in (2019, 2021, 2022)}, complete_through=date(2021, 1, 1))
    assert list(map(str, rates.unknown(date.fromisoformat(due), date.fromisoformat(through)))) == unknown


def test_status_and_balances_warn_until_the_rate_is_added(sqlite_cli, monkeypatch):
    def warned(day):
        monkeypatch.setenv("HEATLEDGER_NOW", at(f"{day} 12:00").isoformat())
        told = sqlite_cli("status").out, sqlite_cli("balances").err
        return [f"not known for the half-year from {FIRST_UNKNOWN}" in " ".join(text.split()) for text in told]

    sqlite_cli.ingest(OVERDUE)
    assert (warned(FIRST_UNKNOWN - DAY), warned(FIRST_UNKNOWN)) == ([False, False], [True, True])
    Path("rates.yaml").write_text(f"{FIRST_UNKNOWN}: 4\n")
    monkeypatch.setenv("HEATLEDGER_INTEREST_RATES", "rates.yaml")
    assert warned(FIRST_UNKNOWN) == [False, False]


def test_only_a_run_with_interest_warns(sqlite_cli, payer, monkeypatch):
    monkeypatch.setattr(
        "application.payments.planning.load_rates",
        lambda _: Rates({date(2014, 1, 1): Decimal(3)}, complete_through=date(2025, 7, 1)),
    )
    sqlite_cli.ingest(OVERDUE)
    assert sqlite_cli("pay", "--dry-run").err == ""
    assert "from 2026-01-01" in sqlite_cli("pay", "--dry-run", "--with-interest").err


def test_the_desk_warns_beside_the_figures_and_before_a_run(sqlite_url):
    with Desk(sqlite_url) as desk:
        desk.now = at(f"{FIRST_UNKNOWN} 12:00")
        desk.send(OVERDUE)
        pages = desk.open("/outlook"), desk.open("/run/new", interest=1), desk.open("/run/new")
        assert ["De wettelijke rente is niet bekend" in page.html for page in pages] == [True, True, False]
