"""Terms that lead to events, for the desk's search. It only grows, so a former name or address is found too.

It holds customers' names. So it is never built in a scratch database, and erasing removes them.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from operator import itemgetter

import msgspec
from anyascii import anyascii
from sqlalchemy import BigInteger, Column, ColumnElement, delete, select

from domain.events.envelope import AnyEvent
from domain.events.facts import ClaimSubmitted, ConnectionRegistered, OutageAnnounced, OutageReported
from infra.database.engine import Database, Lock
from infra.database.sql import Code, Sql
from infra.eventlog.event_log import EventLog
from infra.prefetch import ahead
from projections.engine.schema import keep_out_of_statistics, read_model
from projections.engine.stage import Progress, Stage
from projections.engine.unit_of_work import UnitOfWork

table = read_model(
    "search_terms",
    # One of the letters below, and then the text.
    Column("term", Code, primary_key=True),
    Column("position", BigInteger, primary_key=True),
    clustered=True,
    compared=False,
)
keep_out_of_statistics(table, "term")
ADDRESS, NAME, CUSTOMER, CONNECTION, OUTAGE, CLAIM = "ankcol"

# In events.
WORTH_A_SECOND_CORE = 200_000
_EVENTS_AT_ONCE = 30_000
_INDEXED = (ConnectionRegistered, OutageReported, OutageAnnounced, ClaimSubmitted)
Terms = list[tuple[str, int]]

_LONGEST_TERM, _MOST_TURNS = 80, 4
_find_words = re.compile(r"[A-Z]+|[0-9]+").findall
_street_and_rest = re.compile(r"(.[^0-9]*[^0-9])([0-9].*)", re.DOTALL).match
_PARTICLES = frozenset(["VAN", "DE", "DER", "DEN", "HET", "TE", "TEN", "TER", "VD", "IN", "OP", "EN"])


def folded(text: str) -> str:
    """Without accents, and in capitals, as most ids already are."""
    return (text if text.isascii() else anyascii(text) or text).upper()[:200]


def words_of(text: str) -> list[str]:
    words = _find_words(folded(text))
    return words if _PARTICLES.isdisjoint(words) else [word for word in words if word not in _PARTICLES] or words


def name_turns(name: str) -> list[str]:
    """The name from each of its words on, so that any of them can be typed first. Initials and numbers never lead."""
    words, turns = words_of(name), []
    for n, word in enumerate(words):
        if len(word) > 1 and word[0] > "9" and (turn := " ".join(words[n:] + words[:n])[:_LONGEST_TERM]) not in turns:
            turns.append(turn)
    del turns[1 : 1 - _MOST_TURNS]
    return turns or [" ".join(words)[:_LONGEST_TERM]]


# Streets and house numbers each come many times.
@lru_cache(maxsize=20_000)
def _spelled(text: str) -> str:
    return " ".join(words_of(text))


def address_turns(address: str) -> list[str]:
    """The whole address, and the part from the street's last word on."""
    found = _street_and_rest(address)
    if not found or not (street := _spelled(found[1])):
        return [_spelled(address)[:_LONGEST_TERM]]
    whole = f"{street} {_spelled(found[2])}"
    last = street.rfind(" ") + 1
    turns = [whole[:_LONGEST_TERM], whole[last : last + _LONGEST_TERM]]
    return turns if turns[0] != turns[1] else turns[:1]


class _Named(msgspec.Struct, gc=False):
    name: str = ""


_decode_named = msgspec.json.Decoder(_Named).decode


def _id_term(kind: str, name: str) -> str:
    return f"{kind}{folded(name)}\t{name}"


def _terms(events: Sequence[AnyEvent]) -> Terms:
    terms, ids = [], {}
    for stated in events:
        data, position = stated.data, stated.position
        if type(data) is not ConnectionRegistered:
            ids[_id_term(CLAIM if type(data) is ClaimSubmitted else OUTAGE, stated.subject)] = position
            continue
        # Other ids are found through the key of the connections' own table.
        if folded(stated.subject) != stated.subject:
            ids[_id_term(CONNECTION, stated.subject)] = position
        if data.customer:
            terms.append((CUSTOMER + folded(data.customer), position))
        for turn in address_turns(data.address) if data.address else ():
            terms.append((ADDRESS + turn, position))
    return [*terms, *ids.items()]


def _terms_between(log: EventLog, after: int, upto: int) -> Terms:
    terms = [term for events in log.read(after, upto, _INDEXED) for term in _terms(events)]
    # Only a customer has a name, so their events need not be read.
    for position, content in log.personal.between(after, upto):
        if name := _decode_named(content).name:
            terms += [(NAME + turn, position) for turn in name_turns(name)]
    return sorted(terms, key=itemgetter(0))


def _committed_terms(database_url: str, stretches: list[tuple[int, int]]) -> Iterator[Terms]:
    with Database(database_url).reading() as sql:
        yield from (_terms_between(EventLog(sql), *stretch) for stretch in stretches)


def _project(uow: UnitOfWork, after: int, _changed: set[str], progress: Progress) -> None:
    upto = uow.position
    stretches = [(first, min(upto, first + _EVENTS_AT_ONCE)) for first in range(after, upto, _EVENTS_AT_ONCE)]
    ours: list[tuple[int, int]] = stretches
    theirs: Iterable[Terms] = ()
    # This stage never runs in a transaction that records, so another process can see all that it follows.
    if upto - after >= WORTH_A_SECOND_CORE:
        # That one takes the larger share of each stretch, for this one must store them too.
        ours = [(first, first + (last - first) * 2 // 5) for first, last in stretches]
        rest = [(middle, last) for (_, middle), (_, last) in zip(ours, stretches, strict=True)]
        theirs = ahead(_committed_terms, uow.settings.database_url, rest, item_type=Terms)
    own = (_terms_between(uow.log, *stretch) for stretch in ours)
    nothing: Terms = []
    for (_, last), (some, more) in zip(stretches, zip_longest(own, theirs, fillvalue=nothing), strict=True):
        uow.sql.insert(table, sorted(some + more, key=itemgetter(0)))
        progress("Indexing for search", last - after, upto - after)


SEARCH = Stage(name="search", tables=[table], lock=Lock.PROJECTIONS, project=_project, inputs=lambda uow: {})


def beginning_with(column: ColumnElement[str], text: str) -> ColumnElement[bool]:
    return (column >= text) & (column < text + "\U0010ffff")


def positions(sql: Sql, kind: str, text: str, limit: int, *, whole: bool = False) -> Sequence[int]:
    """The events with a term that begins with this text; the closest first."""
    match = table.c.term == kind + text if whole else beginning_with(table.c.term, kind + text)
    return sql.values(select(table.c.position).where(match).order_by(*table.primary_key).limit(limit))


def ids(sql: Sql, kind: str, text: str, limit: int) -> list[str]:
    query = select(table.c.term).where(beginning_with(table.c.term, kind + text))
    terms = sql.values(query.distinct().order_by(table.c.term).limit(limit))
    # The folded id has as many tabs as the id itself.
    return [term.split("\t", term.count("\t") // 2 + 1)[-1] for term in terms]


def forget(sql: Sql, erased: Collection[int]) -> None:
    """Removes the names that these events stated."""
    sql.run(delete(table).where(beginning_with(table.c.term, NAME), sql.among(table.c.position, erased)))
