"""Uploads, the register, the report, comparing, dead letters, and what holds for every page."""

import json
import re
from datetime import timedelta
from pathlib import Path
from types import SimpleNamespace

from application.intake import dead_letters
from application.payments import runs
from application.phrases import FOLDER, catalogue
from application.reports.editions import editions
from application.upkeep import follower
from consumers.kafka.records import decode_record
from domain.events.rights import Sender
from heatledger import web
from heatledger.documents.layout import CATALOGUES, MEDIA_TYPES
from infra.database.engine import Lock
from tests.desk.client import Page
from tests.support.events import TESTER, at, connection, customer, event, outage

LOOK = "Bekijk vooraf"
TABLE = "storing;begin;einde;net;locatie;oorzaak\nS7;3-2-2025 6:10;3-2-2025 19:10;N1;net;technisch\n"
HOSTILE = '=1+1<script>alert("x")</script>'


def table(text):
    return {"file": ("storingen.csv", text.encode())}


def refuse(desk, *values):
    about = {"topic": "heatledger.events", "partition": 0, "timestamp": 1, "key": None, "headers": []}
    messages = [SimpleNamespace(offset=n, value=value, **about) for n, value in enumerate(values)]
    dead_letters.take(desk.ledger, messages, {"heatledger.events": Sender("kafka", "publisher")}, decode_record)


def test_an_upload_records_only_the_file_that_was_previewed(desk):
    desk.send(connection())
    preview = desk.open("/upload").press(LOOK, table(TABLE))
    assert "3 feb 2025 06:10" in preview.text("read") and desk.head() == 1
    assert "anders dan in de voorvertoning" in preview.press("Vastleggen", table(TABLE.replace("S7", "S8"))).text()
    assert desk.head() == 1
    assert "Het bestand is vastgelegd" in preview.press("Vastleggen", table(TABLE)).text()
    assert "bevat niets" in preview.press("Vastleggen", table(TABLE)).text()
    assert [each.recorded_by for each in desk.recorded_after(1)] == ["desk:anna"] * 3


def test_the_register_is_published_as_it_was_previewed_or_not_at_all(desk):
    preview = desk.two_outages().open("/register", year=2026)
    desk.send(outage("S3", "2026-03-10 06:00", 9))
    stale = preview.press("Publiceren als editie 1", sure="yes")
    assert stale.status == 409 and "S3" in stale.text("outages") and editions(desk.ledger, 2026) == []
    assert all("is actueel" in stale.press("Publiceren als editie 1", sure="yes").text("publishing") for _ in range(2))
    assert [len(edition.register.outages) for edition in editions(desk.ledger, 2026)] == [3]


def test_a_regulator_gets_every_download_and_no_personal_data(sqlite_desk):
    sqlite_desk.two_outages().send(outage("S3", "2026-03-10 06:00", 9, description="Test K-C1 called"))
    client = sqlite_desk.user("rita", "regulator")
    report = Page.open(client, "/desk")
    assert report.url.path == "/desk/report" and 'role="search"' not in report.html
    for page in (report, report.follow("Register")):
        assert "€ 180,00" in page.text() and "K-C1" not in page.html and not page.offers("Publiceren als editie 1")
        files = [client.get(each["href"]) for each in page.links if "as=" in each["href"]]
        assert [file.headers["content-type"] for file in files] == list(MEDIA_TYPES.values())
        assert not [file for file in files if b"K-C1" in file.content]


def test_compare_gives_the_cost_under_other_rules_and_records_nothing(desk):
    before = desk.two_outages().head()
    page = desk.open("/compare", rulebook="nl-grid-gas", year=2026)
    rows = page.follow("Alles als CSV").html.splitlines()[1:]
    other = sum(int(row.split(",")[7]) for row in rows)
    assert len(rows) == 4 and other > 11000 and desk.head() == before
    assert (
        f"Zoals het is € 110,00 en € 0,00 nog te beoordelen Onder de andere regels € {other // 100},00" in page.text()
    )
    assert desk.open("/compare", rulebook="unknown").error("rulebook")


def test_a_dead_letter_is_tried_before_it_is_recorded_or_dropped(desk):
    early = event("outage.reported", "S1", desk.now + timedelta(hours=2), scope={"networks": ["N1"]})
    refuse(desk, json.dumps(early).encode(), b"\xff\0<script>")
    first, second = (desk.open().follow(f"Bericht {n}") for n in (1, 2))
    assert "nog steeds geweigerd" in first.press("Proberen").text()
    desk.now += timedelta(hours=2)
    assert (tried := first.press("Proberen")).offers("Vastleggen") and desk.head() == 0
    assert "alsnog" in tried.press("Vastleggen").text() and "niet meer" in tried.press("Vastleggen").text()
    assert second.press("Verwijderen").error("sure") and desk.head() == 1
    assert "Er wacht geen bericht" in second.press("Verwijderen", sure="yes").text()


