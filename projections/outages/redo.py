"""Redoes stale outages, many at a time, and writes only the rows that changed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime

from sqlalchemy import select

from domain.calendars import FOREVER
from domain.compensation.outage_summary import summarise
from domain.outages.outage import Outage
from domain.outages.spells import Spell
from infra.database.sql import batches, to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import connections, groups, history, journal, summaries, watches
from projections.outages.assessing import BulkAssessor, OwnSpell
from projections.outages.drafts import Draft
from projections.outages.groups import Group, Member, members
from projections.outages.stale import Stale

# These bound the memory. One outage that is larger than that is still taken at once.
OUTAGES_AT_ONCE = 1000
SPELLS_AT_ONCE = 50_000
CONNECTIONS_AT_ONCE = 20_000


def redo_stale(uow: UnitOfWork, stale: Stale, progress: Callable[[int, int], None]) -> None:
    """Redoing an outage can make later ones stale. Their own history does not change by that, so this ends."""
    done = 0
    while stale:
        for names in batches(stale.in_order(), OUTAGES_AT_ONCE):
            found, stored = uow.load_many(Outage, names), summaries.stored(uow.sql, names)
            drafts = [Draft(name, found.get(name), stored.get(name), stale.take(name)) for name in names]
            for chunk in _chunks(uow, drafts):
                _Redo(uow, stale, chunk).run()
            done += len(names)
            progress(done, done + len(stale))


def _chunks(uow: UnitOfWork, drafts: list[Draft]) -> Iterator[list[Draft]]:
    sizes = connections.sizes(uow.sql, {key for draft in drafts for key in draft.wanted}) if len(drafts) > 1 else {}
    chunk: list[Draft] = []
    total = 0
    drafts.reverse()
    while drafts:
        draft = drafts.pop()
        size = sum(sizes.get(key, 0) for key in draft.wanted)
        if draft.part is None and draft.before:
            size = max(size, draft.before.affected)
        if chunk and total + size > SPELLS_AT_ONCE:
            yield chunk
            chunk, total = [], 0
        chunk.append(draft)
        total += size
    yield chunk


class _Redo:
    def __init__(self, uow: UnitOfWork, stale: Stale, drafts: list[Draft]) -> None:
        self.uow, self.sql, self.stale, self.drafts = uow, uow.sql, stale, drafts
        # For each outage that has rows, the connections whose rows are being replaced; None is all.
        self.replaced: dict[str, set[str] | None] = {}

    def run(self) -> None:
        self._gather_connections()
        self.drafts = [draft for draft in self.drafts if self._finish(draft)]
        self._write_outages()
        self._write_rows()

    def _gather_connections(self) -> None:
        wanting = defaultdict(list)
        for draft in self.drafts:
            for key in draft.wanted:
                wanting[key].append(draft)
        for key, registrations in connections.matching(self.sql, wanting):
            for draft in wanting[key]:
                draft.add(registrations)

    def _finish(self, draft: Draft) -> bool:
        kept: Counter[Spell] = Counter()
        part = None
        if draft.part is not None:
            part = draft.connections_in_part()
            theirs = members.c.outage == draft.name, self.sql.among(members.c.connection, part)
            leaving = Counter(self.sql.values(select(members.c.group_id).where(*theirs)))
            for group in groups.of_outages(self.sql, [draft.name]):
                if staying := group.size - leaving[group.id]:
                    kept[group.spell] += staying
        if not draft.finish(kept):
            self.stale.whole(draft.name)
            return False
        if draft.before:
            self.replaced[draft.name] = part
        return True

    def _write_outages(self) -> None:
        rulebooks = self.uow.rulebooks
        summarised = [
            (draft.outage, draft.course, summarise(draft.outage, draft.course, draft.counts, rulebooks))
            for draft in self.drafts
            if draft.outage
        ]
        summaries.replace(self.sql, self.replaced, summarised)
        watches.clear(self.sql, [name for name, part in self.replaced.items() if part is None])
        precedents = {draft.name: draft.precedents() for draft in self.drafts}
        came, went = history.replace(self.sql, precedents, stored=self.replaced)
        watches.mark_history(self.sql, came, went, self.stale)
        journal.add(self.sql, precedents)

    def _write_rows(self) -> None:
        fresh: dict[str, tuple[OwnSpell, ...]] = {}
        periods: set[tuple[datetime, datetime]] = set()
        for draft in self.drafts:
            while draft.fresh:
                spells, cohort = draft.fresh.pop()
                periods.update((spell.began, spell.ended or FOREVER) for spell in spells)
                for spell in spells:
                    for connection, (customer, building) in cohort.items():
                        fresh[connection] = (*fresh.get(connection, ()), OwnSpell(spell, customer, building))
                cohort.clear()
            if draft.before and draft.before.affected:
                periods.add((draft.before.start, draft.before.end or FOREVER))
        names: set[str] = set().union(*filter(None, self.replaced.values()))
        if whole := [name for name, part in self.replaced.items() if part is None]:
            query = select(members.c.connection).where(self.sql.among(members.c.outage, whole))
            names.update(connection for (connection,) in self.sql.stream(query))
        if not periods:
            return
        first, last = to_micros(min(began for began, _ in periods)), to_micros(max(end for _, end in periods))
        assessor = BulkAssessor(self.uow, until=max(began for began, _ in periods))
        for batch in batches(sorted([*fresh, *names.difference(fresh)]), CONNECTIONS_AT_ONCE):
            stored = groups.members_during(self.sql, batch, first, last, self.uow.rulebooks.longest_gap)
            self._write_members(assessor, {name: fresh.pop(name) for name in batch if name in fresh}, stored)
        watches.add(self.sql, assessor.watches)

    def _write_members(
        self, assessor: BulkAssessor, spells: dict[str, tuple[OwnSpell, ...]], stored: Sequence[Member]
    ) -> None:
        known: dict[str, Group] = groups.of_members(self.sql, stored)
        for outage, connection, _, _, group_id, customer, building in stored:
            replaced = self.replaced.get(outage, ())
            if replaced is not None and connection not in replaced:
                spells[connection] = (*spells.get(connection, ()), OwnSpell(known[group_id].spell, customer, building))
        assessed = assessor.assess(spells)
        known.update((group.id, group) for each in set(assessed.values()) for group in each.groups)
        rows = [
            Member(outage, connection, began, ended, group_id, each.customer, each.building)
            for connection, own in spells.items()
            for (outage, began, ended, group_id), each in zip(assessed[connection].stored_as, own)  # noqa: B905 (slow)
        ]
        before = set(stored)
        gone = before.difference(rows) if before else before
        new = [row for row in rows if row not in before] if before else rows
        if gone or new:
            groups.move_members(self.sql, gone, new, known)
            changed = [*gone, *new]
            owed = {name for name, group in known.items() if group.assessment.status == "owed"}
            journal.add(
                self.sql,
                (),
                changed,
                dict.fromkeys([member.connection for member in changed if member.group_id in owed]),
            )
