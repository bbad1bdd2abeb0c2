"""Each cell of the tables for damage, on both sides of its limit."""

from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from domain.money import divide
from tests.support.claims import ALL, AROSE, BOEX, FLUVIUS, FOUR, HEZELAER, NIEUW, decided, submitted
from tests.support.events import connection, customer, outage


@pytest.mark.parametrize(
    ("rulebook", "last_day"),
    [
        (BOEX, "2025-02-11"),
        (FOUR, "2025-02-11"),
        (FLUVIUS, "2025-02-13"),
        (NIEUW, "2025-03-14"),
        (HEZELAER, "2025-03-14"),
    ],
)
def test_damage_must_be_reported_within_the_notice_term(settle, sqlite_cli, rulebook, last_day):
    late = (date.fromisoformat(last_day) + timedelta(1)).isoformat()
    events = [
        [submitted(name, on=on, arose_on=AROSE, injury=500), decided(name, gross_fault=True, late_excused=name == "L3")]
        for name, on in (("L1", last_day), ("L2", late), ("L3", late))
    ]
    paid = ("owed", "damage", 500)
    assert settle(rulebook, events) == [paid, paid if rulebook == FLUVIUS else ("not-owed", "notice-late", 0), paid]
    assert [line["flags"] for line in sqlite_cli.json("claims")] == [[], ["notice-late"], ["notice-late"]]


def test_without_a_date_the_notice_runs_from_the_end_of_the_outage(settle):
    events = [
        [submitted(n, on=on, outage="A", injury=9), decided(n)]
        for n, on in (("L1", "2025-02-13"), ("L2", "2025-02-14"))
    ]
    assert [reason for _, reason, _ in settle(BOEX, outage("A", f"{AROSE} 06:00", 48), events)] == [
        "damage",
        "notice-late",
    ]


@pytest.mark.parametrize("location", ["network", "indoor"])
@pytest.mark.parametrize("rulebook", ALL)
def test_a_claim_that_names_an_outage_may_be_for_the_network_operator(settle, rulebook, location):
    events = (
        outage("A", f"{AROSE} 06:00", 9, location=location),
        submitted(outage="A", injury=500),
        decided(gross_fault=True),
    )
    sent_on = location == "network" and rulebook not in (BOEX, FOUR)
    assert settle(rulebook, events) == [("not-owed", "grid-operator", 0) if sent_on else ("owed", "damage", 500)]


# What 70 euros under each head pays: without gross fault, and with it.
HEADS = {
    "injury": {BOEX: (70, 70), FOUR: (70, 70), FLUVIUS: (70, 70), NIEUW: (0, 70), HEZELAER: (70, 70)},
    "property": {BOEX: (70, 70), FOUR: (70, 70), FLUVIUS: (0, 70), NIEUW: (0, 0), HEZELAER: (70, 70)},
    "prevention": {BOEX: (0, 0), FOUR: (70, 70), FLUVIUS: (0, 70), NIEUW: (0, 70), HEZELAER: (70, 70)},
    "business": {BOEX: (0, 0), FOUR: (0, 70), FLUVIUS: (0, 0), NIEUW: (0, 0), HEZELAER: (0, 70)},
}


@pytest.mark.parametrize("rulebook", ALL)
@pytest.mark.parametrize("head", HEADS)
def test_each_head_is_covered_as_the_terms_say(settle, head, rulebook):
    events = [
        [submitted(home, home=home, outage="A", **{head: 70}), decided(home, gross_fault=gross)]
        for home, gross in (("C1", False), ("C2", True))
    ]
    found = settle(rulebook, outage("A", f"{AROSE} 06:00", 9, location="indoor"), events)
    assert found == [
        ("owed", "damage", 70) if paid else ("not-owed", "not-covered", 0) for paid in HEADS[head][rulebook]
    ]


@pytest.mark.parametrize(
    ("hours", "asked", "answer"),
    [
        (8, 75, ("not-owed", "not-covered", 0)),
        (8.001, 75, ("owed", "damage", 75)),
        (9, 75.01, ("owed", "damage", 75)),
        (None, 75, ("pending", "ongoing", 0)),
    ],
)
def test_four_energy_pays_prevention_up_to_75_euros_after_8_hours(settle, hours, asked, answer):
    assert settle(FOUR, outage("A", f"{AROSE} 06:00", hours), submitted(outage="A", prevention=asked), decided()) == [
        answer
    ]


