"""The worker skips nothing in silence. On librdkafka's mock cluster, where records expire."""

import asyncio
import json
import struct

import pytest
from aiokafka.record.util import calc_crc32c

from application.intake import bookmarks, gaps
from application.upkeep.consumer_lag import note_lag
from tests.support.events import connection, customer, event, outage
from tests.support.messages import structured
from tests.support.server import until

pytestmark = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
COMMIT = struct.pack(">hh", 0, 1)


def readings(first, count, padding=0):
    stated = (
        event("temperature.observed", f"S{n}", "2025-01-14 06:00", celsius=1) for n in range(first, first + count)
    )
    return [structured(each)[0] + b" " * padding for each in stated]


async def overflow(cluster, partition):
    """150 events in 7.5 MB. Returns how many have expired."""
    for first in range(0, 150, 10):
        await cluster.send_batch(readings(1000 * partition + first, 10, 50_000), partition=partition)
    expired = await cluster.oldest(partition=partition)
    assert expired > 10
    return expired


async def work_off(cluster, database_url, *options, **settings):
    with cluster.topics.worker(database_url, "--until-idle", 1, *options, **settings) as worker:
        assert await asyncio.to_thread(worker.wait) == 0
        return worker.wait_for("stopped").get("recorded", 0), worker.logged("records were missed")


def found(ledger):
    return sorted((g.partition, g.cause, g.offset, g.next_offset, g.records) for g in gaps.current(ledger).open)


def bookmark(ledger, cluster, partition=0):
    with ledger.database.reading() as sql:
        return bookmarks.find(sql, (cluster.topics.events, partition))


def sealed(batch):
    struct.pack_into(">I", batch, 17, calc_crc32c(bytes(batch[21:])))


def wrong_checksum(batch):
    batch[17] ^= 0xFF


def third_header_is_not_text(batch):
    batch[batch.index(b"header-2")] = 0xFF
    sealed(batch)


def as_marker(batch):
    """What ends a transaction. The mock cluster writes none itself."""
    batch[22] |= 0x20
    sealed(batch)


async def test_each_kind_of_gap_is_recorded_as_what_it_is_and_the_rest_is_read(cluster, database_url, ledger):
    expired, before_the_group = await overflow(cluster, 0), await overflow(cluster, 1)
    await cluster.commit(10, partition=0)
    await cluster.send_batch(readings(2000, 3), partition=2)
    await cluster.commit(500, partition=2)
    await cluster.send_batch(readings(3000, 4), partition=3)
    gaps.note_reached(ledger, {(cluster.topics.events, 0): 10, (cluster.topics.events, 2): 500})

    recorded, logged = await work_off(cluster, database_url, "--no-outcomes")

    assert (recorded, len(logged)) == (150 - expired + 150 - before_the_group + 3 + 4, 3)
    assert found(ledger) == [
        (0, "expired", 10, expired, expired - 10),
        (1, "new-group", 0, before_the_group, None),
        (2, "rewound", 500, 0, None),
    ]
    assert [await cluster.committed(partition=n) for n in range(4)] == [150, 150, 3, 4]
    assert [bookmark(ledger, cluster, n) for n in range(4)] == [150, 150, 3, 4]


async def test_a_group_that_is_ahead_of_a_restored_ledger_is_a_gap(cluster, database_url, ledger, cli, tmp_path):
    cli("export", "--output", "backup.jsonl")
    await cluster.send_batch(readings(0, 20))
    assert await work_off(cluster, database_url, "--no-outcomes") == (20, [])
    restored = f"sqlite:///{tmp_path}/restored.db"
    cli("restore", "backup.jsonl", "--database-url", restored)
    await cluster.send_batch(readings(20, 2))

    recorded, [logged] = await work_off(cluster, restored, "--no-outcomes")
    assert recorded == 2 and "offsets 0 to 19" in str(logged)
    assert "skipped" in cli("missed-records", "--database-url", restored).out

    # The first database is now like a copy that was put back.
    await work_off(cluster, database_url, "--no-outcomes")
    assert found(ledger) == [(0, "skipped", 20, 22, None)]


