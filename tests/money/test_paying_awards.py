"""Awards and payments when outages merge, or fall below the floor."""

import pytest

from tests.money.paying import START, award, cents, paid
from tests.support.events import connection, customer, outage, retraction

pytestmark = pytest.mark.usefixtures("payer")


@pytest.mark.parametrize("euros", [0, 150])
def test_an_award_follows_its_outage_into_a_later_merge(cli, euros):
    cli.ingest(connection(), customer(), outage("A", START, 24), award(100 * euros))
    assert sum(cents(cli)) == 100 * euros
    cli.ingest(outage("B", "2025-01-14 05:30", 1))
    assert cents(cli) == []
    assert [cli.json("explain", name, "C1")["amount_cents"] for name in "AB"] == [100 * euros] * 2


def test_after_a_merge_both_outages_tell_where_the_payment_counts(sqlite_cli):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    paid(sqlite_cli)
    sqlite_cli.ingest(outage("B", "2025-01-14 05:30", 1))
    merged, leading = (" ".join(sqlite_cli("explain", name, "C1").out.split()) for name in "AB")
    assert "counts as one with outage B" in merged and "€ 115.00 is owed" in merged and "now counts toward" in merged
    assert "€ 115.00 is set off against an earlier payment for something else on this connection" in leading


def test_an_award_of_the_statutes_amount_ends_the_shortfall_and_shows_as_open(sqlite_cli):
    sqlite_cli.ingest(connection(rulebook="four-energy-2022"), customer(), outage("A", START, 24, cause="third-party"))
    assert [item["topic"] for item in sqlite_cli.json("status")] == ["below-floor"]
    sqlite_cli.ingest(award(11500))
    assert [(item["topic"], item["amount_cents"]) for item in sqlite_cli.json("status")] == [("due-later", 11500)]
    assert "De wet geeft meer" not in sqlite_cli("letters", "A").out


def test_an_award_takes_in_an_outage_that_is_merged_into_its_row_and_changes_nothing_in_it(cli):
    inside = outage("B", "2025-01-14 08:00", 2)
    cli.ingest(connection(), customer(), outage("A", START, 24), award(15000))
    for change in (inside, retraction(inside[0])):
        assert cli.json("balances")[0]["owed_cents"] == 15000
        cli.ingest(change)
        assert cli.json("verify")["problems"] == []
