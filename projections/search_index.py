"""Terms that lead to events, for the desk's search. It only grows, so a former name or address is found too.

It holds customers' names. So it is never built in a scratch database, and erasing removes them.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from operator import itemgetter
from typing import Any

import msgspec
from anyascii import anyascii
from sqlalchemy import BigInteger, Column, ColumnElement, Connection, delete, event, select

from domain.events import AnyEvent
from domain.facts import ClaimSubmitted, ConnectionRegistered, CustomerRegistered, OutageAnnounced, OutageReported
from infra.database import Lock
from infra.sql import Code, Sql
from projections.schema import read_model
from projections.stage import Progress, Stage
from projections.view import View

table = read_model(
    "search_terms",
    # One of the letters below, and then the text.
    Column("term", Code, primary_key=True),
    Column("position", BigInteger, primary_key=True),
    clustered=True,
    compared=False,
)
ADDRESS, NAME, CUSTOMER, CONNECTION, OUTAGE, CLAIM = "ankcol"

_LONGEST_TERM, _MOST_TURNS = 80, 4
_find_words = re.compile(r"[A-Z]+|[0-9]+").findall
_PARTICLES = frozenset(["VAN", "DE", "DER", "DEN", "HET", "TE", "TEN", "TER", "VD", "IN", "OP", "EN"])


@event.listens_for(table, "after_create")
def _keep_out_of_statistics(_: Any, connection: Connection, **__: Any) -> None:
    # The planner's statistics would keep samples of names after they are erased.
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"ALTER TABLE {table.name} ALTER term SET STATISTICS 0")


def folded(text: str) -> str:
    """Without accents, and in capitals, as most ids already are."""
    return (text if text.isascii() else anyascii(text) or text).upper()[:200]


def words_of(text: str) -> list[str]:
    words = _find_words(folded(text))
    return words if _PARTICLES.isdisjoint(words) else [word for word in words if word not in _PARTICLES] or words


def name_turns(name: str) -> set[str]:
    """The name from each of its words on, so that any of them can be typed first. Initials and numbers never lead."""
    words = words_of(name)
    leads = [n for n, word in enumerate(words) if len(word) > 1 and word[0] > "9"] or [0]
    if len(leads) > _MOST_TURNS:
        del leads[1 : 1 - _MOST_TURNS]
    return {" ".join(words[n:] + words[:n])[:_LONGEST_TERM] for n in leads}


def address_turns(address: str) -> list[str]:
    """The whole address, and the part from the street's last word on."""
    words = words_of(address)
    whole = " ".join(words)[:_LONGEST_TERM]
    for n in range(1, len(words)):
        if words[n][0] <= "9":
            return [whole, " ".join(words[n - 1 :])[:_LONGEST_TERM]] if n > 1 else [whole]
    return [whole]


class _Named(msgspec.Struct, gc=False):
    name: str = ""


_decode_named = msgspec.json.Decoder(_Named).decode


def _id_term(kind: str, name: str) -> str:
    return f"{kind}{folded(name)}\t{name}"


def _terms(view: View, events: Sequence[AnyEvent]) -> Iterator[tuple[str, int]]:
    customers, ids = [], {}
    for stated in events:
        data, kind = stated.data, type(stated.data)
        if kind is CustomerRegistered:
            customers.append(stated)
        elif kind is not ConnectionRegistered:
            ids[_id_term(CLAIM if kind is ClaimSubmitted else OUTAGE, stated.subject)] = stated.position
        else:
            # Other ids are found through the key of the connections' own table.
            if folded(stated.subject) != stated.subject:
                ids[_id_term(CONNECTION, stated.subject)] = stated.position
            if data.customer:
                yield CUSTOMER + folded(data.customer), stated.position
            if data.address:
                for turn in set(address_turns(data.address)):
                    yield ADDRESS + turn, stated.position
    yield from ids.items()
    for position, content in view.log.personal.contents(customers).items():
        if content:
            for turn in name_turns(_decode_named(content).name):
                yield NAME + turn, position


def _follow(view: View, after: int, _changed: set[str], progress: Progress) -> None:
    kinds = ConnectionRegistered, CustomerRegistered, OutageReported, OutageAnnounced, ClaimSubmitted
    for events in view.log.read(after, view.position, kinds):
        view.sql.insert(table, sorted(_terms(view, events), key=itemgetter(0)))
        progress("Indexing for search", events[-1].position - after, view.position - after)


SEARCH = Stage(name="search", tables=[table], lock=Lock.PROJECTIONS, follow=_follow, inputs=lambda view: {})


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
