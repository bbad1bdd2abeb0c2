import json
import shutil
from base64 import b64encode
from dataclasses import replace
from pathlib import Path

import pytest
from cloudevents.core.bindings.kafka import to_binary_event
from cloudevents.core.v1.event import CloudEvent

from application.intake import dead_letters
from infra.database.engine import StorageError
from tests.support.events import at, connection, customer, event, outage, send
from tests.support.messages import Message, binary, message, take

REPORT = outage("O1", "2025-01-14 06:00", None)[0]


def test_bad_records_are_kept_once_and_their_neighbours_recorded(ledger, cli):
    huge = event("outage.restored", "O1", "2025-01-14 07:00", description="x" * (1 << 20))
    batch = [
        Message(b"\xff not json"),
        message(REPORT),
        Message(None),
        message({**REPORT, "subject": "O2"}),
        message(huge),
        message(connection()),
        message(connection(), "registry"),
        message(REPORT, mode=binary),
        message(event("outage.restored", "O1", "2025-01-14 07:00", **{"a\0b": 1})),
    ]
    assert take(ledger, *batch) == (2, 1, 6)
    assert take(ledger, *batch) == (0, 3, 0)
    kinds = {0: "invalid", 2: "invalid", 3: "conflict", 4: "too-large", 5: "forbidden", 8: "invalid"}
    listed = cli.json("dead-letters")
    assert [(row["offset"], row["kind"]) for row in listed] == [(batch[n].offset, kind) for n, kind in kinds.items()]
    assert "may not send connection.registered" in listed[4]["reason"]
    with ledger.database.reading() as sql:
        assert [dead_letters.content(sql, row["number"]).value for row in listed] == [batch[n].value for n in kinds]
    assert json.loads(cli("dead-letters", "show", 3).out)["subject"] == "O2"


def test_a_record_of_the_cloudevents_sdk_is_taken_whatever_other_headers_it_has(ledger):
    attributes = {**{name: value for name, value in REPORT.items() if name != "data"}, "time": at(REPORT["time"])}
    made = to_binary_event(CloudEvent(attributes, REPORT["data"]))
    headers = (*made.headers.items(), ("trace", b"\xff\xfe"), ("empty", None))
    assert take(ledger, Message(made.value, headers=headers), message(REPORT)) == (1, 1, 0)


def test_more_bad_records_than_a_receipt_lists_are_all_kept(ledger):
    assert take(ledger, *(Message(b"?") for _ in range(10_050))).dead_letters == 10_050


def test_a_topic_that_was_made_anew_does_not_hide_its_bad_records(ledger):
    old = Message(b"old")
    take(ledger, old)
    assert take(ledger, replace(old, value=b"new", timestamp=2)).dead_letters == 1


def test_events_and_dead_letters_are_committed_together(ledger, cli, monkeypatch):
    def full(*_):
        raise StorageError("the disk is full")

    monkeypatch.setattr(dead_letters, "_keep", full)
    with pytest.raises(StorageError):
        take(ledger, message(REPORT), Message(b"?"))
    assert cli.json("outages") == []


def test_a_replay_is_previewed_and_takes_what_has_become_right(ledger, cli, tmp_path):
    take(ledger, message(connection(rulebook="ours"), "registry", binary), Message(b"?"), message(REPORT))
    folder = tmp_path / "rulebooks"
    folder.mkdir()
    shutil.copy(Path(__file__).parents[2] / "domain/rulebooks/fluvius-heat.yaml", folder / "ours.yaml")
    (folder / "ours.yaml").write_text((folder / "ours.yaml").read_text().replace("fluvius-heat", "ours"))
    replay = "dead-letters", "replay", "--all", "--rulebooks", folder

    assert [row["result"] for row in cli.json(*replay)] == ["taken", "refused"]
    assert (len(cli.json("dead-letters")), cli.json("entitlements")) == (2, [])
    cli(*replay, "--yes", code=1)
    assert [row["number"] for row in cli.json("dead-letters")] == [2]
    assert [row["rulebook"] for row in cli.json("entitlements", "--rulebooks", folder)] == ["ours"]


def test_a_replay_keeps_the_topics_rights_unless_told_otherwise(ledger, cli):
    take(ledger, message(connection()))
    assert "may not send" in cli("dead-letters", "replay", 1, "--yes", code=1).out
    cli("dead-letters", "replay", 1, "--role", "registry", "--yes")
    assert cli.json("dead-letters") == []


def test_a_drop_is_previewed_and_lasts_when_the_record_comes_again(ledger, cli):
    first, second = Message(b"?"), Message(b"!")
    take(ledger, first, second)
    assert "preview" in cli("dead-letters", "drop", 1).err
    assert len(cli.json("dead-letters")) == 2
    assert "no dead letter 9" in cli("dead-letters", "drop", 1, 9, "--yes", code=1).err
    cli("dead-letters", "drop", "--yes", code=2)
    cli("dead-letters", "drop", 1, "--yes")
    take(ledger, first, second)
    assert [row["number"] for row in cli.json("dead-letters")] == [2]
    assert [item["count"] for item in cli.json("status") if item["topic"] == "dead-letter"] == [1]


def test_erasing_a_customer_reaches_their_dead_letters_in_any_form(ledger, cli, tmp_path):
    name, words = "Zoë Şahin-Voorbeeld", "The radiators in the nursery were cold"

    def claim(subject, day, **data):
        return event("claim.submitted", subject, f"{day} 12:00", kind="complaint", connection="C1", **data)

    moved_in = connection("C1", customer="K-C12", since="2025-06-01")
    send(
        ledger,
        connection("C1"),
        moved_in,
        customer(name=name, email="zoe@example.org"),
        claim("Q-1", "2025-01-15", text=words),
    )
    theirs = [
        Message(b'{"subject": "K-C1", "data": {"name": "Her New Name"'),
        Message(b"?", key=b"K-C1"),
        Message(b"?", headers=(("ce_subject", b"K-C1"),)),
        Message(b"?", headers=(("note", name.encode("utf-16")),)),
        Message(json.dumps({"who": name.upper()}).encode()),
        Message(f"call {name}".encode("utf-16-be")),
        Message(b"pay to nl91 abna 0417 1643 00"),
        Message(b"to=ZOE%40example.org"),
        Message(b'{"data_base64": "%s"}' % b64encode(name.encode())),
        Message(words.encode() + b" {"),
        message(event("claim.decided", "Q-1", "2025-02-01 12:00", outcome="granted", reason="a newborn")),
        message(claim("Q-2", "2025-01-16", text="never recorded"), mode=binary),
    ]
    others = [
        Message(b"?"),
        message(customer("K-C12", iban=None)),
        message(claim("Q-3", "2025-07-01", text="the next tenant")),
    ]
    take(ledger, *theirs, *others)

    assert "dead letters: 12" in cli("erase", "K-C1", "--force", "--dry-run").out
    assert len(cli.json("dead-letters")) == 15
    cli("erase", "K-C1", "--force")
    take(ledger, *theirs)
    assert [row["offset"] for row in cli.json("dead-letters")] == [other.offset for other in others]
    assert not any(b"Her New Name" in file.read_bytes() for file in tmp_path.glob("ledger.db*"))


def test_a_customer_who_is_only_in_a_dead_letter_can_be_erased(ledger, cli):
    take(
        ledger,
        message(customer("12")),
        message(customer("120", time="2020-12-12 12:12")),
        message({**REPORT, "id": ""}),
    )
    assert "there is no customer" in cli("erase", "O1", code=1).err
    cli("erase", "12")
    assert [row["number"] for row in cli.json("dead-letters")] == [2, 3]
