"""Event files as Windows and editors save them."""

import io
import json

import pytest

from application.intake.screening import Incoming
from consumers.event_files import read_events
from tests.support.events import connection

EVENTS = [connection("Brië"), connection("C2")]
ONE, TWO = (json.dumps(each, ensure_ascii=False) for each in EVENTS)
TEXTS = {
    "lines": f"{ONE}\n{TWO}",
    "blank lines and crlf": f"\r\n{ONE}\r\n \r\n\r\n{TWO}\r\n\r\n",
    "cr": f"{ONE}\r{TWO}\r",
    "array": "\n" + json.dumps(EVENTS, indent=2, ensure_ascii=False),
    "joined files": f"{ONE}\n\ufeff{TWO}\n\ufeff",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("form", TEXTS)
def test_events_are_read_however_the_file_was_saved(form, encoding):
    read = list(read_events(io.BytesIO(TEXTS[form].encode(encoding)), "file"))
    assert [item.event.subject for item in read] == ["Brië", "C2"]


def test_json_in_a_legacy_code_page_is_refused_at_its_line():
    good, bad = read_events(io.BytesIO(f"{TWO}\n\n{ONE}".encode("cp1252")), "file")
    assert isinstance(good, Incoming) and bad.place == "file, line 3" and "UTF-8" in bad.cause
