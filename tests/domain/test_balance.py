"""Given debts and credits, then a balance. Amounts are in euros."""

from datetime import date
from decimal import Decimal

import pytest

from domain.events.debt_ref import DebtRef
from domain.payments.balances.interest import Rates
from tests.domain.given import CLAIM, DAYS, A, B, balance, owed, paid

TEN_PERCENT = Rates({date(2020, 1, 1): Decimal(10)})
A_YEAR_LATE, TWO_YEARS_LATE = date(2026, 7, 14), date(2027, 7, 14)

# What it is made of; then what a payment would be for, and what met no debt.
SUMS = {
    "nothing": ([], {}, {}),
    "a debt": ([owed()], {A: 115}, {}),
    "a paid debt": ([owed(), paid()], {}, {}),
    "a debt that has grown": ([owed(A, 135), paid()], {A: 20}, {}),
    "a debt that has shrunk": ([owed(A, 95), paid()], {}, {A: 20}),
    "a debt that has gone": ([paid()], {}, {A: 115}),
    "too much is set off": ([owed(A, 95), owed(B), paid()], {B: 95}, {}),
    "a payment meets its own debt first": ([owed(), owed(B), paid(B)], {A: 115}, {}),
    "and the rest what is due first": ([owed(B, 35), owed(A, 35), paid(CLAIM, 50)], {B: 20}, {}),
    "a debt without a due date comes last": ([owed(CLAIM, 50, due=None), owed(B, 35), paid(A, 40)], {CLAIM: 45}, {}),
    "two rows of one outage": ([owed(A, 35), owed(A, 55, source="second")], {A: 90}, {}),
}


@pytest.mark.parametrize(("items", "unpaid", "surplus"), SUMS.values(), ids=SUMS)
def test_what_is_left(items, unpaid, surplus):
    found = balance(*items)
    assert {about: cents / 100 for about, cents in found.covers()} == unpaid
    assert {about: cents / 100 for about, cents in found.surplus} == surplus
    assert found.balance_cents == 100 * (sum(unpaid.values()) - sum(surplus.values()))


# What it is made of, the interest that was paid, and the day; then the interest that is left, in cents.
INTEREST = {
    "on the due date": ([owed(A, 100)], 0, date(2025, 7, 14), 0),
    "a year late": ([owed(A, 100)], 0, A_YEAR_LATE, 1000),
    "it compounds": ([owed(A, 100)], 0, TWO_YEARS_LATE, 2100),
    "it stops when the debt is paid": ([owed(A, 100), paid(A, 100, A_YEAR_LATE)], 0, TWO_YEARS_LATE, 1000),
    "what was paid of it counts": ([owed(A, 100), paid(A, 100, A_YEAR_LATE)], 400, TWO_YEARS_LATE, 600),
    "too much of it is not asked back": ([owed(A, 100)], 5000, A_YEAR_LATE, 0),
    "another system's payment bears none": ([owed(A, 100), paid(A, 100, None)], 0, A_YEAR_LATE, 0),
    "nor does a foreign debt": ([owed(A, 100, bears_interest=False)], 0, A_YEAR_LATE, 0),
}


@pytest.mark.parametrize(("items", "interest_paid", "day", "left"), INTEREST.values(), ids=INTEREST)
def test_interest(items, interest_paid, day, left):
    assert balance(*items, interest_paid_cents=interest_paid).interest_cents(day, TEN_PERCENT) == left


@pytest.mark.parametrize(("day", "cents"), [(date(2025, 5, 1), 0), (date(2025, 5, 2), 5000)])
def test_a_claim_under_a_shared_cap_is_owed_once_that_has_closed(day, cents):
    assert balance(owed(CLAIM, 50, waits_through=date(2025, 5, 1)), on=day).owed_cents == cents


def test_it_is_due_when_its_first_unpaid_debt_is():
    assert balance(owed(B), owed(A)).due == date(2025, 7, 14)
    assert balance(owed(B), owed(A), paid(A)).due == date(2025, 9, 1)


def test_an_outage_under_a_new_id_is_known_by_its_days():
    renamed = owed(DebtRef.of_outage("A2"), day=DAYS[A][0], ended_on=DAYS[A][0])
    assert balance(renamed, paid(A), paid(B)).no_longer_owed(DAYS) == [B]


@pytest.mark.parametrize(
    ("ref", "stored", "outage", "claim", "days"),
    [
        (DebtRef.of_outage("claim:7"), "outage:claim:7", "claim:7", None, []),
        (DebtRef.of_claim("7"), "claim:7", None, "7", []),
        (DebtRef.of_days(DAYS[B] + DAYS[A]), "adopted:2025-01-14,2025-03-01", None, None, DAYS[A] + DAYS[B]),
        (DebtRef.of_days([]), "adopted:", None, None, []),
    ],
)
def test_a_reference_keeps_its_stored_form(ref, stored, outage, claim, days):
    assert (str(ref), ref.outage, ref.claim, ref.days) == (stored, outage, claim, days)
