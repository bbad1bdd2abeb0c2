"""Logging in and out. All of it is kept in the database, so it holds across servers."""

import secrets
from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha256

from sqlalchemy import delete, select, update

from application.access.users import NAME, DeskRole, password_fits, sender_name, user_name
from application.ledger import Ledger
from domain.errors import LedgerError
from domain.events.rights import Sender
from infra.database.desk_tables import login_attempts, logins, users
from infra.database.engine import Lock
from infra.database.sql import to_micros

# A login is not renewed by use: reading a page must never wait for a writer.
LOGIN_LASTS = timedelta(hours=10)
THROTTLE_LASTS = timedelta(minutes=15)
# The lowest limit is for one name from one address, so that a stranger does not easily lock a colleague out.
MOST_FOR_BOTH, MOST_FOR_NAME, MOST_FOR_ADDRESS = 5, 20, 50

_ENABLED = users.c.disabled_at.is_(None)


class Throttled(LedgerError):
    """Too many attempts have failed. The password was not looked at."""


@dataclass(frozen=True)
class LoggedIn:
    name: str
    role: DeskRole

    @property
    def sender(self) -> Sender:
        return Sender(sender_name(self.name), self.role)


def _digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()


def log_in(ledger: Ledger, name: str, password: str, address: str) -> str | None:
    """The secret for the cookie, or None if the name and the password don't go together."""
    name = user_name(name)
    name = name if NAME.fullmatch(name) else ""
    both, by_name, by_address = (_digest(key) for key in (f"{name} {address}", f"{name} ", f" {address}"))
    current_hash = select(users.c.password_hash).where(users.c.name == name, _ENABLED)
    # Counted before it is tried, so that attempts made at the same time can't pass the limit together.
    with ledger.database.writing(Lock.USERS) as sql:
        now = ledger.clock()
        for table in (logins, login_attempts):
            sql.run(delete(table).where(table.c.expires_at <= to_micros(now)))
        limits = {both: MOST_FOR_BOTH, by_name: MOST_FOR_NAME, by_address: MOST_FOR_ADDRESS}
        counted = {r.digest: r for r in sql.rows(select(login_attempts).where(login_attempts.c.digest.in_(limits)))}
        if any(row.attempts >= limits[key] for key, row in counted.items()):
            raise Throttled("too many attempts have failed; try again later")
        stored = sql.value(current_hash)
        # What was typed is kept only if it is a user's name: it may have been a password.
        owner, until = name if stored else None, to_micros(now + THROTTLE_LASTS)
        sql.insert(login_attempts, [(k, None if k == by_address else owner, 0, until) for k in limits.keys() - counted])
        attempts = login_attempts.c.attempts
        sql.run(update(login_attempts).where(login_attempts.c.digest.in_(limits)).values(attempts=attempts + 1))
    if not password_fits(stored, password):
        return None
    secret = secrets.token_urlsafe(32)
    with ledger.database.writing(Lock.USERS) as sql:
        if sql.value(current_hash) != stored:
            return None
        sql.run(delete(login_attempts).where(login_attempts.c.digest == both))
        shared = login_attempts.c.digest.in_((by_name, by_address))
        sql.run(update(login_attempts).where(shared, attempts > 0).values(attempts=attempts - 1))
        sql.insert(logins, [(_digest(secret), name, to_micros(now + LOGIN_LASTS))])
    return secret


def user_of(ledger: Ledger, secret: str) -> LoggedIn | None:
    live = logins.c.digest == _digest(secret), logins.c.expires_at > to_micros(ledger.clock()), _ENABLED
    with ledger.database.reading() as sql:
        row = sql.row(select(users.c.name, users.c.role).where(users.c.name == logins.c.user, *live))
    return LoggedIn(*row) if row else None


def log_out(ledger: Ledger, secret: str) -> None:
    with ledger.database.writing(Lock.USERS) as sql:
        sql.run(delete(logins).where(logins.c.digest == _digest(secret)))
