"""A gap shows everywhere until someone acknowledges it."""

import asyncio

import pytest

from application.intake import gaps
from consumers.kafka.connection import BrokerError
from consumers.kafka.gap_keeper import GapKeeper
from domain.events.gaps import RecordsMissed
from domain.events.rights import Sender
from infra.database.engine import StorageError

EXPIRED = RecordsMissed("events", 0, 10, 2005, "expired")
NEW_GROUP = RecordsMissed("events", 1, 0, 900, "new-group")


def spans(ledger):
    return [(gap.offset, gap.next_offset) for gap in gaps.current(ledger).open]


def test_monitoring_tells_of_a_gap_and_the_service_stays_ready(api, ledger):
    def figures():
        ready, metrics = api.get("/readyz"), api.get("/metrics").text
        told = ready.json()["gaps"], ready.json()["missed_records"]
        assert f"\nheatledger_gaps {told[0]}.0\n" in metrics and f"\nheatledger_missed_records {told[1]}.0\n" in metrics
        return ready.status_code, *told

    gaps.note(ledger, EXPIRED)
    gaps.note(ledger, NEW_GROUP)
    assert figures() == (200, 2, 1995)
    gaps.acknowledge(ledger, [1], "Sent again", Sender("tests"))
    assert figures() == (200, 1, 0)


def test_status_and_a_runs_preview_warn_until_it_is_acknowledged(cli, ledger):
    gaps.note(ledger, EXPIRED)
    gaps.note(ledger, NEW_GROUP)
    expired, new_group = cli.json("status")
    assert (expired["topic"], expired["subject"], expired["count"]) == ("missed-records", "events", 1995)
    assert "offsets 10 to 2004" in expired["detail"] and "harmless if" in new_group["detail"]
    assert "missed-records" in cli("pay", "--dry-run").err
    assert [gap["records"] for gap in cli.json("pay", "--dry-run")["gaps"]] == [1995, None]

    acknowledge = "missed-records", "acknowledge"
    assert "no gap 3 is open" in cli(*acknowledge, 1, 3, "--reason", "Sent again", code=1).err
    assert "give a reason" in cli(*acknowledge, 1, "--reason", " ", code=1).err
    assert "either numbers or --all" in cli(*acknowledge, "--reason", "Sent again", code=2).err
    cli(*acknowledge, 1, "--reason", "Sent again")
    assert [gap["number"] for gap in cli.json("missed-records")] == [2]
    cli(*acknowledge, "--all", "--reason", "Loaded from a file")
    assert (cli.json("status"), "missed-records" in cli("pay", "--dry-run").err) == ([], False)
    assert [gap["reason"] for gap in cli.json("missed-records", "--all")] == ["Sent again", "Loaded from a file"]


def test_a_gap_that_is_found_again_counts_once_unless_it_was_acknowledged(ledger):
    rewound = RecordsMissed("events", 0, 5000, 0, "rewound")
    for missed in EXPIRED, EXPIRED, RecordsMissed("events", 0, 10, 2100, "expired"), rewound, rewound:
        gaps.note(ledger, missed)
    assert spans(ledger) == [(10, 2005), (2005, 2100), (5000, 0)]
    gaps.acknowledge(ledger, [1, 2, 3], "The topic was made anew", Sender("tests"))
    gaps.note(ledger, EXPIRED)
    assert spans(ledger) == [(10, 2005)]


async def test_a_worker_does_not_get_past_a_gap_that_it_could_not_record(ledger, monkeypatch):
    keeper, note, failures = GapKeeper(ledger, asyncio.Event(), asyncio.Lock()), gaps.note, [StorageError("away")]

    def away_at_first(*arguments):
        if failures:
            raise failures.pop()
        note(*arguments)

    monkeypatch.setattr(gaps, "note", away_at_first)
    await keeper.note(EXPIRED)
    keeper.stop.set()
    with pytest.raises(BrokerError, match="left for the next worker"):
        await keeper.note(NEW_GROUP)
    assert spans(ledger) == [(10, 2005)]


def test_a_backup_keeps_the_gaps(cli, ledger):
    gaps.note(ledger, EXPIRED)
    cli("export", "--output", "ledger.jsonl")
    restored = "--database-url", "sqlite:///restored.db"
    cli("restore", "ledger.jsonl", *restored)
    cli("verify", *restored)
    assert [gap["records"] for gap in cli.json("missed-records", *restored)] == [1995]
