"""What handlers chose for the tables that they uploaded."""

from alembic import op
from sqlalchemy import Column, Text

from infra.database.sql import Code

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table("table_choices", Column("header", Code, primary_key=True), Column("choices", Text, nullable=False))
