"""Given the evidence, then these holds. The balance is that of K1 on C1, which is owed € 115 for outage A."""

from datetime import date
from typing import get_args

import pytest

from domain.events.decisions import PaymentCarried
from domain.events.envelope import Event
from domain.events.facts import (
    ConnectionRegistered,
    CustomerRegistered,
    OutageClassified,
    OutageReported,
    OutageRestored,
)
from domain.events.scope import Scope
from domain.outages.connection import Connection
from domain.outages.outage import Outage
from domain.payments.accounts.customer import Customer
from domain.payments.holds import releasing, rules
from domain.payments.holds.evidence import (
    AccountEvidence,
    Evidence,
    GrantedClaim,
    History,
    Party,
    PastAward,
    Reassessment,
)
from domain.payments.holds.kinds import KINDS, Hold, HoldKind, kinds_of
from heatledger.demo.world import made_up_iban
from tests.domain.given import CLAIM, DAYS, NOW, A, B, balance, in_steps, owed, paid

FIRST, SECOND, ABROAD = made_up_iban(1), made_up_iban(2), "TR330006100519786457841326"
OURS, LIMIT = ("C1", "K1"), 100_000
# It is complete in step 2, and first paid in step 4.
OUTAGE = in_steps(
    Outage,
    "A",
    (1, OutageReported(scope=Scope(networks=("N1",)))),
    (1, OutageClassified(location="network", cause="technical")),
    (2, OutageRestored()),
)
FIRST_PAID = 40


def customer(*ibans, name="K1"):
    return in_steps(Customer, name, *((0, CustomerRegistered(name="Made Up", iban=iban)) for iban in ibans))


def account(*ibans, **more):
    return AccountEvidence(customer(*ibans), **more)


def party(connection, name, *items, token=None, **more):
    payments = dict.fromkeys(balance(*items).paid_for, "P1")
    return Party(connection, name, balance(*items), frozenset([token or name]), payments=payments, **more)


def evidence(*items, **more):
    return Evidence(party(*OURS, *(items or [owed()])), LIMIT, DAYS, **more)


def history(*tenants, earlier_iban=SECOND):
    """Each tenant is the step in which they were registered, their number, and from when."""
    stated = (
        (step, ConnectionRegistered(network="N1", rulebook="nl-warmtewet", customer=name, since=since))
        for step, name, since in tenants
    )
    people = {"K1": customer(FIRST), "K0": customer(earlier_iban, name="K0")}
    return History([in_steps(Connection, "C1", *stated)], people, {owed(): [OUTAGE]}, {A: FIRST_PAID})


def grant(euros=50, **more):
    debt = owed(CLAIM, euros)
    return evidence(debt, grants=[GrantedClaim("L1", debt, **more)])


def carry(source, target, **more):
    data = PaymentCarried(*target, A, owed().period, 11500, "P1", *source, A, "P1", **more)
    return Event("test", "c1", "carry-1", NOW, data)


def at_home(*items, is_older=True, **more):
    return {"twins": {"C0": is_older}, "at_twins": [party("C0", more.pop("name", "K1"), *items, **more)]}


NEW_YEAR, AWARD = date(2025, 1, 1), PastAward("L1", "C1", A)
MOVED_IN_LATE = history((0, "K0", None), (3, "K1", NEW_YEAR))

