"""Redoes stale outages: small ones many at a time, and a large one in parts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from itertools import chain

from sqlalchemy import select

from domain.compensation.outage_summary import summarise
from domain.outages.outage import Outage
from domain.outages.spells import Spell
from infra.database.sql import Sql, batches
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import connections
from projections.outages.redoing import parts, rows
from projections.outages.redoing.drafts import Draft
from projections.outages.redoing.parts import SoFar
from projections.outages.results import groups, history, journal, summaries
from projections.outages.results.groups import members
from projections.outages.staleness import watches
from projections.outages.staleness.stale import Stale

# These bound the memory.
OUTAGES_AT_ONCE = 1000
SPELLS_AT_ONCE = 50_000


def redo_stale(uow: UnitOfWork, stale: Stale, progress: Callable[[int, int], None]) -> None:
    """Redoing an outage can make later ones stale. Their own history does not change by that, so this ends."""
    done = 0
    while stale:
        for names in batches(stale.in_order(), OUTAGES_AT_ONCE):
            found, stored = uow.load_many(Outage, names), summaries.stored(uow.sql, names)
            drafts = [Draft(name, found.get(name), stored.get(name), stale.take(name)) for name in names]
            for chunk in _chunks(uow, drafts):
                _redo(uow, stale, chunk)
            done += len(names)
            progress(done, done + len(stale))


def _chunks(uow: UnitOfWork, drafts: list[Draft]) -> Iterator[list[Draft]]:
    """Those that are too large for one go are put in the queue of parts instead."""
    sizes = connections.sizes(uow.sql, {key for draft in drafts for key in draft.wanted})
    queued = parts.outages(uow.sql)
    chunk: list[Draft] = []
    total = 0
    drafts.reverse()
    while drafts:
        draft = drafts.pop()
        size = sum(sizes.get(key, 0) for key in draft.wanted)
        if draft.part is None and draft.before:
            size = max(size, draft.before.affected)
        if draft.name in queued or (size > rows.CONNECTIONS_AT_ONCE and not draft.needs_all_at_once):
            _enqueue(uow, draft.name, draft.outage, SoFar())
            continue
        if chunk and total + size > SPELLS_AT_ONCE:
            yield chunk
            chunk, total = [], 0
        chunk.append(draft)
        total += size
    if chunk:
        yield chunk


def _redo(uow: UnitOfWork, stale: Stale, drafts: list[Draft]) -> None:
    sql, wanting = uow.sql, defaultdict(list)
    for draft in drafts:
        for key in draft.wanted:
            wanting[key].append(draft)
    for key, registrations in connections.matching(sql, wanting):
        for draft in wanting[key]:
            draft.add(registrations)
    finished, replaced = [], {}
    for draft in drafts:
        part = None if draft.part is None else draft.connections_in_part()
        if not draft.finish(Counter() if part is None else _staying(sql, draft.name, part)):
            stale.whole(draft.name)
            continue
        finished.append(draft)
        if draft.before:
            replaced[draft.name] = part
    watches.clear(sql, [name for name, part in replaced.items() if part is None])
    _write_outages(uow, stale, finished, replaced)
    before = [(old.start, old.end) for draft in finished if (old := draft.before) and old.affected]
    rows.write(uow, finished, replaced, before)


def _staying(sql: Sql, outage: str, part: Collection[str]) -> Counter[Spell]:
    """The number of connections outside this part that have each of the outage's spells."""
    theirs = members.c.outage == outage, sql.among(members.c.connection, part)
    leaving = Counter(sql.values(select(members.c.group_id).where(*theirs)))
    kept: Counter[Spell] = Counter()
    for group in groups.of_outages(sql, [outage]):
        if staying := group.size - leaving[group.id]:
            kept[group.spell] += staying
    return kept


def _write_outages(uow: UnitOfWork, stale: Stale, drafts: list[Draft], stored: Collection[str]) -> None:
    summarised = [
        (draft.outage, draft.course, summarise(draft.outage, draft.course, draft.counts, uow.rulebooks))
        for draft in drafts
        if draft.outage
    ]
    summaries.replace(uow.sql, stored, summarised)
    precedents = {draft.name: draft.precedents() for draft in drafts}
    came, went = history.replace(uow.sql, precedents, stored=stored)
    watches.mark_history(uow.sql, came, went, stale)
    journal.add(uow.sql, precedents)


def _enqueue(uow: UnitOfWork, name: str, outage: Outage | None, so_far: SoFar) -> None:
    """All connections that its reports hold, and all that have a row in it now."""
    sql, size = uow.sql, uow.part_size(rows.CONNECTIONS_AT_ONCE)
    reported = connections.ids_in(sql, outage.reported_keys if outage else ())
    with_rows = sql.gathered(members.c.connection, members.c.outage == name)
    watches.clear(sql, [name])
    parts.enqueue(sql, name, chain(reported, with_rows), size, so_far)


def redo_first_part(uow: UnitOfWork) -> None:
    """Takes one part off the queue. The outage's summary and history follow with its last part."""
    sql, stale, part = uow.sql, Stale(), parts.take_first(uow.sql)
    name, earlier = part.outage, part.so_far
    draft = Draft(name, uow.load(Outage, name), summaries.stored(sql, [name]).get(name), None)
    if draft.outage and draft.outage.fault:
        kinds = {kind for kind, _ in draft.outage.named_by}
        draft.add(connections.active_among(sql, part.connections, kinds, draft.outage.fault.day))
    draft.finish(Counter(dict(earlier.counts)), met=(reach for reach, _ in earlier.periods))
    outdated = earlier.outdated or any(draft.course.periods[reach] != was for reach, was in earlier.periods)
    periods, is_done = list(draft.course.periods.items()), part.following is None and not outdated
    # A new outage gets a summary at once, for no row may be without one.
    if is_done or not draft.before:
        _write_outages(uow, stale, [draft], [name])
    before = [(group.spell.began, group.spell.ended) for group in groups.of_outages(sql, [name])]
    rows.write(uow, [draft], {name: set(part.connections)}, before)
    if part.following is not None:
        parts.hand_on(sql, part.following, SoFar(periods, list(draft.counts.items()), outdated))
    elif outdated:
        _enqueue(uow, name, draft.outage, SoFar(periods))
    redo_stale(uow, stale, lambda done, total: None)