async def test_the_group_of_a_ledger_from_before_the_bookmarks_is_believed(cluster, database_url, ledger):
    await cluster.send_batch(readings(0, 5))
    await cluster.commit(3, partition=0)
    note_lag(ledger, {(cluster.topics.events, 0): 0})
    assert await work_off(cluster, database_url, "--no-outcomes") == (2, [])


async def test_offsets_without_a_record_are_no_gap_and_are_committed_too(cluster, database_url, ledger):
    await cluster.send_batch(readings(0, 2))
    await cluster.send_batch([bytes(6)], key=COMMIT, damage=as_marker)
    await cluster.send_batch(readings(7, 2))
    await cluster.send_batch([bytes(6)], key=COMMIT, damage=as_marker)

    assert await work_off(cluster, database_url, "--no-outcomes") == (4, [])

    # Past the last marker, and at the start of a partition that is empty.
    assert (found(ledger), await cluster.committed(), await cluster.committed(partition=1)) == ([], 6, 0)
    assert bookmark(ledger, cluster) == 6


async def test_a_broken_batch_stops_its_partition_alone_until_it_is_passed(cluster, database_url, ledger, cli):
    for partition, damage in enumerate((wrong_checksum, third_header_is_not_text)):
        for first, how in (0, None), (5, damage), (10, None):
            await cluster.send_batch(readings(100 * partition + first, 5), partition=partition, damage=how)
    await cluster.send_batch(readings(200, 5), partition=2)
    topic, broker = cluster.topics.events, ("--kafka-servers", cluster.topics.address)

    async def pass_(*arguments, code=0):
        command = "missed-records", "pass", *arguments, *broker, "--kafka-topics", topic
        return await asyncio.to_thread(cli, *command, code=code)

    with cluster.topics.worker(database_url, "--until-idle", 1, "--no-outcomes") as worker:

        def stuck():
            return {line["remedy"] for line in worker.logged("a batch can't be unpacked")}

        await asyncio.to_thread(until, lambda: len(stuck()) == 2 and ledger.head() == 5 + 7 + 5, "all that is readable")
        assert stuck() == {f"heatledger missed-records pass {topic} {place}" for place in ("0 5", "1 7")}

        sure = "--yes", "--reason", "The sender sends them again"
        assert "can be unpacked" in (await pass_(topic, 0, 4, *sure, code=1)).err
        assert "no batch at offset 99" in (await pass_(topic, 0, 99, *sure, code=1)).err
        assert "no broker has partition 9" in (await pass_(topic, 9, 0, *sure, code=1)).err
        assert "not among the topics" in (await pass_("other", 0, 5, *sure, code=1)).err
        assert "--reason" in (await pass_(topic, 0, 5, "--yes", code=2)).err
        assert "Would pass offsets 5 to 9" in (await pass_(topic, 0, 5)).out
        assert found(ledger) == []

        for place in (0, 5), (0, 5), (1, 7):
            await pass_(topic, *place, *sure)
        assert await asyncio.to_thread(worker.wait) == 0
        assert worker.wait_for("stopped")["recorded"] == 10 + 12 + 5
    assert found(ledger) == [(0, "unreadable", 5, 10, 5), (1, "unreadable", 7, 10, 3)]


async def test_the_idempotent_producer_sends_the_outcomes(cluster, database_url, cli):
    cli.ingest(connection(), customer("K-C1"), outage("O1", "2025-01-14 06:00", 25))
    await cluster.send_batch(readings(0, 1))
    await work_off(cluster, database_url, kafka_idempotence=True)
    [record] = await cluster.topics.read(cluster.topics.outcomes)
    assert (record.key, json.loads(record.value)["data"]["amount_cents"]) == (b"C1", 11_500)
