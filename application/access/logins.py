"""Logging in and out. All of it is kept in the database, so it holds across servers."""

import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import delete, select

from application.access import limits
from application.access.limits import Limit, digest
from application.access.users import NAME, DeskRole, may_log_in, password_fits, sender_name, user_name
from application.ledger import Ledger
from domain.events.rights import Sender
from infra.database.desk_tables import logins, users
from infra.database.engine import Lock
from infra.database.sql import Sql, to_micros

# A login is not renewed by use: reading a page must never wait for a writer.
LOGIN_LASTS = timedelta(hours=10)
THROTTLE_LASTS = timedelta(minutes=15)
# The lowest limit is for one name from one address, so that a stranger does not easily lock a colleague out.
MOST_FOR_BOTH, MOST_FOR_NAME, MOST_FOR_ADDRESS = 5, 20, 50


@dataclass(frozen=True)
class LoggedIn:
    name: str
    role: DeskRole
    # None for a login with a password.
    issuer: str | None = None

    @property
    def sender(self) -> Sender:
        return Sender(sender_name(self.name), self.role)


def log_in(ledger: Ledger, name: str, password: str, address: str) -> str | None:
    """The secret for the cookie, or None if the name and the password don't go together."""
    name = user_name(name)
    name = name if NAME.fullmatch(name) else ""
    admitted = users.c.issuer.is_(None), may_log_in(ledger.settings)
    current_hash = select(users.c.password_hash).where(users.c.name == name, *admitted)
    with ledger.database.writing(Lock.USERS) as sql:
        now, stored = ledger.clock(), sql.value(current_hash)
        # What was typed is kept only if it is a user's name: it may have been a password.
        owner = name if stored else None
        both = Limit(f"{name} {address}", MOST_FOR_BOTH, THROTTLE_LASTS, owner)
        shared = (
            Limit(f"{name} ", MOST_FOR_NAME, THROTTLE_LASTS, owner),
            Limit(f" {address}", MOST_FOR_ADDRESS, THROTTLE_LASTS),
        )
        limits.count(sql, now, [both, *shared])
    if not password_fits(stored, password):
        return None
    with ledger.database.writing(Lock.USERS) as sql:
        if sql.value(current_hash) != stored:
            return None
        limits.lift(sql, both)
        limits.uncount(sql, shared)
        return start_login(sql, name, now, LOGIN_LASTS)


def start_login(sql: Sql, holder: str, now: datetime, lasts: timedelta) -> str:
    """Gives the secret for the cookie. Needs Lock.USERS."""
    secret = secrets.token_urlsafe(32)
    sql.run(delete(logins).where(logins.c.expires_at <= to_micros(now)))
    sql.insert(logins, [(digest(secret), holder, to_micros(now + lasts))])
    return secret


def holder_of(sql: Sql, secret: str, now: datetime) -> str | None:
    live = logins.c.digest == digest(secret), logins.c.expires_at > to_micros(now)
    holder: str | None = sql.value(select(logins.c.user).where(*live))
    return holder


def user_of(ledger: Ledger, secret: str) -> LoggedIn | None:
    with ledger.database.reading() as sql:
        name = holder_of(sql, secret, ledger.clock())
        user = select(users.c.name, users.c.role, users.c.issuer).where(users.c.name == name)
        row = sql.row(user.where(may_log_in(ledger.settings)))
    return LoggedIn(*row) if row else None


def end_barred_logins(ledger: Ledger) -> None:
    """Of users whose way of logging in is turned off, so that turning it on again does not bring them back."""
    admitted = select(users.c.name).where(may_log_in(ledger.settings))
    barred = logins.c.user.in_(select(users.c.name).where(users.c.name.not_in(admitted)))
    with ledger.database.reading() as sql:
        if not sql.row(select(logins.c.digest).where(barred).limit(1)):
            return
    with ledger.database.writing(Lock.USERS) as sql:
        sql.run(delete(logins).where(barred))


def log_out(ledger: Ledger, secret: str) -> None:
    with ledger.database.writing(Lock.USERS) as sql:
        sql.run(delete(logins).where(logins.c.digest == digest(secret)))
