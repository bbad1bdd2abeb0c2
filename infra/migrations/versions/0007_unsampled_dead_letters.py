"""PostgreSQL's planner would keep samples of dead letters after they are erased."""

from alembic import op

revision = "0007"
down_revision = "0006"

_COLUMNS = {"key": "bytea", "value": "bytea", "headers": "bytea", "reason": "text"}


def upgrade() -> None:
    if op.get_bind().dialect.name == "postgresql":
        for name, kind in _COLUMNS.items():
            # Stating the type again drops the samples that were taken, and rewrites nothing.
            op.execute(f"ALTER TABLE dead_letters ALTER {name} TYPE {kind}, ALTER {name} SET STATISTICS 0")
