"""What a letter says: the answer, the sum, the article, the date, and where to complain."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from application.explain.claim import explain_claim, where_to_complain
from application.explain.spells import assess_connections, award_answer, leading_rows, reasons, rows_answer, spell_parts
from application.explain.text import Part, Sentence, phrases
from application.letters.letter import Letter, Passage
from application.phrases import Phrases
from domain.compensation.entitlement import Entitlement
from domain.errors import LedgerError
from domain.events.decisions import PayBy
from domain.events.facts import ConnectionRegistered, Language
from domain.outages.connection import Connection
from domain.payments import iban
from domain.payments.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money import awards, balances, claims, payments
from projections.money.balances import BalanceDetail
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
    facts: ConnectionRegistered
    has_moved: bool
    customer: Customer | None
    key: str
    detail: BalanceDetail | None
    # What was paid through billing.
    credited: set[str]

    def language(self, wanted: Language | None) -> Language:
        return wanted or (self.customer.current.data.language if self.customer and self.customer.current else "nl")


def outage_letters(
    uow: UnitOfWork, outage: str, day: date, connections: Sequence[str], language: Language | None, dated: date
) -> Iterator[Composed]:
    """One for each of these connections that had a spell, and a customer who has not been erased."""
    found = assess_connections(uow, outage, connections)
    awarded = awards.by_outage(uow.sql, claims.of_connections(uow.sql, connections))
    reasoned: dict[tuple[ConnectionAssessment, Language], tuple[list[Entitlement], list[Part]]] = {}
    for to in _addressees(uow, list(found), day):
        say, assessed = phrases(to.language(language)), found[to.connection]
        if (assessed, say.language) not in reasoned:
            reasoned[assessed, say.language] = spell_parts(uow, say, assessed, outage)
        rows, parts = reasoned[assessed, say.language]
        cents = sum(row.amount_cents for row in rows if row.status == "owed")
        answer = _invitation(say, assessed, rows, outage, cents) or [rows_answer(uow, say, assessed, outage)]
        afterword: list[str] = []
        if (award := awarded.get((outage, to.connection))) is not None:
            answer, cents = [award_answer(say, assessed, outage, award)], award
            parts = [part for part in parts if part.kind != "floor"]
        elif statute := _statute_gives_more(say, leading := leading_rows(uow, assessed, outage)):
            if all(row.status == "not-owed" for row in leading):
                answer = [statute, say("letter.terms-give-nothing", reason=reasons(say, leading))]
            else:
                afterword = [statute]
        subject, opening = (
            say("letter.subject.outage", day=say.day(day)),
            say("letter.opening.outage", day=say.day(day)),
        )
        yield _compose(
            uow, dated, say, to, f"outage:{outage}", cents, subject, opening, answer, parts, afterword=afterword
        )


def claim_letter(uow: UnitOfWork, claim: str, language: Language | None, dated: date) -> Composed:
    found = claims.one(uow.sql, claim)
    if found is None:
        raise LedgerError(f"there is no claim {claim!r}; `heatledger claims` lists them")
    case = found.case
    for to in _addressees(uow, [case.connection], case.day, case.customer):
        say = phrases(to.language(language))
        why = explain_claim(uow, claim, say.language)
        subject = say("letter.subject.claim", kind=say(f"kind.{case.kind}"), day=say.day(case.submitted_on))
        opening = say("letter.opening.claim")
        paid_as = f"outage:{case.outage}" if case.kind == "compensation" else None
        return _compose(
            uow, dated, say, to, f"claim:{claim}", why.amount_cents, subject, opening, [why.answer], why.parts, paid_as
        )
    raise LedgerError(f"claim {claim} has no customer to write to: none is on record, or they have been erased")


def _addressees(
    uow: UnitOfWork, connections: list[str], day: date, claimant: str | None = None
) -> Iterator[_Addressee]:
    """The customer of that day, unless there is a `claimant`."""
    loaded = uow.load_many(Connection, connections)
    then = {name: event.data for name in sorted(loaded) if (event := loaded[name].on(day))}
    keys = {name: key for name, facts in then.items() if (key := claimant or facts.customer)}
    customers = load_customers(uow, keys.values())
    theirs = {each.key: each for each in balances.of_connections(uow, keys)}
    credited: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    for payment in payments.of_connections(uow.sql, keys):
        if payment.by_billing and not payment.undone:
            credited[payment.connection, payment.customer].update(about for about, _ in payment.covers)
    for name, key in keys.items():
        customer, current = customers.get(key), loaded[name].on(uow.today)
        has_moved = current is not None and current.data.customer != key
        if not (customer and customer.is_erased):
            yield _Addressee(
                name, day, then[name], has_moved, customer, key, theirs.get((name, key)), credited[name, key]
            )


def _invitation(
    say: Phrases, assessed: ConnectionAssessment, rows: list[Entitlement], outage: str, owed_cents: int
) -> list[str]:
    """Where the terms pay only on a claim, and none has come."""
    assessments = [found.assessment for found in assessed.traces if found.spell.fault.outage == outage]
    waiting = [
        (row, v.claim_by) for row, v in zip(rows, assessments, strict=True) if v.claim_by and row.status == "pending"
    ]
    if not waiting or owed_cents:
        return []
    key = "letter.invitation" if all(row.reason == "claim-needed" for row, _ in waiting) else "letter.invitation-open"
    cents, deadline = sum(row.amount_cents for row, _ in waiting), min(day for _, day in waiting)
    return [say(key, amount=say.money(cents), deadline=say.day(deadline))]


def _statute_gives_more(say: Phrases, rows: list[Entitlement]) -> str | None:
    """It names the whole amount, because the award that mends this replaces all of the outage's rows."""
    if not any(row.below_floor_cents for row in rows):
        return None
    cents = sum(
        row.amount_cents + row.below_floor_cents for row in rows if row.below_floor_cents or row.status == "owed"
    )
    return say("letter.statute", amount=say.money(cents))


