"""The table in docs/bank.md: a run of three payments, all that the bank said, and the state of each."""

from datetime import timedelta
from itertools import permutations

import pytest

from domain.calendars import end_of
from domain.errors import LedgerError
from domain.events.bank import BankReported, DoubtResolved, RunDismissed, Said
from domain.events.decisions import PaymentReinstated, PaymentReturned, RunAccepted, RunCancelled
from domain.payments.bank.payment import DirectReturn
from domain.payments.runs.run import Run
from tests.domain.given import NOW, RECORDED, RUN, given, payment

PAYMENTS = [payment(n) for n in (1, 2, 3)]
IDS = tuple(each.payment for each in PAYMENTS)
FIRST_DAY = NOW - timedelta(days=20)


def report(day, status="", code=None, *, file=None, **lines):
    """`lines` are p1="RJCT AC04" and so on. The handler's events are recorded on day 19."""
    said = [Said("file", file)] * bool(file) + [Said("batch", status, code)]
    for name, line in lines.items():
        its_status, _, its_code = line.partition(" ")
        said.append(Said("payment", its_status, its_code or None, (f"{RUN}-{int(name[1:]):06}",)))
    at = None if day is None else FIRST_DAY + timedelta(days=day)
    return BankReported(f"{day} {said}", "status-report", tuple(said), at)


def booked(day, status, euros, number=None, code=None):
    said = Said("payment" if number else "batch", status, code, (IDS[number - 1],) if number else (), 100 * euros)
    return BankReported(f"{day} {said}", "statement", (said,), end_of((FIRST_DAY + timedelta(days=day)).date()))


def run(*stated):
    return given(Run, RUN, RECORDED, *stated)


def states(*stated, payments=PAYMENTS):
    return " ".join(state.undone or state.name for state in run(*stated).states(payments).values())


def all_(state):
    return " ".join([state] * 3)


