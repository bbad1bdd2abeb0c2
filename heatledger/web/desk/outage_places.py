"""The places of an outage's form: those that are chosen, with their count, and those that are offered."""

from datetime import date
from typing import NamedTuple

import msgspec

from domain.events.scope import KeyKind, Scope, ScopeKey, postcode_key
from heatledger.web.forms import LONGEST_ID, Form
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import places
from projections.outages.facts.places import Place
from projections.search.find import search

# The list of a scope that each kind of place is in.
LIST_OF: dict[KeyKind, str] = {
    "network": "networks",
    "segment": "segments",
    "building": "buildings",
    "area": "postcodes",
    "postcode": "postcodes",
    "connection": "connections",
}
_KIND_OF = {name: kind for kind, name in LIST_OF.items()}
MOST_OFFERED, MOST_SHOWN = 8, 50


class Chosen(NamedTuple):
    places: list[Place]
    connections: int
    # Those that add nothing, because their whole network is chosen too.
    inside: list[Place]


class Offered(NamedTuple):
    by_kind: dict[KeyKind, list[Place]]
    addresses: dict[str, str | None]
    more: bool


def scope_text(scope: Scope | None) -> str:
    """For the hidden field `scope`. It is JSON, because an id may hold any character."""
    return msgspec.json.encode(scope).decode() if scope else ""


def settle_scope(form: Form) -> Scope | None:
    """What was chosen before, with what was typed, added or removed now. The form then holds it all as chosen."""
    try:
        before = msgspec.json.decode(form["scope"], type=Scope) if form["scope"] else None
    except (msgspec.DecodeError, UnicodeError):
        before = None
        form.refuse("incomplete", 422)
    lists = {name: list(getattr(before, name, ())) for name in Scope.__struct_fields__}
    for name, listed in lists.items():
        typed = form.ids(name)
        if name not in form.errors:
            listed += typed
            form.values[name] = ""
    added, removed = (_key(form.text(name)) for name in ("add", "remove"))
    if added:
        kind, place = added
        if len(place) > LONGEST_ID:
            form.wrong("find", "long", most=LONGEST_ID)
        else:
            lists[LIST_OF[kind]].append(place)
    kept = {
        name: tuple(value for value in dict.fromkeys(listed) if _entry(name, value) != removed)
        for name, listed in lists.items()
    }
    scope = Scope(**kept) if any(kept.values()) and form["remove"] != "all" else None
    form.values["scope"] = scope_text(scope)
    return scope


def is_picking(form: Form) -> bool:
    """The form was sent to find, add or remove a place. While there are words to search for, Enter searches."""
    searches = form["step"] == "pick" or (form["step"] == "enter" and bool(form["find"]))
    return searches or bool(form["add"] or form["remove"])


def _key(text: str | None) -> ScopeKey | None:
    """From a button's value, such as "building:B-12"."""
    kind, _, name = (text or "").partition(":")
    return next(((each, name) for each in LIST_OF if each == kind and name), None)


def _entry(list_name: str, value: str) -> ScopeKey:
    return postcode_key(value) if list_name == "postcodes" else (_KIND_OF[list_name], value)


def _entries(scope: Scope | None) -> list[ScopeKey]:
    return [_entry(name, value) for name in Scope.__struct_fields__ for value in getattr(scope, name, ())]


def chosen(uow: UnitOfWork, scope: Scope | None, day: date, first: str = "") -> Chosen:
    """Of a list that is too long to show, those with `first` in their name come first."""
    found = places.measured(uow.sql, keys := _entries(scope), day)
    if len(found) > MOST_SHOWN:
        found.sort(key=lambda each: first.casefold() not in each.name.casefold())
    whole = set(scope.networks if scope else ())
    inside = [each for each in found if each.kind != "network" and each.networks and whole.issuperset(each.networks)]
    return Chosen(found, places.reached(uow.sql, keys, day), inside)


def offered(uow: UnitOfWork, text: str, scope: Scope | None, day: date) -> Offered:
    """Needs the stage SEARCH. Postcodes and single connections are offered only to someone who looks for them."""
    taken = set(_entries(scope))
    kinds: list[KeyKind] = ["network", "segment", "building"]
    kinds += ("area", "postcode") if text else ()
    keys = {kind: places.names_like(uow.sql, kind, text, MOST_OFFERED + len(taken) + 1) for kind in kinds}
    addresses = {home.connection: home.facts.address for home in search(uow, text).homes}
    keys["connection"] = [("connection", name) for name in addresses]
    free = {kind: [key for key in found if key not in taken] for kind, found in keys.items()}
    by_kind = {kind: places.measured(uow.sql, found[:MOST_OFFERED], day) for kind, found in free.items() if found}
    return Offered(by_kind, addresses, more=any(len(found) > MOST_OFFERED for found in free.values()))
