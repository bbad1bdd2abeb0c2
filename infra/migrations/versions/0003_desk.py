"""Accounts, logins and login attempts."""

from alembic import op
from sqlalchemy import BigInteger, Column, Integer, Text

from infra.database.sql import Code

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "accounts",
        Column("name", Code, primary_key=True),
        Column("role", Code, nullable=False),
        Column("password_hash", Text, nullable=False),
        Column("created_at", BigInteger, nullable=False),
        Column("disabled_at", BigInteger),
    )
    op.create_table(
        "logins",
        Column("digest", Code, primary_key=True),
        Column("account", Code, nullable=False),
        Column("expires_at", BigInteger, nullable=False),
    )
    op.create_table(
        "login_attempts",
        Column("digest", Code, primary_key=True),
        Column("account", Code),
        Column("attempts", Integer, nullable=False),
        Column("expires_at", BigInteger, nullable=False),
    )