NO_FUNDS = {f"p{n}": "RJCT AM04" for n in (1, 2, 3)}
TABLE = {
    "nothing": ([], all_("sent")),
    "received": ([report(1, "RCVD")], all_("validated")),
    "validated, then accepted": ([report(1, "ACTC"), report(2, "ACCP")], all_("accepted")),
    "accepted with change, of a batch": ([report(1, "ACWC")], all_("accepted")),
    "settled": ([report(1, "ACSC")], all_("confirmed")),
    "batch debited": ([booked(1, "debited", 345)], all_("confirmed")),
    "one debited": ([booked(1, "debited", 115, 2)], "sent confirmed sent"),
    "validated, then cancelled": ([report(1, "ACTC"), report(2, "CANC")], all_("file-rejected")),
    "validated and rejected at once": ([report(1, "ACTC"), report(1, "RJCT")], all_("file-rejected")),
    "accepted, then rejected": ([report(1, "ACCP"), report(2, "RJCT", "AM04")], all_("file-rejected")),
    "accepted, and a second copy cancelled": (
        [report(1, "ACSP"), report(2, "ACTC"), report(3, "CANC")],
        all_("in-doubt"),
    ),
    "accepted, waiting for funds, rejected": (
        [report(1, "ACCP"), report(2, "PDNG"), report(3, "RJCT", "AM04")],
        all_("file-rejected"),
    ),
    "rejected twice": (
        [report(1, "ACCP"), report(2, "RJCT", "AM04"), report(3, "ACTC"), report(4, "RJCT", "AM04")],
        all_("file-rejected"),
    ),
    "no funds, on each payment": ([report(1, "RJCT", **NO_FUNDS)], all_("file-rejected")),
    "no funds, sent again and accepted": ([report(1, "RJCT", **NO_FUNDS), report(2, "ACCP")], all_("accepted")),
    "no funds, with no word on the batch": ([report(1, **NO_FUNDS), report(2, "ACSC")], all_("confirmed")),
    "rejected, and debited that day": ([report(1, "RJCT", "AM04"), booked(1, "debited", 345)], all_("confirmed")),
    "no funds for one": ([report(1, "PART", p2="RJCT AM04")], "accepted file-rejected accepted"),
    "a closed account": ([report(1, "PART", p2="RJCT AC04")], "accepted came-back accepted"),
    "no reason for one": ([report(1, "PART", p2="RJCT")], "accepted came-back accepted"),
    "the rest is settled": ([report(1, "PART", p2="RJCT AC04"), report(2, "ACSC")], "confirmed came-back confirmed"),
    "the rest is debited": (
        [report(1, "PART", p2="RJCT AC04"), booked(2, "debited", 230)],
        "confirmed came-back confirmed",
    ),
    "all is debited, with one that no hold stops": (
        [report(1, "PART", p2="RJCT AM04"), booked(2, "debited", 345)],
        "confirmed in-doubt confirmed",
    ),
    "one is accepted after all": ([report(1, "PART", p2="RJCT AC04"), report(2, p2="ACCP")], all_("accepted")),
    "money came back": ([booked(1, "debited", 345), booked(3, "credited", 115, 2)], "confirmed came-back confirmed"),
    "the batch came back": ([booked(1, "debited", 345), booked(1, "credited", 345)], all_("came-back")),
    "and was sent again": (
        [booked(1, "debited", 345), booked(2, "credited", 345), booked(3, "debited", 345)],
        all_("confirmed"),
    ),
    "settled, then a duplicate": ([report(1, "ACSC"), report(2, "RJCT", "DU01")], all_("confirmed")),
    "a duplicate on each payment": (
        [report(1, "ACCP"), report(2, "RJCT", p1="RJCT AM05", p2="RJCT AM05", p3="RJCT AM05")],
        all_("accepted"),
    ),
    "a duplicate on one payment of a rejected batch": ([report(1, "RJCT", p1="RJCT DUPL")], all_("in-doubt")),
    "a duplicate of a run with a return": (
        [report(1, "PART", p2="RJCT AC04"), report(2, "RJCT", "DUPL")],
        "accepted came-back accepted",
    ),
    "only a duplicate": ([report(1, "RJCT", "RF01")], all_("in-doubt")),
    **{
        f"only the duplicate {code}": ([report(1, "RJCT", code)], all_("in-doubt"))
        for code in ("DUPL", "DU01", "DU02", "DU03", "DU04", "DU05", "AM05")
    },
    "rejected, then a duplicate": ([report(1, "RJCT", "AM04"), report(2, "RJCT", "DU02")], all_("in-doubt")),
    "a duplicate, then rejected": ([report(1, "RJCT", "DU02"), report(2, "RJCT", "AM04")], all_("file-rejected")),
    "a duplicate came back": (
        [booked(1, "debited", 345), booked(2, "credited", 115, 1, "AM05")],
        "in-doubt confirmed confirmed",
    ),
    "settled, then rejected": ([report(1, "ACSC"), report(2, "RJCT", "AM04")], all_("in-doubt")),
    "accepted and rejected at once": ([report(1, "ACCP"), report(1, "RJCT")], all_("in-doubt")),
    "accepted and rejected, without times": ([report(None, "ACCP"), report(None, "RJCT")], all_("in-doubt")),
    "a rejected file with an accepted batch": ([report(1, "ACCP", file="RJCT")], all_("in-doubt")),
    "changed": ([report(1, "ACSC", p2="ACWC")], "confirmed in-doubt confirmed"),
    "changed, and left out of the debit": (
        [report(1, "ACSC", p2="ACWC"), booked(2, "debited", 230)],
        "confirmed in-doubt confirmed",
    ),
    "changed, and debited": ([report(1, "ACSC", p2="ACWC"), booked(2, "debited", 345)], all_("confirmed")),
    "another name": ([report(1, "RVCM", p1="RVNM", p2="RVMC")], "in-doubt in-doubt validated"),
    "another name, and settled": ([report(1, "RVCM", p1="RVNM"), report(2, "ACSC")], all_("confirmed")),
    "a part": ([report(1, "PART")], all_("in-doubt")),
    "a part, and then which": ([report(1, "PART"), report(2, "PART", p3="RJCT AC01")], "accepted accepted came-back"),
    "a status of its own": ([report(1, "ZZZZ")], all_("in-doubt")),
    "a payment that the run lacks": ([report(1, "PART", p9="RJCT AC04")], all_("in-doubt")),
    "less is debited": ([report(1, "ACSC"), booked(2, "debited", 230), report(3, "ACSC")], all_("in-doubt")),
    "debited twice": ([booked(1, "debited", 345), booked(2, "debited", 345)], all_("in-doubt")),
    "a reversal as a debit": (
        [booked(1, "debited", 345), booked(1, "unclear", 115, 2)],
        "confirmed in-doubt confirmed",
    ),
    "cancelled while validated": ([report(1, "ACTC"), RunCancelled("never signed")], all_("cancelled")),
    "accepted and never paid": ([report(1, "ACCP"), RunCancelled("the bank says so", True)], all_("cancelled")),
    "accepted in release 1.0, then cancelled": ([RunAccepted(), report(1, "CANC")], all_("file-rejected")),
}


@pytest.mark.parametrize(("said", "expected"), TABLE.values(), ids=TABLE)
def test_the_state_follows_from_all_that_was_said_in_any_order(said, expected):
    assert {states(*order) for order in permutations(said)} == {expected}


