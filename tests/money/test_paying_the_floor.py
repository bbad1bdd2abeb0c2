"""One decision by which an outage's rows count at least at their floor."""

from pathlib import Path

import pytest

from tests.money.floor import FLOOR, START, home, pay_floor, rows
from tests.money.paying import award
from tests.support.events import connection, customer, event, outage, retraction

MORE_GENEROUS = """
id: generous
title: Made-up terms
extends: nl-warmtewet
versions:
  - floor: {rulebook: nl-warmtewet, article: Art. 1}
    tariff: {first_cents: 5000, article: Art. 2}
    claim_required: {within_months: 120, article: Art. 3}
"""


def exempt(name="A", start=START, hours=24, **more):
    return outage(name, start, hours, cause="third-party", **more)


def owed(cli):
    return sum(line["owed_cents"] for line in cli.json("balances"))


def shortfall(cli):
    """The rows, `status` and the report must agree on it."""
    in_rows = sum(row["below_floor_cents"] for row in cli.json("entitlements"))
    assert in_rows == sum(item["amount_cents"] for item in cli.json("status") if item["topic"] == "below-floor")
    assert in_rows == sum(each["below_floor_cents"] for each in cli.json("report", 2025)["below_floor"])
    return in_rows


def test_one_decision_pays_every_home_once(books):
    cli = books.cli
    cli.ingest(home(), home("C2"), exempt(), exempt("B", "2025-03-01 06:00"))
    tried = pay_floor(cli, "A", "--dry-run")
    assert (tried["recorded"], tried["difference_cents"], shortfall(cli)) == (False, 2 * FLOOR, 4 * FLOOR)
    assert pay_floor(cli) == {**tried, "recorded": True}
    assert rows(cli) == [("A", "floor", FLOOR)] * 2 + [("B", "cause-third-party", 0)] * 2
    assert cli.json("entitlements")[0]["due"] == "2025-07-15"
    assert (shortfall(cli), books.pay()) == (2 * FLOOR, 2 * FLOOR)
    assert (pay_floor(cli)["recorded"], books.pay(), books.states()) == (False, 0, ["paid", "paid"])


def test_it_follows_a_longer_and_a_shorter_outage_and_more_homes(sqlite_books):
    cli, (report, cause, repair) = sqlite_books.cli, exempt()
    cli.ingest(home(), home("C2", network="N2"), report, cause, repair)
    pay_floor(cli)
    assert sqlite_books.pay() == FLOOR
    later = event("outage.restored", "A", "2025-01-15 14:00")
    cli.ingest(retraction(repair), later)
    assert sqlite_books.pay() == 4000
    cli.ingest(event("outage.reported", "A", START, scope={"networks": ["N2"]}))
    assert sqlite_books.pay() == 15500
    cli.ingest(retraction(later), event("outage.restored", "A", "2025-01-14 08:00"))
    assert (owed(cli), sqlite_books.pay(), sqlite_books.states()) == (0, 0, ["overpaid", "overpaid"])


