"""Has it changed since it was owed? The holds on a later change of the account, the payee, a claim or the rules."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from domain.payments.holds.evidence import AccountEvidence, Evidence, GrantedClaim
from domain.payments.holds.kinds import Hold, cause
from domain.payments.holds.payee import owed_since, payee_change, redating

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def iban_changed(evidence: AccountEvidence) -> Iterator[Hold]:
    if change := evidence.customer.unconfirmed_change(evidence.paid_before):
        earlier = evidence.customer.earlier_account()
        yield Hold("iban-changed", change, earlier_account=earlier.position if earlier else None)


def payee_changed(evidence: Evidence) -> Iterator[Hold]:
    """Money that was owed to one account is now to go to another."""
    ours, history = evidence.ours, evidence.history
    if history is None or (len(history.customers) == 1 and len(ours.tokens) < 2):
        return
    payee, grants = history.customers[ours.customer], {grant.debt: grant for grant in evidence.grants}
    iban_is_held = payee.unconfirmed_change(history.paid_before) is not None
    # A decision on an amount is no look at the payee, so an award keeps the holds of the rows that it replaces.
    for debt in (*ours.balance.unpaid_debts, *(row for grant in evidence.grants for row in grant.in_place_of)):
        grant = grants.get(debt)
        since = grant.decided_step if grant else owed_since(debt, history.outages[debt], history.home)
        home = () if grant and grant.names_payee else history.home
        change = since and payee_change(payee, debt.day, since, home, history.customers, iban_is_held)
        if change := change or (None if grant else redating(payee, debt, history)):
            why = cause("payee-changed", ours.connection, debt.about, (change.step - _EPOCH) // timedelta.resolution)
            yield Hold("payee-changed", why, about=debt.about, earlier_payee=change.earlier_payee)


def claim_changed(evidence: Evidence, grant: GrantedClaim) -> Iterator[Hold]:
    if grant.changed_at:
        why = cause("claim-changed", evidence.ours.connection, grant.debt.about, grant.changed_at)
        yield Hold("claim-changed", why, about=grant.debt.about, claim=grant.claim)


def award_lost(evidence: Evidence) -> Iterator[Hold]:
    """A row is owed as computed, although an amount was awarded for it here or under an earlier id of this home."""
    ours = evidence.ours
    for award in evidence.awards:
        is_ours = award.connection == ours.connection or evidence.twins.get(award.connection)
        if is_ours and award._replace(connection=ours.connection) not in evidence.awards_in_force:
            for debt in ours.balance.unpaid_debts:
                if debt.is_row and debt.is_for(award.about, evidence.days):
                    why = cause("award-lost", ours.connection, debt.about, award.claim)
                    yield Hold("award-lost", why, about=debt.about, claim=award.claim)


def rules_changed(evidence: Evidence) -> Iterator[Hold]:
    for then in evidence.reassessments:
        if then.cents_now > then.cents_then or then.terms_differ or then.is_lost:
            why = cause("rules-changed", evidence.ours.connection, then.debt.about, then.debt.cents)
            yield Hold("rules-changed", why, about=then.debt.about, basis=then.basis)
