"""Paying from the desk: one person proposes a previewed run, and another approves it."""

from application.access.users import disabled_users, issuers, sender_name
from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.planning import Plan
from application.payments.runs import check_ready, pay_in
from domain.events.proposals import PAYMENTS, ProposalClosed, RunProposed
from domain.events.rights import Sender
from domain.payments.runs.approval import Approval, Proposals, options_of
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import MONEY


def proposals(uow: UnitOfWork) -> Proposals:
    found = Proposals(PAYMENTS, uow.log.streams(Proposals.STREAM, [PAYMENTS]))
    found.disabled = {sender_name(name) for name in disabled_users(uow.log.sql)}
    found.issuers = {sender_name(name): issuer for name, issuer in issuers(uow.log.sql).items()}
    return found


def close_lapsed(ledger: Ledger, sender: Sender) -> int:
    """After a user has been disabled. Returns the number of their proposals."""
    with ledger.writing() as uow:
        lapsed = proposals(uow).close_lapsed()
        decide(ledger, uow.log, lapsed, sender)
    return len(lapsed)


def propose(ledger: Ledger, proposal: str, plan: Plan, sender: Sender, *, previewed: str) -> str | None:
    """Idempotent. Where no second person is needed it pays at once, and returns the run."""
    planned = RunProposed(
        proposal=proposal,
        digest=plan.digest,
        payments=len(plan.payments),
        amount_cents=plan.amount_cents,
        interest_cents=plan.interest_cents,
        with_interest=plan.options.with_interest,
        by=plan.by,
        execution_date=plan.options.execution_date,
        max_transfers=plan.options.max_transfers,
    )
    with ledger.writing(MONEY) as uow:
        check_ready(uow, plan.by)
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
        options_of(stated),
        expected=stated.digest,
        approved_by=approval.approved_by,
    )
    assert run is not None
    decide(ledger, uow.log, [(PAYMENTS, ProposalClosed(stated.proposal, run))], sender)
    return run
