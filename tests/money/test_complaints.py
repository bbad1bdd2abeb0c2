"""The terms for complaints, and refunds for poor quality."""

from datetime import date, timedelta

import pytest

from tests.support.claims import BOEX, FLUVIUS, FOUR, HEZELAER, NIEUW, decided, submitted


@pytest.mark.parametrize(
    ("rulebook", "kind", "last_day", "answer_due", "if_late"),
    [
        # Submitted on Wednesday 16 April 2025, before Good Friday, Easter, 5 May and Ascension.
        (BOEX, "complaint", None, "2025-06-03", []),
        (BOEX, "quality", "2024-10-16", "2025-07-16", ["filed-late"]),
        (FOUR, "complaint", "2025-02-19", "2025-06-11", ["filed-late", "no-committee"]),
        (FLUVIUS, "complaint", "2025-04-08", "2025-05-14", ["filed-late"]),
        (NIEUW, "complaint", "2025-02-16", "2025-04-30", ["filed-late", "forfeited"]),
        ("nl-warmtewet", "complaint", None, "2025-05-02", []),
        (HEZELAER, "complaint", None, None, []),
    ],
)
def test_complaints_have_their_filing_and_answer_terms(
    settle, sqlite_cli, rulebook, kind, last_day, answer_due, if_late
):
    in_time = date.fromisoformat(last_day or "2023-01-01")
    days = {"L1": in_time, "L2": in_time - timedelta(1)}
    settle(rulebook, [submitted(name, on="2025-04-16", kind=kind, arose_on=str(day)) for name, day in days.items()])
    assert [(line["answer_due"], line["flags"]) for line in sqlite_cli.json("claims")] == [
        (answer_due, []),
        (answer_due, if_late),
    ]


@pytest.mark.parametrize(
    ("kind", "decision", "answer"),
    [
        ("quality", {"amount": 40}, ("owed", "awarded", 40)),
        ("quality", {}, ("pending", "amount-needed", 0)),
        ("quality", {"outcome": "rejected"}, ("not-owed", "rejected", 0)),
        ("complaint", {}, ("closed", "granted", 0)),
        ("complaint", {"outcome": "rejected", "amount": 15}, ("owed", "awarded", 15)),
        ("damage", {"outcome": "rejected"}, ("not-owed", "rejected", 0)),
    ],
)
def test_the_handler_sets_a_refund_or_goodwill(settle, kind, decision, answer):
    assert settle(BOEX, submitted(kind=kind), decided(**decision)) == [answer]
