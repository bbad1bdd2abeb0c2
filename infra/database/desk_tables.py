"""The durable tables of the desk and the resident's page. Times are microseconds since 1970."""

from sqlalchemy import BigInteger, Column, Index, Integer, Table, Text

from infra.database.sql import Code
from infra.database.tables import durable

users = Table(
    "accounts",
    durable,
    Column("name", Code, primary_key=True),
    Column("role", Code, nullable=False),
    # Empty for a user of single sign-on.
    Column("password_hash", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False),
    Column("disabled_at", BigInteger),
    # For single sign-on: who this is, and what the provider called them at their last login.
    Column("issuer", Code),
    Column("subject", Code),
    Column("known_as", Text),
    Index("accounts_by_subject", "issuer", "subject", unique=True),
)

# Who is logged in, by the digest of their cookie: a user, or the holder of a code.
logins = Table(
    "logins",
    durable,
    Column("digest", Code, primary_key=True),
    Column("account", Code, nullable=False, key="user"),
    Column("expires_at", BigInteger, nullable=False),
    info={"exported": False},
)

# Recent attempts that count toward a limit, by the digest of what is limited, such as a name or an address.
login_attempts = Table(
    "login_attempts",
    durable,
    Column("digest", Code, primary_key=True),
    Column("account", Code, key="user"),
    Column("attempts", Integer, nullable=False),
    Column("expires_at", BigInteger, nullable=False),
    info={"exported": False},
)

# The codes in letters, by their digest. Withdrawing or erasing removes them.
codes = Table(
    "codes",
    durable,
    Column("digest", Code, primary_key=True),
    Column("customer", Code, nullable=False),
    Column("connection", Code, nullable=False),
    # A day number.
    Column("last_day", Integer, nullable=False),
    Index("codes_by_customer", "customer"),
)

# What was chosen for the last upload with this header, as JSON. The header and the words are digests.
table_choices = Table(
    "table_choices",
    durable,
    Column("header", Code, primary_key=True),
    Column("choices", Text, nullable=False),
)
