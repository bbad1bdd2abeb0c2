"""The durable tables of the server and the worker. Times are microseconds since 1970."""

from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, LargeBinary, Table, Text

from infra.database.sql import Code, Serial
from infra.database.tables import durable

tokens = Table(
    "tokens",
    durable,
    Column("digest", Code, primary_key=True),
    Column("name", Code, nullable=False),
    Column("role", Code, nullable=False),
    Column("source", Code),
    Column("created_at", BigInteger, nullable=False),
    Column("revoked_at", BigInteger),
)

# One that is replayed, dropped or erased keeps its row without its content, so that it can't come in again.
dead_letters = Table(
    "dead_letters",
    durable,
    Column("number", Serial, primary_key=True, autoincrement=False),
    Column("topic", Code, nullable=False),
    Column("partition", Integer, nullable=False),
    Column("offset", BigInteger, nullable=False),
    # The broker's timestamp, in milliseconds. It tells records apart when a topic is made anew and offsets repeat.
    Column("stamp", BigInteger, nullable=False),
    Column("role", Code, nullable=False),
    Column("received_at", BigInteger, nullable=False),
    Column("state", Code, nullable=False),
    Column("kind", Code, nullable=False),
    Column("reason", Text, nullable=False),
    Column("key", LargeBinary),
    Column("value", LargeBinary),
    Column("headers", LargeBinary),
    Index("dead_letters_by_place", "topic", "partition", "offset", "stamp", unique=True),
    Index("dead_letters_by_state", "state", "number"),
)

# What the workers last saw of each partition, for the server's figures.
consumer_progress = Table(
    "consumer_progress",
    durable,
    Column("topic", Code, primary_key=True),
    Column("partition", Integer, primary_key=True, autoincrement=False),
    Column("lag", BigInteger, nullable=False),
    Column("seen_at", BigInteger, nullable=False),
    info={"exported": False},
)

# Outcomes that the broker has not confirmed yet.
outbox = Table(
    "outbox",
    durable,
    Column("number", Serial, primary_key=True, autoincrement=False),
    Column("connection", Code, nullable=False),
    Column("event", LargeBinary, nullable=False),
)

# What was last put in the outbox about each entitlement.
outbox_rows = Table(
    "outbox_rows",
    durable,
    Column("outage", Code, primary_key=True),
    Column("connection", Code, primary_key=True),
    Column("start", BigInteger, primary_key=True, autoincrement=False),
    Column("revision", Integer, nullable=False),
    Column("removed", Boolean, nullable=False),
    # The last day on which the row holds without a new event, as an ordinal.
    Column("holds_until", Integer),
    Column("fields", Text, nullable=False),
    Index("outbox_rows_by_term", "holds_until"),
)

# How far into the log the outbox has come. Unlike `tracking` this is exported, so a restore sends nothing again.
outbox_positions = Table(
    "outbox_positions",
    durable,
    Column("name", Code, primary_key=True),
    Column("position", BigInteger, nullable=False),
)
