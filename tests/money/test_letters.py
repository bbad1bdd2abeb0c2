from pypdf import PdfReader

from application.ledger import real_clock
from application.letters import writing
from application.phrases import Phrases
from domain.calendars import local_date
from tests.money.letters import START, letter
from tests.support.events import connection, customer, event, outage


def test_a_letter_gives_the_sum_the_article_the_date_and_where_to_complain_in_the_customers_language(cli):
    homes = connection(address="Proefstraat 1"), connection("C2", rulebook="four-energy-2022")
    cli.ingest(homes, customer(), customer("K-C2", language="en"), outage("A", START, 24, cause="third-party"))
    dutch, english = letter(cli, "A", "C1"), letter(cli, "A", "C2")
    for words in (
        "Proefstraat 1",
        f"Datum: {Phrases('nl').day(local_date(real_clock()))}",
        "€ 35,00 + 4 × € 20,00 = € 115,00",
        "uiterlijk 15 juli 2025",
        "art. 3a",
        "uw rekening die eindigt op 4300",
    ):
        assert words in dutch
    for words in (
        "Your terms alone give no compensation",
        "caused by a third party",
        "Four Energy art. 22.3a",
        "Geschillencommissie",
        "12 months",
    ):
        assert words in english
    assert "You get € 115.00" in letter(cli, "A", "C1", "--language", "en")


def test_a_letter_below_the_floor_opens_with_what_the_law_gives_until_that_is_awarded(sqlite_cli):
    sqlite_cli.ingest(connection(rulebook="four-energy-2022"), customer(), outage("A", START, 24, cause="third-party"))
    written = letter(sqlite_cli, "A")
    assert "geld voor krijgt. De wet geeft u voor deze storing in totaal € 115,00." in written
    assert "Schrijf ons, en noem het kenmerk" in written and "U krijgt geen" not in written
    sqlite_cli.ingest(
        event("claim.submitted", "L1", "2025-02-01 00:00", kind="compensation", connection="C1", outage="A"),
        event("claim.decided", "L1", "2025-02-02 00:00", outcome="granted", reason="wet", amount_cents=11500),
    )
    assert "De wet geeft" not in letter(sqlite_cli, "A")


def test_under_boex_the_letter_invites_a_claim_with_its_deadline(sqlite_cli):
    cold = event("temperature.observed", "260", "2026-01-14 07:00", celsius=2)
    sqlite_cli.ingest(connection(rulebook="boex-2014", station="260"), cold, outage("A", "2026-01-14 06:00", 5))
    written = letter(sqlite_cli, "A")
    assert (
        "vergoeding van € 35,00 aanvragen" in written
        and "uiterlijk 14 juli 2026" in written
        and "Huurcommissie" in written
    )


def test_a_letter_is_not_addressed_to_a_home_that_its_customer_has_left(sqlite_cli):
    moved = connection(address="Proefstraat 1", customer="K2", since="2025-06-01")
    sqlite_cli.ingest(connection(address="Proefstraat 1"), moved, customer(), outage("A", START, 24))
    written = sqlite_cli("letters", "A")
    assert "moved" in written.err and "Test K-C1\n\nDatum" in written.out and "Proefstraat" not in written.out


def test_a_whole_outage_is_a_pdf_with_a_letter_a_page_in_which_text_stays_text(cli, monkeypatch):
    monkeypatch.setattr(writing, "LETTERS_IN_A_PDF", 3)
    name = "Ştefan Łoś #panic() *x* <b>"
    homes = [connection(f"C{n}", customer=f"K{n}" if n else None) for n in range(5)]
    cli.ingest(homes, customer("K1", name=name), outage("A", START, 24))
    assert "no customer or an erased one: 1" in cli("letters", "A", "--output", "A.pdf").err
    first, second = (PdfReader(path).pages for path in ("A.pdf", "A-2.pdf"))
    assert (len(first), len(second)) == (3, 1) and name in first[0].extract_text()


def test_the_same_letter_is_recorded_once_and_a_rebuild_writes_none(cli):
    cli.ingest(connection(), customer(), outage("A", START, 24))
    first = letter(cli, "A")
    events = cli.json("verify")["events"]
    cli("rebuild")
    assert letter(cli, "A", "--now", "2026-07-01T00:00:00Z") == first and cli.json("verify")["events"] == events == 6


def test_a_claim_is_answered_by_letter(sqlite_cli):
    claim = event("claim.submitted", "L1", START, kind="damage", connection="C1", property_cents=200_000)
    decision = event("claim.decided", "L1", "2025-02-01 00:00", outcome="granted", reason="Foto's gezien")
    sqlite_cli.ingest(connection(rulebook="boex-2014"), customer(), claim, decision)
    written = letter(sqlite_cli, "--claim", "L1")
    assert (
        "U krijgt € 1.400,00 van ons. Dat is minder dan de € 2.000,00" in written
        and "Foto's gezien" in written
        and "Bo-Ex art. 21.4" in written
    )


def test_a_complaint_with_an_amount_says_first_whether_it_was_upheld(sqlite_cli):
    sqlite_cli.ingest(connection(), customer())
    for outcome, words in (
        ("rejected", "niet eens met uw klacht. Toch krijgt u"),
        ("granted", "gelijk met uw klacht. U krijgt"),
    ):
        sqlite_cli.ingest(
            event("claim.submitted", outcome, START, kind="complaint", connection="C1"),
            event("claim.decided", outcome, "2025-02-01 00:00", outcome=outcome, reason="coulance", amount_cents=2500),
        )
        assert f"{words} € 25,00 van ons." in letter(sqlite_cli, "--claim", outcome)
