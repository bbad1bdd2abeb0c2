"""The tables that can't be made again from the log. A change here needs a migration."""

from sqlalchemy import BigInteger, Column, Index, LargeBinary, MetaData, Table, Text

from infra.database.sql import Code, Serial

durable = MetaData()

events = Table(
    "events",
    durable,
    Column("position", Serial, primary_key=True, autoincrement=False),
    Column("stream", Code, nullable=False),
    Column("version", BigInteger, nullable=False),
    Column("topic", Code, nullable=False),
    # The source and the id, in one key.
    Column("identity", Code),
    Column("state", LargeBinary, nullable=False),
    Column("hash", LargeBinary, nullable=False),
    Index("events_by_stream", "stream", "version", unique=True),
    Index("events_by_identity", "identity", unique=True),
)

# The personal fields of the event at this position. Erasing sets `content` to null.
personal = Table(
    "personal",
    durable,
    Column("position", Serial, primary_key=True, autoincrement=False),
    Column("content", Text),
)

# Payment files and letters: erasable, because they name people.
documents = Table(
    "documents",
    durable,
    Column("name", Code, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

# How far each follower of the log, or of a Kafka partition, has come. It belongs to this database, and is not exported.
tracking = Table(
    "tracking",
    durable,
    Column("name", Code, primary_key=True),
    Column("position", BigInteger, nullable=False),
    info={"exported": False},
)

# What the projections were built with: the shape of their tables, and each rulebook's fingerprint.
marks = Table(
    "marks",
    durable,
    Column("name", Code, primary_key=True),
    Column("value", Text, nullable=False),
    info={"exported": False},
)
