from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

import pytest

from application.ledger import Ledger
from application.reports.editions import ChangedSincePreview, editions, preview, publish, published_years
from infra.settings import Settings
from tests.public import supplier
from tests.support.events import TESTER, as_lines, at, connection, event, outage, retraction, send

CORRECTION = event("outage.classified", "FEB", "2025-03-01 09:00", location="source", cause="technical")


def previewed(ledger, year=2025):
    with ledger.reading() as uow:
        return preview(uow, year)


def test_an_edition_keeps_the_register_the_rules_and_the_place_in_the_log(ledger):
    send(ledger, supplier.year())
    with ledger.reading() as uow:
        position, digest = uow.log.recorder.head()
    draft = previewed(ledger)
    assert published_years(ledger) == []
    publish(ledger, 2025, TESTER, previewed=draft.token)
    [edition] = editions(ledger, 2025)
    assert (edition.number, edition.register, published_years(ledger)) == (1, draft.register, [2025])
    assert (edition.basis.position, edition.basis.head_hash) == (position, digest.hex())
    [used] = edition.basis.rulebooks
    assert (used.version, used.sha256) == (date(2020, 1, 1), ledger.rulebooks["nl-warmtewet"].digest)


def test_an_unchanged_register_makes_no_new_edition_and_a_correction_does(cli, ledger):
    cli.ingest(supplier.year())
    assert "Would publish edition 1" in cli("publish", 2025, "--dry-run").out
    assert "Published edition 1" in cli("publish", 2025).out
    cli.ingest(outage("OTHER-YEAR", "2026-01-05 06:00", 2, scope={"networks": ["Zuid"]}))
    assert "has not changed since edition 1" in cli("publish", 2025).out
    cli.ingest(CORRECTION)
    told = {"year": 2025, "edition": 2, "new": True, "outages": 5, "added": 0, "removed": 0, "altered": 1}
    assert cli.json("publish", 2025).items() >= told.items()
    assert [edition.register.totals.compensation_cents for edition in editions(ledger, 2025)] == [33500, 11500]


def test_no_later_event_retraction_rulebook_or_rebuild_alters_an_edition(database_url, tmp_path):
    def terms(hours):
        folder = tmp_path / f"rules-{hours}"
        folder.mkdir()
        version = f"{{from: 2020-01-01, first_outage: {{under_hours: {hours}, article: art. 1}}}}"
        (folder / "own.yaml").write_text(f"id: own\ntitle: Own\nextends: nl-warmtewet\nversions: [{version}]\n")
        return Ledger(Settings(database_url=database_url, rulebooks=str(folder)))

    with terms(9) as ledger:
        send(ledger, connection(rulebook="own"), outage("A", "2025-01-10 06:00", 13))
        first = publish(ledger, 2025, TESTER).edition
        with ledger.reading() as uow:
            [own] = uow.log.streams("register", ["2025"])
        send(ledger, retraction({"subject": "2025", "time": own.time, "id": own.id, "source": own.source}))
    with terms(20) as ledger:
        ledger.rebuild()
        assert editions(ledger, 2025) == [first]
        second = publish(ledger, 2025, TESTER).edition
    assert [edition.register.totals.compensation_cents for edition in (first, second)] == [5500, 0]
    assert first.basis.rulebooks[0].sha256 != second.basis.rulebooks[0].sha256


def test_editions_move_with_the_ledger_to_another_database(sqlite_cli, sqlite_url, postgres_url):
    sqlite_cli.ingest(supplier.year())
    sqlite_cli("publish", 2025)
    sqlite_cli("export", "--output", "all.jsonl")
    sqlite_cli("restore", "all.jsonl", "--database-url", postgres_url)
    with Ledger(Settings(database_url=sqlite_url)) as old, Ledger(Settings(database_url=postgres_url)) as new:
        [edition] = editions(new, 2025)
        assert [edition] == editions(old, 2025)
    sqlite_cli("verify", "--head", edition.basis.head_hash, "--database-url", postgres_url)


def test_a_handler_cannot_publish_what_changed_after_the_preview(ledger):
    send(ledger, supplier.year())
    token = previewed(ledger).token
    send(ledger, CORRECTION)
    for stale in (token, "", "nonsense", "9" * 17 + "-0"):
        with pytest.raises(ChangedSincePreview):
            publish(ledger, 2025, TESTER, previewed=stale)
    assert editions(ledger, 2025) == []


def test_a_double_click_publishes_once(ledger):
    send(ledger, supplier.year())
    token = previewed(ledger).token
    with ThreadPoolExecutor(2) as pool:
        done = list(pool.map(lambda _: publish(ledger, 2025, TESTER, previewed=token), range(2)))
    assert sorted(each.new for each in done) == [False, True]
    assert len(editions(ledger, 2025)) == 1


def test_a_running_outage_is_published_as_previewed_unless_the_preview_is_old(sqlite_url):
    times = [at("2025-06-01 12:00")]
    with Ledger(Settings(database_url=sqlite_url), clock=lambda: times[-1]) as ledger:
        send(ledger, connection(), outage("A", "2025-06-01 10:00", None))
        early = previewed(ledger).token
        times.append(times[-1] + timedelta(minutes=5))
        token = previewed(ledger).token
        times.append(times[-1] + timedelta(minutes=5))
        assert publish(ledger, 2025, TESTER, previewed=token).edition.register.outages[0].minutes == 125
        with pytest.raises(ChangedSincePreview, match="later state"):
            publish(ledger, 2025, TESTER, previewed=early)
        times.append(times[-1] + timedelta(hours=2))
        with pytest.raises(ChangedSincePreview, match="has changed"):
            publish(ledger, 2025, TESTER, previewed=token)


def test_publishing_warns_of_what_is_unfinished_and_refuses_a_year_that_has_not_begun(sqlite_cli):
    sqlite_cli.ingest(connection(), outage("A", "2026-06-01 10:00", None, location=None))
    warnings = sqlite_cli("publish", 2026).err
    assert "still running" in warnings and "not classified" in warnings
    assert "2027 has not begun" in sqlite_cli("publish", 2027, code=1).err


def test_nobody_can_send_a_publication_as_an_event(sqlite_cli, tmp_path):
    (tmp_path / "forged.jsonl").write_text(as_lines(event("register.published", "2025", "2025-06-01 10:00")))
    assert "register.published" in sqlite_cli("ingest", "forged.jsonl", code=1).err
