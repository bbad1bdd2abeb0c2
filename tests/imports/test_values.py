"""Dutch headers and values, dates and numbers."""

from datetime import date, timedelta
from pathlib import Path

import pytest

from tests.imports.support import as_csv, load, refusal, taken, understood
from tests.support.events import at


def outages(**cells):
    cells = {"storing": "S1", "net": "N1", "begin": "3-2-2025 6:10", "einde": "", **cells}
    cells = {name: value for name, value in cells.items() if value is not None}
    return as_csv([cells, cells.values()], ";")


def connections(**cells):
    cells = {"aansluiting": "C1", "warmtenet": "N1", "voorwaarden": "nl-warmtewet", **cells}
    return as_csv([cells, cells.values()], ";")


@pytest.mark.parametrize(
    ("text", "right"),
    [
        *(
            (text, "2025-02-03T06:10+01:00")
            for text in (
                "3-2-2025 6:10", "03/02/2025 06.10", "3 februari 2025 6.10 uur", "3 feb 2025 6:10", "3.2.2025 6u10",
                "maandag 3 februari 2025 om 6:10", "3-feb-25 06:10", "03-02-25 6:10", "3 Feb. 2025, 06:10:00",
                "2025-02-03T06:10", "2025-02-03 06:10:00.000", "2025-02-03T05:10:00Z", "2025-02-03T07:10:00+02:00",
                "February 3, 2025 6:10 AM", "3-2-2025 6:10 CET", "20250203 06:10",
            )
        ),
        ("4 feb 2025 24:00", "2025-02-05T00:00+01:00"),
        ("4 mrt 2025 6 uur", "2025-03-04T06:00+01:00"),
        ("3 Feb 2025 12:10 am", "2025-02-03T00:10+01:00"),
        ("29-3-2025 24:00", "2025-03-30T00:00+01:00"),
        ("30-3-2025 24:00", "2025-03-31T00:00+02:00"),
        ("26-10-2025 2:30+02:00", "2025-10-26T00:30+00:00"),
        ("26-10-2025 2:30 CET", "2025-10-26T01:30+00:00"),
    ],
)  # fmt: skip
def test_a_time_is_read_as_people_write_it(blank, text, right):
    assert understood(blank, "outages", outages(begin=text))[0]["start"] == at(right)


@pytest.mark.parametrize(
    ("cells", "minutes"),
    [
        ({"begindatum": "3-2-2025", "begintijd": "6.10", "einddatum": "4 feb 2025", "eindtijd": "24:00"}, 2510),
        ({"datum": "3-2-2025", "van": "6:10", "tot": "19:10"}, 780),
        ({"startdatum": "2025-02-03 00:00:00", "starttijd": "06:10", "hersteld": "3-2-2025 7:10"}, 60),
        ({"start": "3-2-2025 6:10", "hersteldatum": "3-2-2025", "hersteltijd": "7:10"}, 60),
        ({"start": "3-2-2025 6:10", "duur": "13:30"}, 810),
        ({"start": "3-2-2025 6:10", "duur": "1 dag, 2 uur en 5 min"}, 1565),
        ({"start": "3-2-2025 6:10", "duur": "8u30"}, 510),
        ({"start": "3-2-2025 6:10", "Duur (uren)": "8,5"}, 510),
        ({"start": "3-2-2025 6:10", "duur in minuten": "1.500"}, 1500),
        ({"Begin (UTC)": "3-2-2025 5:10", "minuten": "90"}, 90),
    ],
)
def test_a_period_is_read_from_any_of_its_columns(blank, cells, minutes):
    [row] = understood(blank, "outages", outages(begin=None, einde=None, **cells))
    assert (row["start"], row["end"] - row["start"]) == (at("2025-02-03 06:10"), timedelta(minutes=minutes))


def test_a_duration_is_elapsed_time_and_takes_its_unit_from_the_row_of_units(blank):
    [row] = understood(blank, "outages", "storing;net;begin;duur\n;;;uur\nS1;N1;29-3-2025 22:00;8\n")
    assert row["end"] == at("2025-03-30T07:00+02:00")


