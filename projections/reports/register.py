"""The yearly register and its indicators."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date

from msgspec.structs import asdict
from sqlalchemy import select

from domain.calendars import whole_minutes
from domain.compensation.coverage import announced_in_time
from domain.compensation.outage_summary import BANDS, Flag, OutageStatus, Summary, band_of
from domain.events.editions import Indicators, Register, RegisterLine, Totals
from infra.database.sql import batches, to_micros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.facts import connections
from projections.outages.redoing import parts
from projections.outages.results import groups, summaries
from projections.outages.results.groups import NO_END, members

__all__ = ["OutageLine", "Register", "RegisterLine", "outage_lines", "register"]

_MICROS_A_MINUTE = 60_000_000


class OutageLine(RegisterLine, frozen=True):
    status: OutageStatus
    flags: tuple[Flag, ...]


def outage_lines(uow: UnitOfWork, summaries: Iterable[Summary]) -> Iterator[OutageLine]:
    for batch in batches(summaries, 2000):
        owed = entitlements.owed_by_outage(uow.sql, [summary.outage for summary in batch])
        for summary in batch:
            duration = summary.duration(uow.now)
            yield OutageLine(
                outage=summary.outage,
                start=summary.start,
                end=summary.end,
                minutes=whole_minutes(duration),
                band=band_of(duration) if summary.status in ("running", "restored") else None,
                networks=summary.networks,
                affected=summary.affected,
                planned=summary.planned,
                location=summary.location,
                cause=summary.cause,
                description=summary.description,
                compensation_cents=owed.get(summary.outage, 0),
                status=summary.status,
                flags=summary.flags_at(uow.now),
            )


def register(uow: UnitOfWork, year: int) -> Register:
    parts.must_be_done(uow.sql)
    listed = [summary for summary in summaries.in_order(uow.sql, year=year) if summary.in_register]
    lines = [
        RegisterLine(*(getattr(line, name) for name in RegisterLine.__struct_fields__))
        for line in outage_lines(uow, listed)
    ]
    active = connections.active_by_network(uow.sql, date(year, 1, 1))
    counts, micros = _interruptions(uow, [summary.outage for summary in listed if not summary.planned])
    overall = _indicators(sum(active.values()), counts.total(), micros.total())
    bands = Counter(line.band for line in lines)
    totals = Totals(
        **asdict(overall),
        outages=len(lines),
        compensation_cents=sum(line.compensation_cents for line in lines),
        bands={band: bands[band] for band in BANDS},
    )
    names = sorted(active.keys() | counts.keys())
    return Register(year, lines, totals, {n: _indicators(active.get(n, 0), counts[n], micros[n]) for n in names})


def _interruptions(uow: UnitOfWork, names: list[str]) -> tuple[Counter[str], Counter[str]]:
    """The number of unplanned interruptions and their length, by network. Overlapping spells count once."""
    sql, now = uow.sql, to_micros(uow.now)
    unplanned = {}
    for batch in batches(names, 2000):
        for group in groups.of_outages(sql, batch):
            spell = group.spell
            rules = uow.rulebooks.rules(spell.contract.rulebook, spell.fault.day)
            if not announced_in_time(rules, spell.fault, spell.announced_on, spell.contract.size):
                unplanned[group.id] = spell.network
    counts: Counter[str] = Counter()
    micros: Counter[str] = Counter()
    query = select(members.c.connection, members.c.began, members.c.ended, members.c.group_id)
    # As an expression, the connection is sorted here, instead of by walking its index through all other years.
    query = query.where(sql.among(members.c.outage, names)).order_by(members.c.connection + "", members.c.began)
    current, reached = None, 0
    for connection, began, ended, group_id in sql.stream(query):
        if (network := unplanned.get(group_id)) is None:
            continue
        if connection != current or began > reached:
            current, reached = connection, began
            counts[network] += 1
        end = now if ended == NO_END else ended
        if end > reached:
            micros[network] += end - reached
            reached = end
    return counts, micros


def _indicators(active: int, interruptions: int, micros: int) -> Indicators:
    def ratio(amount: float, base: int) -> float | None:
        return round(amount / base, 6) if base else None

    minutes = micros / _MICROS_A_MINUTE
    saifi, saidi, caidi = ratio(interruptions, active), ratio(minutes, active), ratio(minutes, interruptions)
    return Indicators(active, interruptions, saifi, saidi, caidi)
