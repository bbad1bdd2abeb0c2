import json
from copy import deepcopy
from datetime import timedelta
from hashlib import sha256
from pathlib import Path

import pytest

from application.ledger import real_clock
from tests.audit.support import FILE, exported, forge, of_1_0, stated
from tests.support.events import connection, customer, event, outage, retraction

START = "2025-01-14 06:00"


@pytest.fixture
def lines(sqlite_cli, payer):
    sqlite_cli.ingest(connection(), connection("C2"), customer(), customer("K-C2"), outage("A", START, 24))
    sqlite_cli("pay", "--output", "run.xml", "--with-interest")
    sqlite_cli("publish", 2025)
    return exported(sqlite_cli)


def published_hash(lines):
    return stated(lines, "register.published")[0]["data"]["basis"]["head_hash"]


def test_an_export_for_an_audit_holds_the_log_and_the_rulebooks_and_is_no_backup(cli, payer):
    cli.ingest(connection(), customer(email="k@example.org"), outage("A", START, 24))
    for command in (
        "pay --output run.xml",
        "letters A",
        "user add clerk --role handler",
        "token create t --role admin",
    ):
        cli(*command.split())
    lines = exported(cli)
    assert {line["row"]["name"].split("/")[0] for line in lines if "table" in line} == {"rulebook"}
    assert [word for word in ("NL91", "Test K-C1", "example.org", "clerk") if word in Path(FILE).read_text()] == []
    assert cli.json("audit", FILE)["head"] == cli.json("verify")["head"]
    assert "for an audit, and no backup" in cli("restore", FILE, "--database-url", "sqlite:///new.db", code=1).err


def test_it_says_what_agrees_without_a_database_or_settings(sqlite_cli, lines, monkeypatch):
    monkeypatch.delenv("HEATLEDGER_DATABASE_URL")
    for name in ("NOW", "RULEBOOKS", "INTEREST_RATES", "HOLD_ABOVE_CENTS"):
        monkeypatch.setenv(f"HEATLEDGER_{name}", "nonsense")
    before = set(Path().iterdir())
    said = sqlite_cli("audit", FILE, "--head", published_hash(lines).upper(), "--head", lines[-1]["head"])
    assert "Edition 1 of 2025 agrees with the events and rules of its time (outages: 1, compensation: € 230" in said.out
    assert (said.out.count("The log begins with"), said.out.count("paid what was owed"), said.err) == (2, 1, "")
    assert set(Path().iterdir()) == before


def test_each_decision_is_held_against_the_events_rules_and_rates_of_its_time(sqlite_cli, payer, own_rules):
    cli, (reported, classified, restored) = sqlite_cli, outage("A", START, 24)
    homes = [[connection(f"C{n}", rulebook="own"), customer(f"K-C{n}")] for n in range(4)]
    Path("rates.yaml").write_text("2025-09-01: 9.5")
    cli.ingest(homes, reported, classified, restored, outage("RUNNING", "2025-12-01 06:00", None))
    cli("publish", 2025)
    first = cli.json("pay", "--output", "1.xml", "--max-transfers", 2)["run"]
    cli("runs", "cancel", first, "--reason", "Never sent")
    later = (real_clock() + timedelta(days=9)).date()
    cli("pay", "--output", "2.xml", "--with-interest", "--execution-date", later, "--interest-rates", "rates.yaml")
    own_rules(3000)
    cli.ingest(retraction(restored), event("outage.restored", "A", "2025-01-16 06:00"))
    cli("pay", "--output", "3.csv", "--by", "billing", "--with-interest")
    cli("publish", 2025, "--now", "2026-07-01T12:00:00+02:00")
    cli("erase", "K-C1", "--force")
    own_rules(100)
    exported(cli)

    found = cli.json("audit", FILE)

    assert (len(found["runs"]), len(found["editions"])) == (3, 2)
    assert [note.partition(",")[0] for note in found["notes"]] == [
        "edition 1 of 2025 is as of 2026-06-01",
        "edition 2 of 2025 is as of 2026-07-01",
    ]
    assert [text["rulebook"] for text in found["rulebooks"] if not text["shipped"]] == ["own", "own"]
    assert ["9.5% from 2025-09-01" in limit for limit in found["limits"]] == [True]
    assert cli.json("verify")["notes"] == []