def test_dates_are_day_first_unless_the_file_or_an_option_shows_otherwise(blank):
    table = outages(begin="02/03/2025 06:10")
    assert understood(blank, "outages", table)[0]["start"] == at("2025-03-02 06:10")
    assert understood(blank, "outages", table, dates="month-first")[0]["start"] == at("2025-02-03 06:10")
    american = table + "S2;N1;02/13/2025 06:10;\n"
    result = taken(blank, "outages", american, dry_run=True)
    assert result.preview[0]["start"] == at("2025-02-03 06:10") and "month first" in result.warnings[0]
    assert "line 3, column 'begin'" in refusal(blank, "outages", american + "S3;N1;13/02/2025 06:10;\n")


@pytest.mark.parametrize(
    ("field", "header", "words"),
    [
        ("location", "locatie", {"net": "network", "Warmtenet": "network", "BRON": "source", "inpandig": "building"}),
        ("location", "locatie", {"afleverset": "delivery-set", "binneninstallatie": "indoor", "onbekend": None}),
        ("cause", "oorzaak", {"technisch": "technical", "werkzaamheden": "works", "graafschade": "third-party"}),
        ("cause", "oorzaak", {"stroomstoring": "utility-failure", "overmacht": "extreme", "Agreed": "agreed"}),
        ("service", "levering", {"warm water": "hot-water", "verwarming": "heating"}),
        ("voltage", "spanning", {"middenspanning": "mv", "LS": "lv"}),
        ("affected", "aantal", {"1.200": 1200, "1,200": 1200, "12.0": 12}),
        ("announced", "aangekondigd", {"28-1-2025": at("2025-01-28 12:00"), "nee": None}),
    ],
)
def test_dutch_values_of_outages(blank, field, header, words):
    assert {word: understood(blank, "outages", outages(**{header: word}))[0].get(field) for word in words} == words


@pytest.mark.parametrize(
    ("field", "header", "words"),
    [
        ("vacant", "Leegstand", {"ja": True, "Nee": False, "WAAR": True, "": False}),
        ("capacity_kw", "Vermogen", {"8,5": 8.5, "8.5": 8.5, "1.250,5": 1250.5, "12 kW": 12, "0,125": 0.125}),
        ("capacity_kw", "Vermogen (MW)", {"0,2": 200}),
        ("contract_value_cents", "contractwaarde", {"€ 1.250,50": 125050, "80,-": 8000}),
        ("from", "Ingangsdatum", {"4 feb 2025": date(2025, 2, 4), "2025-02-03T23:00:00Z": date(2025, 2, 4)}),
        ("building", "Gebouw", {"007": "007", '="007"': "007", "123456789e12": "123456789e12"}),
        ("station", "weerstation", {"260.0": "260"}),
        ("use", "gebruik", {"zakelijk": "business"}),
        ("size", "aansluitwaarde", {"3x25 A": "3x25A"}),
    ],
)
def test_dutch_values_of_connections(blank, field, header, words):
    read = {word: understood(blank, "connections", connections(**{header: word}))[0][field] for word in words}
    assert read == words


