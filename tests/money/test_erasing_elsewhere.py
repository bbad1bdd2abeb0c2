"""A person's details also stand in what is filed under other people."""

import json
from pathlib import Path

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, event, outage

IBAN = made_up_iban(1)
GONE = {
    "name": "Wilhelmina Proefmans",
    "email": "wil@example.org",
    "iban": IBAN,
    "postal_address": "Elders 9\n9999 ZZ Ver",
}


def neighbours(cli, **second):
    people = customer("K1", **GONE), customer("K2", **{"name": "Ander Iemand", "iban": made_up_iban(2), **second})
    cli.ingest(connection(customer="K1"), connection("C2", customer="K2"), people, outage("A", "2025-01-14 06:00", 1))


def claim(name, text, reason):
    submitted = event("claim.submitted", name, "2025-02-01 12:00", kind="complaint", connection="C2", text=text)
    return submitted, event("claim.decided", name, "2025-02-02 12:00", outcome="rejected", reason=reason)


def stored(cli):
    cli("export", "--output", "all.jsonl")
    assert cli.json("verify")["problems"] == []
    return Path("all.jsonl").read_text()


@pytest.mark.parametrize(
    "written",
    [
        "WILHELMINA  proefmans",
        "Wil@Example.org",
        " ".join(IBAN[n : n + 4] for n in range(0, len(IBAN), 4)).lower(),
        "Elders 9 9999ZZ Ver",
    ],
)
def test_they_go_from_a_neighbours_claim_its_reason_and_its_letter(sqlite_cli, written):
    neighbours(sqlite_cli)
    sqlite_cli.ingest(claim("L1", f"It was {written}.", f"We asked {written}"), claim("L2", "Cold feet", "Socks"))
    for name in ("L1", "L2"):
        sqlite_cli("letters", "--claim", name)
    assert "events: 3, letters: 1," in sqlite_cli("erase", "K1").out
    left = stored(sqlite_cli)
    assert written not in left and all(word in left for word in ("Cold feet", "Socks", "Ander Iemand"))


def test_a_namesake_with_the_same_account_keeps_what_is_theirs(cli):
    neighbours(cli, name="Wilhelmina Proefmans-de Wit", iban=IBAN)
    cli.ingest(claim("L1", f"Pay Wilhelmina Proefmans-de Wit on {IBAN}", "No"))
    cli("letters", "--claim", "L1")
    assert "events: 1, letters: 0," in cli("erase", "K1").out
    assert "Pay Wilhelmina Proefmans-de Wit" in stored(cli)


def test_the_command_writes_a_customers_own_data_and_counts_what_others_say_of_them(sqlite_cli):
    neighbours(sqlite_cli)
    sqlite_cli.ingest(claim("L1", "It was wil@example.org", "No"))
    done = sqlite_cli("personal-data", "K1")
    assert json.loads(done.out)["details"][0]["iban"] == IBAN and "L1" not in done.out and "someone else: 1" in done.err
    sqlite_cli("personal-data", "K1", "--output", "k1.pdf")
    assert Path("k1.pdf").read_bytes().startswith(b"%PDF")
    assert "no customer" in sqlite_cli("personal-data", "K9", code=1).err
