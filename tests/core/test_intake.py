import json
import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from application.intake.recording import Refused
from domain.errors import LedgerError
from domain.events.rights import Sender
from infra.eventlog.event_log import EventLog
from infra.files.rulebook_files import load_rulebooks
from infra.prefetch import ahead
from tests.support.events import as_lines, connection, customer, event, outage, retraction, send

T = "2025-01-14 06:00"
REPORT = event("outage.reported", "A", T, scope={"networks": ["N1"]})


def changed(stated, **fields):
    return {name: value for name, value in {**stated, **fields}.items() if value is not None}


BAD = {
    "not valid JSON": '{"specversion": "1.0", ',
    "expected `object`, got `null`": "null",
    "unknown type 'heatledger.outage.exploded'": changed(REPORT, type="heatledger.outage.exploded"),
    "unknown type 'heatledger.payment.made'": changed(REPORT, type="heatledger.payment.made"),
    "unknown field 'colour' in `data`; the fields are scope": changed(REPORT, data={**REPORT["data"], "colour": 1}),
    "unknown code 'moon' in `data.location`; use one of building": event(
        "outage.classified", "A", T, location="moon", cause="works"
    ),
    "unknown rulebook 'nope'": connection(rulebook="nope"),
    "unknown size 'g25' for nl-grid-electricity": connection(rulebook="nl-grid-electricity", size="g25"),
    "missing field `subject`": changed(REPORT, subject=None),
    "missing field `scope`": changed(REPORT, data={}),
    "missing field `name`": event("customer.registered", "K", T, name=" "),
    "missing field `reason`": event("claim.decided", "L", T, outcome="granted"),
    "a scope must name at least one": changed(REPORT, data={"scope": {"networks": []}}),
    "has no offset": changed(REPORT, time="2025-01-14T06:00:00"),
    "more than an hour ahead": changed(REPORT, time=(datetime.now(UTC) + timedelta(days=1)).isoformat()),
    "must lie in the years": changed(REPORT, time="0001-01-01T00:00:00+01:00"),
    "must not be negative": event("claim.submitted", "L", T, kind="damage", connection="C1", property_cents=-1),
    "expected `int | null`, got `float`": event(
        "claim.submitted", "L", T, kind="damage", connection="C", injury_cents=1.5
    ),
    "must name its `outage`": event("claim.submitted", "L", T, kind="compensation", connection="C1"),
    "lies before the start": event(
        "outage.announced", "A", T, since="2025-02-02T00:00:00Z", until="2025-02-01T00:00:00Z"
    ),
    "length <= 200": changed(REPORT, id="x" * 201),
    "larger than 1 MiB": event("outage.restored", "A", T, description="x" * (1 << 20)),
    "NUL character": changed(REPORT, subject="A\0"),
    "nested too deeply": json.dumps(REPORT)[:-1] + ', "x": ' + "[" * 100_000 + "]" * 100_000 + "}",
    "kept for the product's own events": changed(REPORT, source="heatledger"),
    "unknown code '0.3' in `specversion`": changed(REPORT, specversion="0.3"),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_event_is_refused_with_file_line_and_cause_and_nothing_is_recorded(sqlite_cli, cause):
    bad = BAD[cause] if isinstance(BAD[cause], str) else json.dumps(BAD[cause])
    Path("in.jsonl").write_text(as_lines(connection()) + bad + "\n" + as_lines(connection("C2")))

    result = sqlite_cli("ingest", "in.jsonl", code=1)

    assert result.err.startswith("error: in.jsonl, line 2: ") and cause in result.err
    assert sqlite_cli.json("verify")["events"] == 0
    assert sqlite_cli.json("ingest", "in.jsonl", "--skip-bad") == {"recorded": 2, "duplicates": 0, "refused": 1}


def test_the_same_meaning_in_another_spelling_is_a_duplicate(ledger):
    first = event("outage.reported", "A", T, scope={"segments": ["a", "b"], "postcodes": ["3511 ab"]})
    data = {"service": "both", "scope": {"postcodes": ["3511AB"], "segments": ["b", "a"]}, "affected": None}
    again = changed(first, time="2025-01-14T05:00:00Z", data=data, traceparent="00-abc")
    assert (send(ledger, first, again).duplicates, send(ledger, again).duplicates) == (1, 1)


@pytest.mark.parametrize("change", [{"iban": "NL02ABNA0123456789"}, {"name": "Another"}, {"language": "en"}])
def test_the_same_id_with_other_content_is_a_conflict_also_in_a_personal_field(ledger, change):
    first = customer()
    send(ledger, first)
    with pytest.raises(Refused, match="conflict") as refused:
        send(ledger, connection(), changed(first, data={**first["data"], **change}))
    assert (refused.value.receipt.recorded, refused.value.receipt.refusals[0].kind) == (0, "conflict")


def test_the_log_keeps_who_recorded_an_event_and_holds_no_personal_field(ledger):
    words = event("claim.submitted", "L", T, kind="complaint", connection="C1", text="Secret words")
    before = datetime.now(UTC)
    send(ledger, customer(name="Secret Name", email="secret@example.org"), words, sender=Sender("crm", "registry"))
    with ledger.database.reading() as sql:
        states = b"".join(sql.values(text("SELECT state FROM events")))
        log = EventLog(sql)
        first, second = log.personal.reveal(log.at([1, 2]))
    assert b"ecret" not in states and b"ABNA" not in states
    assert (first.data.name, second.data.text, first.recorded_by) == ("Secret Name", "Secret words", "crm")
    assert before <= first.recorded_at <= datetime.now(UTC)


@pytest.mark.parametrize("statement", ["UPDATE events SET topic = 'x'", "DELETE FROM events"])
def test_the_database_refuses_to_change_the_log(ledger, statement):
    send(ledger, connection())
    with pytest.raises(DBAPIError, match="append-only"), ledger.database.writing() as sql:
        sql.run(text(statement))


def test_a_retraction_works_before_its_target_and_can_not_be_retracted(cli):
    report, *rest = outage("A", T, 30)
    taken_back = retraction(report)
    cli.ingest(connection(), rest, taken_back)
    assert [item["subject"] for item in cli.json("status") if item["topic"] == "waiting"] == ["A", "A"]
    cli.ingest(report, retraction(taken_back))
    assert cli.json("entitlements") == []
    assert [item["topic"] for item in cli.json("status")] == ["waiting", "no-effect"]


def test_a_retraction_keeps_its_senders_rights(cli, ledger):
    home, (report, *rest) = connection(), outage("A", T, 30)
    send(ledger, home, report, rest)
    send(ledger, retraction(home), sender=Sender("scada", "publisher"))
    send(ledger, retraction(report), sender=Sender("crm", "registry"))
    assert len(cli.json("entitlements")) == 1
    send(ledger, retraction(report), sender=Sender("scada", "publisher"))
    assert cli.json("entitlements") == []


def test_an_outage_that_reaches_no_connection_is_kept_warned_about_and_counts_later(cli):
    Path("in.jsonl").write_text(as_lines(outage("A", T, 30, scope={"connections": ["C1"]}, affected=12)))
    assert "outage A matches no connection" in cli("ingest", "in.jsonl").err
    [line] = cli.json("outages")
    assert (line["affected"], line["minutes"], line["flags"]) == (12, 1800, ["no-connections"])
    assert any("names connection C1" in item["detail"] for item in cli.json("status"))
    cli.ingest(connection())
    assert [row["amount_cents"] for row in cli.json("entitlements")] == [13500]
    assert not [item for item in cli.json("status") if item["topic"] == "waiting"]


def test_text_stays_text_in_csv_and_on_a_terminal(sqlite_cli):
    name = '=1+1\x1b[2J",x'
    sqlite_cli.ingest(connection(name), outage("A", T, 30))
    assert '''"'=1+1\x1b[2J"",x"''' in sqlite_cli("entitlements", "--format", "csv").out
    assert "\x1b" not in sqlite_cli("entitlements").out
    assert sqlite_cli.json("entitlements", "--connection", name)[0]["connection"] == name


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["entitlments"], 2, "Did you mean `entitlements`?"),
        (["outages", "--format", "yaml"], 2, "--format"),
        (["outages", "--now"], 2, "needs a value"),
        (["outages", "--now", "2025-01-01T00:00:00"], 1, "HEATLEDGER_NOW or --now: the time in `now` has no offset"),
        (["outages", "--database-url", "mysql://x/y"], 1, "must look like sqlite:///"),
        (["balances", "--hold-above-cents", "1.000"], 1, "write whole cents"),
        (["verify"], 0, "holds no events; is this the right database?"),
        (["ingest", "absent.jsonl"], 1, "absent.jsonl: No such file"),
        (["explain", "A", "C1"], 1, "there is no outage 'A'"),
    ],
)
def test_wrong_use_gets_a_message_and_its_exit_code(sqlite_cli, arguments, code, words):
    assert words in sqlite_cli(*arguments, code=code).err


