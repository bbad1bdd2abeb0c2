"""Users of single sign-on, who are known by issuer and subject."""

from alembic import op
from sqlalchemy import Column, Text

from infra.database.sql import Code

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("accounts", Column("issuer", Code))
    op.add_column("accounts", Column("subject", Code))
    op.add_column("accounts", Column("known_as", Text))
    op.create_index("accounts_by_subject", "accounts", ["issuer", "subject"], unique=True)
