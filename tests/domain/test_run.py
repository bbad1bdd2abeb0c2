import pytest

from domain.errors import LedgerError
from domain.events.decisions import RunAccepted, RunCancelled, RunWritten
from domain.payments.runs.run import Run
from tests.domain.given import NOW, RECORDED, RUN, given, payment


def run(*later):
    return given(Run, RUN, RECORDED, *later)


def test_cancelling_a_run_reopens_each_of_its_payments():
    cancelled, *reopened = run(RunWritten()).cancel("never sent", [payment(1), payment(2)], NOW)
    assert cancelled == (RUN, RunCancelled("never sent"))
    assert [(name, data.how, data.amount_cents) for name, data in reopened] == [
        (f"{RUN}-000001", "cancelled", 11500),
        (f"{RUN}-000002", "cancelled", 11500),
    ]


@pytest.mark.parametrize(
    ("later", "undone", "reason", "refusal"),
    [
        ([], None, " ", "give a reason"),
        ([RunCancelled("first")], "cancelled", "again", "already cancelled"),
        ([RunAccepted()], None, "too late", "the bank has answered it"),
        ([], "came-back", "too late", "all of it is open again"),
    ],
)
def test_a_run_cannot_be_cancelled(later, undone, reason, refusal):
    with pytest.raises(LedgerError, match=refusal):
        run(*later).cancel(reason, [payment(undone=undone)], NOW)


def test_handing_out_the_file_is_recorded_once():
    assert run().mark_written() == [(RUN, RunWritten())]
    assert run(RunWritten()).mark_written() == [(RUN, RunWritten())]
    assert run(RunCancelled("never sent")).mark_written() == []


@pytest.mark.parametrize(
    ("later", "refusal"), [([RunCancelled("never sent")], "must not be sent"), ([], "could pay twice")]
)
def test_a_file_is_not_handed_out_once_any_of_it_is_open_again(later, refusal):
    run().check_file_may_be_sent([])
    with pytest.raises(LedgerError, match=refusal):
        run(*later).check_file_may_be_sent([payment(2).payment])
