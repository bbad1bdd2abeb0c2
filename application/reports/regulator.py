"""A year's figures for the regulator, as they stand. It holds no connection, address, customer or customer's words."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime

from msgspec import Struct, structs

from application.reports.attention import Attention, about_lowered
from application.reports.basis import basis_of
from application.reports.editions import editions_in
from application.reports.lowered import Lowered, lowered
from domain.compensation.assessment import Status
from domain.compensation.coverage import STATUTORY_NOTICE, announced_in_time
from domain.compensation.group import Group
from domain.events.editions import Basis, Register, RegisterLine
from domain.outages.outage import Outage
from domain.rules.compensation_terms import Notice
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.results import groups, summaries
from projections.reports import cautions, compliance
from projections.reports.cautions import CautionInUse
from projections.reports.compliance import ClaimsAnswered, CompensationPaid
from projections.reports.register import register
from projections.reports.shortfalls import shortfalls
from projections.stages import MONEY


class ReasonCount(Struct, frozen=True):
    reason: str
    outages: int
    # A spell is one period in which one connection was without supply.
    spells: int


class Shortfall(Struct, frozen=True):
    """How much less these terms give than the statute that is their floor, less what awards have made up."""

    rulebook: str
    # Those that still fall short.
    rows: int
    below_floor_cents: int
    # What was deducted.
    awarded_cents: int


class LateWork(Struct, frozen=True):
    """Work of which these connections were not told in time. One outage may have several notice terms."""

    outage: str
    start: datetime
    # Null if it was not announced before it began.
    announced_on: date | None
    notice_days: int
    working_days: bool
    article: str
    connections: int


class EditionListed(Struct, frozen=True):
    edition: int
    published_at: datetime
    outages: int
    # Whether the register still reads as it does in this edition.
    current: bool


class Report(Struct, frozen=True):
    year: int
    attention: list[Attention]
    lowered: list[Lowered]
    compensation: CompensationPaid
    exemptions: list[ReasonCount]
    pending: list[ReasonCount]
    below_floor: list[Shortfall]
    late_work: list[LateWork]
    claims: list[ClaimsAnswered]
    editions: list[EditionListed]
    basis: Basis
    register: Register
    cautions: list[CautionInUse]


def report(uow: UnitOfWork, year: int) -> Report:
    """Needs the stage MONEY."""
    found = register(uow, year)
    assessed = groups.of_outages(uow.sql, [summary.outage for summary in summaries.in_order(uow.sql, year=year)])
    published = editions_in(uow.log, year)
    gone_down = lowered(uow, found, published)
    overpaid_cents = sum(each.overpaid_cents for each in gone_down)
    figures = Report(
        year=year,
        attention=[],
        lowered=gone_down,
        compensation=compliance.compensation_paid(uow, year, overpaid_cents=overpaid_cents),
        exemptions=_by_reason(uow, assessed, "not-owed"),
        pending=_by_reason(uow, assessed, "pending"),
        below_floor=_below_floor(uow, assessed),
        late_work=_late_work(uow, found, assessed),
        claims=compliance.claims_answered(uow, year),
        editions=[
            EditionListed(each.number, each.published_at, each.register.totals.outages, each.register == found)
            for each in published
        ],
        # The last position that all of the figures have taken in.
        basis=basis_of(replace(uow, position=min(uow.position, MONEY.checkpoint(uow.sql))), assessed),
        register=found,
        cautions=cautions.in_use(uow, year),
    )
    return structs.replace(figures, attention=_attention(figures))


def _attention(found: Report) -> list[Attention]:
    short = found.below_floor
    points = [
        Attention("overdue", cents=found.compensation.overdue_cents),
        Attention("below-floor", sum(each.rows for each in short), sum(each.below_floor_cents for each in short)),
        Attention("late-notice", len({work.outage for work in found.late_work})),
        Attention("late-answers", sum(kind.answered_late + kind.open_overdue for kind in found.claims)),
        *about_lowered(found.lowered),
        Attention("overpaid", cents=found.compensation.overpaid_cents),
    ]
    return [point for point in points if point.count or point.cents]


def _by_reason(uow: UnitOfWork, assessed: list[Group], status: Status) -> list[ReasonCount]:
    spells: Counter[str] = Counter()
    names = defaultdict(set)
    for group in assessed:
        row = entitlements.shared_row(uow, group)
        if row.status == status:
            spells[row.reason] += group.size
            names[row.reason].add(row.outage)
    return [ReasonCount(reason, len(names[reason]), spells[reason]) for reason in sorted(spells)]


def _below_floor(uow: UnitOfWork, assessed: list[Group]) -> list[Shortfall]:
    rows: Counter[str] = Counter()
    cents: Counter[str] = Counter()
    made_up: Counter[str] = Counter()
    for each in shortfalls(uow, assessed):
        rows[each.row.rulebook] += each.rows
        cents[each.row.rulebook] += each.cents
        made_up[each.row.rulebook] += each.awarded_cents
    return [Shortfall(name, rows[name], cents[name], made_up[name]) for name in sorted(+rows)]


def _late_work(uow: UnitOfWork, found: Register, assessed: list[Group]) -> list[LateWork]:
    by_outage = defaultdict(list)
    for group in assessed:
        by_outage[group.spell.fault.outage].append(group)
    return [
        work
        for line in found.outages
        if line.cause == "works" and not line.planned
        for work in (_told_late(uow, line, by_outage[line.outage]) if by_outage[line.outage] else _unmatched(uow, line))
    ]


def _told_late(uow: UnitOfWork, line: RegisterLine, assessed: list[Group]) -> Iterator[LateWork]:
    counts: Counter[tuple[date | None, int, bool, str]] = Counter()
    for group in assessed:
        spell, size = group.spell, group.spell.contract.size
        rules = uow.rulebooks.rules(spell.contract.rulebook, spell.fault.day)
        if spell.first and not announced_in_time(rules, spell.fault, spell.announced_on, size):
            counts[spell.announced_on, *_term((rules and rules.notice) or STATUTORY_NOTICE, size)] += group.size
    for key in sorted(counts, key=lambda key: (key[0] or date.max, key[1:])):
        yield LateWork(line.outage, line.start, *key, counts[key])


def _unmatched(uow: UnitOfWork, line: RegisterLine) -> Iterator[LateWork]:
    """Its scope holds no known connection, so the statute's term applies, as it does in the register."""
    if outage := uow.load(Outage, line.outage):
        announced_on = outage.announced_on(tuple(event.position for event in outage.valid_announcements))
        yield LateWork(line.outage, line.start, announced_on, *_term(STATUTORY_NOTICE, None), line.affected)


def _term(notice: Notice, size: str | None) -> tuple[int, bool, str]:
    return notice.days_by_size.get(size or "", notice.days), notice.working_days, notice.article