def test_every_link_works_in_both_languages_and_users_text_stays_text(desk):
    name, stated = HOSTILE, {"kind": "damage", "outage": HOSTILE, "text": HOSTILE, "property_cents": 100}
    desk.send(
        connection(name, customer=name, address=name, network=name, postcode=name),
        customer(name, name=name, email=name),
        outage(name, "2026-01-10 06:00", 30, scope={"networks": [name]}, description=name),
        event("claim.submitted", name, "2026-01-12 12:00", connection=name, **stated),
    )
    refuse(desk, name.encode())
    assert ",\"'=1+1" in desk.open("/run/new").follow("Alles als CSV").html
    runs.pay(desk.ledger, TESTER)
    waiting, seen = ["/desk", "/desk/search?q==1", "/desk/outlook"], set()
    while waiting:
        if (url := waiting.pop()) in seen:
            continue
        seen.add(url)
        pages = [Page.open(desk.user("anna"), f"{url}{'&' if '?' in url else '?'}lang={each}") for each in ("en", "nl")]
        for page in pages:
            assert page.status == 200 and "<script>" not in page.html, url
        own = (each["href"].partition("#")[0] for each in pages[1].links if each["href"].startswith("/desk"))
        waiting += [href for href in own if not re.search(r"[?&](as|lang)=|/template", href)]
    assert {"/desk/why", "/desk/run", "/desk/claim", "/desk/dead-letter"} <= {url.partition("?")[0] for url in seen}


def test_an_address_that_names_nothing_gets_a_page_that_says_so(desk):
    desk.two_outages()
    paths = "outage connection claim run letter return dead-letter hold why outage/change outages rows claims balances"
    names = ("id", "connection", "customer", "show", "after", "year", "event", "returns")
    for path in [*paths.split(), "payments", "register", "report", "dead-letters"]:
        for value in ("nothing", "\0", "9" * 30, "WzFlOTksIiJd"):
            assert desk.open(f"/{path}", **dict.fromkeys(names, value)).status in (400, 404, 422), (path, value)


def test_each_list_is_read_whole_by_following_its_pages(desk):
    start, numbers = at("2026-01-01 00:00"), [f"{n:02}" for n in range(30)]
    desk.send(
        [[connection(f"C{n}"), customer(f"K-C{n}")] for n in numbers],
        outage("big", "2025-06-01 06:00", 30),
        [event("outage.access-delayed", "big", "2025-06-01 06:00", connection=f"C{n}") for n in numbers],
        [
            outage(f"S{n}", start + timedelta(2 * int(n)), 25, scope={"connections": ["C00"]}, location=None)
            for n in numbers
        ],
        [event("claim.submitted", f"L{n}", start, kind="complaint", connection="C01", outage="big") for n in numbers],
    )

    def whole(path, letter, section=None, **query):
        page, cursor = desk.open(path, **query), section if path == "/outage" else "after"
        [following] = [e["href"] for e in page.links if e["text"] == "Volgende" and f"{cursor}=" in e["href"]]
        both = page.text(section) + " " + Page.open(page.client, following).text(section)
        assert sorted(re.findall(rf"(?<![\w-]){letter}(\d\d)\b(?!,)", both)) == numbers, (path, query)

    whole("/outages", "S")
    whole("/outages", "S", show="unclassified")
    whole("/rows", "S")
    whole("/connection", "S", "rows", id="C00")
    whole("/claims", "L")
    whole("/claims", "L", show="all")
    whole("/outage", "L", "claims", id="big")
    whole("/outage", "C", "events", id="big")
    whole("/balances", "C", show="open")
    whole("/register", "S", "outages", year=2026)
    whole("/run", "C", "payments", id=runs.pay(desk.ledger, TESTER)[0])
    assert "C29" in desk.open("/outage", id="big").follow("Volgende", -1).text("rows")


def test_pages_are_served_while_a_long_job_holds_the_ledger_and_say_that_they_are_behind(desk, monkeypatch):
    monkeypatch.setattr(follower, "PATIENCE_SECONDS", 0.05)
    assert "nog verwerkt" not in desk.two_outages().open().text()
    desk.ledger.catch_up()
    desk.send(outage("S3", "2026-03-10 06:00", 9))
    with follower.Follower(desk.ledger, postponed=lambda: True) as desk.app.state.follower:
        with desk.ledger.database.writing(*Lock):
            pages = [desk.open(), desk.open("/connection", id="C1"), desk.open("/search", q="C1")]
        assert all(page.status == 200 and "nog verwerkt" in page.text() for page in pages)


def test_no_phrase_of_the_desk_hides_another():
    folder = Path(web.__file__).parent
    paths = [*folder.glob("desk/phrases/*.yaml"), *folder.glob("phrases/*.yaml"), *CATALOGUES, FOLDER / "common.yaml"]
    keys = [key for path in paths for key in catalogue(path)]
    assert [key for key in set(keys) if keys.count(key) > 1] == []


def test_queues_and_lists_show_names_and_addresses_beside_ids(sqlite_desk):
    lives = connection("C1", address="Proeflaan 2"), customer("K-C1", name="B. de Noot", iban=None)
    asked = event("claim.submitted", "L", "2026-02-12 12:00", kind="damage", connection="C1", outage="S")
    sqlite_desk.send(lives, outage("S", "2026-02-10 06:00", 30), asked)
    today, its_page = sqlite_desk.open(), sqlite_desk.open("/outage", id="S")
    lists = today.text("held"), today.text("claims"), its_page.text("rows"), its_page.text("claims")
    for text in (*lists, sqlite_desk.open("/claims").text()):
        assert "B. de Noot" in text and "Proeflaan 2" in text
