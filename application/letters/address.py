"""Where a letter goes, as it stands in the window of an envelope."""

import re
import textwrap
from typing import Literal, NamedTuple

from domain.events.facts import ConnectionRegistered
from domain.events.scope import normal_postcode

AddressProblem = Literal["moved", "no-street", "no-postcode", "no-town", "incomplete", "too-long"]
# What the window holds, at the smallest type that letter.typ uses.
_MOST_LINES, _LONGEST_LINE = 6, 55


class Address(NamedTuple):
    """With a problem, the lines are as much as is known."""

    lines: list[str]
    problem: AddressProblem | None


def address_of(name: str, postal_address: str | None, home: ConnectionRegistered | None) -> Address:
    """`home` is None for someone who has left it: someone else opens the post there now."""
    problem: AddressProblem | None
    if lines := _lines_of(postal_address or ""):
        lines = lines[1:] if lines[0].casefold() == name.casefold() else lines
        problem = "incomplete" if len(lines) < 2 else None
    elif home is None:
        problem = "moved"
    else:
        street, postcode, town = (_tidy(part or "") for part in (home.address, home.postcode, home.town))
        lines = [line for line in (street, f"{_spaced(postcode)}  {town.upper()}".strip()) if line]
        problem = "no-street" if not street else "no-postcode" if not postcode else "no-town" if not town else None
    lines = [_tidy(name), *lines]
    if problem is None and sum(len(textwrap.wrap(line, _LONGEST_LINE)) for line in lines) > _MOST_LINES:
        problem = "too-long"
    return Address(lines, problem)


def _lines_of(text: str) -> list[str]:
    """A table's cell often has the whole address on one line, with commas."""
    lines = text.strip().splitlines()
    return list(filter(None, map(_tidy, lines if len(lines) > 1 else text.split(","))))


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _spaced(postcode: str) -> str:
    dutch = re.fullmatch("([0-9]{4})([A-Z]{2})", normal_postcode(postcode))
    return " ".join(dutch.groups()) if dutch else postcode
