"""Each reader either reads or refuses cleanly, and what it reads is what was written."""

import io
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from application.intake.screening import Incoming
from application.ledger import Ledger
from consumers.event_files import read_events
from domain.outages.spells import union
from infra.settings import Settings
from projections.outages.results import groups
from tests.imports.support import SAMPLE_TABLES, WORKBOOKS, as_csv, load, taken, understood, zipped
from tests.support.events import as_lines, at, connection, outage, send

SAMPLES = {"connections": "connections.csv", "outages": "outages.csv", "weather": "knmi.txt"}
PIECES = [b"", b'"', b",", b";", b"\n", b"\r", b"\0", b"\xff", b"-", b".", b"=", b"#", b"9" * 30, b"e99", "²٣".encode()]
damage = st.lists(
    st.tuples(st.integers(0, 10_000), st.integers(0, 12), st.sampled_from(PIECES) | st.binary(max_size=3)), max_size=4
)
odd_cells = st.text(st.characters(codec="utf-8"), max_size=8) | st.from_regex(
    r"[0-9]{1,4}([-/.:, T+ueE][0-9]{1,4}){0,6}( ?(uur|kW|pm|Z))?", fullmatch=True
)


def damaged(content, changes):
    for place, length, piece in changes:
        place %= len(content) + 1
        content = content[:place] + piece + content[place + length :]
    return content


def assert_clean(result):
    assert result.accepted == (not result.problems)
    assert all(problem.cause and problem.mend for problem in result.problems)
    assert result.accepted or result.recorded == 0


@pytest.mark.parametrize("kind", SAMPLES)
@given(changes=damage, encoding=st.sampled_from(["utf-8", "utf-8", "cp1252", "utf-16", "zip"]))
def test_a_damaged_text_is_read_or_refused(blank, kind, changes, encoding):
    text = (SAMPLE_TABLES / SAMPLES[kind]).read_text("utf-8")
    content = zipped({"a.txt": text}) if encoding == "zip" else text.encode(encoding)
    assert_clean(load(blank, kind, damaged(content, changes), dry_run=True))


@pytest.mark.parametrize(
    ("kind", "head", "row"),
    [
        ("connections", "ean,net,rulebook,from,vermogen,contractwaarde,klant,naam,iban", "C,N,boex-2014,,,,K,Z,"),
        ("outages", "storing,postcode,datum,begin,einde,duur (u),aantal,aangekondigd", "S,9999,3-2-25,6:10,,,,"),
        ("weather", "STN,YYYYMMDD,HH,T", "260,20250203,1,5"),
    ],
)
@given(column=st.integers(0, 100), cell=odd_cells)
def test_any_cell_is_read_or_refused(blank, kind, head, row, column, cell):
    cells = row.split(",")
    cells[column % len(cells)] = cell
    assert_clean(load(blank, kind, as_csv([head.split(","), cells]), dry_run=True))


@pytest.mark.parametrize("save", WORKBOOKS)
@settings(max_examples=8)
@given(changes=damage)
def test_a_damaged_workbook_is_read_or_refused(blank, save, changes):
    rows = [["outage", "network", "start", "end"], ["S1", "N1", datetime.fromisoformat("2025-02-03 06:10"), ""]]
    assert_clean(load(blank, "outages", damaged(save({"A": rows}), changes), dry_run=True))


@given(changes=damage, encoding=st.sampled_from(["utf-8", "utf-16"]), array=st.booleans())
def test_a_damaged_event_file_is_read_or_refused(changes, encoding, array):
    text = as_lines(outage("S1", "2025-02-03 06:10", 13))
    text = "[" + text.strip().replace("\n", ",\n") + "]" if array else text
    for item in read_events(io.BytesIO(damaged(text.encode(encoding), changes)), "file"):
        assert item.place.startswith("file") and (isinstance(item, Incoming) or item.cause)


@given(
    minute=st.integers(0, 365 * 1440),
    form=st.sampled_from(["%d-%m-%Y %H:%M", "%d/%m/%y %H.%M", "%d %b %Y %H.%M uur", "%B %d, %Y %I:%M %p", "%FT%T"]),
)
def test_a_written_time_is_read_back_as_that_time(blank, minute, form):
    local = at("2024-01-01 00:00") + timedelta(minutes=minute)
    table = as_csv([["outage", "network", "start", "end"], ["S1", "N1", local.strftime(form), ""]])
    if local.utcoffset() == local.replace(fold=1).utcoffset():
        assert understood(blank, "outages", table)[0]["start"] == local
    else:
        assert "the clocks go" in load(blank, "outages", table, dry_run=True).problems[0].cause


SCOPES = {"N1,,": "CA CB", ",A,": "CA", ",B,": "CB", ",,X": "CA"}
editions = st.dictionaries(st.tuples(st.sampled_from(list(SCOPES)), st.integers(0, 5)), st.integers(1, 4), min_size=1)


@settings(max_examples=25)
@given(files=st.lists(editions, min_size=1, max_size=3))
def test_after_any_corrections_each_connection_is_out_for_exactly_its_rows(tmp_path_factory, files):
    def hour(number):
        return at("2025-02-03 00:00") + timedelta(hours=number)

    with Ledger(Settings(database_url=f"sqlite:///{tmp_path_factory.mktemp('editions')}/ledger.db")) as ledger:
        send(ledger, connection("CA", segment="A", building="X"), connection("CB", segment="B"))
        for rows in files:
            periods = [(scope, hour(start), hour(start + length)) for (scope, start), length in rows.items()]
            # At this location a spell starts at its own report.
            lines = [f"S1,{scope},{start},{end},connection,technical\n" for scope, start, end in periods]
            table = "outage,network,segment,building,start,end,location,cause\n" + "".join(lines)
            taken(ledger, "outages", table, intent={"correct": True})
            assert taken(ledger, "outages", table).recorded == 0
            with ledger.reading() as uow:
                members = uow.sql.rows(groups.members.select())
            for name in ("CA", "CB"):
                right = union((start, end) for scope, start, end in periods if name in SCOPES[scope])
                found = sorted((row.began / 1e6, row.ended / 1e6) for row in members if row.connection == name)
                assert found == [(start.timestamp(), end.timestamp()) for start, end in right]
