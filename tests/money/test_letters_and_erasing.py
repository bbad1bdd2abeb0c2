from pathlib import Path

from pypdf import PdfReader
from sqlalchemy import text

from application.ledger import real_clock
from application.letters import writing
from application.phrases import Phrases
from domain.calendars import local_date
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import entry, statement, transfers_in

START = "2025-01-14 06:00"
GONE = "NL02ABNA0123456789"


def letter(cli, *arguments):
    return " ".join(cli("letters", *arguments).out.split())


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


def stored_bytes(ledger):
    """SQLite's files as they lie on disk, or all that PostgreSQL's tables and their statistics hold."""
    if not ledger.database.is_postgres:
        path = Path(ledger.database.name)
        return b"".join(file.read_bytes() for file in path.parent.glob(f"{path.name}*"))
    with ledger.database.writing() as sql:
        names = sql.values(text("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
        rows = [row for name in names for row in sql.rows(text(f"SELECT * FROM {name}"))]
        rows += sql.rows(
            text("SELECT most_common_vals::text, histogram_bounds::text FROM pg_stats WHERE schemaname = 'public'")
        )
    return repr([tuple(row) for row in rows]).encode()


def test_erasing_removes_one_person_for_good_and_leaves_the_rest(cli, ledger, payer):
    old = customer(name="Xgone Maiden", iban=GONE, email="xgone@example.org")
    withdrawn = event("claim.submitted", "L0", START, kind="complaint", connection="C1", text="xgone withdrawn words")
    theirs = [
        old,
        customer(time="2021-01-01 00:00", name="Xgone Married", iban=GONE),
        withdrawn,
        retraction(withdrawn),
        event("claim.submitted", "L1", START, kind="complaint", connection="C1", text="xgone words"),
        event("claim.decided", "L1", "2025-02-01 00:00", outcome="rejected", reason="xgone reason"),
        event("outage.reported", "A", START, scope={"connections": ["C1"]}, by="customer", description="xgone call"),
        event("outage.reported", "A", START, scope={"networks": ["N1"]}, description="Rung by XGONE MARRIED"),
    ]
    others = (
        customer("K-C2", name="Stays Here"),
        event("claim.submitted", "L2", START, kind="complaint", connection="C2", text="Stays too"),
    )
    cli.ingest(connection(), connection("C2"), theirs, others, outage("A", START, 24))
    assert "€ 115.00 is open" in cli("erase", "K-C1", code=1).err
    run = cli.json("pay", "--output", "run.xml")["run"]
    cli("letters", "A")
    Path("bank.xml").write_text(statement(entry("1.00", iban=GONE)))
    cli("import", "bank", "bank.xml")
    with ledger.database.writing() as sql:
        sql.run(text("ANALYZE"))
    before = cli.json("balances")
    cli("erase", "K-C1", "--dry-run")
    assert b"Xgone Married" in stored_bytes(ledger)

    cli("erase", "K-C1")

    assert cli.ingest(theirs) == {"recorded": 0, "duplicates": len(theirs), "refused": 0}
    cli("rebuild")
    for left in (stored_bytes(ledger), cli("export").out.encode()):
        assert b"xgone" not in left.lower() and GONE.encode() not in left
        assert b"Stays Here" in left and b"Stays too" in left
    cli("runs", "write", run, "--output", "after.xml")
    erased, kept = transfers_in(Path("after.xml").read_bytes())
    assert (erased["name"], erased["cents"], kept) == ("ERASED", 11500, transfers_in(Path("run.xml").read_bytes())[1])
    assert cli.json("balances") == before and cli.json("verify")["ok"]
    assert "Stays Here" in letter(cli, "A")


def test_erasing_tells_an_overpayment_from_open_money(sqlite_books):
    cli, fault = sqlite_books.cli, outage("A", START, 24)
    cli.ingest(connection(), customer(), fault)
    sqlite_books.pay()
    cli.ingest(retraction(fault[0]))
    assert "has money open: € 115.00 was overpaid." in cli("erase", "K-C1", code=1).err


def test_erasing_by_force_holds_what_is_open(sqlite_cli):
    sqlite_cli.ingest(connection(), customer(), outage("A", START, 24))
    assert "there is no customer 'K9'" in sqlite_cli("erase", "K9", code=1).err
    sqlite_cli("erase", "K-C1", "--force")
    assert [(line["balance_cents"], line["hold"]) for line in sqlite_cli.json("balances")] == [(11500, "no-iban")]
