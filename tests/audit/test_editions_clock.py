"""An edition that `--now` made as of another time than that of its recording."""

import pytest

from application.reports.editions import editions
from heatledger.documents.register import render_register
from tests.audit.support import FILE, exported
from tests.support.cli import set_clock
from tests.support.events import at, connection, outage

OPENING = "edition 1 of 2025 is as of"


def audited(cli, monkeypatch, hours, now, year=2025):
    set_clock(monkeypatch, at("2025-11-20 02:00"))
    cli.ingest(connection(), outage("A", "2025-11-14 02:00", hours))
    cli("publish", year, "--now", at(now).isoformat())
    exported(cli)
    return cli.json("audit", FILE)


def test_a_running_outage_that_is_made_to_look_short_is_a_warning(cli, ledger, monkeypatch):
    found = audited(cli, monkeypatch, None, "2025-11-14 03:00")
    [note] = found["notes"]
    assert note.startswith(f"{OPENING} 2025-11-14, but was recorded on 2025-11-20")
    assert "minutes of outage A is 60, and should be 8640" in note
    assert found["ok"] and "as of 2025-11-14)" in cli("audit", FILE).out
    [edition] = editions(ledger, 2025)
    page = render_register(edition.register, "html", "en", edition=edition).decode()
    assert "published on 20 November 2025. The figures are as of 14 November 2025." in page


@pytest.mark.parametrize(("year", "word"), [(2025, "ended"), (2026, "begun")])
def test_a_year_that_is_published_ahead_of_the_clock_is_a_warning(sqlite_cli, monkeypatch, year, word):
    [note] = audited(sqlite_cli, monkeypatch, 24, "2026-01-10 12:00", year)["notes"]
    assert note.endswith(f"was recorded on 2025-11-20, when {year} had not {word}")


@pytest.mark.parametrize(("hours", "now"), [(None, "2025-11-19 03:00"), (24, "2025-11-16 02:00")])
def test_there_is_none_within_a_day_or_where_it_changes_nothing(sqlite_cli, monkeypatch, hours, now):
    assert audited(sqlite_cli, monkeypatch, hours, now)["notes"] == []
