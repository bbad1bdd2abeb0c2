"""Which of an outage's earlier rows a file replaces. A row has no id: it is known by its scope and its start."""

from collections.abc import Callable
from dataclasses import dataclass, field

from application.importing.rows import OutageRow
from application.importing.statements import Intent
from domain.calendars import FOREVER

Keyed = dict[str, OutageRow]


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


def _same_scope(one: OutageRow, other: OutageRow) -> bool:
    return one.scope == other.scope


def _overlap(one: OutageRow, other: OutageRow) -> bool:
    return _same_scope(one, other) and one.start < (other.end or FOREVER) and other.start < (one.end or FOREVER)


def _same_times(one: OutageRow, other: OutageRow) -> bool:
    return (one.start, one.end) == (other.start, other.end)


def match_rows(earlier: Keyed, rows: Keyed, intent: Intent, edition: Edition) -> Match:
    old = {key: row for key, row in earlier.items() if key not in rows}
    new = {key: row for key, row in rows.items() if key not in earlier}
    match = Match(kept=old)
    if intent.add or not old:
        return match

    def pair(alike: Callable[[OutageRow, OutageRow], bool], *, sure: bool = False) -> None:
        found = {key: [other for other in old if alike(row, old[other])] for key, row in new.items()}
        # Unless it is sure, a new row must not take the place of more rows than there are new ones.
        paired = {key: others for key, others in found.items() if others}
        gone = {other for others in paired.values() for other in others}
        if sure or len(gone) <= len(paired):
            for key, others in paired.items():
                match.replacing[key] = old[others[0]]
                match.inferred += [] if sure else [key]
                del new[key]
            for other in gone:
                del old[other]

    pair(_overlap, sure=True)
    if intent.correct:
        match.replacing.update(zip(new, old.values(), strict=False))
        match.kept, match.dropped = {}, max(0, len(old) - len(new))
        return match
    if edition.repeats_rows or edition.only_known_outages:
        pair(_same_times)
    if edition.repeats_rows:
        pair(_same_scope)
        pair(lambda *_: True)
    match.undecided = list(new) if old else []
    return match
