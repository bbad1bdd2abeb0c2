"""Files as landlords and operators keep them. All data is made up."""

from datetime import date

import pytest

from application.ledger import Ledger
from infra.settings import Settings
from tests.imports.support import as_xlsx, load, logged, refusal, taken, understood
from tests.support.events import at
from tests.support.uploads import AFTER_THE_REPAIRS, TABLES

TERMS = {"values": {"rulebook": "nl-warmtewet", "network": "N"}}


def sample(name):
    return (TABLES / name).read_bytes()


@pytest.fixture
def books(sqlite_url):
    ledger = Ledger(Settings(database_url=sqlite_url), clock=lambda: at(AFTER_THE_REPAIRS))
    yield ledger
    ledger.close()


def test_a_tenant_list_needs_only_a_rulebook(books):
    assert "no column gives its rulebook" in refusal(books, "connections", sample("tenants.csv"))
    rows = understood(books, "connections", sample("tenants.csv"), values={"rulebook": "nl-warmtewet"})
    assert [(row["name"], row["address"], row["postcode"], row["town"]) for row in rows] == [
        ("A. Aap", "Proeflaan 1 A", "9999 AB", "Proefdorp"),
        ("B. de Noot", "Proeflaan 2", "9999 AB", "Proefdorp"),
        ("C.D. van der Mies", "Proefstraat 14 bis", "9999 CD", "Proefdorp"),
    ]
    assert (rows[1]["connection"], rows[1]["customer"], rows[1]["from"]) == ("VHE1001", "50001", date(2021, 3, 1))


def test_a_repair_log_needs_only_its_words_and_each_is_said_once(books):
    result = load(books, "outages", sample("repairs.csv"))
    found = [(each.first.cause.values["word"], each.rows, list(each.samples)) for each in result.faults]
    assert found == [("Ketelhuis", 2, [2, 4]), ("Pomp defect", 1, [2]), ("Leiding", 1, [3])]
    assert result.summary()[0].endswith("(2 rows have this problem: 2, 4)")
    words = {"location": {"Ketelhuis": "source", "Leiding": "network"}, "cause": {"Pomp defect": "technical"}}
    row = understood(books, "outages", sample("repairs.csv"), words=words)[1]
    assert (row["outage"], row["building"], row["end"]) == ("M-102", "C10", at("2026-11-11T09:00+01:00"))


def test_a_problem_counts_all_its_rows_and_names_the_first(books):
    table = "storing,begin,einde,net\n" + "".join(f"S{n},x{n},,N\n" for n in range(1500))
    [fault] = load(books, "outages", table).faults
    assert (fault.rows, fault.samples) == (1500, {row: f"x{row - 2}" for row in range(2, 7)})


def test_times_with_am_and_pm_wait_for_the_order_of_their_dates(books):
    assert "--dates" in refusal(books, "outages", sample("am-pm.csv"))
    row = understood(books, "outages", sample("am-pm.csv"), dates="month-first")[1]
    assert (row["start"], row["end"]) == (at("2026-03-04T21:00+01:00"), at("2026-03-05T06:00+01:00"))
    settled = sample("am-pm.csv").replace(b"2/3/", b"2/13/")
    assert understood(books, "outages", settled)[1] == row


def test_a_row_of_formats_is_passed_over_and_na_is_empty(books):
    rows = understood(books, "outages", sample("na-and-formats.csv"))
    assert [(row["outage"], row.get("end")) for row in rows] == [("S1", at("2026-01-05T19:00+01:00")), ("S2", None)]


def test_milliseconds_since_1970_are_a_time(books):
    workbook = as_xlsx(
        {"a": [["storing", "begin", "einde", "postcode"], [8000001, 1767590400000, 1767637200, "9999 AA;9999 AB"]]}
    )
    for content in (sample("epoch.csv"), workbook):
        [row] = understood(books, "outages", content)
        assert (row["start"], row["end"]) == (at("2026-01-05T06:20+01:00"), at("2026-01-05T19:20+01:00"))
        assert row["postcode"] == "9999AA, 9999AB"


def test_a_log_without_numbers_gets_ids_that_stay(books):
    result = taken(books, "outages", sample("no-numbers.csv"))
    assert {event.subject for event in logged(books)} == {"De Proefflat-20260105-0600", "De Proefflat-20260109-0700"}
    assert "ids are made" in result.warnings[0]
    again = taken(books, "outages", "bon,complex,begin,duur (uren)\n7,De Proefflat,9-1-2026 7:00,29\n")
    assert (again.recorded, again.unread) == (0, ["bon"])


