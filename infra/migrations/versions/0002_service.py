"""Tokens, dead letters, the workers' progress and the outbox."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Integer, LargeBinary, Text

from infra.database.sql import Code, Serial

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "tokens",
        Column("digest", Code, primary_key=True),
        Column("name", Code, nullable=False),
        Column("role", Code, nullable=False),
        Column("source", Code),
        Column("created_at", BigInteger, nullable=False),
        Column("revoked_at", BigInteger),
    )
    _intake()
    _outbox()


def _intake() -> None:
    op.create_table(
        "dead_letters",
        Column("number", Serial, primary_key=True, autoincrement=False),
        Column("topic", Code, nullable=False),
        Column("partition", Integer, nullable=False),
        Column("offset", BigInteger, nullable=False),
        Column("stamp", BigInteger, nullable=False),
        Column("role", Code, nullable=False),
        Column("received_at", BigInteger, nullable=False),
        Column("state", Code, nullable=False),
        Column("kind", Code, nullable=False),
        Column("reason", Text, nullable=False),
        Column("key", LargeBinary),
        Column("value", LargeBinary),
        Column("headers", LargeBinary),
    )
    op.create_index("dead_letters_by_place", "dead_letters", ["topic", "partition", "offset", "stamp"], unique=True)
    op.create_index("dead_letters_by_state", "dead_letters", ["state", "number"])
    op.create_table(
        "consumer_progress",
        Column("topic", Code, primary_key=True),
        Column("partition", Integer, primary_key=True, autoincrement=False),
        Column("lag", BigInteger, nullable=False),
        Column("seen_at", BigInteger, nullable=False),
    )


def _outbox() -> None:
    op.create_table(
        "outbox",
        Column("number", Serial, primary_key=True, autoincrement=False),
        Column("connection", Code, nullable=False),
        Column("event", LargeBinary, nullable=False),
    )
    op.create_table(
        "outbox_rows",
        Column("outage", Code, primary_key=True),
        Column("connection", Code, primary_key=True),
        Column("start", BigInteger, primary_key=True, autoincrement=False),
        Column("revision", Integer, nullable=False),
        Column("removed", Boolean, nullable=False),
        Column("holds_until", Integer),
        Column("fields", Text, nullable=False),
    )
    op.create_index("outbox_rows_by_term", "outbox_rows", ["holds_until"])
    op.create_table(
        "outbox_positions", Column("name", Code, primary_key=True), Column("position", BigInteger, nullable=False)
    )
