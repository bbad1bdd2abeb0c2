from datetime import date, timedelta

import pytest

from domain.claims.claim import Claim, ClaimChanged
from domain.errors import LedgerError
from domain.events.facts import ClaimSubmitted
from tests.domain.given import NOW, given
from tests.support.events import at

FIELDS = {"kind": "damage", "connection": "C1", "property_cents": 42000}
SUBMITTED = ClaimSubmitted(**FIELDS)
GRANTED = {"outcome": "granted", "reason": "photos seen"}


def claim(*stated):
    return given(Claim, "L1", *stated)


def submit(known, fields=FIELDS, **options):
    return known.submit(fields, **{"now": NOW, "connection_is_registered": True, **options})


def test_a_claim_is_dated_now_or_at_noon_of_the_day_on_which_it_came_in():
    assert submit(claim()) == [(NOW, "claim.submitted", FIELDS)]
    assert [each.time for each in submit(claim(), received_on=date(2026, 2, 12))] == [at("2026-02-12 12:00")]


@pytest.mark.parametrize(
    ("before", "fields", "options", "refusal"),
    [
        ([SUBMITTED], {}, {}, "exists already"),
        ([], {}, {"connection_is_registered": False}, "'C1' is not registered"),
        ([], {}, {"received_on": date(2026, 6, 2)}, "can't have been received"),
        ([], {"arose_on": date(2026, 3, 2)}, {"received_on": date(2026, 3, 1)}, "after it came in"),
    ],
)
def test_a_claim_cannot_be_submitted(before, fields, options, refusal):
    with pytest.raises(LedgerError, match=refusal):
        submit(claim(*before), FIELDS | fields, **options)


def test_a_known_claim_can_be_stated_again_on_purpose():
    assert [each.time for each in submit(claim(SUBMITTED), again=True)] == [NOW]


def test_a_decision_comes_after_all_else_even_if_another_clock_ran_ahead():
    known = claim(SUBMITTED)
    stated = known.decide(GRANTED, now=NOW - timedelta(days=2), customer="K1", version=known.version)
    assert (stated.topic, stated.fields["outcome"]) == ("claim.decided", "granted")
    assert stated.time > known.submission.time


def test_a_decision_can_lower_what_was_claimed_but_not_raise_it():
    assert (
        claim(SUBMITTED).decide(GRANTED | {"property_cents": 42000}, now=NOW, customer="K1").fields["property_cents"]
        == 42000
    )
    with pytest.raises(LedgerError, match="not raise it"):
        claim(SUBMITTED).decide(GRANTED | {"property_cents": 42001}, now=NOW, customer="K1")


def test_a_claim_that_was_never_submitted_cannot_be_decided():
    with pytest.raises(LedgerError, match="there is no claim 'L1'"):
        claim().decide(GRANTED, now=NOW, customer="K1")


def test_a_handler_who_saw_an_older_version_is_refused():
    with pytest.raises(ClaimChanged):
        claim(SUBMITTED, SUBMITTED).decide(GRANTED, now=NOW, customer="K1", version=claim(SUBMITTED).version)
