import pytest

from domain.errors import LedgerError
from domain.events.decisions import ReturnDismissed, ReturnListed
from domain.payments.bank.returns import ListedReturn, OtherAmount
from tests.domain.given import payment

LISTED = ListedReturn("E1", ReturnListed(11500, "several-payments", code="AC04"))


def test_a_listed_return_reopens_the_payment_that_a_handler_names():
    [(name, returned)] = LISTED.match("P", payment(2))
    assert (name, returned.how, returned.code, returned.entry) == (payment(2).payment, "came-back", "AC04", "E1")


@pytest.mark.parametrize("named", [None, payment(undone="came-back")])
def test_it_cannot_reopen_a_payment_that_does_not_count_as_paid(named):
    with pytest.raises(LedgerError, match="no payment that still counts as paid"):
        LISTED.match("P", named)


def test_another_amount_needs_the_handlers_word_and_reopens_the_whole_payment():
    with pytest.raises(OtherAmount):
        LISTED.match("P", payment(amount_cents=12000))
    [(_, returned)] = LISTED.match("P", payment(amount_cents=12000), despite_amount=True)
    assert returned.amount_cents == 12000


def test_dismissing_it_needs_a_reason():
    assert LISTED.dismiss("rent") == [("E1", ReturnDismissed("rent"))]
    with pytest.raises(LedgerError, match="give a reason"):
        LISTED.dismiss(" ")
