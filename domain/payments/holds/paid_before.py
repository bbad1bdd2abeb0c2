"""Was it paid already? The holds on a debt that seems to have been paid on another balance."""

from collections.abc import Iterator

from domain.calendars import local_date
from domain.events.debt_ref import DebtRef
from domain.events.envelope import of_type
from domain.events.facts import ConnectionRegistered, OutageReported
from domain.payments.balances.balance import Balance
from domain.payments.balances.debt import Days, Debt
from domain.payments.holds.evidence import Evidence, History, Party
from domain.payments.holds.kinds import Hold, HoldKind, cause


def paid_elsewhere(evidence: Evidence) -> Iterator[Hold]:
    """It was paid on a balance that is now overpaid, and that has something in common with ours."""
    ours = evidence.ours
    for other in (other for other in evidence.overpaid if _is_related(evidence, other)):
        is_close = other.connection == ours.connection or other.customer == ours.customer
        debts = ours.balance.debts if is_close else ours.balance.unpaid_debts
        for about in sorted(other.balance.paid_for):
            if any(debt.is_for(about, evidence.days) for debt in debts):
                yield _paid_to("paid-elsewhere", ours, other, about)


def perhaps_paid(evidence: Evidence) -> Iterator[Hold]:
    """In place of `paid-elsewhere`, where an erasure hides whether the overpaid customer had our IBAN."""
    ours = evidence.ours
    for other in evidence.overpaid:
        if (ours.has_erased_ibans or other.has_erased_ibans) and not _is_related(evidence, other):
            for about in may_be_ours(ours.balance, other.balance, evidence.days):
                yield _paid_to("perhaps-paid", ours, other, about)


def may_be_ours(ours: Balance, overpaid: Balance, days: Days) -> list[DebtRef]:
    """What was paid there and is no longer owed there, while we are owed it and have had nothing for it yet."""
    waiting = [debt for debt in ours.unpaid_debts if not ours.has_paid(debt, days)]
    return [about for about in overpaid.no_longer_owed(days) if any(debt.is_for(about, days) for debt in waiting)]


def same_home(evidence: Evidence) -> Iterator[Hold]:
    """Another id at our address was paid for it. If that one goes first, we also wait for what it is still owed.

    A release says that the two are both real, so it counts for later outages too.
    """
    ours, days = evidence.ours, evidence.days
    for twin in evidence.at_twins:
        is_guess = twin.customer != ours.customer and twin.tokens.isdisjoint(ours.tokens)
        if is_guess and not (twin.has_erased_ibans or ours.has_erased_ibans):
            continue
        goes_first = _goes_first(evidence, twin.connection)
        for debt in (debt for debt in ours.balance.unpaid_debts if debt.about.outage):
            was_paid = twin.balance.has_paid(debt, days)
            is_owed = any(each.refs & debt.refs for each in twin.balance.debts)
            if (was_paid or is_owed) if goes_first else (was_paid and not ours.balance.has_paid(debt, days)):
                payment = next((name for about, name in twin.payments.items() if debt.is_for(about, days)), None)
                why = cause("same-home", ours.connection, twin.connection)
                yield Hold("same-home", why, about=debt.about, other=twin.key, payment=payment, is_guess=is_guess)
                break


def carried_away(evidence: Evidence) -> Iterator[Hold]:
    """It was paid here, and a handler has carried that payment to a balance that is owed the same."""
    ours = evidence.ours
    own = [event for event in evidence.carries if ours.key in (event.data.key, event.data.source_key)]
    for debt in ours.balance.debts if own else ():
        for_it = [event for event in own if debt.is_during(event.data.about, event.data.days)]
        last = next((event for event in reversed(for_it) if event.data.amount_cents), None)
        if last and last.data.source_key == ours.key and (last.data.leaves_open or last.data.shared):
            why = cause("same-home", ours.connection, last.data.connection, last.subject)
            yield Hold(
                "same-home",
                why,
                about=debt.about,
                other=last.data.key,
                payment=last.data.origin,
                carried_away=last.subject,
            )


def carry_cut_short(evidence: Evidence) -> Iterator[Hold]:
    """An earlier release carried a payment here that it had already shared with another balance."""
    for event in evidence.cut_short:
        carry = event.data
        why = cause("paid-elsewhere", carry.connection, carry.about, event.subject)
        yield Hold("paid-elsewhere", why, about=carry.about, other=carry.source_key, payment=carry.origin)


def new_connection(evidence: Evidence) -> Iterator[Hold]:
    for debt in picked_up(evidence.ours.balance, evidence.history) if evidence.history else ():
        yield Hold("new-connection", cause("new-connection", evidence.ours.connection), about=debt.about)


def picked_up(balance: Balance, history: History) -> list[Debt]:
    """The unpaid rows, or awards in their place, of outages paid before this undated connection was first recorded."""
    connection = history.home[0]
    first = min(event.position for event in connection.ever_stated(ConnectionRegistered))
    first = first if history.known_at is None else min(first, history.known_at)
    return [
        debt
        for debt in balance.unpaid_debts
        if debt.is_row or debt.replaces
        if any(history.first_paid.get(ref, first) < first for ref in (*debt.refs, *_former_ids(debt, history)))
        if (registered := connection.on(debt.day)) and registered.data.since is None
    ]


def _former_ids(debt: Debt, history: History) -> Iterator[DebtRef]:
    """An outage with a retracted report on one of its days may be this one, entered anew."""
    for outage in history.outages[debt]:
        reports = of_type((each.event for each in outage.retracted), OutageReported)
        if any(debt.is_on(local_date(report.time)) for report in reports):
            yield DebtRef.of_outage(outage.id)


def _is_related(evidence: Evidence, other: Party) -> bool:
    """By its home, its customer or an IBAN; or by a claim, for that is owed only once."""
    ours = evidence.ours
    return (
        other.connection == ours.connection
        or other.connection in evidence.twins
        or other.customer == ours.customer
        or not other.tokens.isdisjoint(ours.tokens)
        or any(debt.about.claim and debt.about in other.balance.paid_for for debt in ours.balance.unpaid_debts)
    )


def _goes_first(evidence: Evidence, twin: str) -> bool:
    """The id to which a handler last carried a payment has taken the other's place. Or else the older id."""
    pair = {twin, evidence.ours.connection}
    between = [
        event.data for event in evidence.carries if {event.data.connection, event.data.source_connection} == pair
    ]
    return between[-1].connection == twin if between else evidence.twins[twin]


def _paid_to(kind: HoldKind, ours: Party, other: Party, about: DebtRef) -> Hold:
    why, payment = cause(kind, ours.connection, about, *other.key), other.payments.get(about)
    return Hold(kind, why, about=about, other=other.key, payment=payment, is_guess=kind == "perhaps-paid")
