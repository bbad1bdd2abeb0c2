"""Limits on how often something may be tried. They are counted in the database, so they hold across servers."""

from collections.abc import Collection
from datetime import datetime, timedelta
from hashlib import sha256
from typing import NamedTuple

from sqlalchemy import delete, select, update

from domain.errors import LedgerError
from infra.database.desk_tables import login_attempts as attempts
from infra.database.sql import Sql, to_micros


class Throttled(LedgerError):
    """It was tried too often, and nothing was looked at."""


class Limit(NamedTuple):
    # What is counted, such as an address. Only its digest is stored.
    key: str
    most: int
    lasts: timedelta
    # The user whose new password lifts it.
    user: str | None = None


def digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()


def count(sql: Sql, now: datetime, limits: Collection[Limit], times: int = 1) -> None:
    """Before it is tried, so that tries made at the same time can't pass together. Needs Lock.USERS."""
    sql.run(delete(attempts).where(attempts.c.expires_at <= to_micros(now)))
    by_digest = {digest(limit.key): limit for limit in limits}
    theirs = attempts.c.digest.in_(by_digest)
    so_far = dict(sql.rows(select(attempts.c.digest, attempts.c.attempts).where(theirs)))
    if any(so_far.get(key, 0) + times > limit.most for key, limit in by_digest.items()):
        raise Throttled("it was tried too often; try again later")
    new = [(key, limit.user, 0, to_micros(now + limit.lasts)) for key, limit in by_digest.items() if key not in so_far]
    sql.insert(attempts, new)
    sql.run(update(attempts).where(theirs).values(attempts=attempts.c.attempts + times))


def uncount(sql: Sql, limits: Collection[Limit]) -> None:
    """For limits that only failures count toward."""
    theirs = attempts.c.digest.in_([digest(limit.key) for limit in limits])
    sql.run(update(attempts).where(theirs, attempts.c.attempts > 0).values(attempts=attempts.c.attempts - 1))


def lift(sql: Sql, limit: Limit) -> None:
    sql.run(delete(attempts).where(attempts.c.digest == digest(limit.key)))
