"""Readers for the fields that take one of a few words."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any

from consumers.tables.cells import as_code
from consumers.tables.vocabulary import CODES, NOT_KNOWN_YET, YES_NO, plain
from domain.rules.rulebook import Rulebooks

Parse = Callable[[Any], Any]


def one_of(field: str, words: Mapping[Any, tuple[str, ...]], choices: str) -> Parse:
    known = {plain(word): code for code, spellings in words.items() for word in spellings}
    return partial(as_code, known=known, field=field, choices=choices)


def code_reader(field: str) -> Parse:
    words: dict[Any, tuple[str, ...]] = {code: (code, *dutch) for code, dutch in CODES[field].items()}
    if field in ("location", "cause"):
        words[None] = NOT_KNOWN_YET
    return one_of(field, words, ", ".join(f"{code} ({dutch[0]})" for code, dutch in CODES[field].items()))


def yes_no_reader(field: str) -> Parse:
    return one_of(field, YES_NO, "ja, nee, yes, no")


def word_readers(rulebooks: Rulebooks) -> dict[str, Parse]:
    """For each field that takes one of a few words."""
    return {
        **{field: code_reader(field) for field in CODES},
        **{field: yes_no_reader(field) for field in ("active", "vacant")},
        "rulebook": _named("rulebook", rulebooks),
        "size": _named("size", rulebooks.sizes),
    }


def _named(field: str, names: Collection[str]) -> Parse:
    loosely = one_of(field, {name: (name,) for name in names}, ", ".join(sorted(names)))
    return lambda value: value if value in names else loosely(value)
