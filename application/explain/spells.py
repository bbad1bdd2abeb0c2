"""A connection's spells in one outage: the answer, and the reasoning for each."""

from collections.abc import Collection

from msgspec.structs import replace

from application.explain.cautions import caution_parts
from application.explain.floors import floor_paid_part, shortfall_parts
from application.explain.reasoning import Reasoning
from application.explain.text import Part, parts
from application.phrases import Phrases
from domain.claims.awards import Award
from domain.compensation.entitlement import Entitlement, entitlement_at
from domain.compensation.floors import AT_THE_FLOOR
from domain.compensation.group import guaranteed_cents, leading
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.assessing import BulkAssessor, ConnectionAssessment
from projections.outages.results import groups, summaries


def assess_connections(uow: UnitOfWork, outage: str, connections: Collection[str]) -> dict[str, ConnectionAssessment]:
    """Those that had a spell in this outage, assessed again with all spells that chain on to it."""
    own = entitlements.members_of(uow.sql, connections, outage)
    if not own:
        return {}
    first, last = min(member.began for member in own), max(member.ended for member in own)
    around = groups.members_during(
        uow.sql, {member.connection for member in own}, first, last, uow.rulebooks.longest_gap
    )
    return {name: assessed for name, (_, assessed) in entitlements.assess_again(uow, BulkAssessor(uow), around).items()}


def spell_parts(
    uow: UnitOfWork, say: Phrases, assessed: ConnectionAssessment, outage: str
) -> tuple[list[Entitlement], list[Part]]:
    log_begins, rows, found = summaries.first_report(uow.sql), [], []
    is_added_up = any(trace.gaps for trace in (*assessed.traces, *assessed.floors))
    for number, (trace, group) in enumerate(zip(assessed.traces, assessed.groups, strict=True)):
        spell = trace.spell
        if spell.fault.outage != outage:
            continue
        rows.append(counted := entitlements.shared_row(uow, group))
        row = entitlement_at(uow.now, spell, trace.assessment, uow.rulebooks)
        reasoning = Reasoning(say, trace, row, uow.rulebooks.named(row.rulebook), uow.now)
        period = {"start": say.time(spell.began), "end": spell.ended and say.time(spell.ended)}
        tests = [replace(each, decides=False) if group.assessment.by_terms else each for each in reasoning.tests()]
        found.append(Part("tests", say("heading.spell" if spell.ended else "heading.running", **period), tests))
        notes = reasoning.short_history(log_begins)
        if group.assessment.by_terms:
            found.append(floor_paid_part(uow, say, trace, assessed.floors[number], counted))
        else:
            found += parts(say, ("sum", reasoning.sum()), ("note", notes))
            found += shortfall_parts(uow, say, trace, counted, is_added_up=is_added_up)
    own = [trace.spell for trace in assessed.traces if trace.spell.fault.outage == outage]
    spells = [*own, *(group.spell for group in leading(assessed.groups, outage))]
    return rows, [*found, *caution_parts(uow, say, ((each.contract.rulebook, each.fault.day) for each in spells))]


def award_answer(say: Phrases, award: Award) -> str:
    leads, cents = award.leads, award.total_cents
    if cents and cents == guaranteed_cents(leads):
        return say("answer.floor-awarded", amount=say.money(cents))
    assessments = [group.assessment.by_terms or group.assessment for group in leads]
    rows = sum(assessment.amount_cents for assessment in assessments if assessment.status == "owed")
    return say("answer.awarded", award=say.money(cents), rows=say.money(rows))


def leading_rows(uow: UnitOfWork, assessed: ConnectionAssessment, outage: str) -> list[Entitlement]:
    return [entitlements.shared_row(uow, group) for group in leading(assessed.groups, outage)]


def rows_answer(uow: UnitOfWork, say: Phrases, assessed: ConnectionAssessment, outage: str) -> str:
    """For a spell that was merged, the answer is that of the whole."""
    rows = leading_rows(uow, assessed, outage)
    leaders = list(dict.fromkeys(row.outage for row in rows if row.outage != outage))
    sentences = [say("answer.merged", outages=say.listed(leaders))] if leaders else []
    owed, pending = ([row for row in rows if row.status == status] for status in ("owed", "pending"))
    if owed:
        due = say.day(min(row.due for row in owed if row.due))
        sentences.append(say("answer.owed", amount=say.money(sum(row.amount_cents for row in owed)), day=due))
    if owed and all(row.reason == AT_THE_FLOOR for row in owed):
        sentences.append(say("answer.floor"))
    if pending:
        cents = sum(row.amount_cents for row in pending)
        key = "answer.pending" if cents else "answer.open"
        sentences.append(say(key, amount=say.money(cents), reason=reasons(say, pending)))
    if not (owed or pending):
        sentences.append(say("answer.nothing", reason=reasons(say, rows)))
    return " ".join(sentences)


def reasons(say: Phrases, rows: list[Entitlement]) -> str:
    return "; ".join(dict.fromkeys(say.reason(row.reason) for row in rows))