# The evidence; then the kind of each hold, with the evidence that it keeps.
CAN_IT_BE_PAID = {
    "a good account": (account(FIRST), {}),
    "an unknown customer": (account(), {"no-iban": {}}),
    "no account": (account(None), {"no-iban": {}}),
    "a wrong checksum": (account("NL00TEST0000000001"), {"invalid-iban": {}}),
    "an account outside SEPA": (account(ABROAD), {"outside-sepa": {}}),
    "a payment came back": (account(FIRST, came_back=["P1"]), {"returned": {"payment": "P1"}}),
    "a row at the limit": (evidence(owed(A, 1000)), {}),
    "a row above it": (evidence(owed(A, 1001)), {"large-amount": {"about": A, "limit_cents": LIMIT}}),
    "a large row that is paid": (evidence(owed(A, 1001), paid(A, 1001), owed(B)), {}),
    "large damage as claimed": (grant(5000), {}),
    "an award of what was claimed": (grant(5000, award_cents=500_000, expected_cents=500_000), {}),
    "an award above that": (grant(5000, award_cents=500_000, expected_cents=5000), {"large-amount": {"claim": "L1"}}),
    "a large claim with an unclear decision": (grant(5000, is_unclear=True), {"large-amount": {"about": CLAIM}}),
    "more than one transfer holds": (grant(10**9), {"too-large": {"limit_cents": 99_999_999_999}}),
}
HAS_IT_CHANGED = {
    "the same account again": (account(FIRST, FIRST), {}),
    "a first account that came later": (account(None, FIRST), {}),
    "another account": (account(None, FIRST, SECOND), {"iban-changed": {"earlier_account": 1}}),
    "another than a retracted one that was paid": (account(SECOND, paid_before=[FIRST]), {"iban-changed": {}}),
    "a move before it was owed": (evidence(history=history((0, "K0", None), (2, "K1", NEW_YEAR))), {}),
    "a late move": (evidence(history=MOVED_IN_LATE), {"payee-changed": {"about": A, "earlier_payee": "K0"}}),
    "a new number, the same account": (
        evidence(history=history((0, "K0", None), (3, "K1", NEW_YEAR), earlier_iban=FIRST)),
        {},
    ),
    "a claim that was stated again": (grant(changed_at=7), {"claim-changed": {"claim": "L1"}}),
    "an award that no longer counts": (evidence(awards=[AWARD]), {"award-lost": {"about": A, "claim": "L1"}}),
    "an award in force": (evidence(awards=[AWARD], awards_in_force=[AWARD]), {}),
    "an award for another outage": (evidence(awards=[AWARD._replace(about=B)]), {}),
    "an award under the home's former id": (
        evidence(awards=[AWARD._replace(connection="C0")], twins={"C0": True}),
        {"award-lost": {}},
    ),
    "rules that give more": (
        evidence(reassessments=[Reassessment(owed(), "R1", 9500, 11500)]),
        {"rules-changed": {"about": A, "basis": "R1"}},
    ),
    "rules that give the same": (evidence(reassessments=[Reassessment(owed(), "R1", 11500, 11500)]), {}),
    "rules of which the text is lost": (
        evidence(reassessments=[Reassessment(owed(), "R1", is_lost=True)]),
        {"rules-changed": {}},
    ),
}
WAS_IT_PAID = {
    "the former tenant was paid": (
        evidence(overpaid=[party("C1", "K0", paid())]),
        {"paid-elsewhere": {"about": A, "other": ("C1", "K0"), "payment": "P1"}},
    ),
    "but for another outage": (evidence(overpaid=[party("C1", "K0", paid(B))]), {}),
    "the customer was paid on another connection": (
        evidence(overpaid=[party("C7", "K1", paid())]),
        {"paid-elsewhere": {}},
    ),
    "the account was": (evidence(overpaid=[party("C7", "K7", paid(), token="K1")]), {"paid-elsewhere": {}}),
    "a stranger was": (evidence(overpaid=[party("C7", "K7", paid())]), {}),
    "a stranger was paid for this claim": (
        evidence(owed(CLAIM), overpaid=[party("C7", "K7", paid(CLAIM))]),
        {"paid-elsewhere": {"about": CLAIM}},
    ),
    "someone who has been erased was": (
        evidence(overpaid=[party("C7", "K7", paid(), has_erased_ibans=True)]),
        {"perhaps-paid": {"other": ("C7", "K7"), "is_guess": True}},
    ),
    "but they are still owed a part": (
        evidence(overpaid=[party("C7", "K7", owed(A, 95), paid(), has_erased_ibans=True)]),
        {},
    ),
    "or ours is a top-up": (
        evidence(owed(A, 135), paid(), overpaid=[party("C7", "K7", paid(), has_erased_ibans=True)]),
        {},
    ),
    "the older id of the home was paid": (
        evidence(**at_home(owed(), paid())),
        {"same-home": {"other": ("C0", "K1"), "payment": "P1"}},
    ),
    "the older id is owed the same": (evidence(**at_home(owed())), {"same-home": {"payment": None}}),
    "a newer id is owed the same": (evidence(**at_home(owed(), is_older=False)), {}),
    "a newer id was paid": (evidence(**at_home(owed(), paid(), is_older=False)), {"same-home": {}}),
    "a stranger at the address was paid": (evidence(**at_home(owed(), paid(), name="K7")), {}),
    "its payment was carried away": (
        evidence(carries=[carry(OURS, ("C9", "K1"), leaves_open=True)]),
        {"same-home": {"other": ("C9", "K1")}},
    ),
    "it was carried away while nothing was owed": (evidence(carries=[carry(OURS, ("C9", "K1"))]), {}),
    "a shared carry counts for less than it did": (
        evidence(cut_short=[carry(("C0", "K1"), OURS, shared=True)]),
        {"paid-elsewhere": {"other": ("C0", "K1")}},
    ),
    "an undated connection after the run": (
        evidence(history=history((5, "K1", None))),
        {"new-connection": {"about": A}},
    ),
    "a dated one": (evidence(history=history((5, "K1", NEW_YEAR))), {}),
    "an undated one before the run": (evidence(history=history((3, "K1", None))), {}),
}
CASES = CAN_IT_BE_PAID | HAS_IT_CHANGED | WAS_IT_PAID


def holds_for(given):
    return list(rules.on_account(given) if isinstance(given, AccountEvidence) else rules.on_balance(given))


@pytest.mark.parametrize(("given", "then"), CASES.values(), ids=CASES)
def test_the_holds_and_their_evidence(given, then):
    found = {hold.kind: {name: getattr(hold, name) for name in then.get(hold.kind, ())} for hold in holds_for(given)}
    assert found == then


def test_each_kind_has_its_properties_and_a_case():
    assert set(get_args(HoldKind)) == set(KINDS) == {kind for _, then in CASES.values() for kind in then}


@pytest.mark.parametrize("given", [given for given, then in CASES.values() if then])
def test_a_release_lifts_all_but_what_must_be_mended(given):
    holds = holds_for(given)
    left = rules.unreleased(holds, releasing.causes_of(holds))
    assert kinds_of(left) == [kind for kind in kinds_of(holds) if kind in ("no-iban", "invalid-iban", "too-large")]


def test_a_new_cause_holds_again():
    released = releasing.causes_of(holds_for(evidence(owed(A, 1001))))
    assert kinds_of(rules.unreleased(holds_for(evidence(owed(A, 1021))), released)) == ["large-amount"]


def test_an_implied_hold_is_not_named_and_is_released_with_the_other():
    holds = holds_for(evidence(history=MOVED_IN_LATE, overpaid=[party("C1", "K0", paid())]))
    assert ([hold.kind for hold in holds], kinds_of(holds)) == (["paid-elsewhere", "payee-changed"], ["paid-elsewhere"])
    assert rules.unreleased(holds, releasing.causes_of(holds, "paid-elsewhere")) == []


def test_only_holds_about_the_transfer_let_billing_through():
    through = {kind for kind in KINDS if Hold(kind).stops("bank") and not Hold(kind).stops("billing")}
    assert through == {"no-iban", "invalid-iban", "outside-sepa", "returned", "iban-changed", "too-large"}
