import re
from datetime import UTC, datetime

import pytest

from application.explain.entitlement import explain
from application.ledger import Ledger
from infra.settings import Settings
from projections.outages import entitlements
from projections.stages import MONEY
from tests.support.cases import FOLDER, MADE_UP_RULEBOOKS, read_case
from tests.support.events import connection, event, outage, retraction, send


def told(cli, *arguments):
    return " ".join(cli("explain", *arguments).out.split())


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.md")), ids=lambda path: path.stem)
def test_every_row_of_the_worked_cases_is_explained_with_its_amount_and_what_decided(sqlite_url, path):
    case = read_case(path)
    with Ledger(Settings(database_url=sqlite_url, rulebooks=str(MADE_UP_RULEBOOKS)), clock=lambda: case.now) as ledger:
        send(ledger, case.events)
        with ledger.reading(MONEY) as uow:
            rows = list(entitlements.rows(uow))
            for number, pair in enumerate(sorted({(row.outage, row.connection) for row in rows})):
                own = [row for row in rows if (row.outage, row.connection) == pair]
                found = explain(uow, *pair, ("nl", "en")[number % 2])
                assert found.amount_cents == sum(row.amount_cents for row in own if row.status == "owed")
                deciding = [sum(s.decides for s in part.sentences) for part in found.parts if part.kind == "tests"]
                assert deciding == [int(row.status != "owed") for row in own]


def test_it_names_the_facts_their_events_the_article_and_the_sum(cli):
    earlier, (report, *rest) = outage("A", "2025-01-02 10:00", 1), outage("B", "2025-02-01 06:00", 17)
    cli.ingest(connection(), earlier, report, rest)
    text = told(cli, "B", "C1")
    assert "€ 75.00 is owed, to be paid by 1 August 2025." in text
    assert f"detected on 1 February 2025 at 06:00. [ops/{report['id']}]" in text
    assert "outage A ended on 2 January 2025 at 11:00" in text and "(Warmtewet art. 3a)" in text
    assert "€ 35.00 + 2 × € 20.00 = € 75.00." in text
    assert "De vergoeding is € 75,00, te betalen uiterlijk 1 augustus 2025." in told(cli, "B", "C1", "--language", "nl")


@pytest.mark.parametrize(("first", "warned"), [("2024-06-01 06:00", True), ("2023-06-01 06:00", False)])
def test_a_first_outage_says_so_when_the_log_is_shorter_than_twelve_months(sqlite_cli, first, warned):
    sqlite_cli.ingest(connection(), outage("A", first, 1, location="source"), outage("B", "2025-02-01 06:00", 10))
    text = told(sqlite_cli, "B", "C1")
    assert "Such a first outage is exempt. (Warmtewet art. 3a) This decides." in text
    assert ("less than 12 months before this one" in text) == warned


@pytest.mark.parametrize(
    ("home", "why"),
    [
        ({"network": "N2"}, "no report of this outage covers"),
        ({"active": False}, "not active"),
        ({"since": "2025-03-01"}, "not registered"),
    ],
)
def test_it_explains_why_a_connection_has_no_row(sqlite_cli, home, why):
    sqlite_cli.ingest(connection(**home), outage("A", "2025-02-01 06:00", 30))
    assert why in told(sqlite_cli, "A", "C1")


def test_it_tells_which_later_events_changed_the_amount_also_after_a_rebuild(cli):
    report, classified, restored = outage("B", "2025-02-01 06:00", 10)
    for step in ([connection(), connection("C2", segment="G2"), report], classified, restored):
        cli.ingest(step)
    assert "What changed later" not in told(cli, "B", "C1")
    old = outage("A", "2024-11-01 06:00", 1, scope={"segments": ["G2"]})
    later = event("outage.restored", "B", "2025-02-01 19:00")
    for step in (old, [later, retraction(restored)], retraction(old[0])):
        cli.ingest(step)
    cli("rebuild")

    [changes] = [part["sentences"] for part in cli.json("explain", "B", "C1")["parts"] if part["kind"] == "changes"]

    amounts = [re.findall(r"€ (\d+)", change["text"]) for change in changes]
    assert amounts == [["0", "35"], ["35", "55"], ["55", "0"]]
    assert f"ops/{old[2]['id']}" in changes[0]["events"] and f"retraction of event {old[0]['id']}" in changes[2]["text"]


def test_known_at_gives_the_answer_as_the_log_stood(cli):
    empty = datetime.now(UTC).isoformat()
    cli.ingest(connection(), outage("B", "2025-02-01 06:00", 10))
    then = "--known-at", datetime.now(UTC).isoformat()
    cli.ingest(outage("A", "2025-01-01 06:00", 1), connection(customer="K-new", since="2025-01-15"))

    def gist(*options):
        return [(row["customer"], row["amount_cents"]) for row in cli.json("entitlements", "--outage", "B", *options)]

    assert (gist("--known-at", empty), gist(*then), gist()) == ([], [("K-C1", 0)], [("K-new", 3500)])
    assert [cli.json("register", 2025, *o)["totals"]["outages"] for o in (then, ())] == [1, 2]
    assert "first outage is exempt" in told(cli, "B", "C1", *then) and "changed" not in told(cli, "B", "C1", *then)


def test_the_clock_alone_lengthens_a_running_outage_and_ends_a_claim_term(cli):
    cold = event("temperature.observed", "260", "2025-02-01 07:00", celsius=2)
    running = outage("R", "2025-08-01 06:00", None, scope={"connections": ["C2"]})
    cli.ingest(connection(rulebook="boex-2014", station="260"), connection("C2", network="N2"), cold, running)
    cli.ingest(outage("A", "2025-02-01 06:00", 5))

    def at(now, status):
        return [
            (row["reason"], row["amount_cents"]) for row in cli.json("entitlements", "--now", now, "--status", status)
        ]

    assert at("2025-08-01T13:00:00+02:00", "pending") == [("claim-needed", 3500), ("ongoing", 0)]
    assert at("2025-08-02T00:00:00+02:00", "pending") == [("ongoing", 7500)]
    assert at("2025-08-02T00:00:00+02:00", "not-owed") == [("claim-expired", 0)]
