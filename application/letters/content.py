"""What a customer is told of an outage or a claim, in a letter and on their own page alike."""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from application.explain.claim import explain_claim
from application.explain.spells import assess_connections
from application.explain.text import Part
from application.letters.claim_wording import claim_history, claim_outcome
from application.letters.outage_wording import OutageWording
from application.letters.payment_wording import PaymentWording
from application.phrases import Phrases
from domain.claims.claim import Claim
from domain.errors import LedgerError, Message
from domain.events.debt_ref import DebtRef
from domain.events.facts import ConnectionRegistered, Language
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.money.claims import awards, claims
from projections.outages import entitlements
from projections.outages.assessing import ConnectionAssessment

# The phrases in which to address a customer.
Voice = Callable[[Customer], Phrases]


class Addressee(NamedTuple):
    connection: str
    day: date
    rulebook: str
    customer: Customer
    # None if the customer has left it.
    home: ConnectionRegistered | None


class Content(NamedTuple):
    to: Addressee
    say: Phrases
    about: DebtRef
    cents: int
    subject: str
    opening: str
    answer: list[str]
    happened: str
    parts: list[Part]
    # What we need from them before we can pay.
    request: str | None = None


class _Payees:
    """An outage that is merged with an earlier one is paid to the customer of that one's day."""

    def __init__(self, uow: UnitOfWork, connections: Sequence[str]) -> None:
        self._uow, self._connections = uow, connections
        self._by_outage: dict[str, dict[str, str | None]] = {}

    def of(self, connection: str, wording: OutageWording) -> set[str | None]:
        for outage in wording.leading_outages.difference(self._by_outage):
            members = entitlements.members_of(self._uow.sql, self._connections, outage)
            self._by_outage[outage] = {each.connection: each.customer for each in members}
        return {self._by_outage[outage].get(connection) for outage in wording.leading_outages}


class Dues:
    """The payments and awards on some connections. They are read once, for any number of outages."""

    def __init__(self, uow: UnitOfWork, connections: Collection[str], dated: date) -> None:
        self.payment = PaymentWording(uow, connections, dated)
        in_force = awards.in_force(uow.sql, claims.of_connections(uow.sql, connections))
        self.awarded = {(award.case.connection, name): award for award in in_force for name in award.outages}


def outage_contents(
    uow: UnitOfWork, outage: str, day: date, connections: Sequence[str], voice: Voice, dues: Dues
) -> Iterator[Content]:
    """One for each of these connections that had a spell, and a customer who has not been erased."""
    found, payment, awarded = assess_connections(uow, outage, connections), dues.payment, dues.awarded
    shared: dict[tuple[ConnectionAssessment, Language], OutageWording] = {}
    payees = _Payees(uow, connections)
    for to in _addressees(uow, list(found), day):
        say, assessed = voice(to.customer), found[to.connection]
        if (assessed, say.language) not in shared:
            shared[assessed, say.language] = OutageWording(uow, say, assessed, outage)
        wording = shared[assessed, say.language]
        award = next(filter(None, (awarded.get((to.connection, name)) for name in sorted(wording.outages))), None)
        afterword: list[str] = []
        if award and award.rest and award.rest.customer == to.customer.id:
            cents, outages, parts = award.rest.cents, award.outages, wording.parts_after_award()
            answer = wording.rest_of_floor(cents, awarded=award.cents)
        elif to.customer.id not in ({award.case.customer} if award else payees.of(to.connection, wording)):
            cents, outages, parts = 0, set[str](), list[Part]()
            answer = [
                say("letter.you-get-nothing"),
                say("letter.awarded-to-another" if award else "letter.merged-with-anothers"),
            ]
        elif award:
            cents, outages, parts = award.cents, award.outages, wording.parts_after_award()
            answer = wording.awarded(award)
        else:
            cents, outages, parts = wording.own_cents, wording.outages, wording.parts
            answer, afterword = wording.answer(payment.overpaid(to.connection, to.customer, outages, day))
        if not cents and (award or not outages or wording.gives_nothing):
            afterword = [*afterword, *_look_again(say, wording.parts)]
        paid = payment.of(say, to.connection, to.customer, {DebtRef.of_outage(name) for name in outages})
        yield Content(
            to=to,
            say=say,
            about=DebtRef.of_outage(outage),
            cents=cents,
            subject=say("letter.subject.outage", day=say.day(day)),
            opening=say("letter.opening.outage", day=say.day(day)),
            answer=[*answer, *paid, *afterword],
            happened=wording.happened,
            parts=parts,
            request=payment.request(to.connection, to.customer) if paid else None,
        )


def claim_content(uow: UnitOfWork, claim: str, voice: Voice, dated: date) -> Content:
    found = claims.one(uow.sql, claim)
    if found is None:
        raise LedgerError(
            Message("no-claim", f"there is no claim {claim!r}; `heatledger claims` lists them", claim=claim)
        )
    case, [line] = found.case, claims.as_lines(uow, [found])
    to = next(_addressees(uow, [case.connection], case.day, case.customer), None)
    if to is None:
        raise LedgerError(
            Message(
                "no-recipient",
                f"claim {claim} has no customer to write to: none is on record, or they have been erased",
            )
        )
    say = voice(to.customer)
    why = explain_claim(uow, claim, say.language)
    decision = uow.load_or_new(Claim, claim, personal=True).decision if case.decided else None
    happened, refs, reasons = " ".join(claim_history(say, line, decision)), {case.about}, []
    parts = [part for part in why.parts if part.kind != "facts"]
    outage = case.outage if case.kind == "compensation" else None
    if outage and (assessed := assess_connections(uow, outage, [case.connection]).get(case.connection)):
        wording = OutageWording(uow, say, assessed, outage)
        happened = f"{wording.happened} {happened}"
        refs = {DebtRef.of_outage(name) for name in wording.outages}
        follows_the_rows = line.reason not in ("awarded", "superseded", "withdrawn")
        if follows_the_rows and to.customer.id not in _Payees(uow, [case.connection]).of(case.connection, wording):
            line, reasons = replace(line, status="not-owed", amount_cents=0), [say("letter.claim.anothers")]
        elif follows_the_rows:
            reasons = wording.reasons(line.status) if line.status != "owed" else []
            parts = [*(part for part in parts if part not in wording.parts), *wording.parts]
    cents = why.amount_cents if line.status == "owed" else 0
    payment = PaymentWording(uow, [case.connection], dated)
    paid = payment.of(say, to.connection, to.customer, refs) if cents else []
    is_refused = outage and not cents and line.status != "pending" and line.reason not in ("withdrawn", "superseded")
    return Content(
        to=to,
        say=say,
        about=DebtRef.of_claim(claim),
        cents=cents,
        subject=say("letter.subject.claim", kind=say(f"kind.{case.kind}"), day=say.day(case.submitted_on)),
        opening=say("letter.opening.claim", kind=say(f"kind.{case.kind}")),
        answer=[
            *claim_outcome(say, line, decision, reasons, dated),
            *paid,
            *(_look_again(say, parts) if is_refused else ()),
        ],
        happened=happened,
        parts=parts,
        request=payment.request(to.connection, to.customer) if paid else None,
    )


def _look_again(say: Phrases, parts: list[Part]) -> list[str]:
    """For an answer that gives nothing."""
    return [say("letter.look-again")] if any(part.kind == "caution" for part in parts) else []


def _addressees(uow: UnitOfWork, connections: list[str], day: date, claimant: str | None = None) -> Iterator[Addressee]:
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
            yield Addressee(name, day, then[name].rulebook, customer, home if home.customer == key else None)