@pytest.mark.parametrize(
    ("not_executed", "later", "expected"),
    [
        (False, report(1, "ACCP"), "accepted"),
        (False, report(25, "ACTC"), "in-doubt"),
        (False, report(25, "RJCT", "AM04"), "cancelled"),
        (True, report(25, "ACCP"), "accepted"),
        (True, report(1, "ACSC"), "confirmed"),
    ],
)
def test_a_cancelled_run_counts_as_paid_again_if_the_bank_goes_on_with_it(not_executed, later, expected):
    assert states(RunCancelled("a mistake", not_executed), later) == all_(expected)


@pytest.mark.parametrize(
    ("doubt", "paid", "later", "expected"),
    [
        ("ACWC", True, [], "confirmed"),
        ("ACWC", False, [], "file-rejected"),
        ("RVNM", False, [], "came-back"),
        ("ACWC", False, [booked(0, "debited", 345)], "confirmed"),
        ("ACWC", True, [booked(2, "credited", 115, 1)], "came-back"),
        ("ACWC", True, [report(2, "RJCT")], "in-doubt"),
    ],
)
def test_a_handlers_finding_holds_until_the_bank_says_more(doubt, paid, later, expected):
    unclear = report(1, "ACCP", p1=doubt)
    assert states(unclear, DoubtResolved(unclear.report, paid, IDS[:1]), *later).split()[0] == expected


@pytest.mark.parametrize(
    ("direct_return", "later", "expected"),
    [
        (DirectReturn("file-rejected", "AM04", False), [RunAccepted(), report(1, "RJCT", "AM04")], "file-rejected"),
        (DirectReturn("file-rejected", "DU01", False), [report(1, "ACSC")], "in-doubt"),
        (DirectReturn("came-back", "AC04", False), [report(1, "ACSC")], "came-back"),
        (DirectReturn("came-back", "AC04", True), [booked(9, "debited", 115, 1)], "came-back"),
    ],
)
def test_what_release_1_recorded_on_a_payment_counts_too(direct_return, later, expected):
    assert states(*later, payments=[payment(1, direct_return=direct_return)]) == expected


def test_new_word_gives_just_the_changes_that_it_makes():
    rejected = [each._replace(undone="file-rejected") for each in PAYMENTS]
    news = report(2, "PART", p2="RJCT AC04")
    taken = run(report(1, "RJCT", "AM04")).take([news], rejected, NOW)
    assert [type(data) for _, data in taken] == [BankReported, PaymentReinstated, PaymentReturned, PaymentReinstated]
    assert (taken[2][1].how, taken[2][1].restated) == ("came-back", True)
    assert run().take([report(1, "ACSC")], PAYMENTS, NOW) == [(RUN, report(1, "ACSC"))]


def test_each_report_is_one_doubt_and_a_handler_may_resolve_a_part():
    unclear = report(1, "ACCP", p1="ACWC", p3="ACWC")
    [doubt] = run(unclear).doubts(PAYMENTS)
    assert (doubt.payments, doubt.amount_cents, doubt.why) == ((IDS[0], IDS[2]), 23000, "changed")
    (_, resolved), (name, _) = run(unclear).resolve(
        doubt.report, PAYMENTS, NOW, paid=False, reason="called", only=IDS[:1]
    )
    assert (name, run(unclear, resolved).doubts(PAYMENTS)[0].payments) == (IDS[0], (IDS[2],))
    for refusal, changes in (("give a reason", {"reason": " "}), ("does not leave", {"only": IDS[1:2]})):
        with pytest.raises(LedgerError, match=refusal):
            run(unclear).resolve(doubt.report, PAYMENTS, NOW, **{"paid": True, "reason": "called", **changes})


@pytest.mark.parametrize("said", [report(1, "ACSC"), report(1, "ACCP", p1="ACSC"), booked(1, "debited", 230)])
def test_a_run_of_which_money_has_left_the_bank_cannot_be_cancelled_at_all(said):
    with pytest.raises(LedgerError, match="the bank has paid"):
        run(said).cancel("a mistake", PAYMENTS, NOW, not_executed=True)


def test_a_dismissed_run_is_unknown_again_once_the_bank_turns_out_to_pay_it():
    def is_unknown(*stated):
        return given(Run, RUN, *stated).is_unknown

    rejected, settled, dismissed = report(1, "RJCT"), report(2, "ACSC"), RunDismissed("it paid nothing")
    assert is_unknown(rejected) and not is_unknown(rejected, dismissed) and is_unknown(rejected, dismissed, settled)
    assert not is_unknown(settled, dismissed, booked(3, "debited", 345)) and not is_unknown(settled, RECORDED)
