import json

import pytest

from tests.compatibility import record
from tests.compatibility.commands import say
from tests.compatibility.comparing import assert_same_answers, unpack_database


def test_this_release_can_be_recorded_whatever_the_shell_has_set(sqlite_cli, sqlite_url, payer, tmp_path):
    record.record(release := tmp_path / "next")
    assert sqlite_cli.json("outages") == []
    found = json.loads((release / "answers.json").read_text(encoding="utf-8"))
    assert [question for question, answer in found.items() if not answer] == []
    assert {line["state"] for line in found["balances"]} == {"open", "held", "paid", "overpaid"}
    unpack_database(release, sqlite_url)
    assert_same_answers(release)


def test_a_ledger_that_lacks_a_topic_or_a_table_is_not_recorded(monkeypatch, tmp_path):
    monkeypatch.setattr(record, "fill", lambda: say("token create made-up --role regulator"))
    with pytest.raises(SystemExit, match=r"topic floor\.granted.*table codes") as refusal:
        record.record(tmp_path / "next")
    assert "tokens" not in str(refusal.value) and not (tmp_path / "next").exists()
