"""Looks at one batch on the broker, to see that it can't be unpacked and where it ends."""

from typing import Any

from aiokafka import AIOKafkaClient, TopicPartition
from aiokafka.errors import KafkaError, OffsetOutOfRangeError, for_code
from aiokafka.protocol.fetch import FetchRequest
from aiokafka.record.memory_records import MemoryRecords

from consumers.kafka.connection import client_options, closing, explained, senders
from domain.errors import LedgerError
from infra.settings import Settings

_MOST_BYTES = 4 << 20
_READ_UNCOMMITTED = 0


async def end_of_broken_batch(settings: Settings, partition: TopicPartition, offset: int) -> int:
    """The first offset after it. A batch that can be read is refused, so that a typing mistake drops nothing."""
    if partition.topic not in senders(settings):
        raise LedgerError(f"{partition.topic!r} is not among the topics that are read: {', '.join(senders(settings))}")
    place = f"offset {offset} of {partition.topic}, partition {partition.partition}"
    try:
        content, end = await _fetch(settings, partition, offset)
        batches = _batches(content)
    except OffsetOutOfRangeError:
        batches = []
    except (KafkaError, OSError) as error:
        raise explained(error, settings) from None
    for index, batch in enumerate(batches):
        if not _can_be_unpacked(batch):
            # The length that a damaged batch states may be wrong too.
            following = [each.base_offset for each in batches[index + 1 : index + 2]]
            return max(offset + 1, int(min(batch.next_offset, end, *following)))
        if batch.next_offset > offset:
            raise LedgerError(f"the batch at {place} can be unpacked, so it is not passed")
    raise LedgerError(f"the broker has no batch at {place}")


async def _fetch(settings: Settings, partition: TopicPartition, offset: int) -> tuple[bytes, int]:
    """The bytes from that offset on, and the end of the partition."""
    client = AIOKafkaClient(**client_options(settings))
    try:
        await client.bootstrap()
        await client.add_topic(partition.topic)
        leader = client.cluster.leader_for_partition(partition)
        if leader is None or leader < 0:
            raise LedgerError(f"no broker has partition {partition.partition} of {partition.topic}")
        wanted = [(partition.topic, [(partition.partition, offset, _MOST_BYTES)])]
        answer = await client.send(leader, FetchRequest(500, 1, _MOST_BYTES, _READ_UNCOMMITTED, wanted, rack_id=""))
    finally:
        await closing(client.close())
    [(_, [(_, code, end, *_, content)])] = answer.topics
    if code:
        raise for_code(code)()
    return content or b"", end


def _batches(content: bytes) -> list[Any]:
    records, found = MemoryRecords(content), []
    while records.has_next():
        found.append(records.next_batch())
    return found


def _can_be_unpacked(batch: Any) -> bool:
    try:
        if not batch.validate_crc():
            return False
        list(batch)
    # Each codec has errors of its own.
    except Exception:
        return False
    return True
