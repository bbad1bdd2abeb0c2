"""`serve` as a process."""

import json
import socket
import subprocess
import sys

from tests.support.events import connection, customer, flatten, outage
from tests.support.server import Process, environment, until

# Its command, with fewer searches for cycles.
SCHEMATHESIS = "import gc; gc.set_threshold(100_000); from schemathesis.cli import schemathesis; schemathesis()"


def test_schemathesis_finds_no_server_error(serve, database_url, tmp_path):
    with serve(database_url) as server:
        client = server.client("admin")
        client.post("/api/events", json=flatten([connection(), customer(), outage("O1", "2025-01-14 06:00", 25)]))
        until(lambda: client.get("/readyz").status_code == 200, "the first build")
        while_starting = len(server.logged("request"))
        command = [sys.executable, "-c", SCHEMATHESIS, "run", f"{server.url}/openapi.json", "--no-color"]
        command += ["--header", f"Authorization: {client.headers['Authorization']}", "--seed", "4"]
        command += ["--checks", "not_a_server_error,response_schema_conformance", "--max-examples", "15"]
        command += ["--phases", "coverage,fuzzing", "--suppress-health-check", "all"]
        variables = {**environment(), "NO_PROXY": "127.0.0.1"}
        run = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=600)
        assert run.returncode == 0, run.stdout + run.stderr
        requests = server.logged("request")[while_starting:]
    assert len(requests) > 300
    assert [line for line in requests if line["status"] >= 500] == []
    assert sum((line["route"], line["status"]) == ("/api/events", 200) for line in requests) > 5


def test_the_log_is_json_and_holds_no_personal_data(serve, sqlite_url):
    with serve(sqlite_url) as server:
        client = server.client("admin")
        client.post("/api/events", json=customer("K-77", name="Wilhelmina Voorbeeld"))
        refused = client.post("/api/events", json=customer("K-77", language="Wilhelmina"))
        client.get("/api/entitlements?connection=K-77")
        client.get("/K-77")
        assert server.stop() == 0
        assert "Wilhelmina" in refused.text
        assert not any(secret in server.output for secret in ("Wilhelmina", "NL91", "K-77", "hl_"))
        lines = list(map(json.loads, server.output.splitlines()))
    posts = [(line["role"], line["status"]) for line in lines if line.get("route") == "/api/events"]
    assert posts == [("admin", 200), ("admin", 422)]


def test_a_port_that_is_taken_is_named(sqlite_url):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with Process("serve", "--port", port, database_url=sqlite_url) as server:
            assert server.wait() == 1
            assert server.output.startswith(f"error: can't listen on 127.0.0.1:{port}")
