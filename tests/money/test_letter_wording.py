"""What a letter says of the money, and where it goes."""

import csv
import gzip
from datetime import timedelta
from pathlib import Path

import pytest
from pypdf import PdfReader

from application.ledger import Ledger, real_clock
from application.letters.address import address_of
from application.letters.letter import as_pdf, as_text
from application.letters.writing import stored_letter, written_to
from application.payments import runs
from application.phrases import FOLDER, Phrases, catalogue
from domain.calendars import local_date
from domain.events.facts import ConnectionRegistered
from infra.settings import Settings
from tests.compatibility.record import RELEASES
from tests.desk.conftest import PAYER
from tests.money.letters import START, letter
from tests.support.events import TESTER, connection, customer, event, outage, retraction

HOME = {"address": "Proefstraat 1", "postcode": "0101aa", "town": "Voorbeeldstad"}
MM = 72 / 25.4


def explained(cli, name="A"):
    return " ".join(cli("explain", name, "C1", "--language", "nl").out.split()).rpartition("Betaling")[2]


def test_a_letter_gives_the_amount_the_account_the_story_and_the_way_to_object_before_the_rules(sqlite_cli):
    sqlite_cli.ingest(connection(**HOME), customer(), outage("A", START, 24))
    written = letter(sqlite_cli, "A")
    in_order = [
        "Proefstraat 1 0101 AA VOORBEELDSTAD",
        "U krijgt € 115,00 van ons. We maken € 115,00 zo snel mogelijk over naar uw rekening die eindigt op 4300.",
        "U had geen levering van 14 januari 2025 om 06:00 tot 15 januari 2025 om 06:00. Dat is 24 uur.",
        "Bent u het er niet mee eens?",
        "Met vriendelijke groet",
        "art. ",
    ]
    assert sorted(in_order, key=written.index) == in_order


def test_every_reason_has_a_plain_sentence_and_no_sentence_is_long():
    phrases, common = catalogue(FOLDER / "letters.yaml"), catalogue(FOLDER / "common.yaml")
    codes = {key.replace("reason.", "why.") for key in common if key.startswith(("reason.", "location.", "cause."))}
    worded_otherwise = {"why.exempt", "why.merged", "why.below-threshold", "why.compensation", "why.floor"}
    assert {code for code in codes if f"letter.{code}" not in phrases} == worded_otherwise
    texts = (text.replace("?", ".") for phrase in phrases.values() for text in phrase.values())
    assert [sentence for text in texts for sentence in text.split(".") if len(sentence.split()) > 15] == []


def test_nothing_is_called_paid_before_its_file_is_written_or_when_it_was_only_set_off(cli, database_url, payer):
    first = outage("A", START, 24)
    cli.ingest(connection(), customer(), first)
    with Ledger(Settings(database_url=database_url, **PAYER)) as ledger:
        run, _ = runs.pay(ledger, TESTER)
    waiting = letter(cli, "A")
    assert "We maken € 115,00 binnenkort over" in waiting and "staat klaar" in explained(cli)
    assert "betaald" not in waiting + explained(cli)

    cli("runs", "write", run, "--output", "run.xml")
    cli.ingest(customer(time="2026-01-01 00:00", iban="NL02ABNA0123456789"))
    assert "€ 115,00 betaald op uw rekening die eindigt op 4300" in letter(cli, "A")
    assert "€ 115,00 betaald aan" in explained(cli)

    cli.ingest(retraction(first[0]), outage("B", "2025-03-01 06:00", 28))
    set_off = letter(cli, "B")
    assert "We verrekenen € 115,00" in set_off and "nieuwe nummer klopt? Dan kunnen we € 20,00 overmaken" in set_off
    assert "betaald" not in set_off and "€ 115,00 is verrekend" in explained(cli, "B")


def test_a_payment_for_a_later_day_and_a_held_one_are_not_promised_as_done(sqlite_cli, payer):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    day = local_date(real_clock()) + timedelta(days=9)
    sqlite_cli("pay", "--execution-date", day, "--output", "run.xml")
    assert f"Op {Phrases('nl').day(day)} maken we € 115,00 over" in letter(sqlite_cli, "A")
    assert "De bank is gevraagd" in explained(sqlite_cli)
    sqlite_cli.ingest(outage("B", "2025-03-01 06:00", 204))
    assert "We moeten nog iets controleren" in letter(sqlite_cli, "B")


