"""What a later edition says of itself."""

import csv
import gzip
import json
from io import StringIO
from pathlib import Path

import pytest
from starlette.testclient import TestClient

from application.ledger import Ledger
from application.reports.editions import editions, publish
from heatledger.documents.layout import MEDIA_TYPES
from heatledger.server import create_app
from infra.settings import Settings
from tests.compatibility.record import RELEASES
from tests.public import supplier
from tests.public.supplier import HOSTILE, PRIVATE, text_of
from tests.support.events import TESTER, connection, event, outage, retraction, send

RECLASSIFIED = event("outage.classified", "FEB", "2025-03-01 09:00", location="source", cause="third-party")


@pytest.fixture
def visitor(sqlite_url):
    with Ledger(Settings(database_url=sqlite_url)) as ledger:
        yield TestClient(create_app(ledger), "http://127.0.0.1")


@pytest.fixture
def second_edition(sqlite_cli):
    """One outage is altered, one removed and one added."""
    false_alarm = outage("FALSE", "2025-08-01 06:00", 24, scope={"networks": ["Noord"]})
    sqlite_cli.ingest(supplier.year(), false_alarm)
    sqlite_cli("publish", 2025)
    late = outage("LATE", "2025-12-10 06:00", 9, scope={"networks": ["Zuid"]})
    sqlite_cli.ingest(RECLASSIFIED, retraction(false_alarm[0]), late)
    assert "FEB     Compensation" in sqlite_cli("publish", 2025, "--dry-run").out
    return sqlite_cli.json("publish", 2025, "--reason", f"Looked again {HOSTILE[0]}")


def test_a_later_edition_lists_old_and_new_values_and_the_effect(second_edition, visitor):
    found = visitor.get("/api/register/2025").json()
    altered, removed, added = found["changes"]
    assert altered == {
        "outage": "FEB",
        "change": "altered",
        "old": {"location": "network", "compensation_cents": 22000},
        "new": {"location": "source", "compensation_cents": 0},
        "effect_cents": -22000,
    }
    assert (removed["change"], removed["old"]["minutes"], removed["new"]) == ("removed", 1440, {})
    assert (added["change"], added["old"], added["new"]["start"]) == ("added", {}, "2025-12-10T06:00:00+01:00")
    first = visitor.get("/api/register/2025?edition=1").json()
    difference = found["totals"]["compensation_cents"] - first["totals"]["compensation_cents"]
    assert sum(each["effect_cents"] for each in found["changes"]) == difference == -22000 - 46000 + 3500
    assert (second_edition["changes"], second_edition["reason"]) == (found["changes"], found["reason"])
    assert (first["changes"], first["reason"]) == ([], None)


def test_the_page_and_every_download_have_the_changes_and_the_reason(second_edition, visitor):
    for form in ("", *MEDIA_TYPES, "changes.csv"):
        text = text_of(visitor.get(f"/register/2025/{form}".rstrip("/") + "?lang=en").content, form)
        assert [part for part in ("Looked again", "FALSE", "220", "460") if part not in text] == [], form
        assert [secret for secret in PRIVATE if secret in text] == []
        assert form not in ("", "html") or HOSTILE[0] not in text
    listed, changes = (
        list(csv.DictReader(StringIO(visitor.get(f"/register/2025/{name}").text))) for name in ("csv", "changes.csv")
    )
    assert [line["outage"] for line in listed] == ["JAN", "FEB", "MAY", "JUN", "NOV", "LATE"]
    assert json.loads(listed[1]["old"])["location"] == "network"
    assert sum(int(line["effect_cents"] or 0) for line in changes) == -64500


def test_an_edition_in_which_only_indicators_change_says_so_and_that_it_has_no_reason(sqlite_cli, visitor):
    sqlite_cli.ingest(supplier.year())
    sqlite_cli("publish", 2025)
    sqlite_cli.ingest(connection("FORGOTTEN", network="West"))
    assert "no reason was given" in sqlite_cli("publish", 2025).err
    found, page = visitor.get("/api/register/2025").json(), visitor.get("/register/2025?lang=en").text
    everywhere, west = found["indicator_changes"]
    assert (found["changes"], everywhere["old"]["connections"], everywhere["new"]["connections"]) == ([], 5, 6)
    assert (west["network"], west["old"]) == ("West", {})
    assert "only the indicators" in page and "No reason was given" in page


@pytest.mark.parametrize("reason", [" ", "x" * 501, "a\0b", "a\udcffb"], ids=["blank", "long", "nul", "not-unicode"])
def test_a_reason_that_cannot_be_shown_is_refused(sqlite_cli, reason):
    assert "--reason" in sqlite_cli("publish", 2025, "--reason", reason, code=2).err


def test_an_edition_is_compared_with_one_that_release_1_0_stored(sqlite_url):
    stored = gzip.decompress((RELEASES / "1.0" / "ledger.db.gz").read_bytes())
    Path(sqlite_url.removeprefix("sqlite:///")).write_bytes(stored)
    with Ledger(Settings(database_url=sqlite_url)) as ledger:
        old = next(line for line in editions(ledger, 2025)[0].register.outages if line.compensation_cents)
        send(ledger, event("outage.classified", old.outage, "2026-01-01 09:00", location="indoor", cause="technical"))
        # Without a reason, it is stored just as release 1.0 stored a later edition.
        publish(ledger, 2025, TESTER)
        found = TestClient(create_app(ledger), "http://127.0.0.1").get("/api/register/2025").json()
    [change] = [each for each in found["changes"] if each["outage"] == old.outage]
    assert (found["reason"], change["change"], change["effect_cents"]) == (None, "removed", -old.compensation_cents)


def test_a_rulebook_with_another_text_and_the_same_figures_makes_no_new_edition(sqlite_url, tmp_path):
    def terms(article):
        (folder := tmp_path / article).mkdir()
        version = f"{{from: 2020-01-01, first_outage: {{under_hours: 9, article: {article}}}}}"
        (folder / "own.yaml").write_text(f"id: own\ntitle: {article}\nextends: nl-warmtewet\nversions: [{version}]\n")
        return Ledger(Settings(database_url=sqlite_url, rulebooks=str(folder)))

    with terms("art. 1") as ledger:
        send(ledger, connection(rulebook="own"), outage("A", "2025-01-10 06:00", 13))
        first = publish(ledger, 2025, TESTER).edition
    with terms("art. 2") as ledger:
        assert ledger.rulebooks["own"].digest != first.basis.rulebooks[0].sha256
        assert not publish(ledger, 2025, TESTER).new and editions(ledger, 2025) == [first]
