import pytest
from msgspec.structs import replace

from domain.events.proposals import PAYMENTS, ProposalClosed, RunProposed
from domain.payments.runs.approval import Approval, MixedLogins, OwnProposal, PlanChanged, ProposalChanged, Proposals
from tests.domain.given import RUN, given

PLANNED = RunProposed("P1", "digest", payments=2, amount_cents=23000, interest_cents=0, with_interest=False)
WITHDRAWN, APPROVED = ProposalClosed("P1"), ProposalClosed("P1", RUN)


def proposals(*stated):
    return given(Proposals, PAYMENTS, *stated, by="anna")


def test_what_was_previewed_is_proposed_once():
    assert proposals().propose(PLANNED, previewed="digest") == [(PAYMENTS, PLANNED)]
    assert proposals(PLANNED).propose(PLANNED, previewed="digest") == []


@pytest.mark.parametrize("planned", [replace(PLANNED, digest="another"), replace(PLANNED, payments=0)])
def test_a_plan_that_has_changed_since_its_preview_is_refused(planned):
    with pytest.raises(PlanChanged):
        proposals().propose(planned, previewed="digest")


def test_only_one_proposal_is_open_at_a_time():
    second = replace(PLANNED, proposal="P2")
    with pytest.raises(ProposalChanged):
        proposals(PLANNED).propose(second, previewed="digest")
    assert proposals(PLANNED, WITHDRAWN).propose(second, previewed="digest") == [(PAYMENTS, second)]


def test_a_second_person_approves_unless_that_is_turned_off():
    assert proposals(PLANNED).approve("P1", "bram", second_approval=True) == Approval(PLANNED, "anna", "bram")
    assert proposals(PLANNED).approve("P1", "anna", second_approval=False) == Approval(PLANNED, "anna", None)
    with pytest.raises(OwnProposal):
        proposals(PLANNED).approve("P1", "anna", second_approval=True)


@pytest.mark.parametrize("issuers", [{"anna": "A"}, {"bram": "A"}, {"anna": "A", "bram": "B"}])
def test_two_users_who_log_in_differently_may_be_one_person(issuers):
    known = proposals(PLANNED)
    known.issuers = issuers
    with pytest.raises(MixedLogins):
        known.approve("P1", "bram", second_approval=True)
    assert known.approve("P1", "bram", second_approval=False) == Approval(PLANNED, "anna", "bram")


def test_approving_again_pays_nothing():
    assert proposals(PLANNED, APPROVED).approve("P1", "anna", second_approval=True) is None


@pytest.mark.parametrize("before", [(), (PLANNED, WITHDRAWN), (PLANNED, APPROVED)])
def test_a_proposal_that_is_not_open_cannot_be_approved(before):
    with pytest.raises(ProposalChanged):
        proposals(*before).approve("P1", "bram", second_approval=True)


def test_a_proposal_is_withdrawn_once_and_not_after_it_was_paid():
    assert proposals(PLANNED).withdraw("P1") == [(PAYMENTS, WITHDRAWN)]
    assert proposals(PLANNED, WITHDRAWN).withdraw("P1") == []
    with pytest.raises(ProposalChanged):
        proposals(PLANNED, APPROVED).withdraw("P1")