def test_a_claim_for_compensation_is_answered_with_the_outages_own_reason(sqlite_cli):
    claim = event("claim.submitted", "L1", "2025-02-01 00:00", kind="compensation", connection="C1", outage="A")
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 5), claim)
    written = letter(sqlite_cli, "--claim", "L1")
    assert "U krijgt geen vergoeding. U krijgt pas geld als een storing langer duurt dan 8 uur." in written


@pytest.mark.parametrize(
    ("postal", "home", "lines", "problem"),
    [
        (None, HOME, ["Proefstraat 1", "0101 AA  VOORBEELDSTAD"], None),
        ("Postbus 1\r\n\n0202 BB Elders", HOME, ["Postbus 1", "0202 BB Elders"], None),
        ("A. Naam, Postbus 1, 0202 BB Elders", None, ["Postbus 1", "0202 BB Elders"], None),
        ("Postbus 1", HOME, ["Postbus 1"], "incomplete"),
        ("a\nb\nc\nd\ne\nf", None, list("abcdef"), "too-long"),
        (" ", None, [], "moved"),
        (None, HOME | {"town": " "}, ["Proefstraat 1", "0101 AA"], "no-town"),
        (None, HOME | {"postcode": None}, ["Proefstraat 1", "VOORBEELDSTAD"], "no-postcode"),
        (None, {}, [], "no-street"),
    ],
)
def test_a_postal_address_goes_before_the_connections_and_what_is_lacking_is_named(postal, home, lines, problem):
    facts = None if home is None else ConnectionRegistered(network="N1", rulebook="nl-warmtewet", **home)
    assert address_of("A. Naam", postal, facts) == (["A. Naam", *lines], problem)


def test_a_batch_holds_only_what_can_be_posted_with_nothing_but_the_address_in_the_window(cli):
    longest = [f"Adresregel {n} van een verhuurder met een heel lange naam" for n in range(5)]
    town_came_later = connection(**HOME, since="2026-01-01")
    cli.ingest(connection(), town_came_later, connection("C2", address="Proefstraat 2"), connection("C3"))
    cli.ingest(customer(), customer("K-C3", postal_address="\n".join(longest)), outage("A", START, 24))
    assert "lack a full address: 1" in cli("letters", "A", "--output", "A.pdf").err
    assert [in_window(page) for page in PdfReader("A.pdf").pages] == [
        "Test K-C1 Proefstraat 1 0101 AA VOORBEELDSTAD",
        " ".join(["Test K-C3", *longest]),
    ]
    assert [in_window(page) for page in PdfReader("A-no-address.pdf").pages] == ["Aan de bewoner Proefstraat 2"]
    [listed] = csv.DictReader(Path("A-no-address-list.csv").read_text("utf-8-sig").splitlines())
    assert (listed["connection"], listed["problem"]) == ("C2", "no-postcode")
    assert letter(cli, "A").rpartition("Kenmerk: ")[2].startswith("A / C2")


def in_window(page):
    """The text that begins from 20 to 120 mm from the left, and 45 to 85 mm from the top."""
    found = []

    def look(text, outer, inner, *_):
        x, y = (inner[4] * outer[n] + inner[5] * outer[n + 2] + outer[n + 4] for n in (0, 1))
        if 20 <= x / MM <= 120 and 45 <= 297 - y / MM <= 85:
            found.extend(text.split())

    page.extract_text(visitor_text=look)
    return " ".join(found)


def test_a_ledger_of_release_1_opens_its_letters_and_gets_new_ones_in_the_file_that_is_named(sqlite_cli, sqlite_url):
    stored = gzip.decompress((RELEASES / "1.0" / "ledger.db.gz").read_bytes())
    Path(sqlite_url.removeprefix("sqlite:///")).write_bytes(stored)
    with Ledger(Settings(database_url=sqlite_url)) as ledger, ledger.reading() as uow:
        old = stored_letter(uow, written_to(uow, ["C-1"])[0].data.document)
    assert "Vragen of klachten" in as_text([old]).decode() and as_pdf([old]).startswith(b"%PDF")
    assert "lack a full address: 3" in sqlite_cli("letters", "A", "--output", "A.pdf").err
    assert len(PdfReader("A.pdf").pages) == 3 and not Path("A-no-address.pdf").exists()