def _payment(say: Phrases, to: _Addressee, about: str, by: PayBy) -> str:
    if to.detail is None or all(portion.debt.about != about for portion in to.detail.balance.unpaid):
        return say("letter.credited" if about in to.credited else "letter.paid")
    if by == "billing":
        return say("letter.we-credit")
    holds = {hold.kind for hold in to.detail.holds}
    if "returned" in holds:
        return say("letter.came-back")
    if not (to.customer and to.customer.iban) or "outside-sepa" in holds:
        return say("letter.need-account")
    if "iban-changed" in holds:
        return say("letter.confirm-account")
    return say("letter.we-pay", account=iban.masked(to.customer.iban))


def _compose(
    uow: UnitOfWork,
    dated: date,
    say: Phrases,
    to: _Addressee,
    about: str,
    cents: int,
    subject: str,
    opening: str,
    answer: list[str],
    parts: list[Part],
    paid_as: str | None = None,
    afterword: Sequence[str] = (),
) -> Composed:
    facts = to.facts
    name = to.customer.current.data.name if to.customer and to.customer.current else None
    # Someone else opens the post there now.
    address = [say("letter.moved")] if to.has_moved else [line for line in (facts.address, facts.postcode) if line]
    complaints = where_to_complain(say, uow.rulebooks.rules(facts.rulebook, to.day))
    reference = f"{about.partition(':')[2]} / {to.connection}"
    letter = Letter(
        language=say.language,
        sender=uow.settings.supplier_name or uow.settings.payer_name or say("letter.supplier"),
        contact=uow.settings.supplier_contact or "",
        recipient=[name or say("letter.to-customer", customer=to.key), *address],
        details=[(say("letter.date"), say.day(dated)), (say("letter.reference"), reference)],
        subject=subject,
        greeting=say("letter.dear", name=name) if name else say("letter.dear-unnamed"),
        opening=opening,
        answer=[*answer, _payment(say, to, paid_as or about, uow.settings.pay_by), *afterword]
        if cents
        else [*answer, *afterword],
        passages=[
            *(Passage(part.heading, list(map(_with_article, part.sentences))) for part in parts),
            Passage(say("letter.heading.complain"), [complaints]),
        ],
        closing=say("letter.closing"),
    )
    return Composed(to.connection, to.key, about, cents, facts.rulebook, to.day, letter)


def _with_article(sentence: Sentence) -> str:
    return f"{sentence.text} ({sentence.article})" if sentence.article else sentence.text