@pytest.mark.parametrize(
    ("rulebook", "home", "head", "asked", "paid"),
    [
        *[(BOEX, {}, "property", *pair) for pair in ((55, 0), (55.01, 55.01), (1400, 1400), (1400.01, 1400))],
        *[(FOUR, {}, "property", *pair) for pair in ((65, 0), (65.01, 65.01), (3500, 3500), (3500.01, 3500))],
        *[(FLUVIUS, {}, "property", *pair) for pair in ((0.01, 0.01), (90_000, 90_000))],
        *[(NIEUW, {}, "prevention", *pair) for pair in ((0.01, 0.01), (2000, 2000), (2000.01, 2000))],
        *[(HEZELAER, {"use": "business"}, "property", *pair) for pair in ((0.01, 0.01), (1400, 1400), (1400.01, 1400))],
        (HEZELAER, {}, "property", 1400.01, 1400.01),
        *[(book, {"use": "business"}, "injury", euros, euros) for book in ALL for euros in (1, 9000)],
    ],
)
def test_thresholds_and_caps_for_a_claimant_leave_injury_alone(settle, rulebook, home, head, asked, paid):
    [(status, _, amount)] = settle(rulebook, submitted(**{head: asked}), decided(gross_fault=True), home=home)
    assert (status, amount) == ("owed" if paid else "not-owed", paid)


def test_a_cap_on_the_contracts_value_waits_for_that_value(settle):
    found = settle(NIEUW, submitted(prevention=10), decided(gross_fault=True), home={"contract_value_cents": None})
    assert found == [("pending", "contract-value-unknown", 0)]


@pytest.mark.parametrize(
    ("about", "asked", "paid"),
    [("A", (30, 30), [30, 30]), ("A", (1000, 1000), [1000, 400]), (None, (30, 1500), [0, 1400])],
)
def test_a_customers_claims_for_one_outage_share_the_threshold_and_the_cap(settle, about, asked, paid):
    events = [[submitted(f"L{n}", outage=about, property=euros), decided(f"L{n}")] for n, euros in enumerate(asked)]
    assert [amount for *_, amount in settle(BOEX, outage("A", f"{AROSE} 06:00", 9), events)] == paid


@pytest.mark.parametrize(
    ("rulebook", "cap"), [(BOEX, 910_000), (FOUR, 5_000_000), (FLUVIUS, 2_000_000), (HEZELAER, 200_000)]
)
@pytest.mark.parametrize("over", [False, True])
def test_a_shared_cap_is_divided_in_proportion_to_the_cent(settle, rulebook, cap, over):
    asked = [cap, cap, cap] if over else [cap - 2, 1, 1]
    events = [
        [submitted(f"C{n}", home=f"C{n}", outage="A", injury=e), decided(f"C{n}")] for n, e in enumerate(asked, 1)
    ]
    cents = [
        round(amount * 100)
        for *_, amount in settle(rulebook, outage("A", f"{AROSE} 06:00", 9, location="indoor"), events)
    ]
    third, rest = divmod(cap * 100, 3)
    assert cents == ([third + (n < rest) for n in range(3)] if over else [100 * euros for euros in asked])


@pytest.mark.parametrize(("homes", "each"), [(714, 3500), (800, 3125)])
def test_four_energy_has_a_second_shared_cap_for_all_but_injury(sqlite_cli, homes, each):
    names = [f"H{n}" for n in range(homes)]
    events = [
        [connection(n, rulebook=FOUR), submitted(n, home=n, outage="A", property=3500, injury=1), decided(n)]
        for n in names
    ]
    sqlite_cli.ingest(outage("A", f"{AROSE} 06:00", 9), events)
    assert {line["amount_cents"] for line in sqlite_cli.json("claims")} == {100 * each + 100}


def test_nieuw_hollands_has_no_shared_cap_and_fluvius_starts_anew_each_year(settle, sqlite_cli):
    events = [
        [submitted(f"L{y}", on=f"{y}-01-20", injury=2_000_000), decided(f"L{y}", gross_fault=True)]
        for y in (2024, 2025)
    ]
    assert settle(FLUVIUS, events) == [("owed", "damage", 2_000_000)] * 2
    sqlite_cli.ingest(
        connection(rulebook=NIEUW, time="2021-01-01 00:00"), submitted("L2025", on="2025-02-01", injury=9e6)
    )
    assert sqlite_cli.json("claims")[1]["amount_cents"] == 900_000_000


@pytest.mark.parametrize(
    ("other", "is_decided", "now", "answer"),
    [
        (100_000, False, "2025-01-25", ("owed", "damage", 100_000)),
        (100_001, False, "2026-01-25", ("pending", "shared-cap-open", 100_000)),
        (300_000, True, "2025-03-14", ("pending", "shared-cap-open", 50_000)),
        (300_000, True, "2025-03-15", ("owed", "damage", 50_000)),
    ],
)
def test_nothing_is_paid_under_a_shared_cap_that_may_still_be_passed(
    settle, sqlite_cli, other, is_decided, now, answer
):
    events = [
        submitted(outage="A", injury=100_000),
        decided(on="2025-01-21"),
        submitted("L2", home="C2", outage="A", injury=other),
    ]
    events += [decided("L2", on="2025-01-22")] * is_decided
    assert settle(HEZELAER, outage("A", f"{AROSE} 06:00", 9, location="indoor"), events, now=now)[0] == answer
    owed = [
        line["owed_cents"] for line in sqlite_cli.json("balances", "--connection", "C1", "--now", f"{now}T12:00:00Z")
    ]
    assert owed == [answer[2] * 100] * (answer[0] == "owed")


