"""Which free text is in the log, and so in an export for an audit."""

import re
from pathlib import Path

import msgspec

from domain.events.topics import TOPICS
from tests.audit.support import FILE, exported, stated
from tests.support.events import connection, customer, event, outage

DOCS = Path(__file__).parents[2] / "docs"
# Fields of plain `str` that hold an id, a code, a digest or a login name.
NO_PROSE = {
    *("about", "connection", "customer", "document", "entry", "message_id", "origin", "proposal", "report", "run"),
    *("source", "source_about", "source_connection", "source_customer", "rulebook", "code", "language", "why"),
    *("digest", "file_digest", "rulebook_hash", "sha256", "approved_by", "owner", "topic"),
}
WORDS = "Het lek zat achter de bank"
RESTORED = event("outage.restored", "A", "2025-01-15 06:00", scope={"connections": ["C1"]}, description=WORDS)
EVENTS = connection(), customer(), outage("A", "2025-01-14 06:00", None), RESTORED


def test_the_docs_list_all_free_text_that_is_not_personal():
    in_the_log = {
        f"{topic}.{field.encode_name}"
        for topic, kind in TOPICS.items()
        for field in msgspec.structs.fields(kind)
        if field.type in (str, str | None) or field.name in ("reason", "description", "text")
        if field.name not in (*kind.PERSONAL, *NO_PROSE)
    }
    section = (DOCS / "personal-data.md").read_text().split("## What stays in the log")[1].split("\n## ")[0]
    rows = [line for line in section.splitlines() if "release 1.0" not in line]
    assert in_the_log == set(re.findall(r"`(\w+\.\w+\.\w+)`", "".join(rows)))


def test_words_on_a_restoration_and_a_cancellation_stay_out_of_the_log_and_can_be_erased(cli, payer):
    cli.ingest(*EVENTS)
    run = cli.json("pay", "--output", "run.xml")["run"]
    cli("runs", "cancel", run, "--reason", "Test K-C1 belde", "--not-executed")
    exported(cli)
    assert WORDS not in Path(FILE).read_text() and "belde" not in Path(FILE).read_text()
    assert [each["text"] for each in cli.json("personal-data", "K-C1")["texts"]] == [WORDS]
    assert "belde" in cli("export").out
    cli("erase", "K-C1", "--force")
    cli.ingest(RESTORED)
    everything = cli("export").out
    assert WORDS not in everything and "belde" not in everything
    cli("verify")


def test_a_description_that_release_1_0_put_in_the_log_is_still_a_duplicate(sqlite_cli, monkeypatch):
    with monkeypatch.context() as as_in_1_0:
        as_in_1_0.setattr(TOPICS["outage.restored"], "PERSONAL", ())
        sqlite_cli.ingest(*EVENTS)
    sqlite_cli.ingest(RESTORED)
    sqlite_cli("erase", "K-C1", "--force")
    sqlite_cli.ingest(RESTORED)
    assert [each["data"]["description"] for each in stated(exported(sqlite_cli), "outage.restored")] == [WORDS]
    sqlite_cli("verify")
