"""Why a connection gets what it gets for one outage."""

from collections.abc import Iterator

from application.explain.changes import changes
from application.explain.claim import claim_answer
from application.explain.facts import outage_facts, reaches, registration_fact
from application.explain.paid import Paying
from application.explain.spells import assess_connections, award_answer, reasons, rows_answer, spell_parts
from application.explain.text import Explanation, Part, Sentence, cited, parts, phrases
from application.phrases import Phrases
from domain.compensation.entitlement import Entitlement
from domain.errors import LedgerError
from domain.events.debt_ref import DebtRef
from domain.events.envelope import AnyEvent, Event
from domain.events.facts import ConnectionRegistered, EventRetracted, Language
from domain.outages.connection import Connection, keys_of
from domain.outages.outage import Outage
from domain.payments.holds.kinds import kinds_of
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.claims import awards, claims
from projections.money.payments import carries, runs

MOST_EVENTS_NAMED = 5


def explain(
    uow: UnitOfWork, outage_id: str, connection: str, language: Language, *, brief: bool = False
) -> Explanation:
    """Needs the stage MONEY. A `brief` one leaves out payments, and how the answer came to be."""
    say = phrases(language)
    outage, registrations = uow.load(Outage, outage_id), uow.load(Connection, connection)
    if outage is None and not uow.has_heard_of(Outage, outage_id):
        raise LedgerError(f"there is no outage {outage_id!r}; `heatledger outages` lists them")
    if registrations is None and not uow.has_heard_of(Connection, connection):
        raise LedgerError(f"connection {connection!r} is not registered")
    registered = registrations.on(outage.fault.day) if registrations and outage and outage.fault else None
    found: list[Part] = []
    rows: list[Entitlement] = []
    assessed = None
    if outage and outage.fault and registered:
        facts = [registration_fact(say, registered, outage.fault.day), *outage_facts(uow, say, outage, registered)]
        found += parts(say, ("facts", facts))
        if assessed := assess_connections(uow, outage_id, [connection]).get(connection):
            rows, reasoning = spell_parts(uow, say, assessed, outage_id)
            found += reasoning
    all_claims = claims.of_connections(uow.sql, [connection])
    own_claims = [each for each in all_claims if each.case.outage == outage_id]
    award = next((each for each in awards.in_force(uow.sql, all_claims) if outage_id in each.outages), None)
    found += parts(say, ("claims", [Sentence(claim_answer(say, line)) for line in claims.as_lines(uow, own_claims)]))
    if not brief:
        paid, changed = list(_payments(uow, say, outage_id, connection)), _changes(uow, say, outage_id, connection)
        found += parts(say, ("changes", changed), ("payments", paid))

    owed = sum(row.amount_cents for row in rows if row.status == "owed")
    answer = rows_answer(uow, say, assessed, outage_id) if assessed else say(_why_no_spell(outage, registered))
    if award is not None:
        answer = award_answer(say, award)
    title = say("title", outage=outage_id, connection=connection)
    customer, rulebook = (registered.data.customer, registered.data.rulebook) if registered else (None, None)
    return Explanation(title, answer, award.total_cents if award else owed, customer, rulebook, found)


def _why_no_spell(outage: Outage | None, registered: Event[ConnectionRegistered] | None) -> str:
    if outage is None or outage.fault is None:
        return "answer.not-reported"
    if registered is None:
        return "answer.not-registered"
    if not registered.data.active:
        return "answer.not-active"
    keys = keys_of(registered.subject, registered.data)
    reported = any(reaches(report, registered.subject, keys) for report in outage.reports)
    return "answer.call-ignored" if reported else "answer.not-in-scope"


def _payments(uow: UnitOfWork, say: Phrases, outage: str, connection: str) -> Iterator[Sentence]:
    about = DebtRef.of_outage(outage)
    doubts, paying = runs.doubts(uow.sql), Paying(uow, [connection], uow.today)
    for payment in paying.payments:
        if cents := dict(payment.covers).get(about):
            key = f"payment.{payment.undone or paying.stage(payment)}"
            fields = {"customer": payment.customer, "day": say.day(payment.day), "payment": payment.payment}
            yield Sentence(say(key, amount=say.money(cents), **fields))
            whys = dict.fromkeys(doubt.why for doubt in doubts if payment.payment in doubt.payments)
            yield from (Sentence(say("payment.in-doubt", why=say(f"in-doubt.{why}"))) for why in whys)
    for carry in (event.data for event in carries.in_force(uow, [connection]) if event.data.amount_cents):
        amount = say.money(carry.amount_cents)
        if (carry.connection, carry.about) == (connection, about):
            source = {"connection": carry.source_connection, "customer": carry.source_customer, "payment": carry.origin}
            yield Sentence(say("payment.carried-here", amount=amount, **source))
        elif (carry.source_connection, carry.source_about) == (connection, about):
            yield Sentence(
                say("payment.carried-away", amount=amount, connection=carry.connection, customer=carry.customer)
            )
    for line, balance, holds in balances.of_connections(uow, [connection]):
        met = [portion for portion in balance.portions if portion.credit and portion.debt.about == about]
        sent = sum(credit.cents for credit in balance.credits if credit.about == about)
        moved = sum(portion.cents for portion in met) - sent
        if moved > 0:
            yield Sentence(say("payment.moved-here", amount=say.money(moved)))
        elif moved < min(0, line.balance_cents):
            yield Sentence(say("payment.moved-away", amount=say.money(min(0, line.balance_cents) - moved)))
        if cents := sum(portion.cents for portion in balance.unpaid if portion.debt.about == about):
            yield Sentence(say("payment.open", amount=say.money(cents), customer=line.customer))
            yield from (Sentence(say("payment.held", why=say(f"hold.{kind}"))) for kind in kinds_of(holds))
        elif line.balance_cents < 0 and about in balance.paid_for:
            yield Sentence(say("payment.overpaid", amount=say.money(-line.balance_cents), customer=line.customer))


def _changes(uow: UnitOfWork, say: Phrases, outage: str, connection: str) -> list[Sentence]:
    found = changes(uow, outage, connection)
    if found is None:
        return [Sentence(say("change.unknown"))]
    sentences = []
    for change in found:
        named = change.events[:MOST_EVENTS_NAMED]
        what = say.listed(list(dict.fromkeys(_event_name(say, event) for event in named)))
        payee_changed = {row.customer for row in change.before} != {row.customer for row in change.after}
        before, after = (_state(say, rows, payee_changed) for rows in (change.before, change.after))
        fields = {"time": say.time(change.recorded_at.replace(microsecond=0)), "who": named[0].recorded_by}
        sentences.append(Sentence(say("change", what=what, before=before, after=after, **fields), events=cited(*named)))
    return sentences


def _event_name(say: Phrases, event: AnyEvent) -> str:
    target = event.data.id if isinstance(event.data, EventRetracted) else None
    return say(f"event.{event.data.TOPIC}", subject=event.subject, target=target)


def _state(say: Phrases, rows: list[Entitlement], with_customer: bool) -> str:
    if not rows:
        return f"{say.money(0)} ({say('change.no-row')})"
    whose = f", {rows[0].customer}" if with_customer and rows[0].customer else ""
    return f"{say.money(sum(row.amount_cents for row in rows))} ({reasons(say, rows)}{whose})"
