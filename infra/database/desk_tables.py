"""The durable tables of the desk. Times are microseconds since 1970."""

from sqlalchemy import BigInteger, Column, Integer, Table, Text

from infra.database.sql import Code
from infra.database.tables import durable

users = Table(
    "accounts",
    durable,
    Column("name", Code, primary_key=True),
    Column("role", Code, nullable=False),
    Column("password_hash", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False),
    Column("disabled_at", BigInteger),
)

# Who is logged in, by the digest of their cookie.
logins = Table(
    "logins",
    durable,
    Column("digest", Code, primary_key=True),
    Column("account", Code, nullable=False, key="user"),
    Column("expires_at", BigInteger, nullable=False),
    info={"exported": False},
)

# Recent attempts that did not succeed, by the digest of a name, an address or both.
login_attempts = Table(
    "login_attempts",
    durable,
    Column("digest", Code, primary_key=True),
    Column("account", Code, key="user"),
    Column("attempts", Integer, nullable=False),
    Column("expires_at", BigInteger, nullable=False),
    info={"exported": False},
)
