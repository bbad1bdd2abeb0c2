"""Paying from the desk: one person proposes a previewed run, and another approves it."""

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.runs import Plan, PlanChanged, pay_in
from domain.errors import LedgerError
from domain.events.proposals import PAYMENTS, ProposalClosed, Proposals, RunProposed
from domain.events.rights import Sender
from infra.files import sepa
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import MONEY


class ProposalChanged(LedgerError):
    """A colleague has proposed, approved or withdrawn a run since the page was drawn."""


class OwnProposal(LedgerError):
    """Nobody approves what they proposed themselves."""


def proposals(uow: UnitOfWork) -> Proposals:
    return Proposals(PAYMENTS, uow.log.streams(Proposals.STREAM, [PAYMENTS]))


def propose(
    ledger: Ledger, proposal: str, plan: Plan, sender: Sender, *, previewed: str, with_interest: bool
) -> str | None:
    """Idempotent. Where no second person is needed it pays at once, and returns the run."""
    sepa.payer_of(ledger.settings)
    with ledger.writing(MONEY) as uow:
        known = proposals(uow)
        if proposal in known.made:
            return known.closed[proposal].data.run if proposal in known.closed else None
        if known.open:
            raise ProposalChanged("another run is waiting for approval; nothing was recorded")
        if plan.digest != previewed or not plan.payments:
            raise PlanChanged("the balances have changed since this run was previewed; nothing was recorded")
        sums = len(plan.payments), plan.amount_cents, plan.interest_cents
        stated = RunProposed(proposal, previewed, *sums, with_interest)
        decide(ledger, uow.log, [(PAYMENTS, stated)], sender)
        return None if ledger.settings.second_approval else _pay(ledger, uow, stated, sender, None)


def approve(ledger: Ledger, proposal: str, sender: Sender) -> str:
    """Pays exactly what was proposed, or raises PlanChanged. Idempotent; returns the run."""
    with ledger.writing(MONEY) as uow:
        known = proposals(uow)
        made, closed = known.made.get(proposal), known.closed.get(proposal)
        if closed and closed.data.run and closed.recorded_by == sender.name:
            return closed.data.run
        if closed or made is None:
            raise ProposalChanged("this proposal is no longer open; nothing was paid")
        proposer = Sender(made.recorded_by, sender.role)
        if proposer.name != sender.name:
            return _pay(ledger, uow, made.data, proposer, sender)
        if ledger.settings.second_approval:
            raise OwnProposal("a second person must approve this run; nothing was paid")
        return _pay(ledger, uow, made.data, proposer, None)


def withdraw(ledger: Ledger, proposal: str, sender: Sender) -> None:
    """Idempotent."""
    with ledger.writing() as uow:
        known = proposals(uow)
        closed = known.closed.get(proposal)
        if proposal not in known.made or (closed and closed.data.run):
            raise ProposalChanged("this proposal is no longer open; nothing was withdrawn")
        if closed is None:
            decide(ledger, uow.log, [(PAYMENTS, ProposalClosed(proposal))], sender)


def _pay(ledger: Ledger, uow: UnitOfWork, stated: RunProposed, proposer: Sender, approver: Sender | None) -> str:
    approved_by = approver.name if approver else None
    run, _ = pay_in(
        ledger, uow, proposer, with_interest=stated.with_interest, expected=stated.digest, approved_by=approved_by
    )
    assert run is not None
    decide(ledger, uow.log, [(PAYMENTS, ProposalClosed(stated.proposal, run))], approver or proposer)
    return run
