"""KNMI's hourly files. The readings are made up."""

import pytest

from projections.outages.facts import weather
from tests.imports.support import as_xlsx, refusal, taken, understood, zipped
from tests.support.events import at

HEAD = "# STN,YYYYMMDD,   HH,   DD,    T, T10N\n"
ROWS = """\
  260,20250330,    1,  210,  -15,
  260,20250330,    2,  210,     ,    3
  260,20250330,   24,  200,  153,
"""
DOWNLOAD = (
    'BRON: "verzonnen", geen metingen\n\nT         = Temperatuur (in 0.1 graden), op 1.50 m\n\n' + HEAD + "\n" + ROWS
)
RIGHT = [
    {"station": "260", "time": at("2025-03-30T01:00Z"), "celsius": -1.5},
    {"station": "260", "time": at("2025-03-31T00:00Z"), "celsius": 15.3},
]
FORMS = {
    "download": DOWNLOAD.replace("\n", "\r\n"),
    "script": "# STN   LON(east)  NAME\n# 260   5.180  De Bilt\n" + HEAD.replace("\n", ", HH,YYYYMMDD\n#\n") + ROWS,
    "hour as H": HEAD.replace("HH", "H") + ROWS,
    "zip": zipped({"uurgeg_260_2021-2030.txt": DOWNLOAD}),
    "semicolons": (HEAD + ROWS).replace(",", ";"),
    "workbook": as_xlsx({"A": [HEAD.split(","), [260, 20250330, 1, 210, -15], [260, 20250330, 24, 200, 153]]}),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_reading_is_in_tenths_at_the_end_of_its_hour_in_utc(blank, form):
    assert understood(blank, "weather", FORMS[form]) == RIGHT


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("# STN,YYYYMMDD,   HH,   TG\n260,20250330,1,15\n", "no column gives the temperature"),
        (HEAD + "260,20250330,0,210,15,\n", "not an hour from 1 to 24"),
        (HEAD + "260,20250330,1,210,15.0,\n", "whole tenths"),
        (HEAD + "260,20250330,1,210,1", "fewer cells"),
        (HEAD + "260,20250231,1,210,15,\n", "does not exist"),
        (HEAD + ROWS + "260,20250330,1,210,16,\n", "line 2 gives another temperature"),
        ("station,date,hour,temperature\n260,20250330,1,15\n", "not KNMI's column T"),
    ],
)
def test_a_reading_that_could_be_wrong_is_refused(blank, content, words):
    assert words in refusal(blank, "weather", content)


def test_a_revised_reading_replaces_the_earlier_one(ledger):
    assert "1 of 3 hours have no temperature" in taken(ledger, "weather", DOWNLOAD).warnings[0]
    for tenths, corrected in [(153, 0), (149, 1), (153, 1), (153, 0)]:
        result = taken(ledger, "weather", DOWNLOAD.replace("153", str(tenths)))
        assert (result.corrected, result.recorded) == (corrected, 2 * corrected)
        with ledger.reading() as uow:
            read = weather.readings(uow.sql, "260", RIGHT[0]["time"], RIGHT[1]["time"])
        assert list(read.values()) == [-1.5, tenths / 10]
