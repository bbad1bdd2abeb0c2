import pytest
from sqlalchemy import text

from application.ledger import Ledger
from application.upkeep.erasing import erase
from infra.settings import Settings
from projections.search.find import MOST, search
from projections.stages import SEARCH
from tests.support.events import TESTER, connection, customer, event, outage, retraction, send


def found(ledger, typed):
    with ledger.reading(SEARCH) as uow:
        result = search(uow, typed)
    return [*(h.connection for h in result.homes), *(s.outage for s in result.outages), *dict(result.claims)]


def test_one_box_finds_everything_whatever_the_case_and_accents(ledger):
    send(
        ledger,
        connection("871000000000000017", customer="Kl-é7", postcode="0101 ab", address="Burg. Van Brièlaan 12-a"),
        connection("woning/é", customer="K2", postcode="0101AB", address="Burg. Van Brièlaan 120"),
        connection("C3", customer="K3", postcode="0101 AC", address="'t Hofje 1"),
        customer("Kl-é7", name="Zoë Anna van der Müller-Çelik"),
        customer("K2", name="J.P. de Vries"),
        customer("K3", name="Jan de Vries"),
        outage("Storing-1", "2026-01-10 06:00", 1),
        event("claim.submitted", "cl\t9", "2026-02-01 12:00", kind="complaint", connection="C3"),
    )
    first, second = "871000000000000017", "woning/é"
    expected = {
        (first,): [first, "8710", "kl-E7", "zoe", "MULLER", "van der muller", "c\u0327elik", "Zoe Celik", "0101ab 12"],
        (second,): ["WONING/E", "k2", "brielaan 120", "J.P. de Vries", "0101 AB, 120"],
        (first, second): ["0101 ab", "burg van brielaan", "Brièlaan 12"],
        (second, "C3"): ["vries", "J. de Vries"],
        ("C3",): ["c3", "jan de vries", "Vries, Jan", "hofje 1", "0101AC"],
        (first, second, "C3"): ["0101"],
        ("Storing-1",): ["storing-1", "STOR"],
        ("cl\t9",): ["CL"],
        (): ["", " ", "%", "_", "'", "nobody", "0101 AB 7", "😀"],
    }
    for names, queries in expected.items():
        assert {typed: sorted(found(ledger, typed)) for typed in queries} == dict.fromkeys(queries, sorted(names))


def test_someone_who_moved_out_is_still_found_and_a_retracted_statement_is_not(ledger):
    mistake = connection("C2", address="Vergissing 1", time="2021-01-01 00:00")
    send(ledger, connection(), customer(name="Oud Bewoner"), connection("C2"), mistake)
    assert found(ledger, "vergissing") == ["C2"]
    send(ledger, connection(customer="K9", since="2025-01-01"), retraction(mistake))
    with ledger.reading(SEARCH) as uow:
        [home] = search(uow, "bewoner").homes
    assert (home.name, home.customer, home.facts.customer) == ("Oud Bewoner", "K-C1", "K9")
    assert found(ledger, "vergissing") == []


def test_many_matches_are_cut_off_with_the_exact_one_first(sqlite_desk):
    sqlite_desk.send([connection(f"a{n}") for n in range(1, 200)])
    assert (names := found(sqlite_desk.ledger, "A1"))[0] == "a1" and len(names) == MOST
    assert "Dit zijn de eerste 25" in sqlite_desk.open("/search", q="a").text()


@pytest.mark.parametrize("indexed", [True, False])
def test_an_erased_name_is_gone_from_sqlites_files(sqlite_url, tmp_path, indexed):
    def stored():
        return b"".join(path.read_bytes() for path in tmp_path.glob("ledger.db*"))

    with Ledger(Settings(database_url=sqlite_url)) as ledger:
        earlier = customer(name="Quirina Zwaluwstaart", time="2019-01-01 00:00")
        send(ledger, connection(), earlier, customer(name="Quirina Xylander"), retraction(earlier))
        if indexed:
            assert found(ledger, "xylander") == ["C1"] and b"XYLANDER" in stored()
        erase(ledger, "K-C1", TESTER)
        assert not [word for word in (b"QUIRINA", b"ZWALUW", b"XYLANDER") if word in stored().upper()]
        ledger.rebuild()
        assert (found(ledger, "xylander"), found(ledger, "K-C1")) == ([], ["C1"])


def test_postgres_takes_no_samples_of_names_and_forgets_an_erased_one(postgres_url):
    with Ledger(Settings(database_url=postgres_url)) as ledger:
        send(ledger, connection(), customer(name="Quirina Xylander"), connection("C2"), customer("K-C2"))
        assert found(ledger, "xylander") == ["C1"]
        with ledger.database.writing() as sql:
            sql.run(text("ANALYZE view_search_terms"))
            assert sql.values(text("SELECT attname FROM pg_stats WHERE tablename = 'view_search_terms'")) == [
                "position"
            ]
        erase(ledger, "K-C1", TESTER)
        with ledger.database.reading() as sql:
            assert "XYLANDER" not in str(sql.values(text("SELECT term FROM view_search_terms")))


def test_names_that_a_second_process_reads_are_found_too(ledger, monkeypatch):
    monkeypatch.setattr("projections.search.index.WORTH_A_SECOND_CORE", 1)
    send(ledger, connection(), customer(name="Quirina Xylander"))
    assert found(ledger, "xylander") == ["C1"]
