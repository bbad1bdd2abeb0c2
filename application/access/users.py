"""The people who may use the desk. A user is never removed: events keep its name."""

import re
import secrets
import unicodedata
from collections.abc import Sequence
from datetime import datetime
from functools import cache
from threading import Semaphore
from typing import Literal

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from msgspec import Struct
from sqlalchemy import ColumnElement, and_, delete, false, or_, select, update

from application.ledger import Ledger
from domain.errors import LedgerError
from infra.database.desk_tables import login_attempts, logins, users
from infra.database.engine import Lock
from infra.database.sql import Sql, from_micros, to_micros
from infra.settings import Settings

DeskRole = Literal["handler", "regulator", "admin"]
SHORTEST_PASSWORD, LONGEST_PASSWORD = 12, 200
NAME = re.compile(r"[a-z0-9][a-z0-9.@_-]{0,99}")

_hasher = PasswordHasher()
# A hash takes 64 MiB, and anyone can ask for one.
_hashing = Semaphore(2)


class User(Struct, frozen=True):
    name: str
    role: DeskRole
    created: datetime
    disabled: datetime | None
    # These three are None for a user with a password.
    known_as: str | None
    issuer: str | None
    subject: str | None


def user_name(typed: str) -> str:
    return typed.strip().lower()


def sender_name(user: str) -> str:
    """As events name this user."""
    return f"desk:{user}"


def disabled_users(sql: Sql) -> Sequence[str]:
    return sql.values(select(users.c.name).where(users.c.disabled_at.is_not(None)))


def issuers(sql: Sql) -> dict[str, str]:
    """For each user of single sign-on, the provider."""
    return dict(sql.rows(select(users.c.name, users.c.issuer).where(users.c.issuer.is_not(None))))


def may_log_in(settings: Settings) -> ColumnElement[bool]:
    """Selects the users who are not disabled, and whose way of logging in is turned on."""
    by_password = users.c.issuer.is_(None) if settings.password_logins else false()
    by_sign_on = users.c.issuer == settings.oidc_issuer if settings.oidc_issuer else false()
    return and_(users.c.disabled_at.is_(None), or_(by_password, by_sign_on))


def new_password() -> str:
    """Four groups of five, without characters that look alike: 99 bits."""
    return "-".join("".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(5)) for _ in range(4))


def _spelled(password: str) -> bytes:
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


def _hash(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise LedgerError(f"a password has {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters")
    with _hashing:
        return _hasher.hash(_spelled(password))


@cache
def _decoy() -> str:
    return _hash(new_password())


def password_fits(stored: str | None, password: str) -> bool:
    """Takes as long without a user as with one, so that the time does not tell which names exist."""
    against = stored or _decoy()
    try:
        with _hashing:
            return _hasher.verify(against, _spelled(password)) and stored is not None
    except (VerificationError, InvalidHashError):
        return False


def add_user(ledger: Ledger, name: str, role: DeskRole, password: str) -> None:
    name = user_name(name)
    if not NAME.fullmatch(name):
        raise LedgerError("a user's name is 1 to 100 letters a to z, digits and . @ _ -, such as a.devries")
    hashed = _hash(password)
    with ledger.database.writing(Lock.USERS) as sql:
        if sql.value(select(users.c.name).where(users.c.name == name)):
            raise LedgerError(f"there already is a user {name!r}; `heatledger user password` gives a new password")
        sql.insert(users, [(name, role, hashed, to_micros(ledger.clock()), None, None, None, None)])


def list_users(ledger: Ledger, *, only_admitted: bool = False) -> list[User]:
    wanted = [may_log_in(ledger.settings)] if only_admitted else []
    with ledger.database.reading() as sql:
        rows = sql.rows(select(users).where(*wanted).order_by(users.c.name))
    return [
        User(
            name=row.name,
            role=row.role,
            created=from_micros(row.created_at),
            disabled=row.disabled_at and from_micros(row.disabled_at),
            known_as=row.known_as,
            issuer=row.issuer,
            subject=row.subject,
        )
        for row in rows
    ]


def set_password(ledger: Ledger, name: str, password: str, *, enable: bool = False) -> None:
    """Ends the user's logins, and lifts a lock-out."""
    if _signs_on(ledger, name):
        raise LedgerError(
            f"{user_name(name)!r} uses single sign-on, and gets no password; `heatledger user enable` lifts a disable"
        )
    _change(ledger, name, password_hash=_hash(password), **({"disabled_at": None} if enable else {}))


def disable_user(ledger: Ledger, name: str) -> None:
    _change(ledger, name, disabled_at=to_micros(ledger.clock()))


def enable_user(ledger: Ledger, name: str) -> None:
    if not _signs_on(ledger, name):
        raise LedgerError(f"{user_name(name)!r} has a password; `heatledger user password` lets them in with a new one")
    _change(ledger, name, disabled_at=None)


def _signs_on(ledger: Ledger, name: str) -> bool:
    with ledger.database.reading() as sql:
        return _existing(sql, name) in issuers(sql)


def _existing(sql: Sql, typed: str) -> str:
    name = user_name(typed)
    if not (NAME.fullmatch(name) and sql.value(select(users.c.name).where(users.c.name == name))):
        raise LedgerError(f"there is no user {name!r}; `heatledger user list` shows them")
    return name


def _change(ledger: Ledger, name: str, **values: object) -> None:
    with ledger.database.writing(Lock.USERS) as sql:
        name = _existing(sql, name)
        sql.run(update(users).where(users.c.name == name).values(values))
        for table in (logins, login_attempts):
            sql.run(delete(table).where(table.c.user == name))
