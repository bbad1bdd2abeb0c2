"""`consume` and `publish-events` as processes, against a real broker."""

import asyncio
import json
import ssl
import subprocess
import sys
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import psycopg
import pytest

from application.upkeep.monitoring import vitals
from infra.database.engine import Lock
from tests.support.broker import Broker, Topics
from tests.support.events import as_lines, connection, customer, event, outage
from tests.support.gateway import Gateway
from tests.support.messages import structured
from tests.support.postgres import free_port
from tests.support.server import ROOT, Process, until

on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
on_postgres = pytest.mark.parametrize("database_url", ["postgres"], indirect=True)


def reading(name):
    return event("temperature.observed", name, "2025-01-14 06:00", celsius=1)


def logged_events(ledger):
    return vitals(ledger, with_money=False).events


def example(name, *arguments):
    command = [sys.executable, ROOT / "examples" / name, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout


def use(topics, monkeypatch):
    for name, value in topics.settings.items():
        monkeypatch.setenv(f"HEATLEDGER_{name.upper()}", value)


async def publish(cli, *arguments, code=0):
    return await asyncio.to_thread(cli, "publish-events", *arguments, code=code)


@on_sqlite
async def test_events_come_in_with_every_codec_and_mode_and_outcomes_go_out(topics, database_url, cli, monkeypatch):
    use(topics, monkeypatch)
    for number, codec in enumerate(("gzip", "snappy", "lz4", "zstd")):
        home = connection(f"C{number}", segment="WOS-12", address="Compressible " * 50), customer(f"K-C{number}")
        Path("in.jsonl").write_text(as_lines(home, reading(codec)))
        sent = await publish(cli, "in.jsonl", "--compression", codec, *["--binary"] * (number % 2))
        assert sent.out == f"Sent 2 to {topics.registry}, 1 to {topics.events}.\n"
    odd = [("trace", b"\xff"), ("nothing", None), ("reply_to", b"elsewhere")]
    await topics.send([(topics.events, None, structured(reading("odd"))[0], odd), (topics.events, b"k", None, odd)])
    example("producer.py", topics.address, topics.events)

    with topics.worker(database_url, "--until-idle", 1) as worker:
        assert worker.wait() == 0
        totals = worker.wait_for("stopped")
        assert (totals["recorded"], totals["duplicates"], totals["dead_letters"]) == (16, 0, 1)
        assert all(json.loads(line)["event"] for line in worker.output.splitlines())
        assert "Test K-C" not in worker.output

    last = {record.key: json.loads(record.value)["data"] for record in await topics.read(topics.outcomes)}
    assert {key: row["amount_cents"] for key, row in last.items()} == {f"C{n}".encode(): 11_500 for n in range(4)}


@on_sqlite
async def test_a_feed_that_changes_its_mind_ends_as_its_last_updates_say(topics, database_url, cli, monkeypatch):
    use(topics, monkeypatch)
    feed = ROOT / "examples/feed_sample.jsonl"
    updates = feed.read_text().splitlines()
    Path("so-far.jsonl").write_text("\n".join(updates[:7]))
    for history in ("so-far.jsonl", feed):
        Path("events.jsonl").write_text(example("feed_adapter.py", history))
        await publish(cli, "events.jsonl")
    with topics.worker(database_url, "--until-idle", 1, "--no-outcomes") as worker:
        assert worker.wait() == 0

    listed = {row["outage"]: row for row in cli.json("outages")}
    for name, last in {update["IncidentReference"]: update for update in map(json.loads, updates)}.items():
        for ours, theirs in (("start", "ReceivedDate"), ("end", "RestoredDateTime")) * bool(last["RestoredDateTime"]):
            stated = datetime.fromisoformat(last[theirs]).replace(tzinfo=ZoneInfo("Europe/London"))
            assert datetime.fromisoformat(listed[name][ours]) == stated
    assert [listed[f"MADE-UP-{n}"]["status"] for n in "1234567"] == ["restored"] * 5 + ["announced", "running"]
    assert (listed["MADE-UP-1"]["affected"], listed["MADE-UP-4"]["minutes"]) == (55, 8 * 60)
    assert cli.json("dead-letters") == []


@on_postgres
async def test_a_killed_worker_leaves_its_batch_and_a_stopped_one_finishes_it(topics, database_url, ledger):
    settings = {"kafka_session_seconds": 6}
    # It leaves bookmarks, so that the next workers need the log only for their batch.
    with topics.worker(database_url, "--until-idle", 0.5, **settings) as earlier:
        assert earlier.wait() == 0
    await topics.send([(topics.events, b"260", *structured(reading("260")))])
    with psycopg.connect(database_url, autocommit=True) as watcher:

        def waiting_for_the_log():
            query = "SELECT pid FROM pg_locks JOIN pg_database d ON d.oid = database WHERE NOT granted AND datname = %s"
            return set(watcher.execute(query + " AND objid = %s", [watcher.info.dbname, Lock.LOG.value]))

        with topics.worker(database_url, **settings) as worker:
            with ledger.database.writing(Lock.LOG):
                first = until(waiting_for_the_log, "the first worker's batch")
                worker.kill()
                worker.start()
                until(lambda: waiting_for_the_log() - first, "the same batch in the second worker")
                worker.process.terminate()
                worker.wait_for("stopping")
            assert (worker.wait(), logged_events(ledger)) == (0, 1)
    with topics.worker(database_url, "--until-idle", 0.5, **settings) as next_one:
        assert (next_one.wait(), next_one.logged("batch")) == (0, [])


@on_sqlite
async def test_the_worker_waits_for_a_broker_that_is_away(tansu, database_url, ledger, cli):
    port = free_port()
    topics = Topics(f"127.0.0.1:{port}")
    with Broker(advertised_port=port) as broker, topics.worker(database_url, kafka_session_seconds=3) as worker:
        await asyncio.to_thread(worker.wait_for, "the broker is away")
        async with Gateway(port, broker.port):
            await topics.send([(topics.registry, None, *structured(connection()))])
            await asyncio.to_thread(until, lambda: logged_events(ledger) == 1, "the first event")
        cli.ingest(outage("O1", "2025-01-14 06:00", 25))
        await asyncio.to_thread(worker.wait_for, "outcomes are held up")
        async with Gateway(port, broker.port):
            await topics.send([(topics.events, None, *structured(reading("260")))])
            await asyncio.to_thread(until, lambda: logged_events(ledger) == 5, "the last event")
            await asyncio.to_thread(worker.wait_for, "outcomes sent")
            assert {record.key for record in await topics.read(topics.outcomes)} == {b"C1"}
        assert await asyncio.to_thread(worker.stop) == 0


@on_sqlite
async def test_tls_a_client_certificate_and_sasl_come_from_the_settings(tansu, database_url, cli, ledger, tmp_path):
    cert, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*make.split(), "-out", cert, "-keyout", key], check=True, capture_output=True)
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=cert)
    tls.load_cert_chain(cert, key)
    tls.verify_mode = ssl.CERT_REQUIRED
    port = free_port()
    right = {
        "kafka_servers": f"127.0.0.1:{port}",
        "kafka_ca_file": cert,
        "kafka_cert_file": cert,
        "kafka_key_file": key,
    }
    right |= {"kafka_sasl": "PLAIN", "kafka_username": "ledger", "kafka_password": "made-up-secret"}
    file = tmp_path / "in.jsonl"
    file.write_text(as_lines(reading("260")))

    async def run(*arguments, **settings):
        with Process(*arguments, database_url=database_url, **(right | settings)) as process:
            code = await asyncio.to_thread(process.wait)
            assert "made-up-secret" not in process.output
            assert code == 0 or process.output.startswith("error: the broker at")
            return code

    with Broker(advertised_port=port) as broker:
        async with Gateway(port, broker.port, tls=tls, login=("ledger", "made-up-secret")):
            assert await run("publish-events", file, kafka_password="another") == 1
            assert await run("publish-events", file, kafka_ca_file="") == 1
            assert await run("publish-events", file) == 0
            assert await run("consume", "--until-idle", 0.5) == 0
    assert logged_events(ledger) == 1


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--kafka-servers nowhere", "HEATLEDGER_KAFKA_SERVERS"),
        ("--kafka-sasl PLAIN", "HEATLEDGER_KAFKA_PASSWORD"),
        ("--kafka-ca-file missing.pem", "HEATLEDGER_KAFKA_CA_FILE"),
        ("--kafka-registry-topics heatledger.events", "named twice"),
        ("--kafka-topics a/b", "can't be a topic"),
    ],
)
def test_a_wrong_setting_ends_the_worker_at_once(sqlite_cli, options, words):
    assert words in sqlite_cli("consume", "--kafka-servers", f"127.0.0.1:{free_port()}", *options.split(), code=1).err
