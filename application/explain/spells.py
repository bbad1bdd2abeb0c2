"""A connection's spells in one outage: the answer, and the reasoning for each."""

from collections.abc import Collection

from application.explain.cautions import caution_parts
from application.explain.reasoning import Reasoning
from application.explain.text import Part, Sentence, parts
from application.phrases import Phrases
from domain.compensation.assessment import TracedAssessment
from domain.compensation.entitlement import Entitlement, entitlement_at
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements, groups, summaries
from projections.outages.assessing import BulkAssessor, ConnectionAssessment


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
    for trace in assessed.traces:
        spell = trace.spell
        if spell.fault.outage != outage:
            continue
        rows.append(row := entitlement_at(uow.now, spell, trace.assessment, uow.rulebooks))
        reasoning = Reasoning(say, trace, row, uow.rulebooks.named(row.rulebook), uow.now)
        period = {"start": say.time(spell.began), "end": spell.ended and say.time(spell.ended)}
        found.append(
            Part("tests", say("heading.spell" if spell.ended else "heading.running", **period), reasoning.tests())
        )
        notes = reasoning.short_history(log_begins)
        floor = _floor(uow, say, trace, row, "note.floor.added-up" if is_added_up else "note.floor")
        found += parts(say, ("sum", reasoning.sum()), ("note", notes), ("floor", floor))
    own = [trace.spell for trace in assessed.traces if trace.spell.fault.outage == outage]
    spells = [*own, *(group.spell for group in groups.leading(assessed.groups, outage))]
    return rows, [*found, *caution_parts(uow, say, ((each.contract.rulebook, each.fault.day) for each in spells))]


def _floor(uow: UnitOfWork, say: Phrases, trace: TracedAssessment, row: Entitlement, key: str) -> list[Sentence]:
    floor = trace.rules and trace.rules.floor
    if not floor or not row.below_floor_cents:
        return []
    amounts = {"floor": say.money(trace.assessment.floor_cents), "more": say.money(row.below_floor_cents)}
    return [Sentence(say(key, title=uow.rulebooks.named(floor.rulebook).title, **amounts), floor.article)]


def award_answer(say: Phrases, assessed: ConnectionAssessment | None, outage: str, cents: int) -> str:
    assessments = [group.assessment for group in groups.leading(assessed.groups, outage)] if assessed else []
    rows = sum(assessment.amount_cents for assessment in assessments if assessment.status == "owed")
    return say("answer.awarded", award=say.money(cents), rows=say.money(rows))


def leading_rows(uow: UnitOfWork, assessed: ConnectionAssessment, outage: str) -> list[Entitlement]:
    return [entitlements.shared_row(uow, group) for group in groups.leading(assessed.groups, outage)]


def rows_answer(uow: UnitOfWork, say: Phrases, assessed: ConnectionAssessment, outage: str) -> str:
    """For a spell that was merged, the answer is that of the whole."""
    rows = leading_rows(uow, assessed, outage)
    leaders = list(dict.fromkeys(row.outage for row in rows if row.outage != outage))
    sentences = [say("answer.merged", outages=say.listed(leaders))] if leaders else []
    owed, pending = ([row for row in rows if row.status == status] for status in ("owed", "pending"))
    if owed:
        due = say.day(min(row.due for row in owed if row.due))
        sentences.append(say("answer.owed", amount=say.money(sum(row.amount_cents for row in owed)), day=due))
    if pending:
        cents = sum(row.amount_cents for row in pending)
        key = "answer.pending" if cents else "answer.open"
        sentences.append(say(key, amount=say.money(cents), reason=reasons(say, pending)))
    if not (owed or pending):
        sentences.append(say("answer.nothing", reason=reasons(say, rows)))
    return " ".join(sentences)


def reasons(say: Phrases, rows: list[Entitlement]) -> str:
    return "; ".join(dict.fromkeys(say.reason(row.reason) for row in rows))
