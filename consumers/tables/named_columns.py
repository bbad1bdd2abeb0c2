"""The columns that a user names, as in `--map address=Weg+Nr`."""

from consumers.tables.cells import tidy
from consumers.tables.vocabulary import plain


def columns_named(wanted: str, names: list[str]) -> list[int]:
    exact = [index for index, name in enumerate(names) if name == tidy(wanted) != ""]
    return exact or [index for index, name in enumerate(names) if plain(name) == plain(wanted) != ""]


def columns_joined(wanted: str, names: list[str]) -> list[int]:
    """Empty unless each part names one column. A header may itself hold a +, so the longest that fits is taken."""
    parts = wanted.split("+")[:50]
    for count in range(len(parts), 0, -1):
        first = "+".join(parts[:count])
        found = [index for index in columns_named(first, names) if names[index].count("+") == count - 1]
        if len(found) == 1 and count == len(parts):
            return found
        if len(found) == 1 and (rest := columns_joined("+".join(parts[count:]), names)):
            return found + rest
    return []