@pytest.mark.parametrize("head", ["EAN;net;klant;naam", "EAN-code;Warmtenet;Klantnummer;Klant"])
def test_klant_is_the_customer_unless_there_is_a_number_beside_it(blank, head):
    table = f"{head}\n871 699 990 000 000 019;N1;K1;Zoë\n"
    [row] = understood(blank, "connections", table, values={"rulebook": "boex-2014"})
    assert (row["connection"], row["customer"], row["name"]) == ("871699990000000019", "K1", "Zoë")


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"begin": "4 feb 2025"}, "'begin': the start is a date without a time"),
        ({"einde": "4-2-2025"}, "'einde': the end is a date without a time"),
        ({"begin": "6:10"}, "a time without a date"),
        ({"begin": "30-3-2025 2:30"}, "02:30 on 2025-03-30 does not exist in Europe/Amsterdam"),
        ({"begin": "26-10-2025 2:30"}, "exists twice in Europe/Amsterdam: the clocks go back; write it as 2025-10-26"),
        ({"begin": "30-2-2025 6:10"}, "does not exist"),
        ({"begin": "3-2-2025 24:10"}, "does not exist"),
        ({"begin": "3-2-2150 6:10"}, "lies in the future"),
        ({"einde": "3-2-2025 6:09"}, "the end lies before the start"),
        ({"einde": "2:00"}, "an end on a later day needs its date"),
        ({"begin": None, "begindatum": "2025-02-03 00:00", "begintijd": ""}, "a date without a time"),
        ({"einde": None, "einddatum": "", "eindtijd": "9:00"}, "a time without a date"),
        ({"datum": "4-2-2025"}, "the columns for the start disagree"),
        ({"einde": None, "duur": "8.30 uur"}, "can be hours and minutes, or hours with decimals"),
        ({"einde": None, "duur (uren)": "8.30"}, "can be hours and minutes, or hours with decimals"),
        ({"einde": None, "duur": "13"}, "has no unit"),
        ({"oorzaak": "kabouters"}, "'oorzaak': unknown cause 'kabouters'; use one of technical (technisch)"),
        ({"oorzaak": "graafschade?"}, "unknown cause"),
        ({"aantal": "2,5"}, "not a whole number"),
        ({"net": ""}, "who was without supply"),
        ({"storing": ""}, "the outage is missing"),
        ({"aangekondigd": "3-2-2025"}, "not clear when this was announced"),
        ({"segment": "A", "postcode": "9999"}, "both a segment and a postcode"),
    ],
)
def test_an_ambiguous_outage_is_refused(blank, cells, words):
    message = refusal(blank, "outages", outages(**cells))
    assert message.startswith("table, line 2") and words in message


def test_a_row_with_an_ambiguous_scope_is_not_also_said_to_have_one(sqlite_cli):
    Path("outages.csv").write_text("outage,start,end,segment,postcode\nS1,2025-02-03 06:00,,A,9999\n")
    said = sqlite_cli("import", "outages", "outages.csv", code=1).err
    assert "both a segment and a postcode" in said and "taken as the scope" not in said


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"aansluiting": "8,717E+17"}, "rounded"),
        ({"aansluiting": "8.7169999e+17"}, "rounded"),
        ({"aansluiting": "871699990000001000"}, "rounded"),
        ({"vermogen": "1.250"}, "decimal mark or with a thousands mark"),
        ({"vermogen": "-3"}, "not a number of zero or more"),
        ({"Vermogen (GJ)": "3"}, "not a unit of capacity"),
        ({"voorwaarden": "warmtewet-2"}, "unknown rulebook"),
        ({"voorwaarden": "nl-grid-gas", "aansluitwaarde": "3x25A"}, "unknown size"),
        ({"leegstand": "misschien"}, "unknown vacant"),
        ({"klant": "", "naam": "Zoë"}, "the customer number is missing"),
        ({"naam": "Zoë"}, "no customer number"),
        ({"klant": "K1", "iban": "NL91ABNA0417164300"}, "has no name"),
        ({"adres": "#N/B"}, "holds an error"),
    ],
)
def test_an_ambiguous_connection_is_refused(blank, cells, words):
    assert words in refusal(blank, "connections", connections(**cells))


@pytest.mark.parametrize(("mark", "right"), [("comma", 1250), ("point", 1.25)])
def test_the_decimal_mark_can_be_stated(blank, mark, right):
    assert understood(blank, "connections", connections(vermogen="1.250"), decimal=mark)[0]["capacity_kw"] == right


def test_all_problems_are_given_at_once(blank):
    table = 'storing;net;begin;einde;oorzaak;omschrijving\nS1;N1;3-2-2025;;elf;"a\nb"\nS2;N1;30-3-2025 2:30;;;\n'
    result = load(blank, "outages", table)
    assert [(p.row, p.column) for p in result.problems] == [(2, "begin"), (2, "oorzaak"), (4, "begin")]
    assert result.refused == 2 and all(problem.mend for problem in result.problems)


def test_a_set_value_fills_empty_cells_only(blank):
    table = outages(oorzaak="graafschade") + "S2;N1;3-2-2025 6:10;;\n"
    read = understood(blank, "outages", table, values={"cause": "technisch"})
    assert [row["cause"] for row in read] == ["third-party", "technical"]
