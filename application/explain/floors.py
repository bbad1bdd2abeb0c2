"""What the floor gives for a spell: how much more than the terms, or that it is paid in their place."""

from application.explain.reasoning import Reasoning
from application.explain.text import Part, Sentence, parts
from application.phrases import Phrases
from domain.compensation.assessment import TracedAssessment
from domain.compensation.entitlement import Entitlement
from domain.compensation.floors import AT_THE_FLOOR
from projections.engine.unit_of_work import UnitOfWork


def shortfall_parts(
    uow: UnitOfWork, say: Phrases, own: TracedAssessment, row: Entitlement, *, is_added_up: bool
) -> list[Part]:
    floor = own.rules and own.rules.floor
    if not floor or not row.below_floor_cents:
        return []
    amounts = {"floor": say.money(own.assessment.floor_cents), "more": say.money(row.below_floor_cents)}
    text = say(
        "note.floor.added-up" if is_added_up else "note.floor",
        title=uow.rulebooks.named(floor.rulebook).title,
        **amounts,
    )
    return parts(say, ("floor", [Sentence(text, floor.article)]))


def floor_paid_part(
    uow: UnitOfWork, say: Phrases, own: TracedAssessment, under_floor: TracedAssessment, row: Entitlement
) -> Part:
    """`row` is the one that counts in place of the terms'."""
    floor = own.rules and own.rules.floor
    if row.reason != AT_THE_FLOOR:
        return Part("sum", say("heading.floor-paid"), [Sentence(say("floor.elsewhere"), decides=True)])
    book = uow.rulebooks.named(floor.rulebook if floor else row.rulebook)
    text = say("floor.paid", amount=say.money(row.amount_cents), title=book.title)
    sentences = [Sentence(text, floor.article if floor else None, decides=True)]
    if others := list(dict.fromkeys(spell.fault.outage for spell in under_floor.merged)):
        sentences.append(Sentence(say("floor.joins", outages=say.listed(others))))
    return Part("sum", say("heading.floor-paid"), [*sentences, *Reasoning(say, under_floor, row, book, uow.now).sum()])
