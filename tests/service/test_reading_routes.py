import threading

import jsonschema_rs
import pytest
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from application.access.tokens import create_token
from application.upkeep import follower
from application.upkeep.consumer_lag import note_lag
from heatledger.server import create_app
from infra.database.engine import Lock
from tests.support.events import connection, customer, event, flatten, outage, send
from tests.support.messages import Message, drain, take
from tests.support.server import until

EVENTS = flatten(
    [
        [(connection(f"C{n}"), customer(f"K-C{n}")) for n in range(5)],
        outage("O1", "2024-01-14 06:00", 25),
        outage("O2", "2025-03-01 06:00", 2),
        outage("O3", "2025-03-01 06:00", 30, scope={"connections": ["C1"]}),
        outage("O4", "2026-06-01 06:00", None),
        [event("claim.submitted", f"Q{n}", "2025-04-01 09:00", kind="complaint", connection=f"C{n}") for n in range(3)],
    ]
)
LISTS = [
    ("outages", {}),
    ("outages", {"year": 2025}),
    ("outages", {"status": "running"}),
    ("entitlements", {}),
    ("entitlements", {"status": "owed"}),
    ("entitlements", {"connection": "C1", "year": 2025}),
    ("entitlements", {"outage": "O2"}),
    ("claims", {}),
    ("claims", {"connection": "C1", "kind": "complaint", "status": "pending"}),
    ("balances", {}),
    ("balances", {"customer": "K-C2"}),
]


def all_pages(api, name, **query):
    items = []
    while True:
        page = api.get(f"/api/{name}", params=query).json()
        items += page["items"]
        assert 0 < len(page["items"]) <= query["limit"]
        if page["next"] is None:
            return items
        query["cursor"] = page["next"]


def test_pages_add_up_to_what_the_command_lists(api, cli):
    api.post("/api/events", json=EVENTS)
    for name, query in LISTS:
        paged = all_pages(api, name, **query, limit=2)
        assert paged == cli.json(name, *(part for key, value in query.items() for part in (f"--{key}", value)))


def test_a_cursor_or_filter_that_makes_no_sense_is_refused(api):
    for query in ({"cursor": "é"}, {"cursor": "WzFd"}, {"outage": "a\0"}, {"limit": 0}):
        for name in ("outages", "entitlements", "claims"):
            answer = api.get(f"/api/{name}", params=query)
            assert (answer.status_code, f"`{next(iter(query))}`" in answer.json()["detail"]) == (422, True)


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_a_long_projection_stalls_neither_intake_nor_reads(api, ledger, monkeypatch):
    until(lambda: api.get("/readyz").status_code == 200, "the first build")
    monkeypatch.setattr(follower, "PATIENCE_SECONDS", 0.1)
    with ledger.database.writing(Lock.PROJECTIONS):
        assert api.post("/api/events", json=EVENTS).json()["recorded"] == len(EVENTS)
        assert api.get("/api/outages").json() == {"items": [], "next": None, "behind": len(EVENTS)}
        assert api.get("/readyz").json()["projection_lag"] == len(EVENTS)
    until(lambda: api.get("/readyz").json()["projection_lag"] == 0, "the follower")
    assert len(api.get("/api/outages").json()["items"]) == 4


@pytest.mark.unmigrated
def test_before_the_first_build_it_takes_events_but_is_not_ready(ledger, monkeypatch):
    go, catch_up = threading.Event(), ledger.catch_up
    monkeypatch.setattr(ledger, "catch_up", lambda: go.wait(60) and catch_up())
    monkeypatch.setattr(follower, "PATIENCE_SECONDS", 0.1)
    headers = {"Authorization": f"Bearer {create_token(ledger, 'tests', 'admin')}"}
    with TestClient(create_app(ledger), headers=headers) as api:
        assert api.post("/api/events", json=EVENTS).status_code == 200
        statuses = [api.get(path).status_code for path in ("/healthz", "/metrics", "/readyz", "/api/outages")]
        go.set()
        assert statuses == [200, 200, 503, 503]
        until(lambda: api.get("/readyz").status_code == 200, "the first build")


def test_monitoring_shows_lag_dead_letters_outages_and_overdue_money(api, ledger):
    send(ledger, EVENTS)
    take(ledger, Message(b"?"), Message(None))
    note_lag(ledger, {("events", 0): 7, ("events", 1): 9})
    note_lag(ledger, {("events", 1): 4})
    ledger.catch_up()
    families = text_string_to_metric_families(api.get("/metrics").text)
    gauges = {family.name: [sample.value for sample in family.samples] for family in families}
    assert gauges["heatledger_consumer_lag_records"] == [7, 4]
    assert set(gauges["heatledger_projection_lag_events"]) == {0}
    assert [gauges[f"heatledger_{name}"] for name in ("events", "dead_letters", "running_outages")] == [
        [len(EVENTS)],
        [2],
        [1],
    ]
    # Five connections have € 115 for 25 hours, and one € 135 for 30.
    assert gauges["heatledger_overdue_cents"] == [71_000]
    figures = {"status": "ready", "projection_lag": 0, "consumer_lag": 11, "dead_letters": 2, "running_outages": 1}
    figures |= {"gaps": 0, "missed_records": 0}
    until(lambda: api.get("/readyz").status_code == 200, "the follower")
    assert api.get("/readyz").json() == {**figures, "overdue_cents": 71_000}
    assert api.get("/readyz", headers={"Authorization": ""}).json() == {**figures, "overdue_cents": None}


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_the_asyncapi_document_holds_the_real_schemas(api, ledger):
    document = api.get("/asyncapi.json").json()
    messages = document["components"]["messages"]

    def fits(stated):
        payload = messages[stated["type"].removeprefix("heatledger.")]["payload"]
        return jsonschema_rs.is_valid({**payload, "components": document["components"]}, stated)

    send(ledger, EVENTS)
    outcomes = drain(ledger)
    assert outcomes
    assert all(map(fits, EVENTS + outcomes))
    assert not fits(connection(colour="red"))
    assert not fits({**outcomes[0], "data": {}})
    assert "outage.reported" in document["channels"]["heatledger.events"]["messages"]
    assert "claim.decided" not in document["channels"]["heatledger.events"]["messages"]


def test_an_unknown_query_parameter_is_refused_with_the_known_ones(api):
    for path, known in (("outages", "`year`"), ("reports/2025", "`format`, `lang`"), ("register/2025", "`edition`")):
        answer = api.get(f"/api/{path}?yaer=2020")
        assert answer.status_code == 422 and "`yaer`" in answer.text and known in answer.text
    assert "takes none" in api.post("/api/events?dry_run=1", json=[]).text