def test_a_large_file_that_is_read_by_a_second_process_gives_the_same_answers(cli, monkeypatch):
    monkeypatch.setattr("heatledger.cli.ingest.WORTH_A_SECOND_CORE", 0)
    known = customer(name="Zoë")
    Path("in.jsonl").write_text(
        as_lines(connection(), known, known, connection(rulebook="nope"), outage("A", T, 24)) + "{"
    )
    # On a slow machine a line of progress comes first.
    errors = [line for line in cli("ingest", "in.jsonl", code=1).err.splitlines() if line.startswith("error:")]
    assert [line.split(":")[1] for line in errors[:2]] == [" in.jsonl, line 4", " in.jsonl, line 8"]
    assert cli.json("ingest", "in.jsonl", "--skip-bad") == {"recorded": 5, "duplicates": 1, "refused": 2}
    assert [(line["owed_cents"], line["hold"]) for line in cli.json("balances")] == [(11500, None)]
    assert cli.json("verify")["events"] == 5


@pytest.mark.parametrize(
    ("make", "argument", "error"), [(load_rulebooks, Path("absent"), "does not exist"), (os._exit, 1, "ended too soon")]
)
def test_a_second_process_that_fails_is_never_taken_for_the_end_of_the_input(make, argument, error):
    with pytest.raises(LedgerError, match=error):
        list(ahead(make, argument, item_type=str))