@pytest.mark.parametrize(
    ("kind", "name", "columns", "cause"),
    [
        ("outages", "feed.json", {}, "this is JSON"),
        ("weather", "knmi-daily.txt", {}, "daily data"),
        ("weather", "knmi-daily.txt", {"hour": "TXH", "temperature": "TG"}, "daily data"),
    ],
)
def test_other_files_are_refused_for_what_they_are(books, kind, name, columns, cause):
    said = refusal(books, kind, sample(name), columns=columns)
    assert cause in said and "--map" not in said


@pytest.mark.parametrize(
    ("header", "cells", "wanted", "address"),
    [
        ("Weg;Nr", "Laan;2", "Weg+Nr", "Laan 2"),
        ("Weg;Nr", "Laan;", "weg + nr", "Laan"),
        ("Weg+Nr;Weg;Nr", "Laan 2;x;y", "Weg+Nr", "Laan 2"),
        ("Weg;Nr+toev", "Laan;2b", "Weg+Nr+toev", "Laan 2b"),
        ("Straat;Huisnummer;Toevoeging", "Laan;14;2", None, "Laan 14-2"),
        ("Straat;Huisnummer", "Laan;14.0", None, "Laan 14"),
        ("Adres;Huisnummer", "2e Laan;2", None, "2e Laan 2"),
        ("Adres;Huisnummer", "Laan 2b;2", None, "Laan 2b"),
        ("Adres;Straat;Huisnummer", "Laan 2;Weg;3", None, "Laan 2"),
        ("Straat;Huisnummer", "Laan;2", "", None),
    ],
)
def test_columns_are_joined(books, header, cells, wanted, address):
    columns = {} if wanted is None else {"address": wanted}
    [row] = understood(books, "connections", f"aansluiting;{header}\nC1;{cells}\n", columns=columns, **TERMS)
    assert row.get("address") == address


def test_a_house_number_that_became_a_date_is_refused(books):
    book = as_xlsx({"a": [["aansluiting", "straat", "huisnr"], ["C1", "Laan", date(2026, 2, 1)]]})
    assert "into a date" in refusal(books, "connections", book, **TERMS)


def test_a_town_and_a_postal_address_are_recorded_once(books):
    table = "aansluiting;plaats;klantnummer;achternaam;postadres\nC1;Proefdorp;K1;NA;Postbus 1234, 9999 ZZ Proefstad\n"
    taken(books, "connections", table, **TERMS)
    home, person = (event.data for event in logged(books))
    assert (home.town, person.name, person.postal_address) == ("Proefdorp", "NA", "Postbus 1234\n9999 ZZ Proefstad")
    assert taken(books, "connections", table, **TERMS).recorded == 0


def test_a_header_that_was_always_read_goes_before_a_landlords(books):
    table = "Nr;Meldnr;Begin;Datum melding;Einde;Net\n1;M-1;5-1-2026 6:00;6-1-2026;;N\n"
    assert understood(books, "outages", table) == [
        {"outage": "1", "start": at("2026-01-05T06:00+01:00"), "network": "N"}
    ]


@pytest.mark.parametrize(("choice", "start", "end"), [("first", 2, 2), ("second", 1, 1), ("longest", 2, 1)])
def test_the_doubled_hour_is_settled_by_a_choice(books, choice, start, end):
    table = "storing,begin,einde,net\nS1,26-10-2025 2:10,26-10-2025 2:40,N\n"
    assert not load(books, "outages", table).accepted
    [row] = understood(books, "outages", table, doubled_hour=choice)
    assert (row["start"], row["end"]) == (at(f"2025-10-26T02:10+0{start}:00"), at(f"2025-10-26T02:40+0{end}:00"))


def test_the_command_says_a_problem_once_and_saves_the_doubled_hour(sqlite_cli, tmp_path):
    table, saved = tmp_path / "night.csv", tmp_path / "night.yaml"
    table.write_text("storing,begin,einde,net\n" + "".join(f"S{n},26-10-2025 2:1{n},,N\n" for n in range(7)))
    said = sqlite_cli("import", "outages", table, code=1).err
    assert said.count("exists twice") == 1 and "7 rows have this problem: 2, 3, 4, 5, 6, …" in said
    assert (
        sqlite_cli.json("import", "outages", table, "--doubled-hour", "longest", "--save-mapping", saved)["recorded"]
        == 7
    )
    assert sqlite_cli.json("import", "outages", table, "--mapping", saved)["duplicates"] == 7
