"""A decision holds only for what was decided."""

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage, retraction

START = "2025-01-14 06:00"


def home(books, *more):
    people = [customer(f"K{n}", iban=made_up_iban(n)) for n in (1, 2)]
    books.cli.ingest(connection(customer="K1"), connection("C2", customer="K2"), people, *more)
    return books.cli


def damage(day, euros, **more):
    stated = {"kind": "damage", "connection": "C1", "property_cents": 100 * euros, **more}
    return event("claim.submitted", "L", f"2025-02-{day:02} 12:00", **stated)


def decided(**more):
    return event("claim.decided", "L", "2025-02-20 12:00", outcome="granted", reason="Seen", **more)


def grant(cli, *more):
    cli("claims", "decide", "L", "--outcome", "granted", "--reason", "Seen", *more)


CHANGES = {
    "more": lambda first: [damage(11, 42000)],
    "another connection": lambda first: [damage(11, 420, connection="C2")],
    "another payee": lambda first: [damage(11, 420, customer="K2")],
    "retracted and replaced": lambda first: [retraction(first), damage(10, 42000)],
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_claim_whose_content_changes_is_undecided_again(sqlite_books, change):
    cli = home(sqlite_books, first := damage(10, 420))
    grant(cli)
    cli.ingest(change(first))
    [line] = cli.json("claims")
    assert (line["reason"], "changed-since-decision" in line["flags"], sqlite_books.pay()) == ("undecided", True, 0)
    grant(cli)
    assert sqlite_books.pay() == line["claimed_cents"]


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_where_the_decision_names_no_submission_the_balance_is_held(books, change):
    cli = home(books, first := damage(10, 420), decided())
    assert books.states() == ["open"]
    cli.ingest(change(first))
    [line] = cli.json("balances")
    assert "claim-changed" in books.states()[0] and books.pay() == 0
    cli("release", line["connection"], "--reason", "The second is right")
    assert books.pay() == line["balance_cents"]


def test_the_same_content_again_or_a_whole_history_at_once_changes_nothing(sqlite_books):
    cli = home(sqlite_books, damage(10, 100), damage(11, 420), decided())
    cli.ingest(damage(12, 420, text="In other words"))
    assert sqlite_books.pay() == 42000


@pytest.mark.parametrize("from_the_desk", [True, False])
def test_a_granted_claim_does_not_go_to_the_next_tenant(sqlite_books, from_the_desk):
    cli = home(sqlite_books, damage(10, 420), [] if from_the_desk else decided())
    if from_the_desk:
        grant(cli)
    cli.ingest(connection(customer="K2", since="2025-02-01"))
    assert (sqlite_books.pay(), sqlite_books.states()) == (0, [] if from_the_desk else ["payee-changed"])


def test_a_former_tenants_refund_and_her_letter_go_to_her(books):
    cli = home(books, connection(customer="K2", since="2025-02-01", address="Proefstraat 1"))
    [line] = cli.json("claims", "submit", "L", "--kind", "quality", "--connection", "C1", "--customer", "K1")
    grant(cli, "--amount", "80")
    assert (line["flags"], [(b["customer"], b["balance_cents"]) for b in cli.json("balances")]) == ([], [("K1", 8000)])
    letter = cli("letters", "--claim", "L").out
    assert "Test K1" in letter and "K2" not in letter and "Proefstraat" not in letter


def test_a_claimant_who_never_had_the_connection_is_flagged_and_can_be_erased(sqlite_books):
    cli = home(sqlite_books, damage(10, 420, customer="K2", text="My own words"))
    assert cli.json("claims")[0]["flags"] == ["not-the-customer"]
    cli("erase", "K2", "--force")
    assert "My own words" not in cli("export").out


@pytest.mark.parametrize(
    ("claimed", "awarded", "state"), [(185, 18500, "large-amount"), (185, 1000, "open"), (18500, 18500, "open")]
)
def test_an_award_is_held_if_it_is_above_the_limit_and_above_what_was_claimed(sqlite_books, claimed, awarded, state):
    grant(home(sqlite_books, damage(10, claimed)), "--amount", awarded)
    assert sqlite_books.states() == [state]


def award(euros):
    asked = event("claim.submitted", "L", "2025-02-10 12:00", kind="compensation", connection="C1", outage="A")
    return [asked, decided(amount_cents=100 * euros)]


@pytest.mark.parametrize(("awarded", "state"), [(1015, "open"), (1016, "large-amount")])
def test_or_above_what_was_computed(sqlite_books, awarded, state):
    home(sqlite_books, outage("A", START, 204, scope={"connections": ["C1"]}), award(awarded))
    assert sqlite_books.states() == [state]


@pytest.mark.parametrize("how", ["a new id", "claim retracted", "claim restated", "claim moved"])
def test_a_row_is_held_when_its_award_no_longer_applies(books, how):
    fault, (asked, decision) = outage("A", START, 24, scope={"connections": ["C1"]}), award(0)
    cli = home(books, fault, asked, decision)
    assert books.states() == []
    again = {"time": "2025-02-21T12:00:00Z", "id": "again"}
    cli.ingest(
        {
            "a new id": [list(map(retraction, fault)), outage("B", START, 24, scope={"connections": ["C1"]})],
            "claim retracted": retraction(asked),
            "claim restated": asked | again,
            "claim moved": asked | {"id": "moved", "data": asked["data"] | {"connection": "C2"}},
        }[how]
    )
    assert (books.states(), books.pay()) == (["award-lost"], 0)
    cli.ingest(retraction(decision))
    assert books.pay() == 11500


@pytest.mark.parametrize("received_on", ["2025-02-05", "2025-02-10", "2025-02-12"])
def test_a_claim_that_is_stated_again_says_what_was_typed_last_whatever_its_date(sqlite_books, received_on):
    cli, stating = home(sqlite_books), ("claims", "submit", "L", "--kind", "damage", "--connection", "C1")
    cli(*stating, "--property", "900", "--received-on", "2025-02-10")
    for euros in range(90, 98):
        grant(cli)
        cli(*stating, "--property", str(euros), "--received-on", received_on, "--again")
        [claim] = cli.json("claims")
        assert (claim["status"], claim["claimed_cents"]) == ("pending", 100 * euros)
    assert claim["submitted_on"] == min(received_on, "2025-02-10")


def test_a_paid_claim_that_moves_to_another_connection_is_not_paid_again(sqlite_books):
    cli = home(sqlite_books, damage(1, 420))
    grant(cli)
    assert sqlite_books.pay() == 42000
    cli.ingest(damage(2, 420, connection="C2"))
    grant(cli)
    assert (sqlite_books.states(), sqlite_books.pay()) == (["overpaid", "paid-elsewhere"], 0)


def test_a_claim_for_someone_who_never_had_the_connection_stands_out_in_the_run(sqlite_books):
    cli = home(sqlite_books, damage(1, 420, customer="K2"))
    grant(cli)
    assert [(each["kind"], each["subject"]) for each in cli.json("pay", "--dry-run")["unusual"]] == [
        ("not-the-customer", "L")
    ]


def test_a_claim_that_was_restated_in_the_same_step_as_its_decision_stands_out_in_the_run(sqlite_books):
    cli = home(sqlite_books, damage(1, 420), decided(), damage(2, 840))
    assert [each["kind"] for each in cli.json("pay", "--dry-run")["unusual"]] == ["restated-claim"]
