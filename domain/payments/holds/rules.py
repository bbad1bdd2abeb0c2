"""All holds on an account, and on a balance. They are listed in the order in which they are named."""

from collections.abc import Collection, Iterable, Iterator

from domain.payments.holds import changed, paid_before, payable
from domain.payments.holds.evidence import AccountEvidence, Evidence
from domain.payments.holds.kinds import Hold


def on_account(evidence: AccountEvidence) -> Iterator[Hold]:
    yield from payable.no_valid_iban(evidence)
    yield from payable.returned(evidence)
    yield from changed.iban_changed(evidence)
    yield from payable.outside_sepa(evidence)


def on_balance(evidence: Evidence) -> Iterator[Hold]:
    yield from payable.large_row(evidence)
    yield from payable.too_large(evidence)
    yield from paid_before.paid_elsewhere(evidence)
    yield from paid_before.carry_cut_short(evidence)
    yield from paid_before.perhaps_paid(evidence)
    yield from paid_before.same_home(evidence)
    yield from paid_before.carried_away(evidence)
    yield from paid_before.new_connection(evidence)
    yield from changed.payee_changed(evidence)
    for grant in evidence.grants:
        yield from changed.claim_changed(evidence, grant)
        yield from payable.large_grant(evidence, grant)
    yield from changed.award_lost(evidence)
    yield from changed.rules_changed(evidence)


def unreleased(holds: Iterable[Hold], released: Collection[str]) -> list[Hold]:
    """`released` are the causes that were released for the customer."""
    return [hold for hold in dict.fromkeys(holds) if hold.cause not in released]
