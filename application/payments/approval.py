"""Paying from the desk: one person proposes a previewed run, and another approves it."""

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.runs import Plan, pay_in
from domain.events.proposals import PAYMENTS, ProposalClosed, RunProposed
from domain.events.rights import Sender
from domain.payments.approval import Approval, Proposals
from infra.files import sepa
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import MONEY


def proposals(uow: UnitOfWork) -> Proposals:
    return Proposals(PAYMENTS, uow.log.streams(Proposals.STREAM, [PAYMENTS]))


def propose(
    ledger: Ledger, proposal: str, plan: Plan, sender: Sender, *, previewed: str, with_interest: bool
) -> str | None:
    """Idempotent. Where no second person is needed it pays at once, and returns the run."""
    sepa.payer_of(ledger.settings)
    planned = RunProposed(
        proposal=proposal,
        digest=plan.digest,
        payments=len(plan.payments),
        amount_cents=plan.amount_cents,
        interest_cents=plan.interest_cents,
        with_interest=with_interest,
    )
    with ledger.writing(MONEY) as uow:
        known = proposals(uow)
        new = known.propose(planned, previewed=previewed)
        decide(ledger, uow.log, new, sender)
        if new and not ledger.settings.second_approval:
            return _pay(ledger, uow, Approval(planned, sender.name, None), sender)
        return known.run_of(proposal)


def approve(ledger: Ledger, proposal: str, sender: Sender) -> str | None:
    """Pays exactly what was proposed, or raises PlanChanged. Idempotent; returns the run."""
    with ledger.writing(MONEY) as uow:
        known = proposals(uow)
        approval = known.approve(proposal, sender.name, second_approval=ledger.settings.second_approval)
        return _pay(ledger, uow, approval, sender) if approval else known.run_of(proposal)


def withdraw(ledger: Ledger, proposal: str, sender: Sender) -> None:
    with ledger.writing() as uow:
        decide(ledger, uow.log, proposals(uow).withdraw(proposal), sender)


def _pay(ledger: Ledger, uow: UnitOfWork, approval: Approval, sender: Sender) -> str:
    stated, proposer = approval.proposed, Sender(approval.proposed_by, sender.role)
    run, _ = pay_in(
        ledger,
        uow,
        proposer,
        with_interest=stated.with_interest,
        expected=stated.digest,
        approved_by=approval.approved_by,
    )
    assert run is not None
    decide(ledger, uow.log, [(PAYMENTS, ProposalClosed(stated.proposal, run))], sender)
    return run