@given(st.integers(0, 10**9), st.dictionaries(st.text(max_size=3), st.integers(0, 10**9), max_size=9))
def test_shares_add_up_to_the_cap_and_none_passes_its_claim(cap, claims):
    shares = divide(cap, claims)
    assert sum(shares.values()) == min(cap, sum(claims.values()))
    assert all(0 <= shares[name] <= cents for name, cents in claims.items())


@pytest.mark.parametrize("rulebook", ALL)
def test_nothing_is_owed_for_an_agreed_interruption(settle, rulebook):
    events = (
        outage("A", f"{AROSE} 06:00", 9, cause="agreed"),
        submitted(outage="A", injury=500),
        decided(gross_fault=True),
    )
    assert settle(rulebook, events) == [("not-owed", "cause-agreed", 0)]


@pytest.mark.parametrize("rulebook", ["nl-warmtewet", "nl-grid-electricity"])
def test_without_terms_on_damage_the_handlers_amounts_stand(settle, rulebook):
    events = submitted(on="2025-08-01", arose_on=AROSE, property=10, business=9000), decided(business=8000, property=99)
    assert settle(rulebook, events) == [("owed", "damage", 8010)]


def test_a_claim_submitted_again_keeps_its_date_and_is_undecided_again(settle, sqlite_cli):
    events = (
        submitted(arose_on=AROSE, property=100),
        decided(on="2025-02-01"),
        submitted(on="2025-06-01", arose_on=AROSE, property=200),
    )
    assert settle(BOEX, events) == [("pending", "undecided", 0)]
    sqlite_cli.ingest(decided())
    assert [(line["amount_cents"], line["flags"]) for line in sqlite_cli.json("claims")] == [(20000, [])]


@pytest.mark.parametrize(("account_on", "due"), [("2020-01-01", "2025-03-03"), ("2025-04-01", "2025-05-01")])
def test_fluvius_pays_within_30_days_of_the_decision_or_of_learning_the_account(settle, sqlite_cli, account_on, due):
    settle(FLUVIUS, submitted(injury=100), decided(on="2025-02-01"))
    assert sqlite_cli.json("balances")[0]["due"] is None
    sqlite_cli.ingest(customer(time=f"{account_on} 12:00"))
    assert [(line["due"], line["interest_cents"]) for line in sqlite_cli.json("balances")] == [(due, 0)]


def test_a_claim_waits_for_its_connection_and_its_outage(cli):
    steps = [
        decided(),
        submitted(outage="A", property=100),
        connection(rulebook=BOEX),
        outage("A", f"{AROSE} 06:00", 1),
    ]
    reasons = []
    for step in steps:
        cli.ingest(step)
        reasons.append(
            ([line["reason"] for line in cli.json("claims")], "waiting" in {i["topic"] for i in cli.json("status")})
        )
    assert reasons == [([], True), (["connection-unknown"], True), (["outage-unknown"], True), (["damage"], False)]
    cli("verify")


def test_a_handler_submits_and_decides_from_the_command_line(cli):
    cli.ingest(connection(rulebook=BOEX))
    enter = "claims", "submit", "L1", "--kind", "damage", "--connection", "C1", "--property", "1500,50"
    assert cli.json(*enter)[0]["claimed_cents"] == 150_050
    assert "exists already" in cli(*enter, code=1).err
    grant = "claims", "decide", "L1", "--outcome", "granted", "--reason", "Photos seen"
    assert "not raise it" in cli(*grant, "--property", "2000", code=1).err
    assert "thousands separator" in cli(*grant, "--property", "1.200", code=2).err
    assert cli.json(*grant)[0]["amount_cents"] == 140_000
    assert "Photos seen" in cli("explain", "--claim", "L1").out


def test_a_date_of_arising_after_the_claim_does_not_lift_the_notice_term(settle, sqlite_cli):
    late = submitted(on="2025-06-01", outage="A", arose_on="2052-01-14", property=100)
    assert settle(BOEX, outage("A", f"{AROSE} 06:00", 9), late, decided()) == [("not-owed", "notice-late", 0)]
    assert sqlite_cli.json("claims")[0]["flags"] == ["arose-after-claim", "notice-late"]
