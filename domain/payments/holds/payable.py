"""Can it be paid? The holds on an account that won't do, and on an amount that looks too large."""

from collections.abc import Iterator

from domain.payments.accounts.iban import compact, is_in_sepa, is_valid
from domain.payments.balances.debt import Debt
from domain.payments.holds.evidence import AccountEvidence, Evidence, GrantedClaim
from domain.payments.holds.kinds import Hold, cause

# The most that one SEPA transfer can carry.
MOST_CENTS = 99_999_999_999


def no_valid_iban(evidence: AccountEvidence) -> Iterator[Hold]:
    if evidence.customer.iban is None:
        yield Hold("invalid-iban" if (evidence.customer.details.iban or "").strip() else "no-iban")


def returned(evidence: AccountEvidence) -> Iterator[Hold]:
    return (Hold("returned", cause("returned", payment), payment=payment) for payment in evidence.came_back)


def outside_sepa(evidence: AccountEvidence) -> Iterator[Hold]:
    if (iban := evidence.customer.iban) and not is_in_sepa(iban):
        yield Hold("outside-sepa", cause("outside-sepa", iban[:2]))


def plain_iban(role: str, stated: str | None) -> str | None:
    """The IBAN, if nothing but a return can hold a customer whose only event states it in this role."""
    if not stated or role == "customer":
        return None
    iban = compact(stated)
    return iban if is_valid(iban) and is_in_sepa(iban) else None


def large_row(evidence: Evidence) -> Iterator[Hold]:
    rows = (debt for debt in evidence.ours.balance.unpaid_debts if debt.is_row)
    return (_large(evidence, debt) for debt in rows if debt.cents > evidence.limit_cents)


def large_grant(evidence: Evidence, grant: GrantedClaim) -> Iterator[Hold]:
    is_large_award = (grant.award_cents or 0) > max(grant.expected_cents, evidence.limit_cents)
    if is_large_award or (grant.is_unclear and grant.debt.cents > evidence.limit_cents):
        yield _large(evidence, grant.debt, grant.claim)


def too_large(evidence: Evidence) -> Iterator[Hold]:
    if evidence.ours.balance.balance_cents > MOST_CENTS:
        yield Hold("too-large", limit_cents=MOST_CENTS)


def _large(evidence: Evidence, debt: Debt, claim: str | None = None) -> Hold:
    why = cause("large-amount", evidence.ours.connection, debt.about, debt.cents)
    return Hold("large-amount", why, about=debt.about, claim=claim, limit_cents=evidence.limit_cents)
