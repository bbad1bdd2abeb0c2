import json
import shutil
from hashlib import sha256
from pathlib import Path

import pytest

from infra.database import kept_rulebooks
from infra.files import rulebook_files
from tests.audit.support import FILE, exported, of_1_0, remove, stated, stored
from tests.support.events import connection, customer, event, outage

START = "2025-01-14 06:00"


@pytest.fixture
def cite_anew(tmp_path, monkeypatch):
    """As if a release had changed every citation."""

    def change():
        for path in (folder := shutil.copytree(rulebook_files.SHIPPED, tmp_path / "shipped")).glob("*.yaml"):
            path.write_text(path.read_text().replace("art. ", "artikel "))
        monkeypatch.setattr(rulebook_files, "SHIPPED", folder)

    return change


def test_the_rulebooks_of_release_1_0_have_the_hashes_that_it_recorded():
    lines = map(json.loads, of_1_0("export.jsonl").splitlines())
    recorded = stated(lines, "run.recorded")[0]["data"]["rulebooks"]
    assert {name: sha256(text).hexdigest() for name, text in rulebook_files.texts_in_1_0().items()} == recorded


@pytest.mark.parametrize("command", ["pay --output run.xml", "letters A", "publish 2025"])
def test_a_decision_keeps_its_rulebooks(cli, ledger, payer, command):
    cli.ingest(connection(), customer(), outage("A", START, 24))
    cli(*command.split())
    kept = {name: sha256(text).hexdigest() for name, text in stored(ledger, "rulebook/").items()}
    assert kept == {f"rulebook/{digest}": digest for digest in ledger.rulebooks.hashes().values()}


def test_new_citations_hold_nothing_in_a_ledger_of_release_1_0(sqlite_cli, ledger_of_1_0, cite_anew):
    hashes = ledger_of_1_0.rulebooks.hashes()
    cite_anew()
    assert hashes["nl-warmtewet"] != ledger_of_1_0.rulebooks.hashes()["nl-warmtewet"]
    assert sqlite_cli.json("publish", 2025)["edition"] == 1
    sqlite_cli.ingest(event("outage.reported", "A", "2025-01-14 01:00", scope={"networks": ["X"]}))
    balances = {line["connection"]: line for line in sqlite_cli.json("balances")}
    assert balances["C-1"]["state"] == "open"
    assert [line for line in balances.values() if "rules-changed" in (line["hold"] or "")] == []
    sqlite_cli("pay", "--output", "run.xml")
    exported(sqlite_cli)
    assert sqlite_cli.json("verify")["notes"] == sqlite_cli.json("audit", FILE)["notes"] == []


def test_new_citations_hold_no_claim(sqlite_cli, payer, cite_anew):
    def grant(day, cents):
        return event("claim.decided", "D", day, outcome="granted", reason="Seen", property_cents=cents)

    claim = event("claim.submitted", "D", "2025-01-20 12:00", kind="damage", connection="C1", property_cents=900)
    sqlite_cli.ingest(connection(), customer(), claim, grant("2025-02-01 12:00", 500))
    assert sqlite_cli.json("pay", "--output", "run.xml")["amount_cents"] == 500
    cite_anew()
    sqlite_cli.ingest(grant("2025-03-01 12:00", 900))
    assert sqlite_cli.json("pay", "--output", "run.xml")["amount_cents"] == 400


def test_an_own_rulebook_of_release_1_0_stays_known_until_its_file_changes(
    sqlite_cli, payer, own_rules, cite_anew, monkeypatch
):
    def as_in_1_0(sql, books):
        return {name: sha256(text).hexdigest() for name, text in rulebook_files.texts_in_1_0(Path("rules")).items()}

    sqlite_cli.ingest(connection(rulebook="own"), customer(), outage("A", START, 24))
    with monkeypatch.context() as patch:
        patch.setattr(kept_rulebooks, "keep", as_in_1_0)
        sqlite_cli("pay", "--output", "run.xml")
    cite_anew()
    sqlite_cli.ingest(event("outage.reported", "A", "2025-01-14 01:00", scope={"networks": ["N1"]}))
    assert sqlite_cli.json("balances")[0]["state"] == "open"
    exported(sqlite_cli)
    assert len(sqlite_cli.json("audit", FILE)["runs"]) == 1
    own_rules(3600)
    assert sqlite_cli.json("balances")[0]["hold"] == "rules-changed"


def test_a_kept_text_that_is_gone_fails(cli, ledger, payer):
    Path("own.yaml").write_text("id: own\ntitle: Own\nextends: nl-warmtewet\nversions:\n- due: {article: a, months: 1}")
    cli.ingest(connection(), customer(), outage("A", START, 24))
    cli("pay", "--output", "run.xml", "--rulebooks", ".")
    cli("verify")
    remove(ledger, "rulebook/")
    assert "the text of rulebook own with hash" in cli("verify", code=1).err
