"""The codes that open a resident's page."""

from alembic import op
from sqlalchemy import Column, Integer

from infra.database.sql import Code

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "codes",
        Column("digest", Code, primary_key=True),
        Column("customer", Code, nullable=False),
        Column("connection", Code, nullable=False),
        Column("last_day", Integer, nullable=False),
    )
    op.create_index("codes_by_customer", "codes", ["customer"])
