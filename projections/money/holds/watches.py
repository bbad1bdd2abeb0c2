"""What each connection's holds looked at besides its own balances, so that a change there redoes just these.

They are hints, and may say too much but never too little.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence

from sqlalchemy import Column, Index, select

from domain.payments.holds.evidence import Evidence
from infra.database.sql import Code, Sql
from projections.engine.schema import read_model
from projections.money.balances.tables import rows_on

table = read_model(
    "hold_watches",
    Column("connection", Code, primary_key=True),
    # "connection" or "customer", and its id.
    Column("kind", Code, primary_key=True),
    Column("subject", Code, primary_key=True),
    Index("hold_watches_by_subject", "subject"),
    clustered=True,
    compared=False,
)


def replace(sql: Sql, connections: Collection[str], evidence: Iterable[Evidence]) -> None:
    rows = {(each.ours.connection, *watched) for each in evidence for watched in _watched(each)}
    sql.replace(table, rows_on(sql, table, connections), sorted(rows))


def _watched(evidence: Evidence) -> Iterator[tuple[str, str]]:
    others = (*evidence.at_twins, *evidence.overpaid)
    yield from (("connection", each) for each in (*evidence.twins, *(other.connection for other in others)))
    customers = (*(other.customer for other in others), *(evidence.history.customers if evidence.history else ()))
    yield from (("customer", each) for each in customers if each != evidence.ours.customer)


def watching(sql: Sql, kind: str, subjects: Collection[str]) -> Sequence[str]:
    wanted = sql.among_sparse(table.c.subject, subjects), table.c.kind == kind
    return sql.values(select(table.c.connection).where(*wanted)) if subjects else ()
