"""Puts a letter together: the amount, its payment, what happened and where to complain; below that, the rules."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from application.explain.text import Sentence, phrases
from application.letters.address import address_of
from application.letters.content import Content, Dues, Voice, claim_content, outage_contents
from application.letters.letter import Letter, Passage
from application.phrases import Phrases
from domain.claims.case_file import CaseFile
from domain.events.debt_ref import DebtRef
from domain.events.facts import Language
from domain.payments.accounts.customer import Customer
from domain.rules.compensation_terms import Rules
from projections.engine.unit_of_work import UnitOfWork


class Composed(NamedTuple):
    connection: str
    customer: str
    about: DebtRef
    amount_cents: int
    rulebook: str
    day: date
    letter: Letter


def language_of(customer: Customer | None) -> Language:
    return customer.current.data.language if customer and customer.current else "nl"


def outage_letters(
    uow: UnitOfWork, outage: str, day: date, connections: Sequence[str], language: Language | None, dated: date
) -> Iterator[Composed]:
    """Without a `language`, each customer gets their own."""
    contents = outage_contents(uow, outage, day, connections, _voice(language), Dues(uow, connections, dated))
    return (_compose(uow, dated, content) for content in contents)


def claim_letter(uow: UnitOfWork, claim: str, language: Language | None, dated: date) -> Composed:
    content = claim_content(uow, claim, _voice(language), dated)
    if (pause := uow.load_or_new(CaseFile, claim, personal=True).pause) and pause.data.text:
        question = content.say("letter.claim.question", question=pause.data.text)
        content = content._replace(opening=content.say("letter.opening.question"), answer=[question, *content.answer])
    return _compose(uow, dated, content)


def _voice(language: Language | None) -> Voice:
    return lambda customer: phrases(language or language_of(customer))


def _compose(uow: UnitOfWork, dated: date, content: Content) -> Composed:
    say, to = content.say, content.to
    stated = to.customer.current.data if to.customer.current else None
    name = stated.name if stated else None
    address = address_of(name or say("letter.to-resident"), stated.postal_address if stated else None, to.home)
    rules = uow.rulebooks.rules(to.rulebook, to.day)
    letter = Letter(
        language=say.language,
        sender=uow.settings.supplier_name or uow.settings.payer_name or say("letter.supplier"),
        contact=uow.settings.supplier_contact or "",
        recipient=address.lines,
        address_problem=address.problem,
        details=[
            (say("letter.date"), say.day(dated)),
            (say("letter.reference"), f"{content.about.name} / {to.connection}"),
            (say("letter.customer"), to.customer.id),
        ],
        subject=content.subject,
        greeting=say("letter.dear", name=name) if name else say("letter.dear-unnamed"),
        opening=content.opening,
        answer=content.answer,
        request=content.request,
        passages=[
            Passage(say("letter.heading.happened"), [content.happened]),
            Passage(say("letter.heading.disagree"), [_disagree(say, rules)]),
        ],
        closing=say("letter.closing"),
        annex_heading=say("letter.heading.annex"),
        annex=[
            *(Passage(part.heading, list(map(_with_article, part.sentences))) for part in content.parts),
            *_complaint_article(say, rules),
        ],
    )
    return Composed(to.connection, to.customer.id, content.about, content.cents, to.rulebook, to.day, letter)


def _disagree(say: Phrases, rules: Rules | None) -> str:
    terms, sentences = rules and rules.complaint, [say("letter.tell-us")]
    if terms and terms.then:
        *others, last = (say(f"forum.{forum}") for forum in terms.then)
        forums = f"{', '.join(others)} {say('or')} {last}" if others else last
        sentences.append(say("letter.then-go-to", forums=forums))
        if terms.huurcommissie_first and {"huurcommissie", "geschillencommissie"} <= set(terms.then):
            sentences.append(say("letter.huurcommissie-first"))
        if months := terms.then_within and terms.then_within.months:
            # Beside the committee, the court has no such limit.
            is_a_choice = {"geschillencommissie", "court"} <= set(terms.then)
            sentences.append(say("letter.committee-within" if is_a_choice else "letter.then-within", months=months))
    return " ".join(sentences)


def _complaint_article(say: Phrases, rules: Rules | None) -> list[Passage]:
    terms = rules and rules.complaint
    if not (terms and terms.then):
        return []
    return [Passage(say("letter.heading.complaints"), [say("letter.complaint-rules", article=terms.article)])]


def _with_article(sentence: Sentence) -> str:
    return f"{sentence.text} ({sentence.article})" if sentence.article else sentence.text
