import json

import pytest
from cloudevents.core.bindings.http import to_binary_event, to_structured_event
from cloudevents.core.v1.event import CloudEvent

from application.access.tokens import create_token
from heatledger.api.events import BATCH, MOST_BYTES, MOST_EVENTS, STRUCTURED
from infra.database.engine import StorageError
from tests.support.events import at, connection, customer, event, outage, retraction


@pytest.fixture
def database_url(sqlite_url):
    return sqlite_url


def post(api, body, media=BATCH, **headers):
    content = body if isinstance(body, bytes) else json.dumps(body)
    return api.post("/api/events", content=content, headers={"Content-Type": media, **headers})


def recorded(ledger):
    with ledger.reading() as uow:
        return uow.position


def assert_problem(answer, status, words):
    assert (answer.status_code, answer.headers["content-type"]) == (status, "application/problem+json")
    assert answer.json()["status"] == status
    assert words in answer.json()["detail"]


def test_an_event_means_the_same_in_structured_binary_and_batch_mode(api):
    stated = outage("Storing één %", "2025-01-14 06:00", None)[0]
    by_the_sdk = CloudEvent(
        {**{k: v for k, v in stated.items() if k != "data"}, "time": at(stated["time"])}, stated["data"]
    )
    binary, structured = to_binary_event(by_the_sdk), to_structured_event(by_the_sdk)
    answers = [
        api.post("/api/events", content=binary.body, headers=binary.headers),
        api.post("/api/events", content=structured.body, headers=structured.headers),
        post(api, [stated]),
        post(api, stated, "application/json"),
    ]
    assert [tuple(answer.json().values()) for answer in answers] == [(1, 0, 0)] + [(0, 1, 0)] * 3
    assert api.get("/api/outages").json()["items"][0]["outage"] == "Storing één %"


def test_a_body_in_binary_mode_can_not_add_attributes(api, ledger):
    stated = event("temperature.observed", "260", "2025-01-14 06:00")
    headers = {f"ce-{name}": value for name, value in stated.items() if name != "data"}
    assert_problem(
        post(api, b'{"celsius": 1}, "source": "other"', "application/json", **headers), 422, "not valid JSON"
    )
    del headers["ce-time"]
    assert_problem(post(api, {"celsius": 1}, "application/json", **headers), 422, "`time` is missing")
    assert recorded(ledger) == 0


def test_one_bad_event_keeps_its_whole_batch_out(api, ledger):
    answer = post(api, [connection("C1"), connection("C2", rulebook="nope"), None])
    assert_problem(answer, 422, "event 2")
    assert [error["place"] for error in answer.json()["errors"]] == ["event 2", "event 3"]
    assert (answer.json()["recorded"], answer.json()["refused"], recorded(ledger)) == (0, 2, 0)


def test_the_same_id_with_other_content_is_a_conflict(api):
    first = connection()
    post(api, [first])
    assert_problem(post(api, [{**first, "subject": "C2"}]), 409, "conflict")


@pytest.mark.parametrize(
    ("role", "may"),
    [
        ("publisher", {"outage"}),
        ("registry", {"connection", "customer"}),
        ("handler", {"outage", "connection", "customer", "claim"}),
    ],
)
def test_each_role_sends_only_its_own_types(api, ledger, role, may):
    token = {"Authorization": f"Bearer {create_token(ledger, role, role)}"}
    decision = event("claim.decided", "K1", "2025-01-01 00:00", outcome="granted", reason="fair")
    for stated in (outage("O1", "2025-01-14 06:00", 1)[0], connection(), customer(), decision):
        assert post(api, [stated], **token).status_code == (200 if stated["type"].split(".")[1] in may else 403)


def test_a_bound_token_sends_and_retracts_only_its_own_source(api, ledger):
    token = {"Authorization": f"Bearer {create_token(ledger, 'scada', 'publisher', 'scada')}"}
    theirs = outage("O1", "2025-01-14 06:00", 1)[0]
    assert_problem(post(api, [theirs], **token), 403, "source 'scada'")
    assert_problem(post(api, [{**retraction(theirs), "source": "scada"}], **token), 403, "source 'scada'")
    assert post(api, [{**theirs, "source": "scada"}], **token).status_code == 200


def test_a_request_can_hold_a_thousand_events_and_five_mebibytes(api):
    events = [connection(f"C{n}", address="x" * 5300) for n in range(1000)]
    assert len(json.dumps(events)) > 5 << 20
    assert post(api, events).json()["recorded"] == 1000


def test_limits_on_size_and_nesting_refuse_the_request(api, ledger):
    assert_problem(post(api, b" " * (MOST_BYTES + 1)), 413, "larger than")
    in_chunks = api.post("/api/events", content=(b" " * (1 << 20) for _ in range(11)))
    assert_problem(in_chunks, 413, "larger than")
    assert_problem(post(api, [1] * (MOST_EVENTS + 1)), 413, "10,000 events")
    assert_problem(post(api, connection(address="x" * (1 << 20)), STRUCTURED), 413, "1 MiB")
    assert_problem(post(api, b"[" * 500_000), 422, "nested too deeply")
    assert_problem(post(api, b'{"data":' + b"[" * 500_000, STRUCTURED), 422, "nested too deeply")
    assert_problem(post(api, b"a=b", "application/x-www-form-urlencoded"), 415, "Content-Type")
    assert recorded(ledger) == 0


def test_a_database_that_is_away_means_try_again(api, ledger, monkeypatch):
    def away(*_, **__):
        raise StorageError("postgresql://inside/ledger: the database can't be reached")

    monkeypatch.setattr(ledger.database, "writing", away)
    answer = post(api, [connection()])
    assert_problem(answer, 503, "again")
    assert answer.headers["retry-after"]
    assert "inside" not in answer.text


def test_a_token_is_stored_hashed_and_ends_when_it_is_revoked(api, cli, tmp_path):
    secret = cli("token", "create", "billing", "--role", "handler").out.removesuffix("\n")
    token = {"Authorization": f"Bearer {secret}"}
    assert api.get("/api/outages", headers=token).status_code == 200
    assert not any(secret.encode() in file.read_bytes() for file in tmp_path.glob("ledger.db*"))
    assert "already" in cli("token", "create", "billing", "--role", "admin", code=1).err

    cli("token", "revoke", "billing")
    assert_problem(api.get("/api/outages", headers=token), 401, "revoked")
    listed = cli.json("token", "list")[0]
    assert (listed["name"], listed["role"], bool(listed["revoked"])) == ("billing", "handler", True)
    assert "no token named" in cli("token", "revoke", "billing", code=1).err
    cli("token", "create", "billing", "--role", "boss", code=2)