def test_a_late_move_is_held_as_for_any_row(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(home(), exempt())
    pay_floor(cli)
    sqlite_books.pay()
    moved = connection(rulebook="four-energy-2022", customer="K9", since="2025-01-01", time="2025-06-01 00:00")
    cli.ingest(moved, customer("K9", iban="NL02ABNA0123456789"))
    assert [(row["customer"], row["amount_cents"]) for row in cli.json("entitlements")] == [("K9", FLOOR)]
    assert sqlite_books.pay() == 0
    assert [line["state"] for line in cli.json("balances")] == ["overpaid", "held"]


@pytest.mark.parametrize("decided", ["A", "B"])
@pytest.mark.parametrize("exempt_start", ["2025-01-14 02:00", "2025-01-14 10:00"])
def test_hours_that_the_terms_pay_under_another_outage_count_once(sqlite_books, decided, exempt_start):
    cli = sqlite_books.cli
    cli.ingest(home(), exempt("A", exempt_start), outage("B", START, 24))
    assert (sqlite_books.pay(), shortfall(cli)) == (FLOOR, 2000)
    assert pay_floor(cli, decided)["difference_cents"] == 2000
    assert sorted(row[1:] for row in rows(cli)) == [("floor", 13500), ("merged", 0)]
    assert pay_floor(cli, "A" if decided == "B" else "B")["difference_cents"] == 0
    assert (sqlite_books.pay(), shortfall(cli), sqlite_books.states()) == (2000, 0, ["paid"])
    for name in "AB":
        assert "U krijgt € 135,00" in cli("letters", name).out
        assert "€ 135.00 is owed" in cli("explain", name, "C1", "--language", "en").out


def test_an_outage_that_is_joined_to_it_later_is_covered(sqlite_cli):
    sqlite_cli.ingest(home(), exempt())
    pay_floor(sqlite_cli)
    sqlite_cli.ingest(exempt("B", "2025-01-14 02:00", 6))
    assert rows(sqlite_cli) == [("A", "merged", 0), ("B", "floor", 13500)]


def test_a_spell_that_only_the_terms_count_is_not_paid_beside_the_floor(sqlite_cli, monkeypatch):
    Path("stingy.yaml").write_text(
        "id: stingy\ntitle: Made-up terms\nextends: nl-warmtewet\nversions:\n"
        "  - floor: {rulebook: nl-warmtewet, article: Art. 1}\n"
        "    tariff: {step_cents: 100, article: Art. 2}\n"
        "    exempt: {locations: {source: null}}\n"
    )
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", ".")
    sqlite_cli.ingest(
        home(rulebook="stingy"), outage("A", START, 24), outage("B", "2025-01-14 02:00", 6, location="source")
    )
    assert (rows(sqlite_cli), shortfall(sqlite_cli)) == ([("A", "merged", 0), ("B", "compensation", 4000)], 7500)
    assert pay_floor(sqlite_cli)["difference_cents"] == 7500
    assert rows(sqlite_cli) == [("A", "floor", FLOOR), ("B", "floor-elsewhere", 0)]
    assert "voor een andere storing die hierbij hoort" in " ".join(sqlite_cli("letters", "B").out.split())


@pytest.mark.parametrize(("awarded", "more"), [(0, FLOOR), (5000, 6500), (FLOOR, 0), (20000, 0)])
def test_the_higher_of_an_award_and_the_floor_counts(sqlite_books, awarded, more):
    cli = sqlite_books.cli
    cli.ingest(home(), exempt(), award(awarded))
    assert sqlite_books.pay() == awarded
    done, total = pay_floor(cli), awarded + more
    assert (done["difference_cents"], done["raised_awards"], sqlite_books.pay()) == (more, int(more > 0), more)
    assert (cli.json("claims")[0]["amount_cents"], cli.json("explain", "A", "C1")["amount_cents"]) == (total, total)
    assert cli.json("explain", "--claim", "L")["amount_cents"] == total
    assert f"U krijgt € {total // 100},00" in cli("letters", "A").out
    assert (shortfall(cli), sqlite_books.states()) == (0, ["paid"])
    assert pay_floor(cli, "A", "--undo")["difference_cents"] == -more


@pytest.mark.parametrize("awarded", [0, 5000])
def test_an_award_to_someone_else_does_not_rise_and_the_customer_gets_the_rest(sqlite_books, awarded):
    cli, (asked, decided) = sqlite_books.cli, award(awarded)
    asked["data"]["customer"] = "K9"
    cli.ingest(home(), customer("K9", iban="NL02ABNA0123456789"), exempt(), asked, decided)
    assert pay_floor(cli)["difference_cents"] == FLOOR - awarded
    theirs = {line["customer"]: line["owed_cents"] for line in cli.json("balances")}
    assert (theirs["K-C1"], theirs.get("K9", 0)) == (FLOOR - awarded, awarded)
    assert (cli.json("claims")[0]["amount_cents"], cli.json("explain", "A", "C1")["amount_cents"]) == (awarded, FLOOR)
    assert f"U krijgt € {(FLOOR - awarded) // 100},00" in cli("letters", "A").out
    assert (sqlite_books.pay(), set(sqlite_books.states())) == (FLOOR, {"paid"})


def test_an_award_below_the_floor_rises_to_it_where_the_terms_give_enough(sqlite_cli):
    sqlite_cli.ingest(home(), outage("A", START, 24), award(5000))
    assert (pay_floor(sqlite_cli)["difference_cents"], owed(sqlite_cli)) == (6500, FLOOR)
    assert rows(sqlite_cli) == [("A", "compensation", FLOOR)]


def test_terms_that_give_more_on_a_claim_can_still_be_claimed(sqlite_books, monkeypatch):
    cli = sqlite_books.cli
    Path("generous.yaml").write_text(MORE_GENEROUS)
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", ".")
    cli.ingest(home(rulebook="generous"), outage("A", START, 24))
    pay_floor(cli)
    assert "in totaal € 130,00. We betalen alleen als u erom vraagt" in " ".join(cli("letters", "A").out.split())
    assert sqlite_books.pay() == FLOOR
    cli.ingest(award(0)[0])
    assert (rows(cli), sqlite_books.pay()) == ([("A", "compensation", 13000)], 1500)


def test_a_decision_can_be_taken_back_and_made_again(books):
    cli = books.cli
    cli.ingest(home(), exempt())
    assert pay_floor(cli, "A", "--undo")["recorded"] is False
    pay_floor(cli)
    books.pay()
    assert "€ 115.00 less is owed" in cli("pay-floor", "A", "--reason", "A mistake", "--undo").out
    assert (shortfall(cli), books.states()) == (FLOOR, ["overpaid"])
    pay_floor(cli)
    assert (books.pay(), books.states()) == (0, ["paid"])


def test_under_a_new_id_it_is_listed_again_and_not_paid_twice(sqlite_books):
    cli, first = sqlite_books.cli, exempt()
    cli.ingest(home(), first)
    pay_floor(cli)
    sqlite_books.pay()
    cli.ingest(list(map(retraction, first)), exempt("NEW"))
    assert shortfall(cli) == FLOOR
    pay_floor(cli, "NEW")
    assert (sqlite_books.pay(), sqlite_books.states()) == (0, ["paid"])
    assert pay_floor(cli, "A", "--undo")["difference_cents"] == 0


def test_the_explanation_and_the_letter_say_that_the_statute_is_paid(sqlite_cli):
    sqlite_cli.ingest(home(), exempt())
    pay_floor(sqlite_cli)
    why = " ".join(sqlite_cli("explain", "A", "C1", "--language", "en").out.split())
    assert "We have decided to pay that" in why and "€ 35.00 + 4 × € 20.00 = € 115.00" in why
    assert "the decision to pay the statute's amount for outage A" in why and "gives more" not in why
    letter = " ".join(sqlite_cli("letters", "A").out.split())
    assert "U krijgt € 115,00 van ons. Dat is het bedrag dat de wet geeft." in letter
    assert "erom vragen" not in letter and "goes first" not in letter + why


def test_it_is_refused_without_an_outage_a_floor_or_a_reason(sqlite_cli):
    sqlite_cli.ingest(home(), home("C2", rulebook="nl-warmtewet", network="N2"), exempt())
    sqlite_cli.ingest(exempt("B", scope={"networks": ["N2"]}))
    for name, reason, why in (("Z", "x", "no outage"), ("B", "x", "have a floor"), ("A", " ", "needs a reason")):
        assert why in sqlite_cli("pay-floor", name, "--reason", reason, code=1).err
    assert shortfall(sqlite_cli) == FLOOR


def test_a_name_in_the_reason_is_found_and_erased_and_the_decision_stays(sqlite_books):
    cli = sqlite_books.cli
    cli.ingest(connection(rulebook="four-energy-2022"), customer(name="Zwaantje Verzonnen"), exempt())
    cli("pay-floor", "A", "--reason", "Zwaantje Verzonnen asked for it")
    sqlite_books.pay()
    assert cli.json("personal-data", "K-C1")["mentions_left_out"] == 1
    assert "asked for it" in cli("export").out
    cli("erase", "K-C1")
    assert "Zwaantje" not in cli("export").out
    assert (rows(cli), sqlite_books.states()) == ([("A", "floor", FLOOR)], ["paid"])


@pytest.mark.parametrize("is_granted", [False, True])
def test_a_late_move_to_terms_without_a_floor_gives_the_rows_that_a_rebuild_gives(sqlite_cli, monkeypatch, is_granted):
    Path("adding.yaml").write_text(
        "id: adding\ntitle: Made-up terms\nextends: nl-warmtewet\nversions:\n"
        "  - adding_up: {gap_hours: 24, article: Art. 1}\n    first_outage: null\n"
    )
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", ".")
    spells = ("A", "2025-01-14 16:00", 30), ("B", "2025-01-15 12:00", 13), ("C", "2025-01-16 18:00", 9)
    sqlite_cli.ingest(home(), *(exempt(*each) for each in spells))
    if is_granted:
        pay_floor(sqlite_cli, "B")
    sqlite_cli.ingest(connection(rulebook="adding", since="2025-01-15", time="2025-06-01 00:00"))
    short = [row["below_floor_cents"] for row in sqlite_cli.json("entitlements")]
    # Under the floor A and B give € 155, and C € 35. The terms give € 95 for B and C.
    assert (short, owed(sqlite_cli)) == (([0, 0, 0], 19000) if is_granted else ([9500, 0, 0], 9500))
    assert sqlite_cli.json("verify")["problems"] == []


@pytest.mark.parametrize("decided", ["A", "B"])
def test_it_is_refused_if_it_would_take_away_what_is_owed_beside_an_award(books, decided):
    cli = books.cli
    cli.ingest(home(), home("C2"), exempt("A", "2025-01-14 02:00"), outage("B", START, 24), award(FLOOR))
    assert "owed less than now on C1;" in cli("pay-floor", decided, "--reason", "x", code=1).err
    assert owed(cli) == 3 * FLOOR


def test_it_is_refused_if_it_would_give_one_customers_money_to_another(sqlite_cli):
    moved = connection(rulebook="four-energy-2022", customer="K9", since="2025-01-15")
    sqlite_cli.ingest(home(), moved, customer("K9"), exempt(), outage("B", "2025-01-15 02:00", 24))
    assert "owed less than now on C1;" in sqlite_cli("pay-floor", "A", "--reason", "x", code=1).err
    assert [(line["customer"], line["owed_cents"]) for line in sqlite_cli.json("balances")] == [("K9", FLOOR)]


@pytest.mark.parametrize("name", ["A", "NEW"])
def test_a_letter_invites_nobody_to_ask_for_what_was_paid(sqlite_books, name):
    cli, first = sqlite_books.cli, exempt()
    cli.ingest(home(), first)
    pay_floor(cli)
    sqlite_books.pay()
    pay_floor(cli, "A", "--undo")
    again = exempt(name)
    cli.ingest(list(map(retraction, first)), again)
    letter = " ".join(cli("letters", name).out.split())
    assert "zit hiervoor al € 115,00" in letter and "U kunt erom vragen" not in letter and "de rest" not in letter
    cli.ingest(retraction(again[-1]), event("outage.restored", name, "2025-01-15 14:00"))
    letter = " ".join(cli("letters", name).out.split())
    assert "in totaal € 155,00" in letter and "zit hiervoor al € 115,00" in letter and "om de rest vragen" in letter


@pytest.mark.parametrize(("awarded", "left"), [(5000, 6500), (20000, 0)])
def test_status_and_the_report_deduct_an_award_alike(books, awarded, left):
    cli = books.cli
    cli.ingest(home(), home("C2"), exempt(), award(awarded))
    expected = FLOOR + left
    assert [item["amount_cents"] for item in cli.json("status") if item["topic"] == "below-floor"] == [expected]
    assert [each["below_floor_cents"] for each in cli.json("report", 2025)["below_floor"]] == [expected]