def test_interest_on_a_claim_agrees_without_the_account_that_it_runs_from(sqlite_cli, payer, own_rules):
    with Path("rules/own.yaml").open("a") as file:
        file.write("  claim_payment: {article: art. 2, days: 30}\n")
    claim = event("claim.submitted", "D", "2025-01-20 12:00", kind="damage", connection="C1", property_cents=90000)
    decision = event("claim.decided", "D", "2025-02-01 12:00", outcome="granted", reason="Seen", gross_fault=True)
    without = event("customer.registered", "K-C1", "2020-01-01 00:00", name="Test")
    sqlite_cli.ingest(connection(rulebook="own"), without, customer(time="2025-06-01 00:00"), claim, decision)
    assert sqlite_cli.json("pay", "--output", "run.xml", "--with-interest")["interest_cents"] > 0
    assert sqlite_cli.json("verify")["limits"] == []
    sqlite_cli("erase", "K-C1")
    assert "the most that it can be" in sqlite_cli("verify").out
    lines = exported(sqlite_cli)
    assert len(sqlite_cli.json("audit", FILE)["runs"]) == 1
    for topic in ("run.recorded", "payment.made"):
        stated(lines, topic)[0]["data"]["interest_cents"] *= 2
    forge(lines)
    assert "at most" in sqlite_cli("audit", FILE, code=1).err


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        (lambda text: text.replace('"N1"', '"N2"', 1), "event 1 (ops/"),
        (lambda text: "".join(text.splitlines(True)[:2] + text.splitlines(True)[3:]), "event 2 is missing"),
        (lambda text: text[: text.rindex('{"events"')], "cut short"),
        (lambda text: text.replace("3500", "3400"), "does not match its checksum"),
        (lambda text: "", "cut short"),
        (lambda text: "name;iban\n", "not how `heatledger export` begins"),
    ],
)
def test_a_changed_file_fails(sqlite_cli, lines, damage, finding):
    Path(FILE).write_text(damage(Path(FILE).read_text()))
    said = sqlite_cli("audit", FILE, code=1)
    assert (finding in said.err, said.out) == (True, "")


def data(lines, topic, index=0):
    return stated(lines, topic)[index]["data"]


def shorten_the_outage(lines):
    stated(lines, "outage.restored")[0]["time"] = "2025-01-14T19:00:00+01:00"


def pay_more(lines):
    data(lines, "payment.made").update(amount_cents=11600, covers=[["outage:A", 11600]])
    data(lines, "run.recorded")["amount_cents"] += 100


def pay_less_interest(lines):
    for topic in ("run.recorded", "payment.made"):
        data(lines, topic)["interest_cents"] -= 1


def pay_one_home_twice(lines):
    data(lines, "payment.made", 1).update(data(lines, "payment.made"))


def add_a_payment(lines):
    extra = deepcopy(next(line for line in lines if line.get("topic") == "payment.made"))
    extra["event"].update(id="extra", subject="R-9")
    lines.insert(-1, extra)


def repeat_an_event(lines):
    lines.insert(-1, deepcopy(lines[1]))


def hide_the_outage(lines):
    data(lines, "register.published")["register"]["outages"].clear()


def change_a_rulebook(lines):
    for line in lines:
        if "row" in line:
            line["row"]["content"]["utf8"] = line["row"]["content"]["utf8"].replace("3500", "3400")


def name_a_rulebook_without_text(lines):
    data(lines, "run.recorded")["rulebooks"]["nl-warmtewet"] = "0" * 64


