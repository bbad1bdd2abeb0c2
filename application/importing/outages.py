"""Outages: the rows of a file, together with earlier rows that stay, against what was stated before."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from msgspec.structs import replace

from application.importing.outage_differences import note_differences
from application.importing.outage_events import (
    Reach,
    Wanted,
    classification_of,
    classification_slot,
    events_of,
    is_classified,
    row_key,
    stated_rows,
)
from application.importing.outage_matching import Edition, Keyed, Match, match_rows
from application.importing.outage_warnings import row_in_words, warn_of_change, warn_of_unmatched
from application.importing.rows import OutageRow
from application.importing.statements import SOURCE, Change, Comparison, Past, pasts, statement, withdrawal
from domain.errors import InvalidEvent, Message
from domain.events.facts import OutageClassified, OutageReported
from domain.events.scope import Scope
from domain.outages.outage import Outage
from projections.outages.facts import connections


def compare_outages(comparison: Comparison) -> Iterator[Change]:
    uow, edition = comparison.uow, _edition(comparison)
    for batch in comparison.rows.by_subject(OutageRow):
        known = pasts(uow, Outage.STREAM, batch)
        entries = {entry for rows in batch.values() for row in rows for entry in row.scope.entries()}
        unmatched = entries - connections.sizes(uow.sql, entries).keys()
        for name, rows in batch.items():
            if change := _OutageRows(comparison, name, rows, known.get(name) or Past()).compare(edition):
                if change.events:
                    warn_of_unmatched(comparison, name, rows, unmatched)
                yield change


def _edition(comparison: Comparison) -> Edition:
    log, only_known = comparison.uow.log, True
    for batch in comparison.rows.by_subject(OutageRow):
        if log.find((SOURCE, f"reported-{row_key(name, row)}-1") for name, rows in batch.items() for row in rows):
            return Edition(repeats_rows=True, only_known_outages=False)
        only_known = only_known and len({event.subject for event in log.streams(Outage.STREAM, batch)}) == len(batch)
    return Edition(repeats_rows=False, only_known_outages=only_known)


class _OutageRows:
    def __init__(self, comparison: Comparison, name: str, rows: list[OutageRow], past: Past) -> None:
        self.comparison, self.result, self.name, self.rows, self.past = comparison, comparison.result, name, rows, past
        self.earlier = stated_rows(past)
        self.slot = classification_slot(name)

    def compare(self, edition: Edition) -> Change | None:
        """An outage is taken whole or not at all: with a row missing, the others could get the wrong start."""
        rows = self._distinct()
        self._check_classification()
        match = match_rows(self.earlier, rows, self.comparison.intent, edition)
        broken = self.name in self.comparison.rows.broken
        for key in () if broken else match.undecided:
            cause = Message(
                "correct-or-add",
                f"an earlier import gave outage {self.name} as {row_in_words(next(iter(match.kept.values())))}",
                sample=self.name,
            )
            mend = "use --correct if this row replaces that, --add if it comes on top, or another id for another outage"
            self.result.refuse(rows[key].number, None, cause, mend)
        rows = {
            key: self._completed(row, self.earlier.get(key) or match.replacing.get(key)) for key, row in rows.items()
        }
        self._check_instants({**match.kept, **rows})
        classification = self._classification(rows, match)
        good = [row for row in self.rows if row.number not in self.result.refused_rows]
        if broken or len(good) < len(self.rows):
            for row in good if self.comparison.skip_bad else ():
                self.result.refuse(
                    row.number,
                    None,
                    Message("with-refused", f"another row of outage {self.name} is refused", sample=self.name),
                    "mend that one",
                )
            return None
        try:
            change = self._change(rows, match, classification)
        except InvalidEvent as error:
            self.result.refuse(
                self.rows[0].number, None, Message("unrecordable", str(error)), "split the outage, or shorten its text"
            )
            return None
        warn_of_change(self.comparison, self.name, self.past, self.rows, rows, match, change)
        if change.events:
            before = self.past.stated.get(self.slot)
            note_differences(
                self.result, self.name, rows, self.earlier, match, before.data if before else None, classification
            )
        return change

    def _distinct(self) -> Keyed:
        rows: Keyed = {}
        for row in self.rows:
            twin = rows.setdefault(row_key(self.name, row), row)
            if twin is not row and replace(twin, number=row.number) != row:
                cause = Message(
                    "outage-twice",
                    f"{self.result.line(twin.number)} has the same outage, scope and start, but differs otherwise",
                    sample=self.name,
                )
                self.result.refuse(row.number, None, cause, "make one row of them")
        return rows

    def _check_classification(self) -> None:
        for name in ("location", "cause", "voltage"):
            first, *others = [row for row in self.rows if getattr(row, name)] or self.rows[:1]
            for row in others:
                if getattr(row, name) != (value := getattr(first, name)):
                    cause = Message(
                        "classified-twice",
                        f"{self.result.line(first.number)} gives outage {self.name} the {name} {value}",
                        field=name,
                        sample=self.name,
                    )
                    self.result.refuse(row.number, name, cause, f"an outage has one {name}: make them the same")

    def _check_instants(self, rows: Keyed) -> None:
        """A report at the instant of a restoration keeps the spell open, and nothing would end it."""
        instants = [row for row in rows.values() if row.start == row.end and row.number]
        ending: defaultdict[datetime | None, list[Scope]] = defaultdict(list)
        for row in rows.values() if instants else ():
            if row.start != row.end:
                ending[row.end].append(row.scope)
        for row in instants:
            if Reach(ending[row.end]).may_meet(row.scope):
                cause = Message(
                    "no-length",
                    "it lasts no time at all, at the moment that another row of this outage ends",
                    sample=self.name,
                )
                self.result.refuse(row.number, "end", cause, "mend its end, or remove the row")

    def _completed(self, row: OutageRow, before: OutageRow | None) -> OutageRow:
        """What the table has no column for stays as it was. Words that were erased do not come back."""
        if before:
            absent = {"end", "announced", "affected", "description", "service"} - self.comparison.rows.fields
            if is_classified(row):
                absent.discard("description")
            if before.end and before.end < row.start:
                absent.discard("end")
            row = replace(row, **{name: getattr(before, name) for name in absent})
        return replace(row, description=None) if self.past.erased and not is_classified(row) else row

    def _classification(self, rows: Keyed, match: Match) -> OutageClassified | None:
        new, fields = classification_of(self.rows), self.comparison.rows.fields
        if new and self.past.erased:
            # The words may be the erased ones, and here they would be public for good.
            stated = self.past.stated.get(self.slot)
            new = replace(new, description=stated.data.description if stated else None)
        if self.slot not in self.past.stated:
            return new
        old: OutageClassified = self.past.stated[self.slot].data
        if new is None:
            return old if match.kept or not {"location", "cause"} <= fields else None
        new = replace(new, **{name: getattr(old, name) for name in {"voltage", "description"} - fields})
        if match.kept and replace(new, description=old.description) == old:
            return old
        if match.kept and not (match.replacing or match.undecided or rows.keys() & self.earlier.keys()):
            cause = Message(
                "classified-before",
                f"an earlier import classified outage {self.name} as {old.location}, {old.cause}",
                sample=self.name,
            )
            self.result.refuse(self.rows[0].number, "cause", cause, "make them the same, or correct that file first")
        return new

    def _change(self, rows: Keyed, match: Match, classification: OutageClassified | None) -> Change:
        stated, together = self.past.stated, {**match.kept, **rows}
        wanted = events_of(self.name, together)
        if classification:
            # At the outage's start, so that whatever a handler states about it later counts instead.
            before = stated.get(self.slot)
            first = min(row.start for row in together.values())
            wanted[self.slot] = Wanted(min(before.time, first) if before else first, classification)
            if before and before.data == classification:
                wanted[self.slot] = Wanted(before.time, classification)
        same = {slot for slot, event in stated.items() if wanted.get(slot) == (event.time, event.data)}
        if self.past.erased:
            same.update(slot for slot in stated if slot in wanted and self._same_but_for_words(slot, wanted[slot]))
        events = [withdrawal(event, self.comparison.clock) for slot, event in stated.items() if slot not in same]
        for slot, (time, data) in wanted.items():
            if slot not in same:
                events.append(statement(self.past.next_id(slot), self.name, time, data.TOPIC, data))
        changed = (stated.keys() | wanted.keys()) - same
        corrected = {slot.partition("-")[2] for slot in changed} & rows.keys() & self.earlier.keys()
        count = len(corrected) + len(match.replacing) + match.dropped
        if self.slot in changed and self.earlier and not count:
            count = len(rows.keys() & self.earlier.keys())
        duplicates = sum(slot.partition("-")[2] not in match.kept for slot in same)
        return Change(self.rows, events, duplicates, count)

    def _same_but_for_words(self, slot: str, wanted: Wanted) -> bool:
        event = self.past.stated[slot]
        return type(event.data) is OutageReported and wanted == (event.time, replace(event.data, description=None))
