"""The cautions that go with an answer."""

from collections.abc import Iterable
from datetime import date

from application.explain.text import Part, Sentence, parts
from application.phrases import Phrases
from projections.engine.unit_of_work import UnitOfWork
from projections.reports.cautions import cautions_of


def caution_parts(uow: UnitOfWork, say: Phrases, applied: Iterable[tuple[str, date]]) -> list[Part]:
    """`applied` are the rulebooks that the answer rests on, each with its day."""
    cautions = cautions_of(uow)
    found = dict.fromkeys(filter(None, (cautions.on(rulebook, day) for rulebook, day in applied)))
    return parts(say, ("caution", [Sentence(caution.text(say.language), caution.article) for caution in found]))
