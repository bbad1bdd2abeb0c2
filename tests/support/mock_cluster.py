"""The second test broker: librdkafka's mock cluster, three nodes on loopback inside this process.

It keeps 5 MiB a partition and then drops the oldest batches, and it takes an idempotent or transactional producer.
"""

from aiokafka import AIOKafkaConsumer, TopicPartition
from confluent_kafka import Producer

from consumers.kafka.connection import producing
from infra.settings import Settings
from tests.support.broker import Topics

PARTITIONS = 4


class MockCluster:
    def __enter__(self):
        # The cluster lives as long as this client.
        self._owner = Producer({"test.mock.num.brokers": 3, "log_level": 3})
        nodes = self._owner.list_topics(timeout=30).brokers.values()
        assert {node.host for node in nodes} == {"127.0.0.1"}
        self.topics = Topics(",".join(f"{node.host}:{node.port}" for node in nodes), PARTITIONS)
        # It has no controller to create topics, but makes those that are asked about.
        for name in self.topics.events, self.topics.registry, self.topics.outcomes:
            self._owner.list_topics(name, timeout=30)
        return self

    def __exit__(self, *_):
        self._owner.close()

    async def send_batch(self, values, *, partition=0, key=None, damage=None):
        """One batch on the topic of events. `damage` is given its bytes to change."""
        async with producing(Settings(**self.topics.settings)) as producer:
            batch = producer.create_batch()
            for number, value in enumerate(values):
                assert batch.append(key=key, value=value, timestamp=None, headers=[(f"header-{number}", b"")])
            if damage:
                damage(batch._build())
            await (await producer.send_batch(batch, self.topics.events, partition=partition))

    async def commit(self, offset, *, partition=0):
        async with self._consumer(partition) as consumer:
            await consumer.commit({TopicPartition(self.topics.events, partition): offset})

    async def committed(self, *, partition=0):
        async with self._consumer(partition) as consumer:
            return await consumer.committed(TopicPartition(self.topics.events, partition))

    async def oldest(self, *, partition=0):
        async with self._consumer(partition) as consumer:
            [offset] = (await consumer.beginning_offsets(list(consumer.assignment()))).values()
            return offset

    def _consumer(self, partition):
        group = self.topics.settings["kafka_group"]
        consumer = AIOKafkaConsumer(bootstrap_servers=self.topics.address, group_id=group, enable_auto_commit=False)
        consumer.assign([TopicPartition(self.topics.events, partition)])
        return consumer
