"""Which of an outage's earlier rows a file replaces. A row has no id: it is known by its scope and its start."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from operator import attrgetter

from application.importing.rows import OutageRow
from application.importing.statements import Intent
from domain.calendars import FOREVER

Keyed = dict[str, OutageRow]
Trait = Callable[[OutageRow], Hashable]


@dataclass(frozen=True)
class Edition:
    """What the file as a whole shows about its relation to earlier ones."""

    repeats_rows: bool
    only_known_outages: bool


@dataclass
class Match:
    # Earlier rows that the file does not hold, and that stay.
    kept: Keyed
    # New rows, each with an earlier row that it replaces.
    replacing: Keyed = field(default_factory=dict)
    # Those of them that have another scope or period altogether, so that the user should have a look.
    inferred: list[str] = field(default_factory=list)
    # New rows that can as well be corrections as additions.
    undecided: list[str] = field(default_factory=list)
    # The number of earlier rows that are withdrawn with nothing in their place.
    dropped: int = 0


def match_rows(earlier: Keyed, rows: Keyed, intent: Intent, edition: Edition) -> Match:
    old = {key: row for key, row in earlier.items() if key not in rows}
    new = {key: row for key, row in rows.items() if key not in earlier}
    match = Match(kept=old)
    if intent.add or not old:
        return match
    _pair_overlapping(new, match)
    if intent.correct:
        match.replacing.update(zip(new, old.values(), strict=False))
        match.kept, match.dropped = {}, max(0, len(old) - len(new))
        return match
    if edition.repeats_rows or edition.only_known_outages:
        _pair_alike(new, match, attrgetter("start", "end"))
    if edition.repeats_rows:
        _pair_alike(new, match, attrgetter("scope"))
        _pair_alike(new, match, lambda _: None)
    match.undecided = list(new) if match.kept else []
    return match


def _grouped(rows: Keyed, trait: Trait) -> defaultdict[Hashable, Keyed]:
    groups: defaultdict[Hashable, Keyed] = defaultdict(dict)
    for key, row in rows.items():
        groups[trait(row)][key] = row
    return groups


def _pair_overlapping(new: Keyed, match: Match) -> None:
    """Takes the rows that it pairs out of `new` and out of those that are kept."""
    by_scope = _grouped(match.kept, attrgetter("scope"))
    for key, row in list(new.items()):
        for other_key, other in by_scope[row.scope].items():
            if row.start < (other.end or FOREVER) and other.start < (row.end or FOREVER):
                match.replacing.setdefault(key, other)
                match.kept.pop(other_key, None)
                new.pop(key, None)


def _pair_alike(new: Keyed, match: Match, trait: Trait) -> None:
    """The same for rows that share a trait. With fewer new rows than old, nothing tells which are replaced."""
    old = _grouped(match.kept, trait)
    for value, rows in _grouped(new, trait).items():
        for key, other_key in zip(rows, old[value] if len(old[value]) <= len(rows) else (), strict=False):
            match.replacing[key] = match.kept.pop(other_key)
            match.inferred.append(key)
            del new[key]
