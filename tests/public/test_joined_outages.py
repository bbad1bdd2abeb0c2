"""An amount that moves between joined outages has not been lowered."""

from pathlib import Path

import pytest

from tests.support.events import connection, customer, event, outage, retraction

ADDS_UP = """
id: adds-up
title: Made-up terms
extends: four-energy-2022
versions:
  - adding_up: {gap_hours: 24, article: Art. 1}
"""


def home(name="C1", **facts):
    return connection(name, **{"rulebook": "four-energy-2022", **facts}), customer(f"K-{name}")


def pay_and_publish(cli, *events):
    cli.ingest(*events)
    cli("pay", "--output", "run.xml")
    cli("publish", 2025)


def pay_floor(cli, *options):
    cli("pay-floor", "A", "--reason", "The statute goes first", *options)


def owed(cli):
    return [(row["outage"], row["amount_cents"]) for row in cli.json("entitlements") if row["status"] == "owed"]


def lowered(cli):
    """What the report opens with: after payment, and after publication."""
    points = {point["kind"]: point["cents"] for point in cli.json("report", 2025)["attention"]}
    return points.get("lowered-after-payment", 0), points.get("lowered-after-publication", 0)


@pytest.mark.parametrize(
    ("first", "second"), [("2025-01-14 02:00", "2025-01-14 06:00"), ("2024-12-31 22:00", "2025-01-01 02:00")]
)
def test_paying_the_floor_moves_the_amount_to_another_outage_and_lowers_nothing(cli, payer, first, second):
    pay_and_publish(cli, home(), outage("A", first, 24, cause="third-party"), outage("B", second, 24))
    assert owed(cli) == [("B", 11500)]
    pay_floor(cli)
    assert (owed(cli), lowered(cli)) == ([("A", 13500)], (0, 0))
    cli("pay", "--output", "top-up.xml")
    assert cli.json("report", 2025)["lowered"] == []


def test_taking_the_floor_back_lowers_only_what_the_whole_loses(sqlite_cli, payer):
    cli = sqlite_cli
    cli.ingest(home(), outage("A", "2025-01-14 02:00", 24, cause="third-party"), outage("B", "2025-01-14 06:00", 24))
    pay_floor(cli)
    cli("pay", "--output", "run.xml")
    cli("publish", 2025)
    pay_floor(cli, "--undo")
    assert (owed(cli), lowered(cli)) == ([("B", 11500)], (2000, 2000))
    assert cli.json("report", 2025)["compensation"]["overpaid_cents"] == 2000


def test_a_switch_to_adding_up_lowers_nothing(sqlite_cli, payer, monkeypatch):
    Path("rules").mkdir()
    Path("rules/adds-up.yaml").write_text(ADDS_UP)
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", "rules")
    pay_and_publish(sqlite_cli, home(), outage("A", "2025-01-14 02:00", 6), outage("B", "2025-01-14 12:00", 24))
    assert owed(sqlite_cli) == [("B", 11500)]
    sqlite_cli.ingest(connection(rulebook="adds-up", since="2025-01-01", time="2025-06-01 00:00"))
    assert (owed(sqlite_cli), lowered(sqlite_cli)) == ([("A", 13500)], (0, 0))


def test_nor_does_a_moved_amount_that_met_an_older_debt_before_the_next_run(cli, payer):
    pay_and_publish(
        cli, home(), outage("A", "2025-01-14 02:00", 24, cause="third-party"), outage("B", "2025-01-14 06:00", 24)
    )
    cli.ingest(outage("OLDER", "2025-01-02 06:00", 24))
    pay_floor(cli)
    assert lowered(cli) == (0, 0)
    cli("pay", "--output", "top-up.xml")
    assert lowered(cli) == (0, 0)
    pay_floor(cli, "--undo")
    assert lowered(cli) == (2000, 0)


def test_a_join_at_one_home_does_not_hide_what_another_loses(sqlite_cli, payer):
    pay_and_publish(sqlite_cli, home(), home("C2"), outage("B", "2025-01-14 06:00", 24))
    elsewhere = [home(name, network="N2") for name in ("C3", "C4")]
    late = outage("A", "2025-01-14 02:00", 24, scope={"connections": ["C1", "C3", "C4"]})
    sqlite_cli.ingest(elsewhere, late, event("outage.restored", "B", "2025-01-14 07:00", scope={"connections": ["C2"]}))
    # In the register, the € 20 that C1 gains can't be told apart.
    assert lowered(sqlite_cli) == (11500, 9500)


def test_an_outage_on_another_day_makes_up_for_nothing(sqlite_cli, payer):
    reported, classified, restored = outage("B", "2025-01-14 06:00", 24)
    pay_and_publish(sqlite_cli, home(), reported, classified, restored)
    exempt = event("outage.classified", "B", "2025-02-01 12:00", location="network", cause="third-party")
    sqlite_cli.ingest(retraction(classified), exempt, outage("A", "2025-01-16 06:00", 24))
    assert lowered(sqlite_cli) == (11500, 11500)
