"""From settings to a connection with the brokers."""

import asyncio
import re
import ssl
from collections.abc import AsyncIterator, Awaitable, Iterable
from contextlib import asynccontextmanager, suppress
from typing import Any

from aiokafka import AIOKafkaProducer
from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.errors import (
    BrokerResponseError,
    InvalidSessionTimeoutError,
    KafkaError,
    TopicAlreadyExistsError,
    for_code,
)
from faststream.kafka.security import parse_security
from faststream.security import BaseSecurity, SASLPlaintext, SASLScram256, SASLScram512

from domain.errors import LedgerError
from domain.events.rights import Role, Sender
from infra import json_logging
from infra.settings import Settings, variable

# For a topic that does not exist yet. It bounds how many workers can share it.
PARTITIONS = 6
_SASL = {"PLAIN": SASLPlaintext, "SCRAM-SHA-256": SASLScram256, "SCRAM-SHA-512": SASLScram512}


class BrokerError(LedgerError):
    """The broker could not do it. Trying again is safe."""


def explained(error: Exception, settings: Settings) -> Exception:
    """The client's errors name brokers and topics, never a record's content."""
    if isinstance(error, InvalidSessionTimeoutError):
        return LedgerError(
            f"the broker at {settings.kafka_servers} refuses {variable('kafka_session_seconds')}="
            f"{settings.kafka_session_seconds:g}. It must be within the broker's group.min.session.timeout.ms and "
            "group.max.session.timeout.ms; a stock broker takes 6 seconds or more"
        )
    if isinstance(error, KafkaError | OSError):
        return BrokerError(f"the broker at {settings.kafka_servers}: {str(error) or 'no answer in time'}")
    return error


def is_refusal(error: Exception) -> bool:
    """The broker is there, and said no: to a topic or a group, for instance."""
    return isinstance(error, BrokerResponseError) and not error.retriable


def _listed(text: str | None) -> list[str]:
    return [item.strip() for item in (text or "").split(",") if item.strip()]


def servers(settings: Settings) -> list[str]:
    found = _listed(settings.kafka_servers)
    matches = [re.fullmatch(r"(?:[\w.-]+|\[[\w:.]+\]):(\d{1,5})", server) for server in found]
    if not found or not all(match and int(match[1]) < 65536 for match in matches):
        raise LedgerError(f"{variable('kafka_servers')} must name the brokers, such as 127.0.0.1:9092")
    return found


def topic_name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9._-]{1,249}", name):
        raise LedgerError(f"{name!r} can't be a topic: its name takes letters, digits and . _ -")
    return name


def senders(settings: Settings) -> dict[str, Sender]:
    """The topics that are read, each with its rights."""
    found: dict[str, Sender] = {}
    lists: dict[Role, str | None] = {"publisher": settings.kafka_topics, "registry": settings.kafka_registry_topics}
    for role, names in lists.items():
        for name in map(topic_name, _listed(names)):
            if name in found or name == settings.kafka_outcomes_topic:
                raise LedgerError(f"the topic {name} is named twice in the settings; each has one use")
            found[name] = Sender(f"kafka:{name}", role)
    if not found:
        raise LedgerError(f"{variable('kafka_topics')} names no topic")
    return found


def security(settings: Settings) -> BaseSecurity:
    tls = _tls(settings)
    mechanism, user, password = settings.kafka_sasl, settings.kafka_username, settings.kafka_password
    if not (mechanism or user or password):
        return BaseSecurity(tls, use_ssl=bool(tls))
    if not (mechanism and user and password):
        names = ", ".join(map(variable, ("kafka_sasl", "kafka_username", "kafka_password")))
        raise LedgerError(f"SASL needs all of {names}")
    login: BaseSecurity = _SASL[mechanism](user, password, ssl_context=tls, use_ssl=bool(tls))
    return login


def _tls(settings: Settings) -> ssl.SSLContext | None:
    if not (settings.kafka_tls or settings.kafka_ca_file or settings.kafka_cert_file):
        return None
    reading = "kafka_ca_file"
    try:
        context = ssl.create_default_context(cafile=settings.kafka_ca_file)
        if settings.kafka_cert_file:
            reading = "kafka_cert_file"
            # With a password given, an encrypted key fails instead of prompting.
            context.load_cert_chain(settings.kafka_cert_file, settings.kafka_key_file, password="")
    except OSError as error:
        cause = f"{getattr(settings, reading)} or its key can't be read as PEM: {error.strerror}"
        raise LedgerError(f"{variable(reading)}: {cause}") from None
    return context


def client_options(settings: Settings) -> dict[str, Any]:
    return {"bootstrap_servers": servers(settings), "client_id": "heatledger", **parse_security(security(settings))}


async def closing(stop: Awaitable[object], seconds: float = 5) -> None:
    """A client that says goodbye to a broker that is away would wait for ever."""
    with suppress(KafkaError, OSError):
        await asyncio.wait_for(stop, seconds)


@asynccontextmanager
async def producing(settings: Settings, compression: str | None = None) -> AsyncIterator[AIOKafkaProducer]:
    producer = AIOKafkaProducer(
        **client_options(settings),
        acks="all",
        enable_idempotence=settings.kafka_idempotence,
        compression_type=compression,
        max_batch_size=512 << 10,
        max_request_size=16 << 20,
        linger_ms=5,
    )
    try:
        await producer.start()
        yield producer
    finally:
        await closing(producer.stop())


async def ensure_topics(settings: Settings, names: Iterable[str]) -> None:
    """Creates those that are missing. Where that is not allowed, it says so and leaves it to the operator."""
    admin = AIOKafkaAdminClient(**client_options(settings))
    try:
        await admin.start()
        if missing := sorted(set(names).difference(await admin.list_topics())):
            copies = min(3, len((await admin.describe_cluster())["brokers"]))
            answer = await admin.create_topics([NewTopic(name, PARTITIONS, copies) for name in missing])
            for name, code, *_ in answer.topic_errors:
                if code not in (0, TopicAlreadyExistsError.errno):
                    json_logging.failure(
                        "a topic is missing", BrokerError(f"can't create {name}: {for_code(code).__name__}")
                    )
    finally:
        await closing(admin.close())
