"""The debt of each group that is owed. With the groups' members, that gives the items for rows."""

from collections.abc import Collection
from datetime import date

from sqlalchemy import BigInteger, Column, Index, delete, or_, select

from domain.claims.debts import debt_of
from domain.events.debt_ref import DebtRef
from domain.payments.balances.debt import Debt
from infra.database.sql import Sql
from projections.engine.schema import read_model
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances.tables import debt_columns, debt_row, fingerprint, read_debt
from projections.outages.results import groups
from projections.outages.results.groups import members

table = read_model(
    "group_debts",
    *debt_columns(),
    Column("fingerprint", BigInteger, nullable=False),
    Index("group_debts_by_about", "about"),
    clustered=True,
)


def redo(uow: UnitOfWork, outages: Collection[str] | None) -> list[Debt]:
    """Returns the debts of these outages. None stands for all."""
    sql, theirs, stored = uow.sql, [], delete(table)
    if outages is not None:
        theirs = [sql.among(groups.table.c.outage, outages)]
        stored = stored.where(sql.among(table.c.about, list(map(DebtRef.of_outage, outages))))
    owed = groups.select_groups(sql, *theirs, groups.table.c.status == "owed")
    debts = [debt_of(group, uow.rulebooks) for group in owed]
    sql.run(stored)
    sql.insert(table, [(*debt_row(debt), fingerprint(debt)) for debt in debts])
    return debts


def matching(sql: Sql, refs: Collection[DebtRef], days: Collection[date] = ()) -> list[Debt]:
    """Those of these outages, and those on any of these days."""
    wanted = [sql.among(table.c.about, refs)]
    if days:
        wanted.append((table.c.day <= max(days).toordinal()) & (table.c.ended_on >= min(days).toordinal()))
    found = (read_debt(row[:-1]) for row in sql.tuples(select(table).where(or_(*wanted))))
    return [debt for debt in found if debt.about in refs or any(map(debt.is_on, days))]


def connections_in(sql: Sql, group_ids: Collection[str]) -> list[str]:
    outages = sql.values(select(groups.table.c.outage).where(sql.among(groups.table.c.id, group_ids)).distinct())
    theirs = sql.among(members.c.outage, outages), sql.among(members.c.group_id + "", group_ids)
    return sql.gathered(members.c.connection, *theirs)
