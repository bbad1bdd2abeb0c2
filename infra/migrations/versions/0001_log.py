"""The log, the erasable stores, and the followers' positions."""

from alembic import op
from sqlalchemy import BigInteger, Column, LargeBinary, Text

from infra.database.sql import Code, Serial

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "events",
        Column("position", Serial, primary_key=True, autoincrement=False),
        Column("stream", Code, nullable=False),
        Column("version", BigInteger, nullable=False),
        Column("topic", Code, nullable=False),
        Column("identity", Code),
        Column("state", LargeBinary, nullable=False),
        Column("hash", LargeBinary, nullable=False),
    )
    op.create_index("events_by_stream", "events", ["stream", "version"], unique=True)
    op.create_index("events_by_identity", "events", ["identity"], unique=True)
    op.create_table(
        "personal", Column("position", Serial, primary_key=True, autoincrement=False), Column("content", Text)
    )
    op.create_table("documents", Column("name", Code, primary_key=True), Column("content", LargeBinary, nullable=False))
    op.create_table("tracking", Column("name", Code, primary_key=True), Column("position", BigInteger, nullable=False))
    op.create_table("marks", Column("name", Code, primary_key=True), Column("value", Text, nullable=False))
    _refuse_changes_to_the_log()
    if op.get_bind().dialect.name == "postgresql":
        # The planner's statistics would keep samples of values after they are erased.
        op.execute("ALTER TABLE personal ALTER content SET STATISTICS 0")
        op.execute("ALTER TABLE documents ALTER content SET STATISTICS 0")


def _refuse_changes_to_the_log() -> None:
    if op.get_bind().dialect.name == "postgresql":
        op.execute(
            "CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
            "$$ BEGIN RAISE EXCEPTION 'the log is append-only'; END $$"
        )
        op.execute(
            "CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )
        return
    for change in ("update", "delete"):
        op.execute(
            f"CREATE TRIGGER refuse_{change} BEFORE {change} ON events "
            "BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END"
        )
