"""Reports a made-up outage, its cause and its repair to Kafka. It needs aiokafka, and nothing of heatledger.

python examples/producer.py 127.0.0.1:9092 [TOPIC]
"""

import asyncio
import json
import sys

from aiokafka import AIOKafkaProducer

OUTAGE = "EXAMPLE-1"
STEPS = [
    ("reported", "2025-01-14T06:10:00+01:00", {"scope": {"segments": ["WOS-12"]}}),
    ("classified", "2025-01-14T08:00:00+01:00", {"location": "network", "cause": "technical"}),
    ("restored", "2025-01-15T07:10:00+01:00", {"description": "Valve replaced"}),
]


def cloudevent(step: str, time: str, data: dict) -> dict:
    return {
        "specversion": "1.0",
        "source": "example-producer",
        # The id follows from the fact, never from the attempt: sending it again is then harmless.
        "id": f"{OUTAGE}/{step}",
        "type": f"heatledger.outage.{step}",
        "subject": OUTAGE,
        "time": time,
        "data": data,
    }


async def main(servers: str, topic: str = "heatledger.events") -> None:
    async with AIOKafkaProducer(bootstrap_servers=servers.split(","), acks="all") as producer:
        for step in STEPS:
            event = cloudevent(*step)
            headers = [("content-type", b"application/cloudevents+json")]
            await producer.send_and_wait(topic, json.dumps(event).encode(), OUTAGE.encode(), headers=headers)
            print("sent", event["id"])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    asyncio.run(main(*sys.argv[1:]))
