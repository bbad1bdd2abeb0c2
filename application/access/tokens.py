"""API tokens. Only a digest is stored, so a copy of the database opens no door."""

import re
import secrets
from datetime import datetime
from hashlib import sha256

from msgspec import Struct
from sqlalchemy import select, update

from application.ledger import Ledger
from domain.errors import LedgerError
from domain.events.envelope import OWN_SOURCE
from domain.events.rights import Role, Sender
from infra.database.engine import Lock
from infra.database.service_tables import tokens
from infra.database.sql import from_micros, to_micros

_LIVE = tokens.c.revoked_at.is_(None)


class Token(Struct, frozen=True):
    name: str
    role: Role
    source: str | None
    created: datetime
    revoked: datetime | None


def _digest(secret: str) -> str:
    # A token is 256 random bits: nobody can guess it, so a slow hash would add nothing.
    return sha256(secret.encode()).hexdigest()


def create_token(ledger: Ledger, name: str, role: Role, source: str | None = None) -> str:
    if not re.fullmatch(r"\w[\w.@ -]{0,99}", name):
        raise LedgerError("a token's name is 1 to 100 letters, digits, spaces and . @ _ -, such as scada-north")
    if source is not None and (not 1 <= len(source) <= 200 or not source.isprintable() or source == OWN_SOURCE):
        raise LedgerError(f"--source must be the `source` of the sender's events, and can't be {OWN_SOURCE!r}")
    secret = f"hl_{secrets.token_urlsafe(32)}"
    with ledger.database.writing(Lock.LOG) as sql:
        if sql.value(select(tokens.c.name).where(tokens.c.name == name, _LIVE)):
            raise LedgerError(f"there already is a token named {name!r}; revoke it first, or choose another name")
        sql.insert(tokens, [(_digest(secret), name, role, source, to_micros(ledger.clock()), None)])
    return secret


def list_tokens(ledger: Ledger) -> list[Token]:
    with ledger.database.reading() as sql:
        rows = sql.rows(select(tokens).order_by(tokens.c.name, tokens.c.created_at))
    return [
        Token(
            row.name, row.role, row.source, from_micros(row.created_at), row.revoked_at and from_micros(row.revoked_at)
        )
        for row in rows
    ]


def revoke_token(ledger: Ledger, name: str) -> None:
    with ledger.database.writing(Lock.LOG) as sql:
        if not sql.run(update(tokens).where(tokens.c.name == name, _LIVE).values(revoked_at=to_micros(ledger.clock()))):
            raise LedgerError(f"no token named {name!r} is in use; `heatledger token list` shows them")


def holder_of(ledger: Ledger, secret: str) -> Sender | None:
    with ledger.database.reading() as sql:
        row = sql.row(select(tokens).where(tokens.c.digest == _digest(secret), _LIVE))
    return Sender(f"token:{row.name}", row.role, row.source) if row else None