@pytest.mark.parametrize(
    ("tamper", "finding"),
    [
        (shorten_the_outage, "compensation of outage A is € 230.00, and should be € 0.00"),
        (shorten_the_outage, "connection C1 is € 115.00, and € 0.00 was owed"),
        (pay_more, "connection C1 is € 116.00, and € 115.00 was owed"),
        (pay_less_interest, "did not pay the interest that was owed"),
        (pay_one_home_twice, "is € 115.00, and € 0.00 was owed"),
        (add_a_payment, "is no part of a run"),
        (repeat_an_event, "two events have the same source and id"),
        (hide_the_outage, "outage A is left out"),
        (change_a_rulebook, "the text of the rulebook with hash"),
        (name_a_rulebook_without_text, "with the text of nl-warmtewet, which is gone or changed"),
        (lambda lines: data(lines, "run.recorded").update(amount_cents=1), "states 2 payments of"),
        (lambda lines: data(lines, "payment.made").update(account=4), "account that is not of customer K-C1"),
        (lambda lines: data(lines, "payment.made").update(covers=[["outage:B", 11500]]), "names other debts"),
        (lambda lines: data(lines, "register.published").update(edition=2), "is number 1 in the log"),
        (lambda lines: data(lines, "register.published")["basis"].update(rulebooks=[]), "does not name a rulebook"),
        (lambda lines: data(lines, "register.published")["register"]["totals"].update(saidi=1.0), "saidi of the year"),
    ],
)
def test_a_forgery_with_a_new_chain_fails(sqlite_cli, lines, tamper, finding):
    tamper(lines)
    forge(lines)
    assert finding in sqlite_cli("audit", FILE, code=1).err


def test_a_forgery_that_changes_no_figure_fails_on_the_published_hash(sqlite_cli, lines):
    kept = published_hash(lines)
    stated(lines, "connection.registered")[0]["recorded_by"] = "someone else"
    forge(lines, mend_editions=False)
    assert f"edition 1 of 2025 names the hash {kept}" in sqlite_cli("audit", FILE, code=1).err
    forge(lines)
    assert "No --head was given" in sqlite_cli("audit", FILE).out
    assert f"never had the hash {kept}" in sqlite_cli("audit", FILE, "--head", kept, code=1).err


def test_other_rules_under_a_shipped_name_are_shown_as_the_suppliers_own(sqlite_cli, lines):
    real = data(lines, "run.recorded")["rulebooks"]["nl-grid-gas"]
    text = next(line["row"]["content"]["utf8"] for line in lines if real in line.get("row", {}).get("name", "")) + " "
    digest = data(lines, "run.recorded")["rulebooks"]["nl-grid-gas"] = sha256(text.encode()).hexdigest()
    lines.insert(-1, {"table": "documents", "row": {"name": f"rulebook/{digest}", "content": {"utf8": text}}})
    forge(lines)
    assert f"own text of rulebook nl-grid-gas is in the file, under {digest}" in sqlite_cli("audit", FILE).out


def test_a_whole_export_of_release_1_0_agrees(sqlite_cli):
    Path(FILE).write_bytes(of_1_0("export.jsonl"))
    lines = list(map(json.loads, Path(FILE).read_text().splitlines()))
    found = sqlite_cli.json("audit", FILE, "--head", published_hash(lines))
    assert (len(found["runs"]), len(found["editions"]), found["notes"]) == (3, 1, [])
    assert {text["shipped"] for text in found["rulebooks"]} == {True}


def test_a_text_that_release_1_0_did_not_keep_is_said_to_be_lacking(sqlite_cli):
    lines = list(map(json.loads, of_1_0("export.jsonl").splitlines()))
    data(lines, "run.recorded")["rulebooks"]["nl-warmtewet"] = "0" * 64
    data(lines, "run.recorded", 1)["rulebooks"]["unused"] = "1" * 64
    forge(lines)
    found = sqlite_cli.json("audit", FILE)
    assert (len(found["runs"]), len(found["notes"])) == (2, 3)
    assert "was not checked: the text of nl-warmtewet is lacking" in found["notes"][-1]


def test_the_demo_agrees(sqlite_cli):
    sqlite_cli("demo")
    [database] = Path("heatledger-demo").glob("*.db")
    sqlite_cli("export", "--for-audit", "--output", FILE, "--database-url", f"sqlite:///{database}")
    found = sqlite_cli.json("audit", FILE)
    assert (bool(found["runs"]), bool(found["editions"]), found["notes"]) == (True, True, [])
