"""The spellings that the CloudEvents bindings and the JSON format allow."""

import json
from base64 import b64encode

import pytest
from cloudevents.core.bindings import http, kafka
from cloudevents.core.v1.event import CloudEvent

from consumers.kafka.records import decode_record
from domain.errors import InvalidEvent
from domain.events.cloudevents import parse_event
from tests.support.events import at, connection, event, outage, send
from tests.support.messages import binary

REPORTED = outage("A", "2025-01-14 06:00", None)[0]
RESTORED = event("outage.restored", "A", "2025-01-14 16:00", id="7")
ATTRIBUTES = {name: value for name, value in REPORTED.items() if name != "data"}


@pytest.fixture
def database_url(sqlite_url):
    return sqlite_url


def post_binary(api, stated):
    headers = {f"ce-{name}": value for name, value in stated.items() if name != "data"}
    return api.post("/api/events", json=stated["data"], headers=headers)


def quoted(stated, *names):
    return {**stated, **{name: f'"{stated[name]}"' for name in names}}


def outages(api):
    return {each["outage"]: each["status"] for each in api.get("/api/outages").json()["items"]}


def by_the_sdk(data, **more):
    return CloudEvent({**ATTRIBUTES, "time": at(REPORTED["time"]), **more}, data)


def parse(stated):
    return parse_event(json.dumps(stated).encode())


@pytest.mark.parametrize("names", [["subject"], list(ATTRIBUTES)])
def test_quoted_headers_end_the_real_outage(api, ledger, names):
    send(ledger, connection(), REPORTED)
    assert [post_binary(api, quoted(RESTORED, *names)).json().get("recorded") for _ in range(2)] == [1, 0]
    assert outages(api) == {"A": "restored"}
    assert send(ledger, RESTORED).duplicates == 1


@pytest.mark.parametrize(
    ("header", "subject"),
    [
        (r'"a \"b\" \\ c"', r'a "b" \ c'),
        ('"%c3%A9%C3%A9n%2522"', "één%22"),
        ("%22A%22", '"A"'),
        ('5" pipe', '5" pipe'),
        ('"A" or "B"', '"A" or "B"'),
        (r"a\b+100%", r"a\b+100%"),
    ],
)
def test_a_header_is_unquoted_and_then_percent_decoded_once(api, header, subject):
    post_binary(api, {**REPORTED, "subject": header})
    assert list(outages(api)) == [subject]


def test_a_header_that_decodes_to_no_utf_8_is_refused(api):
    assert "`subject` is not UTF-8" in post_binary(api, {**REPORTED, "subject": '"%C0%A0"'}).json()["detail"]


@pytest.mark.parametrize("names", [["subject"], ["id"], ["source", "id", "subject"]])
def test_an_event_that_release_1_0_stored_with_its_quotes_is_still_a_duplicate(api, ledger, names):
    home = quoted(connection(), *names)
    send(ledger, home)
    assert post_binary(api, home).json() == {"recorded": 0, "duplicates": 1, "refused": 0}
    assert post_binary(api, {**home, "data": {**home["data"], "town": "Elders"}}).status_code == 409


def test_kafka_headers_are_taken_as_they_are():
    subject = '"één %22"'
    assert decode_record(*binary({**REPORTED, "subject": subject})).subject == subject
    sent = kafka.to_binary_event(by_the_sdk(REPORTED["data"], subject=subject))
    assert decode_record(sent.value, tuple(sent.headers.items())) == parse({**REPORTED, "subject": subject})


@pytest.mark.parametrize("more", [{}, {"datacontenttype": "application/json; charset=utf-8"}])
def test_json_that_the_sdk_sends_as_base64_is_the_same_event(api, ledger, more):
    sent = http.to_structured_event(by_the_sdk(json.dumps(REPORTED["data"]).encode(), **more))
    assert b"data_base64" in sent.body
    assert api.post("/api/events", content=sent.body, headers=sent.headers).json()["recorded"] == 1
    assert send(ledger, REPORTED).duplicates == 1


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"data_base64": "e30=", "datacontenttype": "application/avro"}, "must hold JSON"),
        ({"data_base64": "e30=", "datacontenttype": 5}, "must hold JSON"),
        ({"data_base64": "e30=", "data": {}}, "not both"),
        ({"data_base64": "é!"}, "not valid base64"),
        ({"data_base64": b64encode(b"{").decode()}, "not valid JSON"),
        ({"data_base64": b64encode(b"[" * 100_000).decode()}, "nested too deeply"),
        ({"data_base64": b64encode(b'{"description": "\xff"}').decode()}, "UTF-8"),
        ({"data_base64": b64encode(rb'{"description": "\u0000"}').decode()}, "NUL"),
    ],
)
def test_base64_gets_past_no_check(fields, cause):
    with pytest.raises(InvalidEvent, match=cause):
        parse({**ATTRIBUTES, "type": RESTORED["type"], **fields})


def test_null_data_is_no_data():
    without = {**RESTORED, "data": None}
    assert parse(without) == decode_record(*binary(without)) == parse(RESTORED)
    assert parse({**without, "data_base64": "e30="}) == parse(RESTORED)
    with pytest.raises(InvalidEvent, match="missing field `scope`"):
        parse({**REPORTED, "data": None})
