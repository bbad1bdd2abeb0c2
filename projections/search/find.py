"""What the desk's one search box finds. Each look-up walks along an index, but for an e-mail address or an IBAN."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import select

from domain.claims.claim import Claim
from domain.compensation.outage_summary import Summary
from domain.events.envelope import AnyEvent, of_type
from domain.events.facts import ClaimSubmitted, ConnectionRegistered, CustomerRegistered
from domain.outages.connection import Connection
from domain.payments.accounts import iban
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.outages.facts import connections
from projections.outages.results import summaries
from projections.search import index

MOST = 25
# A full postcode is a part of one street. This many of its connections are looked through for a house number.
_MOST_IN_POSTCODE = 1000
_POSTCODE = re.compile(r"([0-9]{4}) ?(?:([A-Z]{2})(?:[ ,]*([0-9].*))?)?")

_MOST_WORDS = 8
# A connection, and the customer by whom it was found.
Match = tuple[str, str | None]


class Home(NamedTuple):
    connection: str
    facts: ConnectionRegistered
    # The customer that the search matched, who may have moved out; otherwise the present one.
    customer: str | None
    name: str | None


class FoundClaim(NamedTuple):
    claim: str
    stated: ClaimSubmitted


@dataclass(frozen=True)
class Found:
    homes: list[Home]
    outages: list[Summary]
    claims: list[FoundClaim]
    # Some matches were left out.
    more: bool


def search(uow: UnitOfWork, typed: str) -> Found:
    """Needs the stage SEARCH."""
    sql, text = uow.sql, index.folded(typed.strip())
    if not text:
        return Found([], [], [], False)
    matched: dict[str, str | None] = {}
    for connection, customer in _connections(uow, typed.strip()):
        matched.setdefault(connection, customer)
        if len(matched) > MOST:
            break
    outage_ids, claim_ids = (index.ids(sql, kind, text, MOST + 1) for kind in (index.OUTAGE, index.CLAIM))
    outages, claims = summaries.stored(sql, outage_ids), uow.load_many(Claim, claim_ids[:MOST])
    return Found(
        homes=_homes(uow, matched)[:MOST],
        outages=[outages[name].summary for name in outage_ids[:MOST] if name in outages],
        claims=[FoundClaim(name, claim.submission.data) for name, claim in sorted(claims.items()) if claim.submission],
        more=max(map(len, (matched, outage_ids, claim_ids))) > MOST,
    )


def present(uow: UnitOfWork, connection: Connection) -> ConnectionRegistered:
    """As it is registered today, or else as it will be at first."""
    return (connection.on(uow.today) or connection.first).data


def _connections(uow: UnitOfWork, typed: str) -> Iterator[Match]:
    """The likeliest first."""
    sql, name, text = uow.sql, connections.table.c.connection, index.folded(typed)
    own = select(name).where(index.beginning_with(name, text)).distinct().order_by(name).limit(MOST + 1)
    by_id = [*sql.values(own), *index.ids(sql, index.CONNECTION, text, MOST + 1)]
    yield from ((found, None) for found in by_id if index.folded(found) == text)
    yield from ((e.subject, e.data.customer) for e in _events(uow, index.CUSTOMER, text, whole=True))
    yield from ((found, None) for found in _at_postcode(uow, text))
    yield from ((found, None) for found in _in_building(uow, typed))
    yield from ((found, None) for found in by_id)
    yield from _homes_of(uow, _by_email_or_iban(uow, typed))
    # Names and addresses come first in turn, so that a long street does not hide the family of that name.
    at_address = [(e.subject, None) for e in _addressed(uow, text)]
    yield from at_address[: MOST // 2]
    named = list(_named(uow, text))
    yield from _homes_of(uow, named)
    yield from at_address
    yield from ((e.subject, e.data.customer) for e in _events(uow, index.CUSTOMER, text))
    if not (named or at_address):
        yield from _by_name_and_street(uow, text)


def _homes_of(uow: UnitOfWork, stated: Iterable[AnyEvent]) -> Iterator[Match]:
    for customer in dict.fromkeys(event.subject for event in stated):
        theirs = _events(uow, index.CUSTOMER, index.folded(customer), whole=True)
        yield from ((event.subject, customer) for event in theirs if event.data.customer == customer)


def _in_building(uow: UnitOfWork, typed: str) -> Iterable[str]:
    column, spellings = connections.table.c, {typed, typed.upper(), typed.lower(), typed.title(), typed.capitalize()}
    query = select(column.connection).where(uow.sql.among(column.building, spellings), column.building.is_not(None))
    return sorted(uow.sql.values(query.limit(MOST * 8)))


def _by_email_or_iban(uow: UnitOfWork, typed: str) -> list[AnyEvent]:
    """These are in no index, so that there is one place less to erase them from."""
    number = iban.compact(typed)
    wanted = typed if "@" in typed else number if iban.is_valid(number) else None
    found = uow.log.at(uow.log.personal.containing(wanted, MOST * 8)) if wanted else []
    return list(of_type(uow.standing(found), CustomerRegistered))


def _by_name_and_street(uow: UnitOfWork, text: str) -> Iterator[Match]:
    """In either order. It goes along the street, for a family name can be in the whole town."""
    words = index.words_of(text)[:_MOST_WORDS]
    for cut in range(1, len(words)):
        for name, street in ((words[:cut], words[cut:]), (words[cut:], words[:cut])):
            there = _events(uow, index.ADDRESS, " ".join(street), most=_MOST_IN_POSTCODE)
            customers = load_customers(uow, {event.data.customer for event in there if event.data.customer})
            for event in there:
                own = index.words_of(found.details.name) if (found := customers.get(event.data.customer)) else []
                if all(any(each.startswith(word) for each in own) for word in name):
                    yield event.subject, event.data.customer


def _events(uow: UnitOfWork, kind: str, text: str, *, whole: bool = False, most: int = MOST * 8) -> list[AnyEvent]:
    # A subject may have been stated several times, so more events are read than there are places on the page.
    found = index.positions(uow.sql, kind, text, most, whole=whole) if text else ()
    standing = {event.position: event for event in uow.standing(uow.log.at(found))} if found else {}
    return [standing[position] for position in found if position in standing]


def _addressed(uow: UnitOfWork, text: str) -> list[AnyEvent]:
    return _events(uow, index.ADDRESS, index.address_turns(text)[0])


def _named(uow: UnitOfWork, text: str) -> Iterator[AnyEvent]:
    for turn in sorted(index.name_turns(text)):
        yield from _events(uow, index.NAME, turn)


def _at_postcode(uow: UnitOfWork, text: str) -> Iterable[str]:
    if not (parts := _POSTCODE.fullmatch(text)):
        return ()
    (area, letters, house), column = parts.groups(), connections.table.c
    query = select(column.connection).where(column.area == area).order_by(column.postcode)
    query = query.where(column.postcode == area + letters) if letters else query
    names = uow.sql.values(query.limit(_MOST_IN_POSTCODE if house else MOST * 8))
    if not house:
        return names
    number = f" {' '.join(index.words_of(house))} "
    return [
        name
        for name, connection in sorted(uow.load_many(Connection, names).items())
        if number in f" {' '.join(index.words_of(present(uow, connection).address or ''))} "
    ]


def _homes(uow: UnitOfWork, matched: dict[str, str | None]) -> list[Home]:
    loaded = uow.load_many(Connection, matched)
    facts = {name: present(uow, loaded[name]) for name in matched if name in loaded}
    whose = {name: matched[name] or stated.customer for name, stated in facts.items()}
    customers = load_customers(uow, filter(None, whose.values()))
    names = {key: customer.current.data.name for key, customer in customers.items() if customer.current}
    return [Home(name, stated, whose[name], names.get(whose[name] or "")) for name, stated in facts.items()]
