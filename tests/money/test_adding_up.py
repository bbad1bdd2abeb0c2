"""Spells that are added up: late facts, money, the floor and the wording. The edges are in tests/cases."""

from pathlib import Path

import pytest

from heatledger.demo.world import made_up_iban
from tests.money.letters import letter
from tests.support.cases import MADE_UP_RULEBOOKS
from tests.support.events import connection, customer, event, outage, retraction

HOME = connection(rulebook="adds-up"), customer(), outage("0", "2023-01-02 10:00", 1)


@pytest.fixture(autouse=True)
def made_up_rulebooks(monkeypatch, no_settings_from_outside):
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", str(MADE_UP_RULEBOOKS))


def rows(cli):
    """They are the same in a replay."""
    found = {row["outage"]: (row["minutes"] // 60, row["amount_cents"]) for row in cli.json("entitlements")}
    assert cli.json("verify")["problems"] == []
    return {name: row for name, row in found.items() if name != "0"}


def own_rulebooks(monkeypatch, **versions):
    Path("books").mkdir(exist_ok=True)
    for name, version in versions.items():
        Path(f"books/{name}.yaml").write_text(f"{{id: {name}, title: T, extends: nl-warmtewet, versions: [{version}]}}")
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", "books")


def test_a_spell_that_comes_changes_and_goes_joins_and_parts_its_neighbours(cli):
    cli.ingest(HOME, outage("A", "2023-02-01 00:00", 5), outage("C", "2023-02-01 15:00", 5))
    apart = rows(cli)
    assert apart == {"A": (5, 0), "C": (5, 0)}
    bridge = outage("B", "2023-02-01 09:00", 2)
    cli.ingest(bridge)
    assert rows(cli) == {"A": (12, 5500), "B": (2, 0), "C": (5, 0)}
    cli.ingest(event("outage.restored", "B", "2023-02-01 10:00"))
    assert rows(cli) == {"A": (6, 0), "B": (1, 0), "C": (5, 0)}
    cli.ingest(retraction(bridge[0]))
    assert rows(cli) == apart


def test_paid_spells_that_become_joined_get_only_the_difference(books):
    books.cli.ingest(HOME, outage("A", "2023-02-01 00:00", 9), outage("C", "2023-02-01 18:00", 9))
    assert books.pay() == 7000
    bridge = outage("B", "2023-02-01 13:00", 2)
    books.cli.ingest(bridge)
    assert (rows(books.cli)["A"], books.pay(), books.pay()) == ((20, 9500), 2500, 0)
    books.cli.ingest(retraction(bridge[0]))
    assert (books.pay(), books.states()) == (0, ["overpaid"])


def test_what_the_next_tenant_was_paid_is_not_paid_again_to_the_one_before(books):
    moved = connection(rulebook="adds-up", customer="K2", since="2023-02-02"), customer("K2", iban=made_up_iban(2))
    books.cli.ingest(HOME, moved, outage("A", "2023-02-01 08:00", 9), outage("C", "2023-02-02 02:00", 9))
    assert books.pay() == 7000
    books.cli.ingest(outage("B", "2023-02-01 21:00", 2))
    assert (books.pay(), books.states()) == (0, ["paid-elsewhere", "overpaid"])


def test_a_rulebook_that_begins_to_add_up_holds_the_difference(books, monkeypatch):
    own_rulebooks(monkeypatch, **{"adds-up": "{}"})
    books.cli.ingest(HOME, outage("A", "2023-02-01 00:00", 9), outage("B", "2023-02-01 13:00", 9))
    assert books.pay() == 7000
    own_rulebooks(monkeypatch, **{"adds-up": "{adding_up: {gap_hours: 4, article: a}}"})
    assert [(line["balance_cents"], line["hold"]) for line in books.cli.json("balances")] == [(500, "rules-changed")]


@pytest.mark.parametrize(
    ("terms", "law", "short"),
    [(False, True, [500, 0]), (True, False, [0, 0]), (True, True, [0, 0])],
    ids=["only-the-floor", "only-the-terms", "both"],
)
def test_terms_and_a_floor_that_add_up_are_compared_by_their_totals(sqlite_cli, monkeypatch, terms, law, short):
    adds = "adding_up: {gap_hours: 4, article: a}"
    own_rulebooks(
        monkeypatch, law=f"{{{adds * law}}}", terms=f"{{floor: {{rulebook: law, article: a}}, {adds * terms}}}"
    )
    both = outage("A", "2023-02-01 00:00", 9), outage("B", "2023-02-01 13:00", 9)
    sqlite_cli.ingest(connection(rulebook="terms"), HOME[1:], both)
    assert [row["below_floor_cents"] for row in sqlite_cli.json("entitlements")[1:]] == short
    told = " ".join(sqlite_cli("explain", "A", "C1").out.split())
    assert ("it gives € 5.00 more, which makes € 40.00 here" in told) == any(short)


def test_the_explanation_the_letter_and_the_register_count_only_the_time_without_supply(sqlite_cli):
    sqlite_cli.ingest(HOME, outage("A", "2023-02-01 00:00", 5))
    sqlite_cli.ingest(outage("B", "2023-02-01 09:00", 5))
    first, second = (" ".join(sqlite_cli("explain", name, "C1").out.split()) for name in "AB")
    assert "Together that is 10 hours without supply. The 4 hours with supply in between is not counted" in first
    assert "€ 0.00 (too short)" in first.partition("What changed later")[2]
    assert "This one is added to an earlier one, of outage A" in second
    for name in "AB":
        written = letter(sqlite_cli, name)
        assert "U krijgt € 35,00 van ons" in written
        assert "Samen had u 10 uur geen levering" in written
    register = sqlite_cli.json("report", "2023")["register"]
    assert [line["minutes"] for line in register["outages"]] == [60, 300, 300]
    assert register["totals"]["compensation_cents"] == 3500
