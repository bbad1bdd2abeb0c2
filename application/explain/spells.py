"""A connection's spells in one outage: the answer, and the reasoning for each."""

from collections.abc import Collection

from application.explain.reasoning import Reasoning
from application.explain.text import Part, Sentence, parts
from application.phrases import Phrases
from domain.compensation.assessment import Judgement
from domain.compensation.entitlement import Entitlement, entitlement_at
from projections.engine.unit_of_work import View
from projections.outages import entitlements, groups, summaries
from projections.outages.assessing import Judge, Ruling


def rulings(view: View, outage: str, connections: Collection[str]) -> dict[str, Ruling]:
    """Those that had a spell in this outage, judged again with all spells that chain on to it."""
    own = entitlements.members_of(view.sql, connections, outage)
    if not own:
        return {}
    first, last = min(member[2] for member in own), max(member[3] for member in own)
    around = groups.members_during(view.sql, {member[1] for member in own}, first, last)
    return {name: ruling for name, (_, ruling) in entitlements.rule_again(view, Judge(view), around).items()}


def spell_parts(view: View, say: Phrases, ruling: Ruling, outage: str) -> tuple[list[Entitlement], list[Part]]:
    log_begins, rows, found = summaries.first_report(view.sql), [], []
    for judgement in ruling.judgements:
        spell = judgement.spell
        if spell.fault.outage != outage:
            continue
        rows.append(row := entitlement_at(view.now, spell, judgement.verdict, view.rulebooks))
        reasoning = Reasoning(say, judgement, row, view.rulebooks.named(row.rulebook), view.now)
        period = {"start": say.time(spell.began), "end": spell.ended and say.time(spell.ended)}
        found.append(
            Part("tests", say("heading.spell" if spell.ended else "heading.running", **period), reasoning.tests())
        )
        notes = reasoning.short_history(log_begins)
        found += parts(say, ("sum", reasoning.sum()), ("note", notes), ("floor", _floor(view, say, judgement, row)))
    return rows, found


def _floor(view: View, say: Phrases, judgement: Judgement, row: Entitlement) -> list[Sentence]:
    floor = judgement.rules and judgement.rules.floor
    if not floor or not row.below_floor_cents:
        return []
    amounts = {"floor": say.money(judgement.verdict.floor_cents), "more": say.money(row.below_floor_cents)}
    return [Sentence(say("note.floor", title=view.rulebooks.named(floor.rulebook).title, **amounts), floor.article)]


def award_answer(say: Phrases, ruling: Ruling | None, outage: str, cents: int) -> str:
    verdicts = [group.verdict for group in groups.leading(ruling.groups, outage)] if ruling else []
    rows = sum(verdict.amount_cents for verdict in verdicts if verdict.status == "owed")
    return say("answer.awarded", award=say.money(cents), rows=say.money(rows))


def leading_rows(view: View, ruling: Ruling, outage: str) -> list[Entitlement]:
    return [entitlements.shared_row(view, group) for group in groups.leading(ruling.groups, outage)]


def rows_answer(view: View, say: Phrases, ruling: Ruling, outage: str) -> str:
    """For a spell that was merged, the answer is that of the whole."""
    rows = leading_rows(view, ruling, outage)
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
