"""A code and a postcode open one customer's page, for a while."""

import re
from datetime import timedelta
from ipaddress import IPv6Address, ip_address, ip_network

from application.access import codes, limits
from application.access.codes import Grant
from application.access.limits import Limit, Throttled
from application.access.logins import holder_of, start_login
from application.ledger import Ledger
from application.letters.invitations import code_day
from domain.events.facts import ConnectionRegistered
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from infra.database.engine import Lock
from projections.engine.unit_of_work import UnitOfWork

LOGIN_LASTS = timedelta(hours=2)
THROTTLE_LASTS = timedelta(minutes=15)
MOST_FOR_CODE, MOST_FOR_ADDRESS = 5, 20
# No user's name has a colon.
_HOLDER = "code:"


def enter(ledger: Ledger, code: str, postcode: str, address: str) -> str | None:
    """The secret for the cookie. None for every kind of failure, so that none can be told from another."""
    digest = codes.digest_of(code)
    counted = (
        Limit(f"code:{digest}", MOST_FOR_CODE, THROTTLE_LASTS),
        Limit(f"codes from:{_network_of(address)}", MOST_FOR_ADDRESS, THROTTLE_LASTS),
    )
    try:
        with ledger.database.writing(Lock.USERS) as sql:
            limits.count(sql, ledger.clock(), counted)
    except Throttled:
        return None
    with ledger.reading(wait=False) as uow:
        grant = _working(ledger, uow, digest)
        if grant is None or not _fits(uow, grant, postcode):
            return None
    with ledger.database.writing(Lock.USERS) as sql:
        limits.uncount(sql, counted)
        return start_login(sql, _HOLDER + digest, ledger.clock(), LOGIN_LASTS)


def customer_of(ledger: Ledger, secret: str) -> str | None:
    """A login ends with its code."""
    with ledger.database.reading() as sql:
        holder = holder_of(sql, secret, ledger.clock()) or ""
        grant = _working(ledger, ledger.unit_of_work(sql), holder.removeprefix(_HOLDER))
    return grant.customer if grant and holder.startswith(_HOLDER) else None


def _working(ledger: Ledger, uow: UnitOfWork, digest: str) -> Grant | None:
    grant = codes.known(uow.sql, [digest]).get(digest)
    return grant if grant and grant.last_day >= code_day(ledger, uow) else None


def _fits(uow: UnitOfWork, grant: Grant, typed: str) -> bool:
    """That of the home, or of where the letter went. If we know none, the code alone must do."""
    stated = uow.load_or_new(Connection, grant.connection).ever_stated(ConnectionRegistered)
    if not (known := {_bare(event.data.postcode) for event in stated if event.data.postcode}):
        return True
    postal_address = uow.load_or_new(Customer, grant.customer, personal=True).details.postal_address or ""
    known.update(map(_bare, re.findall(r"\b[0-9]{4} ?[A-Za-z]{2}\b", postal_address)))
    return _bare(typed) in known


def _bare(postcode: str) -> str:
    return "".join(filter(str.isalnum, postcode.upper()))


def _network_of(address: str) -> str:
    """One IPv6 subscriber has all addresses of a /64."""
    try:
        parsed = ip_address(address)
    except ValueError:
        return address
    if isinstance(parsed, IPv6Address):
        return str(parsed.ipv4_mapped or ip_network((int(parsed), 64), strict=False))
    return address
