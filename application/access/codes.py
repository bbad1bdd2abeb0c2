"""The codes in letters. Each opens the page of one customer, and only its digest is kept here."""

import secrets
from collections.abc import Collection, Iterable
from datetime import date
from typing import NamedTuple

from sqlalchemy import delete, select

from application.access import limits
from infra.database.desk_tables import codes
from infra.database.sql import Sql

# Without I, L, O and U, which are easily misread. Each of the sixteen characters holds five bits.
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("OIL", "011")
_GROUPS = _GROUP_LENGTH = 4


class Grant(NamedTuple):
    digest: str
    customer: str
    connection: str
    last_day: date


def new_code() -> str:
    return "-".join("".join(secrets.choice(_ALPHABET) for _ in range(_GROUP_LENGTH)) for _ in range(_GROUPS))


def digest_of(typed: str) -> str:
    """Whatever its case, spaces and dashes."""
    return limits.digest("".join(filter(str.isalnum, typed.upper())).translate(_MISREAD))


def keep(sql: Sql, grants: Iterable[Grant]) -> None:
    sql.insert(codes, [(each.digest, each.customer, each.connection, each.last_day.toordinal()) for each in grants])


def known(sql: Sql, digests: Collection[str]) -> dict[str, Grant]:
    """Those that have not been withdrawn or erased. They may have expired."""
    rows = sql.rows(select(codes).where(sql.among(codes.c.digest, digests)))
    return {row.digest: Grant(row.digest, row.customer, row.connection, date.fromordinal(row.last_day)) for row in rows}


def holders(sql: Sql, customers: Collection[str], today: date) -> set[str]:
    """Those of them who have a code that works."""
    working = sql.among(codes.c.customer, customers), codes.c.last_day >= today.toordinal()
    return set(sql.values(select(codes.c.customer).where(*working).distinct()))


def remove(sql: Sql, customer: str) -> int:
    return sql.run(delete(codes).where(codes.c.customer == customer))
