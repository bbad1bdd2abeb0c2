"""Where the terms join outages that the floor keeps apart, an award and the floor are not both paid."""

from pathlib import Path

import pytest

from tests.money.floor import FLOOR, START, home, pay_floor, rows
from tests.money.paying import award
from tests.support.events import connection, customer, outage

STINGY = """
id: stingy
title: Made-up terms
extends: nl-warmtewet
versions:
  - floor: {rulebook: nl-warmtewet, article: Art. 1}
    tariff: {step_cents: 100, article: Art. 2}
    exempt: {locations: {source: null}}
    adding_up: {gap_hours: 48, article: Art. 3}
"""
# Beside A: the other outage, and its row once the floor is paid.
OTHERS = {
    "that the floor exempts": (outage("B", "2025-01-14 02:00", 6, location="source"), ("B", "floor-elsewhere", 0)),
    "that the floor pays apart": (outage("B", "2025-01-16 06:00", 24), ("B", "floor", FLOOR)),
}


@pytest.fixture
def stingy(sqlite_books, monkeypatch):
    Path("stingy.yaml").write_text(STINGY)
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", ".")
    sqlite_books.cli.ingest(home(rulebook="stingy"), outage("A", START, 24))
    return sqlite_books


@pytest.mark.parametrize("awarded", [FLOOR, 30000])
@pytest.mark.parametrize("about", ["A", "B"])
@pytest.mark.parametrize("other", OTHERS)
def test_the_higher_of_the_two_counts_for_the_whole(stingy, other, about, awarded):
    cli, (events, row) = stingy.cli, OTHERS[other]
    cli.ingest(events, award(awarded, about))
    assert stingy.pay() == awarded
    total = max(awarded, FLOOR + row[-1])
    assert (pay_floor(cli)["difference_cents"], stingy.pay()) == (total - awarded, total - awarded)
    assert (rows(cli), stingy.states()) == ([("A", "floor", FLOOR), row], ["paid"])
    assert cli.json("claims")[0]["amount_cents"] == cli.json("explain", "--claim", "L")["amount_cents"] == total
    for name in "AB":
        assert cli.json("explain", name, "C1")["amount_cents"] == total
        letter = " ".join(cli("letters", name).out.split())
        assert f"U krijgt € {total // 100},00" in letter and "voor die storingen samen" in letter


@pytest.mark.parametrize(("awarded", "more"), [(0, 0), (FLOOR, 0), (FLOOR + 500, 500)])
def test_an_award_after_the_floor_was_paid_gives_only_what_is_above_it(stingy, awarded, more):
    stingy.cli.ingest(OTHERS["that the floor exempts"][0])
    pay_floor(stingy.cli)
    assert stingy.pay() == FLOOR
    stingy.cli.ingest(award(awarded, "B"))
    assert (stingy.pay(), stingy.states()) == (more, ["paid"])


def test_an_award_leaves_the_floor_of_the_next_customer_alone(stingy):
    cli, moved = stingy.cli, connection(rulebook="stingy", customer="K9", since="2025-01-16")
    cli.ingest(moved, customer("K9", iban="NL02ABNA0123456789"), OTHERS["that the floor pays apart"][0], award(5000))
    pay_floor(cli)
    assert {line["customer"]: line["owed_cents"] for line in cli.json("balances")} == {"K-C1": FLOOR, "K9": FLOOR}
