"""Puts a letter together: the amount, its payment, what happened and where to complain; below that, the rules."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from application.explain.claim import explain_claim
from application.explain.spells import assess_connections
from application.explain.text import Part, Sentence, phrases
from application.letters.address import address_of
from application.letters.claim_wording import claim_history, claim_outcome
from application.letters.letter import Letter, Passage
from application.letters.outage_wording import OutageWording
from application.letters.payment_wording import PaymentWording
from application.phrases import Phrases
from domain.claims.claim import Claim
from domain.errors import LedgerError
from domain.events.facts import ConnectionRegistered, Language
from domain.outages.connection import Connection
from domain.payments.customer import Customer
from domain.rules.compensation_terms import Rules
from projections.engine.unit_of_work import UnitOfWork
from projections.money import awards, claims
from projections.money.customers import load_customers
from projections.outages.assessing import ConnectionAssessment


class Composed(NamedTuple):
    connection: str
    customer: str
    about: str
    amount_cents: int
    rulebook: str
    day: date
    letter: Letter


class _Addressee(NamedTuple):
    connection: str
    day: date
    rulebook: str
    customer: Customer
    # None if the customer has left it.
    home: ConnectionRegistered | None


class _Content(NamedTuple):
    about: str
    cents: int
    subject: str
    opening: str
    answer: list[str]
    happened: str
    parts: list[Part]


def language_of(customer: Customer | None) -> Language:
    return customer.current.data.language if customer and customer.current else "nl"


def outage_letters(
    uow: UnitOfWork, outage: str, day: date, connections: Sequence[str], language: Language | None, dated: date
) -> Iterator[Composed]:
    """One for each of these connections that had a spell, and a customer who has not been erased."""
    found, payment = assess_connections(uow, outage, connections), PaymentWording(uow, connections, dated)
    in_force = awards.in_force(uow.sql, claims.of_connections(uow.sql, connections))
    awarded = {award.case.connection: award for award in in_force if outage in award.outages}
    shared: dict[tuple[ConnectionAssessment, Language], OutageWording] = {}
    for to in _addressees(uow, list(found), day):
        say, assessed = phrases(language or language_of(to.customer)), found[to.connection]
        if (assessed, say.language) not in shared:
            shared[assessed, say.language] = OutageWording(uow, say, assessed, outage)
        wording = shared[assessed, say.language]
        if award := awarded.get(to.connection):
            cents, outages, parts = award.cents, award.outages, wording.parts_after_award()
            answer, afterword = wording.awarded(cents), list[str]()
        else:
            cents, outages, parts = wording.own_cents, wording.outages, wording.parts
            answer, afterword = wording.answer()
        paid = payment.of(say, to.connection, to.customer, {f"outage:{name}" for name in outages})
        content = _Content(
            about=f"outage:{outage}",
            cents=cents,
            subject=say("letter.subject.outage", day=say.day(day)),
            opening=say("letter.opening.outage", day=say.day(day)),
            answer=[*answer, *paid, *afterword],
            happened=wording.happened,
            parts=parts,
        )
        yield _compose(uow, dated, say, to, content)


def claim_letter(uow: UnitOfWork, claim: str, language: Language | None, dated: date) -> Composed:
    found = claims.one(uow.sql, claim)
    if found is None:
        raise LedgerError(f"there is no claim {claim!r}; `heatledger claims` lists them")
    case, [line] = found.case, claims.as_lines(uow, [found])
    to = next(_addressees(uow, [case.connection], case.day, case.customer), None)
    if to is None:
        raise LedgerError(f"claim {claim} has no customer to write to: none is on record, or they have been erased")
    say = phrases(language or language_of(to.customer))
    why = explain_claim(uow, claim, say.language)
    decision = uow.load_or_new(Claim, claim, personal=True).decision if case.decided else None
    happened, abouts, reasons = " ".join(claim_history(say, line, decision)), {case.about}, []
    parts = [part for part in why.parts if part.kind != "facts"]
    outage = case.outage if case.kind == "compensation" else None
    if outage and (assessed := assess_connections(uow, outage, [case.connection]).get(case.connection)):
        wording = OutageWording(uow, say, assessed, outage)
        happened = f"{wording.happened} {happened}"
        abouts = {f"outage:{name}" for name in wording.outages}
        if line.reason not in ("awarded", "superseded"):
            reasons, parts = wording.reasons(line.status), [*parts, *wording.parts]
    payment = PaymentWording(uow, [case.connection], dated)
    paid = payment.of(say, to.connection, to.customer, abouts) if why.amount_cents else []
    content = _Content(
        about=f"claim:{claim}",
        cents=why.amount_cents,
        subject=say("letter.subject.claim", kind=say(f"kind.{case.kind}"), day=say.day(case.submitted_on)),
        opening=say("letter.opening.claim", kind=say(f"kind.{case.kind}")),
        answer=[*claim_outcome(say, line, decision, reasons, dated), *paid],
        happened=happened,
        parts=parts,
    )
    return _compose(uow, dated, say, to, content)


def _addressees(
    uow: UnitOfWork, connections: list[str], day: date, claimant: str | None = None
) -> Iterator[_Addressee]:
    """The customer of that day, unless there is a `claimant`."""
    loaded = uow.load_many(Connection, connections)
    then = {name: event.data for name in sorted(loaded) if (event := loaded[name].on(day))}
    keys = {name: key for name, facts in then.items() if (key := claimant or facts.customer)}
    customers = load_customers(uow, keys.values())
    for name, key in keys.items():
        customer, current = customers.get(key) or Customer(key, ()), loaded[name].on(uow.today)
        # Today's registration may know more of the address than that of the outage's day.
        home = current.data if current else then[name]
        if not customer.is_erased:
            yield _Addressee(name, day, then[name].rulebook, customer, home if home.customer == key else None)


def _compose(uow: UnitOfWork, dated: date, say: Phrases, to: _Addressee, content: _Content) -> Composed:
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
            (say("letter.reference"), f"{content.about.partition(':')[2]} / {to.connection}"),
            (say("letter.customer"), to.customer.id),
        ],
        subject=content.subject,
        greeting=say("letter.dear", name=name) if name else say("letter.dear-unnamed"),
        opening=content.opening,
        answer=content.answer,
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
        forums = f" {say('or')} ".join(say(f"forum.{forum}") for forum in terms.then)
        sentences.append(say("letter.then-go-to", forums=forums))
        if months := terms.then_within and terms.then_within.months:
            sentences.append(say("letter.then-within", months=months))
    return " ".join(sentences)


def _complaint_article(say: Phrases, rules: Rules | None) -> list[Passage]:
    terms = rules and rules.complaint
    if not (terms and terms.then):
        return []
    return [Passage(say("letter.heading.complaints"), [say("letter.complaint-rules", article=terms.article)])]


def _with_article(sentence: Sentence) -> str:
    return f"{sentence.text} ({sentence.article})" if sentence.article else sentence.text
